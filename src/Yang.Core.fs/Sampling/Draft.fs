namespace Yang.Core

open System.Collections.Generic
open System.Threading

/// The address of a node in a draft, from the node up to the root. Each step is a schema node with the index of its
/// entry, or -1.
type internal Place = (struct (SchemaNode * int)) list

module internal Places =
    /// An instance of a member; the index counts only for a list or leaf-list.
    let entry (parent: Place) (node: SchemaNode) (index: int) : Place =
        struct (node, (if node.HasEntries then index else -1)) :: parent

    let rec ofCursor (at: Cursor) : Place =
        match at.Parent with
        | null -> []
        | parent when at.IsText -> ofCursor parent
        | parent -> struct (at.Node, at.Index) :: ofCursor parent

    let rec same (left: Place) (right: Place) : bool =
        match left, right with
        | struct (a, i) :: above, struct (b, j) :: over -> Lookup.same a b && i = j && same above over
        | _ -> left.IsEmpty && right.IsEmpty

    let isAbove (upper: Place) (lower: Place) : bool =
        upper.Length < lower.Length && same upper (List.skip (lower.Length - upper.Length) lower)

    /// A key that sorts places in document order.
    let order (place: Place) : (int * int) list = [ for struct (node, index) in List.rev place -> node.Position, index ]

    /// The tree with the node at the place set, or taken out if `value` is null. An index past the end appends.
    let put (place: Place) (value: Datum | null) (root: ObjectValue) : ObjectValue =
        let rec into (enclosing: ObjectValue) (steps: Place) : ObjectValue =
            let struct (node, index) = steps.Head
            let changed (old: Datum | null) : Datum | null =
                match old with
                | _ when steps.Tail.IsEmpty -> value
                | :? ObjectValue as inner -> into inner steps.Tail
                | _ -> into Objects.empty steps.Tail
            let content: Datum | null =
                match enclosing.Find node with
                | old when index < 0 -> changed old
                | :? ListValue as list ->
                    match (if index < list.Count then changed list[index] else changed null) with
                    | null when index >= list.Count -> list
                    | null when list.Count = 1 -> null
                    | null -> list.RemoveAt index
                    | entry -> if index < list.Count then list.Set(index, entry) else list.Append entry
                | _ ->
                    match changed null with
                    | null -> null
                    | entry -> Lists.ofEntries node [| entry |]
            Objects.withMember node content enclosing
        into root (List.rev place)

/// A sample under construction. A failed attempt is rolled back, and counts against a budget that bounds the search.
[<Sealed>]
type internal Draft(model: Model, random: SeededRandom, cancellation: CancellationToken) =
    let env = Evaluator true
    let mutable top = Cursor(null, model.Schema, Objects.empty, -1)
    let mutable count = 0
    let mutable depth = 0
    let mutable steps = 0
    let pinned = HashSet<Datum>(HashIdentity.Reference)
    let pinnedInOrder = Stack<Datum>()

    member _.Model: Model = model
    member _.Random: SeededRandom = random
    member _.Env: Evaluator = env
    member _.Top: Cursor = top
    member _.Root
        with get (): ObjectValue = top.Value :?> ObjectValue
        and set (value: ObjectValue) = top <- Cursor(null, model.Schema, value, -1)

    /// The approximate number of nodes.
    member _.Count: int = count
    /// The objects that have changed, and so may lack a required node.
    member val Pending: Place list = [] with get, set
    /// The number of attempts that may still fail before the current task is given up.
    member val Budget: int = 0 with get, set
    /// The constraint that made the latest attempt fail.
    member val Obstacle: Problem option = None with get, set

    /// The node at the place. A node that is not stored is given its default, or else an empty value.
    member this.At(place: Place) : Cursor =
        match place with
        | [] -> top
        | struct (node, index) :: above ->
            let parent = this.At above
            let stored =
                match parent.Value with
                | :? ObjectValue as target -> target.Find node
                | _ -> null
            match stored with
            | :? ListValue as list when index >= 0 && index < list.Count ->
                (AccessibleTree.stored parent node list)[index]
            | NonNull value when not node.HasEntries -> (AccessibleTree.stored parent node value)[0]
            | _ when node.Defaults.Length > max 0 index -> Cursor(parent, node, node.Defaults[max 0 index], index)
            | _ -> Cursor(parent, node, (if node.IsTerminal then Scalars.ofText "" :> Datum else Objects.empty), index)

    member this.Object(place: Place) : ObjectValue =
        match (this.At place).Value with
        | :? ObjectValue as target -> target
        | _ -> Objects.empty

    /// The number of stored instances of a member.
    member this.Instances(parent: Place, node: SchemaNode) : int =
        match (this.Object parent).Find node with
        | null -> 0
        | :? ListValue as list -> list.Count
        | _ -> 1

    member this.Has(place: Place) : bool =
        match place with
        | [] -> true
        | struct (node, index) :: above -> this.Instances(above, node) > max 0 index

    /// Marks an object as changed, and the containers around it up to the nearest entry.
    member this.Touch(place: Place) : unit =
        match place with
        | struct (_, index) :: above when index < 0 -> this.Touch above
        | _ -> ()
        if not (this.Pending |> List.exists (Places.same place)) then
            this.Pending <- place :: this.Pending

    member this.Put(place: Place, value: Datum | null) : unit =
        count <- count + (if isNull value then 0 else 1) - (if this.Has place then 1 else 0)
        this.Root <- Places.put place value this.Root
        this.Touch place.Tail

    /// Keeps the search from changing a value that a constraint relies on.
    member _.Pin(at: Cursor) : unit =
        if
            at.Value :? Scalar
            && not (Array.exists (Lookup.same at.Value) (Array.map (fun one -> one :> Datum) at.Node.Defaults))
            && pinned.Add at.Value
        then
            pinnedInOrder.Push at.Value

    member this.IsPinned(value: Datum) : bool =
        match value with
        | :? ListValue as list -> list.Entries |> Array.exists this.IsPinned
        | :? ObjectValue as target -> target.Members |> Array.exists (fun one -> this.IsPinned one.Value)
        | _ -> pinned.Contains value

    member _.Unpin() : unit =
        pinned.Clear()
        pinnedInOrder.Clear()

    /// Records why a node cannot be added, and returns false.
    member this.Fail(node: SchemaNode, reason: string, statement: Statement option) : bool =
        let problem = Problem.error ErrorCodes.Unsatisfiable reason |> Problem.on node.DataPath
        this.Obstacle <- Some(statement |> Option.fold (fun problem site -> Statements.locate site problem) problem)
        false

    /// Runs the work, and rolls the draft back if it returns false.
    member this.Attempt(work: unit -> bool) : bool =
        cancellation.ThrowIfCancellationRequested()
        let root, counted, pending, pins = top, count, this.Pending, pinnedInOrder.Count
        steps <- steps + 1
        depth <- depth + 1
        let roomy = depth < 400 && System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack()
        let succeeded = this.Budget > 0 && steps < 1_000_000 && roomy && work ()
        depth <- depth - 1
        if not succeeded then
            this.Budget <- this.Budget - 1
            top <- root
            count <- counted
            this.Pending <- pending
            while pinnedInOrder.Count > pins do
                pinned.Remove(pinnedInOrder.Pop()) |> ignore
        succeeded

    /// Starts a new task: an attempt with a budget of its own.
    member this.AttemptWithin(budget: int, work: unit -> bool) : bool =
        this.Budget <- budget
        this.Obstacle <- None
        steps <- 0
        this.Attempt work

    /// Tries the alternatives in order, until the work succeeds for one.
    member this.Any(alternatives: 'T seq, work: 'T -> bool) : bool =
        alternatives |> Seq.exists (fun one -> this.Budget > 0 && this.Attempt(fun () -> work one))
