namespace Yang.Core

/// What there is to check at a schema node, so that validation skips all else.
[<ReferenceEquality>]
type internal Plan =
    {
        /// Whether a `when` decides on the node.
        Gated: bool
        /// Whether a sound instance has anything to be checked, itself or below.
        IfPresent: bool
        /// The same, but for its own `when`s.
        IfAdmitted: bool
        /// Whether its absence has to be looked into: it may be mandatory, or stand for something with a constraint.
        IfAbsent: bool
        /// The children, choices and cases included, whose absence has to be looked into.
        Obligations: SchemaNode[]
        HasChoices: bool
    }

module internal Plans =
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

    and ofNode (node: SchemaNode) : Plan =
        match node.Plan with
        | :? Plan as known -> known
        | _ ->
            let plan = make node
            node.Plan <- plan
            plan
