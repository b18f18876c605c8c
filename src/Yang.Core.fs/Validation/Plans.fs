namespace Yang.Core

/// What has to be checked at a schema node. Validation skips the subtrees that have nothing to check.
[<ReferenceEquality>]
type internal Plan =
    {
        /// Whether a `when` governs the node.
        Gated: bool
        /// Whether an instance without faults of its own has anything to check, at the node or below it.
        IfPresent: bool
        /// Like `IfPresent`, not counting the `when` conditions that govern the node itself.
        IfAdmitted: bool
        /// Whether the node has to be checked when it is absent: it may be mandatory, or be a default or non-presence
        /// container with a constraint.
        IfAbsent: bool
        /// The children, including choices and cases, that have to be checked when they are absent.
        Obligations: SchemaNode[]
        HasChoices: bool
    }

module internal Plans =
    let private table: TableKey<NodeTable<Plan>> = TableKey()

    let rec private make (node: SchemaNode) : Plan =
        let children = node.Nodes |> Array.filter (fun child -> child.Tree = node.Tree)
        let gated = not (Nodes.governingWhens node).IsEmpty
        let obligations = children |> Array.filter (fun child -> (ofNode child).IfAbsent)
        let hasChoices = node.Nodes |> Array.exists _.Kind.IsChoice
        let constrained =
            not node.Musts.IsEmpty
            || (node.IsTerminal && node.DataType.MemberTypes |> Array.exists _.NeedsInstance)
        let ifAdmitted =
            constrained
            || node.HasEntries
            || hasChoices
            || obligations.Length > 0
            || children |> Array.exists (fun child -> (ofNode child).IfPresent)
        {
            Gated = gated
            IfPresent = gated || ifAdmitted
            IfAdmitted = ifAdmitted
            IfAbsent =
                node.IsMandatory
                || node.MinElements > 0L
                || (constrained && (node.Defaults.Length > 0 || node.IsNonPresenceContainer))
                || (obligations.Length > 0 && (node.IsNonPresenceContainer || node.IsSchemaOnly))
            Obligations = obligations
            HasChoices = hasChoices
        }

    and ofNode (node: SchemaNode) : Plan = Nodes.cached table node (fun () -> make node)
