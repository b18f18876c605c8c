/// The last step of compiling: nodes get their places, and then their leafrefs, defaults and conditions are bound to
/// the tree.
module internal Yang.Core.Bind

open System
open System.Collections.Generic
open System.Linq

let private rootOf
    (types: TypeResolver)
    (isUsed: bool)
    (description: Lazy<string>)
    (pruned: PrunedSchema)
    : SchemaNode =
    let boundTypes = Dictionary<SchemaNode, DataType>()
    let source =
        { new INodeSource with
            member _.ContentOf(node) = Placer.contentOf types.Modules isUsed node
            member _.TypeOf(leaf) = Leafrefs.bind types.Modules boundTypes [] leaf
            member _.DefaultsOf(leaf) =
                if Placer.hasDefault leaf.Definition then Defaults.ofLeaf types true leaf else [||]
            member _.ConditionsOf(node) = Conditions.ofNode types.Modules node
        }
    Placer.root (SchemaContext(source, description)) pruned

/// The root of the finished schema. Each node that needs binding is bound here, so that all faults are in the log
/// afterwards.
let schema (expander: Expander) (description: Lazy<string>) (pruned: PrunedSchema) : SchemaNode =
    let set = expander.Modules
    let root = rootOf expander.Types true description pruned
    let nodes = PlaceWalk.select _.Placement.NeedsBinding root
    expander.Cancellation.ThrowIfCancellationRequested()
    // Leafrefs are bound on one thread and in the order of the text, so that a cycle is always reported at the same
    // leaf.
    let leafrefs = nodes |> Array.filter _.Definition.Type.IsUnbound
    for leaf in
        leafrefs
            .OrderBy((fun leaf -> leaf.Owner.Name), StringComparer.Ordinal)
            .ThenBy(fun leaf -> (Nodes.statementOf leaf).Offset) do
        ignore leaf.DataType
    Cores.iter (fun (node: SchemaNode) -> ignore node.Defaults) nodes
    Conditions.check set nodes
    root

/// Checks an unused grouping against the rules that do not depend on where it would be used.
let checkUnusedGrouping (expander: Expander) (grouping: Statement) : unit =
    let set = expander.Modules
    let main = set.Of(grouping).Main
    if main.IsImplemented && not (expander.UsedGroupings.ContainsKey grouping) then
        DeviatedSchema(ExpandedNodes.root (Expander.definitions expander main grouping.Children))
        |> Prune.disabledNodes set
        |> rootOf expander.Types false (lazy "")
        |> PlaceWalk.select (fun node -> node.Placement.IsInModel && Placer.hasDefault node.Definition)
        |> Array.iter (Defaults.ofLeaf expander.Types false >> ignore)
