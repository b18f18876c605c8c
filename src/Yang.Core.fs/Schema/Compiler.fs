/// The stages from module requests to a model, in order.
module internal Yang.Core.Compiler

/// A grouping that nothing uses is expanded on its own, for the rules that do not depend on a place.
let private checkUnused (set: ModuleSet) (types: TypeResolver) (expander: Expander) (groupings: Statement[]) : unit =
    for grouping in groupings do
        let main = set.Of(grouping).Main
        if main.IsImplemented && not (expander.HasUsed grouping) then
            let holder = SchemaNode(NodeKind.Root, "", null, null, Nodes = expander.Body(main, grouping.Children))
            for node in holder.Nodes do
                node.ParentOrNull <- holder
            for leaf in Settler(set, false).Settle holder do
                if leaf.IsTerminal then
                    Defaults.bind set types holder false leaf

let private compile (recipe: LoadRequest) (set: ModuleSet) : Model =
    let options = recipe.Options
    Array.iter (Scopes.collect set) set.All
    let listed =
        [
            for request in recipe.Requests do
                for features in Option.toList request.Features -> request.Name, features
        ]
    let merged = listed |> List.groupBy fst |> List.map (fun (name, lists) -> name, List.collect snd lists)
    Features.settle set (Map.ofList (merged @ Map.toList options.Features))
    Identities.settle set
    let types = TypeResolver set
    let typedefs, groupings =
        set.All
        |> Seq.collect _.Parts
        |> Seq.map _.Statement
        |> Seq.distinct
        |> Array.ofSeq
        |> Cores.map (Definitions.check set types)
        |> Array.concat
        |> Array.partition (fun definition -> definition.Kind = Keyword.Typedef)
    types.CheckChains typedefs
    let expander = Expander(set, types, options.Cancellation)
    let assembler = Assembler(set, types, expander)
    let root = assembler.Assemble recipe.Edits
    let settler = Settler(set, true)
    let bound = settler.Settle root
    List.iter settler.CheckAugment assembler.Augments
    options.Cancellation.ThrowIfCancellationRequested()
    let leaves = bound |> Array.filter _.IsTerminal
    // One thread and a fixed order, so that a circle is always reported at the same leaf.
    for leaf in
        leaves
        |> Array.filter _.DataType.IsUnbound
        |> Array.sortBy (fun leaf -> struct (leaf.Owner.Name, (Nodes.site leaf).Offset)) do
        Leafrefs.bind set [] leaf |> ignore
    Cores.iter (Defaults.bind set types root true) leaves
    Cores.iter (Defaults.checkTypedef set types root) typedefs
    Conditions.bind set bound
    checkUnused set types expander groupings
    let annotations = Definitions.annotations set types
    // A model outlives the token of its load, and is built again when a node is added or deleted.
    let lasting = { recipe with Options.Cancellation = System.Threading.CancellationToken.None }
    let model = Model(lasting, set, root, annotations, assembler.Augments, bound)
    root.DescribeAs(lazy model.Description)
    model

let load (recipe: LoadRequest) : Loaded =
    let options = recipe.Options
    let log = Log options.Lenient
    List.iter log.Omit recipe.Omissions
    let linker = Linker(options.Source, recipe.Requests, options.Limits, recipe.IsPartial, log, options.Cancellation)
    let set = linker.Link()
    // Compiling what did not link finds faults that only follow from that, and would cost sound modules their place.
    let outcome =
        if recipe.IsPartial && log.HasErrors then
            Ok None
        else
            Problem.attempt (fun () -> Some(compile recipe set))
    let problems =
        match outcome with
        | Ok _ -> log.All
        | Error problem -> log.All @ [ problem ]
    {
        Model = Result.defaultValue None outcome |> Option.filter (fun _ -> not (Problem.anyError problems))
        Problems = Limit.capErrors options.Limits problems
        Needed = linker.Needed
        Failures =
            fun () ->
                let failedBy = linker.RequestsFailedBy()
                [ for error in problems |> List.filter _.IsError -> error, failedBy error ]
    }

let build (recipe: LoadRequest) : Result<Model, Problem list> =
    match load recipe with
    | { Model = Some model } -> Ok model
    | loaded -> Error loaded.Problems
