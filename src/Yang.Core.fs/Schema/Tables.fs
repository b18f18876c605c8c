namespace Yang.Core

open System
open System.Threading

/// What one later stage has learnt about a schema. The stage derives its own type from this.
[<AbstractClass>]
type internal Table() = class end

/// The tables that later stages keep about one schema. Each is made on first use, and lives as long as the schema.
[<Sealed>]
type internal Tables(nodeCount: int) =
    static let mutable kinds = 0
    let mutable tables: (Table | null)[] = Array.Empty()
    let gate = Lock()

    /// The number of nodes in the schema, and so one more than the greatest `SchemaNode.Id`.
    member _.NodeCount: int = nodeCount

    static member NewSlot() : int = Interlocked.Increment &kinds - 1

    member _.Find(slot: int) : Table | null =
        let known = tables
        if slot < known.Length then known[slot] else null

    /// Threads may both make a table; all get the one that came first.
    member this.Add(slot: int, table: Table) : Table =
        lock gate (fun () ->
            match this.Find slot with
            | null ->
                tables <-
                    Array.init (max tables.Length (slot + 1)) (fun index ->
                        if index = slot then table else this.Find index)
                table
            | first -> first)

/// Names one stage's table in every schema, and gives it its type.
[<Sealed>]
type internal TableKey<'T when 'T :> Table and 'T: not struct and 'T: not null>() =
    let slot = Tables.NewSlot()

    member _.Slot: int = slot

    /// The table of this schema. `create` makes it on first use.
    member inline this.In(tables: Tables, [<InlineIfLambda>] create: unit -> 'T) : 'T =
        match tables.Find this.Slot with
        | null -> tables.Add(this.Slot, create ()) :?> 'T
        | known -> known :?> 'T

/// A table that is one value.
[<Sealed>]
type internal ValueTable<'T>(value: 'T) =
    inherit Table()
    member _.Value: 'T = value

/// A table with a slot for each schema node, by its id. Threads may both fill a slot, with equal values.
[<Sealed>]
type internal NodeTable<'T when 'T: not struct and 'T: not null>(nodeCount: int) =
    inherit Table()
    member val Slots: ('T | null)[] = Array.zeroCreate nodeCount
