namespace Yang.Core

/// Whether a `when` can read the nodes that it makes conditional. If it can, they must be hidden while it is evaluated
/// (RFC 7950 section 7.21.5). That is costly, and most conditions never read them.
[<NoEquality; NoComparison>]
type internal GuardedView =
    {
        /// Whether the condition may read any of those nodes.
        SeesAny: bool
        /// The names by which the condition reads those nodes; parts of it without these names can be cached. It is
        /// none if it may also read them in other ways, such as by a wildcard.
        ThroughNames: string list option
    }

/// A `must`, `when` or leafref path with its closure, which is compiled on first use: `Truth` for a condition, and
/// `Nodes` for a path.
[<Sealed>]
type internal CompiledCondition(condition: Condition, view: GuardedView) =
    member _.Condition: Condition = condition
    member _.View: GuardedView = view
    member val Truth: Code<bool> | null = null with get, set
    member val Nodes: Code<NodeSet> | null = null with get, set

/// The table of a schema's compiled conditions, by the node that owns each.
module internal CompiledConditions =
    let private table: TableKey<NodeTable<CompiledCondition[]>> = TableKey()

    let private viewOf (condition: Condition) : GuardedView =
        match condition.Place.Value.Guarded with
        | [] -> { SeesAny = false; ThroughNames = Some [] }
        | guarded ->
            let reads = ReadSet.ofCondition condition
            let isGuarded (node: SchemaNode) = guarded |> List.exists (fun top -> Nodes.isWithin top node)
            let holdsGuarded (node: SchemaNode) = guarded |> List.exists (Nodes.isWithin node)
            // The string-value of an ancestor includes the guarded nodes without naming them.
            let holdsUnnamed (node: SchemaNode) = holdsGuarded node && not (isGuarded node && node.IsTerminal)
            let names =
                if reads.IsOpen || Seq.exists isGuarded reads.Wild || Seq.exists holdsUnnamed reads.Used then
                    None
                else
                    Some [ for node in Seq.filter isGuarded reads.Named -> node.DataName ]
            { SeesAny = names <> Some [] || Seq.exists holdsGuarded reads.Used; ThroughNames = names }

    let private add (owned: NodeTable<CompiledCondition[]>) (id: int) (condition: Condition) : CompiledCondition =
        let compiled = CompiledCondition(condition, viewOf condition)
        owned.Set(id, Array.append (defaultIfNull [||] (owned.Find id)) [| compiled |])
        compiled

    let ofCondition (condition: Condition) : CompiledCondition =
        let owner = condition.Place.Value.Owner
        let owned = Nodes.tableOf table owner
        match owned.Find owner.Id with
        | null -> add owned owner.Id condition
        | known ->
            match known |> Lookup.indexWhere (fun one -> Lookup.same one.Condition condition) with
            | -1 -> add owned owner.Id condition
            | index -> known[index]
