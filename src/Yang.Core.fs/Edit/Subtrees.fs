/// Prepares the comparison of two subtrees, which may be at different entries or in different documents.
module internal Yang.Core.Subtrees

/// The document of `target`, with the content of `source` in that node's place. An entry keeps its own keys.
let transplant (source: Instance) (target: Instance) : Instance =
    let node, isEntry = target.Schema, target.EntryIndex >= 0
    if
        node.DataPath <> source.Schema.DataPath
        || node.Kind <> source.Schema.Kind
        || isEntry <> (source.EntryIndex >= 0)
    then
        Zipper.refuse
            ErrorCodes.WrongType
            target
            $"{Zipper.describe target} cannot be compared with {Zipper.describe source} at {source.Path}, since they are not instances of one schema node"
    let job = Reading.editJob target
    let content =
        if Lookup.same node source.Schema then
            source.Datum
        else
            // The whole document is rebound, since that also checks that the two models agree.
            let steps = Array.ofList (List.rev source.Steps)
            (Problem.orRefuse (Zipper.goto steps (Rebinding.document target.Model source))).Datum
    let named = if isEntry && node.Kind.IsList then KeyTargets.renameAs job node target.Datum content else content
    Zipper.top (Zipper.replace named (Zipper.atTime 0L target))
