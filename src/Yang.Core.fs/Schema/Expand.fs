/// The first step of compiling: the statements of the implemented modules become nodes. A module that one of them
/// augments, deviates or reaches by a leafref becomes implemented too (RFC 7950 section 5.6.5).
module internal Yang.Core.Expand

let private topStatements (main: YangModule) : Statement[] =
    main.Parts
    |> Seq.collect _.Statement.Children
    |> Seq.filter (fun one -> not one.Rejected)
    |> Array.ofSeq

let private topNodes (expander: Expander) (main: YangModule) : ExpandedNode[] =
    let statements = topStatements main
    [|
        yield! Expander.definitions expander main statements
        for statement in statements do
            if Scopes.isExtension expander.Modules "ietf-yang-structure-ext" "structure" statement then
                Expander.structure expander main NodeKind.Structure statement
            elif Scopes.isExtension expander.Modules "ietf-restconf" "yang-data" statement then
                Expander.structure expander main NodeKind.YangData statement
    |]

let private amendmentsOf (set: ModuleSet) (main: YangModule) : Amendment list =
    let isAmendment (statement: Statement) =
        statement.Kind = Keyword.Augment
        || statement.Kind = Keyword.Deviation
        || Scopes.isExtension set "ietf-yang-structure-ext" "augment-structure" statement
    [
        for statement in Array.filter isAmendment (topStatements main) do
            for steps in Option.toList (Scopes.schemaPath set statement statement.Arg) ->
                { Statement = statement; Author = main; Target = steps }
    ]

/// The modules that the leafrefs in a type name in their paths.
let rec private modulesReachedBy (set: ModuleSet) (dataType: DataType) : YangModule list =
    match dataType.Properties.Path with
    | Some(statement, Some path) -> XPathTyping.prefixes path |> List.choose (Scopes.tryPrefix (set.Of statement))
    | _ -> dataType.Members |> List.filter _.IsUnbound |> List.collect (modulesReachedBy set)

/// Expands some modules and adds them to the schema. The modules that they need become implemented, for the next round.
let private expandRound (expander: Expander) (modules: YangModule[]) (earlier: ExpandedSchema) : ExpandedSchema =
    let set = expander.Modules
    let amendments = modules |> Seq.collect (amendmentsOf set) |> List.ofSeq
    let deviations, augments = amendments |> List.partition (fun one -> one.Statement.Kind = Keyword.Deviation)
    let nodes = Cores.map (topNodes expander) modules
    let bodies = Cores.map (Expander.augmentBody expander) (Array.ofList augments)
    let deviatedTypes =
        deviations
        |> List.collect (_.Statement >> Statements.all Keyword.Deviate)
        |> List.collect (Statements.all Keyword.Type)
        |> List.map (TypeResolver.ofType expander.Types)
    amendments |> List.collect _.Target |> List.choose fst |> List.iter set.Implement
    Seq.append deviatedTypes expander.LeafrefTypes.Keys
    |> Seq.collect (modulesReachedBy set)
    |> Seq.iter set.Implement
    expander.LeafrefTypes.Clear()
    {
        Root = ExpandedNodes.root (Array.concat [| earlier.Root.Children; yield! nodes |])
        Augments = earlier.Augments @ List.zip augments (List.ofArray bodies)
        Deviations = earlier.Deviations @ deviations
    }

/// Expands the implemented modules, in rounds until no more become implemented.
let implementedModules (expander: Expander) : ExpandedSchema =
    let rec rounds (pending: YangModule[]) (schema: ExpandedSchema) =
        match Array.partition (fun (main: YangModule) -> main.IsImplemented) pending with
        | [||], _ -> schema
        | implemented, imported -> rounds imported (expandRound expander implemented schema)
    let schema = rounds expander.Modules.All { Root = ExpandedNodes.root [||]; Augments = []; Deviations = [] }
    let structuresLast (node: ExpandedNode) =
        node.Kind.IsStructure || node.Kind.IsYangData, ExpandedNodes.ownerName node
    { schema with
        Root = ExpandedNodes.root (schema.Root.Children |> Seq.sortBy structuresLast |> Array.ofSeq)
    }
