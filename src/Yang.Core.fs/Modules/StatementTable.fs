namespace Yang.Core

open System.Collections.Concurrent

/// A cache of one load's results by statement. Loads share statements, so results cannot be stored on them. If two
/// threads compute a value, both get the one that was stored first.
[<Sealed>]
type internal StatementTable<'T>() =
    static let byIdentity = HashIdentity.FromFunctions (fun (statement: Statement) -> statement.Offset) Lookup.same

    member val Values: ConcurrentDictionary<Statement, 'T> = ConcurrentDictionary<Statement, 'T>(byIdentity)

    member inline this.GetOrAdd(statement: Statement, [<InlineIfLambda>] compute: unit -> 'T) : 'T =
        match this.Values.TryGetValue statement with
        | true, known -> known
        | _ -> this.Values.GetOrAdd(statement, compute ())
