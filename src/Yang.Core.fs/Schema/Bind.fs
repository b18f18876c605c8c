/// The last step of compiling: nodes get their places, and then their leafrefs, defaults and conditions are bound to
/// the tree.
module internal Yang.Core.Bind

open System.Collections.Generic

/// The nodes of the model at and below one that pass a test, parents first.
let private select (test: SchemaNode -> bool) (top: SchemaNode) : SchemaNode[] =
    let found = ResizeArray()
    let rec visit (node: SchemaNode) =
        if test node then
            found.Add node
        for child in node.Nodes do
            visit child
    visit top
    found.ToArray()

let private binder (types: TypeResolver) : IBinder =
    let boundTypes = Dictionary<SchemaNode, DataType>()
    { new IBinder with
        member _.TypeOf(leaf) = Leafrefs.bind types.Modules boundTypes [] leaf
        member _.DefaultsOf(leaf) = if Placer.hasDefault leaf.Definition then Defaults.ofLeaf types true leaf else [||]
        member _.ConditionsOf(node) = Conditions.ofNode types.Modules node
    }

/// The root of the finished schema. Every node is made to bind here, so that all faults are in the log afterwards.
let schema (expander: Expander) (description: Lazy<string>) (pruned: PrunedSchema) : SchemaNode =
    let set = expander.Modules
    let root =
        Placer.tree { Modules = set; Context = SchemaContext(binder expander.Types, description); IsUsed = true } pruned
    expander.Cancellation.ThrowIfCancellationRequested()
    let nodes = select _.Placement.NeedsBinding root
    // One thread and the order of the text, so that a circle of leafrefs is always reported at the same leaf.
    nodes
    |> Seq.filter _.Definition.Type.IsUnbound
    |> Seq.sortBy (fun leaf -> struct (leaf.Owner.Name, (Nodes.site leaf).Offset))
    |> Seq.iter (_.DataType >> ignore)
    Cores.iter (fun (node: SchemaNode) -> ignore node.Defaults) nodes
    Conditions.check set nodes
    root

/// Holds a grouping that nothing uses to those rules that do not depend on where it would be used.
let checkUnusedGrouping (expander: Expander) (grouping: Statement) : unit =
    let set = expander.Modules
    let main = set.Of(grouping).Main
    if main.IsImplemented && not (expander.UsedGroupings.ContainsKey grouping) then
        DeviatedSchema(ExpandedNodes.root (Expander.definitions expander main grouping.Children))
        |> Prune.disabledNodes set
        |> Placer.tree { Modules = set; Context = SchemaContext(binder expander.Types, lazy ""); IsUsed = false }
        |> select (_.Definition >> Placer.hasDefault)
        |> Array.iter (Defaults.ofLeaf expander.Types false >> ignore)
