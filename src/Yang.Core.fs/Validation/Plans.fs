namespace Yang.Core

/// What has to be checked at a schema node. Validation skips the subtrees that have nothing to check.
[<ReferenceEquality>]
type internal Plan =
    {
        /// Whether a `when` governs the node.
        HasWhen: bool
        /// Whether an instance without faults of its own has anything to check, at the node or below it.
        CheckIfPresent: bool
        /// Like `CheckIfPresent`, not counting the `when` conditions that govern the node itself.
        CheckIfAllowed: bool
        /// Whether the node has to be checked when it is absent: it may be mandatory, or be a default or non-presence
        /// container with a constraint.
        CheckIfAbsent: bool
        /// The children, including choices and cases, that have to be checked when they are absent.
        AbsenceChecks: SchemaNode[]
        HasChoices: bool
        /// The plans of the node's members, by position. Each is filled in when a document first has that member.
        Members: (Plan | null)[]
    }

module internal Plans =
    let private table: TableKey<NodeTable<Plan>> = TableKey()

    let rec private make (node: SchemaNode) : Plan =
        let children = node.Nodes |> Array.filter (fun child -> child.Tree = node.Tree)
        let hasWhen = not (Nodes.governingWhens node).IsEmpty
        let absenceChecks = children |> Array.filter (fun child -> (ofNode child).CheckIfAbsent)
        let hasChoices = node.Nodes |> Array.exists _.Kind.IsChoice
        let constrained =
            not node.Musts.IsEmpty
            || (node.IsTerminal && node.DataType.MemberTypes |> Array.exists _.NeedsInstance)
        let ifAllowed =
            constrained
            || node.HasEntries
            || hasChoices
            || absenceChecks.Length > 0
            || children |> Array.exists (fun child -> (ofNode child).CheckIfPresent)
        {
            HasWhen = hasWhen
            CheckIfPresent = hasWhen || ifAllowed
            CheckIfAllowed = ifAllowed
            CheckIfAbsent =
                node.IsMandatory
                || node.MinElements > 0L
                || (constrained && (node.Defaults.Length > 0 || node.IsNonPresenceContainer))
                || (absenceChecks.Length > 0 && (node.IsNonPresenceContainer || node.IsSchemaOnly))
            AbsenceChecks = absenceChecks
            HasChoices = hasChoices
            Members = if node.Members.Length = 0 then System.Array.Empty() else Array.zeroCreate node.Members.Length
        }

    and ofNode (node: SchemaNode) : Plan = Nodes.cached table node (fun () -> make node)

    /// The plan of a member of the node that has `plan`. It is faster than `ofNode`.
    let ofMember (plan: Plan) (node: SchemaNode) : Plan =
        if isNull plan.Members[node.Position] then
            plan.Members[node.Position] <- ofNode node
        Unchecked.nonNull plan.Members[node.Position]
