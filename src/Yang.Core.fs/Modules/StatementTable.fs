namespace Yang.Core

open System.Collections.Concurrent

/// What one load has worked out about statements of one kind. Loads share statements, so it cannot be kept on them.
/// Threads may both compute a value; all get the one that came first.
[<Sealed>]
type internal StatementTable<'T>() =
    static let byIdentity = HashIdentity.FromFunctions (fun (statement: Statement) -> statement.Offset) Lookup.same

    member val Values: ConcurrentDictionary<Statement, 'T> = ConcurrentDictionary<Statement, 'T>(byIdentity)

    member inline this.GetOrAdd(statement: Statement, [<InlineIfLambda>] compute: unit -> 'T) : 'T =
        match this.Values.TryGetValue statement with
        | true, known -> known
        | _ -> this.Values.GetOrAdd(statement, compute ())
