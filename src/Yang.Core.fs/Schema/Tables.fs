namespace Yang.Core

open System
open System.Threading

/// The base class of the caches that later stages keep about a schema.
[<AbstractClass>]
type internal Table() = class end

/// The tables that later stages keep about one schema. Each is made on first use, and lives as long as the schema.
[<Sealed>]
type internal Tables() =
    static let mutable kinds = 0
    let mutable tables: (Table | null)[] = Array.Empty()
    let gate = Lock()

    static member NewSlot() : int = Interlocked.Increment &kinds - 1

    member _.Find(slot: int) : Table | null =
        let known = tables
        if slot < known.Length then known[slot] else null

    /// Stores a table and returns it. If another thread stored one first, that one is returned instead.
    member this.Add(slot: int, table: Table) : Table =
        lock gate (fun () ->
            match this.Find slot with
            | null ->
                tables <-
                    Array.init (max tables.Length (slot + 1)) (fun index ->
                        if index = slot then table else this.Find index)
                table
            | first -> first)

/// The typed key of one stage's table. The same key finds that table in every schema.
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

/// A table with a slot for each schema node, by its id. It is only a cache: where threads race, a value may be lost and
/// computed again.
[<Sealed>]
type internal NodeTable<'T when 'T: not struct and 'T: not null>() =
    inherit Table()
    let mutable slots: 'T[] = Array.zeroCreate 256

    member _.Find(id: int) : 'T | null =
        let known = slots
        if id < known.Length then withNull known[id] else null

    member _.Set(id: int, value: 'T) : unit =
        let mutable known = slots
        if id >= known.Length then
            Array.Resize(&known, 2 * id)
            slots <- known
        known[id] <- value
