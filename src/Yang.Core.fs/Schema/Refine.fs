/// What a `refine` does to a node of a grouping (RFC 7950 section 7.13.2).
module internal Yang.Core.Refine

/// Applies a `refine` to its target. A property that the target cannot have is reported and skipped.
let apply (set: ModuleSet) (report: Problem -> unit) (refine: Statement) (target: ExpandedNode) : ExpandedNode =
    let applyAll (node: ExpandedNode) (kind: Keyword, properties: Statement[]) =
        let refuse (property: Statement) (cause: string) =
            Problem.error ErrorCodes.InvalidRefine $"{ExpandedNodes.describe node} cannot be refined {cause}"
            |> Statements.locate property
            |> report
            node
        match ExpandedNodes.allows node properties[0] with
        | Grammar.Never when kind <> Keyword.Description && kind <> Keyword.Reference && kind <> Keyword.Config ->
            refuse properties[0] $"with '{properties[0].Word}'"
        | Grammar.Many when kind <> Keyword.Default -> ExpandedNodes.addProperties properties node
        | Grammar.Many when not (set.Of refine).IsYang11 ->
            refuse properties[0] "with a default without 'yang-version 1.1'"
        | Grammar.AtMostOnce when properties.Length > 1 ->
            refuse properties[1] $"with more than one '{properties[1].Word}'"
        | _ -> ExpandedNodes.replaceProperties kind properties node
    Array.fold applyAll target (ExpandedNodes.propertiesIn refine)
