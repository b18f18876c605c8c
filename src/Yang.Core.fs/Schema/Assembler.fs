namespace Yang.Core

open System.Collections.Generic

/// A top-level `augment` or `sx:augment-structure`, with the nodes it adds.
[<ReferenceEquality>]
type internal Augmentation =
    {
        Statement: Statement
        User: YangModule
        Steps: (YangModule option * string) list
        mutable Added: SchemaNode[]
    }

/// A change that a user makes to a loaded schema. The model is built again with it.
type internal SchemaEdit =
    | DeleteNode of path: QualifiedName list
    | AddNodes of parent: QualifiedName list * owner: string * file: Statement * definition: Statement

/// Puts the implemented modules' nodes together as one tree, and applies augments and deviations. A module that
/// one of them augments, deviates or reaches by a leafref becomes implemented too (RFC 7950 section 5.6.5).
[<Sealed>]
type internal Assembler(set: ModuleSet, types: TypeResolver, expander: Expander) =
    let root = SchemaNode(NodeKind.Root, "", null, null)
    let augments = ResizeArray<Augmentation>()
    let followed = HashSet<DataType>()
    let isStructureAugment = Scopes.isExtension set "ietf-yang-structure-ext" "augment-structure"
    let topStatements (main: YangModule) =
        main.Parts |> Seq.collect _.Statement.Children |> Seq.filter (fun one -> not one.Rejected)
    let implement (owner: YangModule) = owner.Primary.Implemented <- true

    let rec followType (dataType: DataType) =
        if dataType.IsUnbound && lock followed (fun () -> followed.Add dataType) then
            List.iter followType dataType.Members
            for path in Option.toList dataType.Path do
                XPathTyping.prefixes path
                |> List.choose (Scopes.tryPrefix (set.Of dataType.PathStatement.Value))
                |> List.iter implement

    let rec followLeafrefs (nodes: SchemaNode[]) =
        for node in nodes do
            followType node.DataType
            followLeafrefs node.Nodes

    let topNodes (main: YangModule) =
        let structures =
            [|
                for statement in topStatements main do
                    if Scopes.isExtension set "ietf-yang-structure-ext" "structure" statement then
                        expander.Node(main, NodeKind.Structure, statement)
                    elif Scopes.isExtension set "ietf-restconf" "yang-data" statement then
                        expander.Node(main, NodeKind.YangData, statement)
            |]
        let nodes = Array.append (expander.Body(main, Array.ofSeq (topStatements main))) structures
        followLeafrefs nodes
        nodes

    let withPaths (main: YangModule) (wanted: Statement -> bool) =
        [
            for statement in Seq.filter wanted (topStatements main) do
                for steps in Option.toList (Scopes.schemaPath set statement statement.Arg) do
                    steps |> List.choose fst |> List.iter implement
                    { Statement = statement; User = main; Steps = steps; Added = [||] }
        ]

    let isStructure (node: SchemaNode) = node.Kind.IsStructure || node.Kind.IsYangData

    let target (amendment: Augmentation) =
        let own = isStructureAugment amendment.Statement
        let top =
            root.Nodes
            |> Array.filter (fun node ->
                if own then
                    node.Kind.IsStructure
                else
                    not (isStructure node) || amendment.Statement.Kind = Keyword.Deviation)
        Amendments.follow (Amendments.childFor amendment.User amendment.User) top amendment.Steps

    let missing (amendment: Augmentation) cause =
        set.Log.Tolerate(Amendments.missingTarget amendment.Statement cause, "it is ignored")

    let applyEdit (edit: SchemaEdit) =
        let find (path: QualifiedName list) =
            path
            |> List.fold
                (fun (node: SchemaNode) step -> node.Nodes |> Array.find (fun child -> child.QualifiedName = step))
                root
        match edit with
        | DeleteNode path -> Amendments.remove (find path)
        | AddNodes(parent, owner, file, statement) ->
            let user = (set.Named owner).Value
            set.Adopt(file, user)
            Definitions.check set types statement |> ignore
            Amendments.attach set statement (find parent) (expander.Body(user, [| statement |])) |> ignore

    member _.Augments: Augmentation list = List.ofSeq augments

    member _.Assemble(edits: SchemaEdit list) : SchemaNode =
        let deviations = ResizeArray<Augmentation>()
        let expanded = HashSet<YangModule>()
        let fresh () = set.All |> Array.filter (fun main -> main.Implemented && expanded.Add main)
        let mutable round = fresh ()
        while round.Length > 0 do
            let added =
                [|
                    for main in round do
                        yield! withPaths main (fun one -> one.Kind = Keyword.Augment || isStructureAugment one)
                |]
            augments.AddRange added
            for main in round do
                for deviation in withPaths main (fun one -> one.Kind = Keyword.Deviation) do
                    deviations.Add deviation
                    Statements.all Keyword.Deviate deviation.Statement
                    |> List.collect (Statements.all Keyword.Type)
                    |> List.iter (types.Of >> followType)
            root.Nodes <- Array.concat [| root.Nodes; yield! Cores.map topNodes round |]
            added
            |> Cores.iter (fun augment ->
                augment.Added <- expander.Added(augment.User, augment.Statement, augment.Steps.Length)
                followLeafrefs augment.Added)
            round <- fresh ()
        root.Nodes <- root.Nodes |> Seq.sortBy (fun node -> isStructure node, node.Owner.Name) |> Array.ofSeq
        for node in root.Nodes do
            node.ParentOrNull <- root
        // An augment can only make targets deeper than its own, so short paths go first.
        for augment in augments |> Seq.sortBy _.Steps.Length do
            match target augment with
            | Ok found -> augment.Added <- Amendments.attach set augment.Statement found augment.Added
            | Error cause ->
                augment.Added <- [||]
                missing augment cause
        // All targets are found first, so that one deviation's removal does not orphan another.
        for deviation, found in [ for deviation in deviations |> Seq.sortBy _.User.Name -> deviation, target deviation ] do
            match found with
            | Ok node when Statements.argument Keyword.Deviate deviation.Statement = Some "not-supported" ->
                if (Amendments.keyNaming node).IsSome then
                    set.Log.Tolerate(
                        deviation.Statement,
                        Codes.InvalidDeviation,
                        $"the key leaf '{node.Name}' cannot be removed",
                        "it is ignored"
                    )
                else
                    Amendments.remove node
            | Ok node -> Amendments.deviation set types deviation.Statement node
            | Error cause -> missing deviation cause
        List.iter applyEdit edits
        root
