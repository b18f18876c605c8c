namespace Yang.Core

open System.Threading

/// What sample to make. Start from `SampleOptions.Default`.
[<NoEquality; NoComparison>]
type SampleOptions =
    {
        /// The same model and options give the same data.
        Seed: int
        /// About how many nodes to add to those that must be there. Without it, the sample is one to read: it has
        /// every node that can be had, one entry for each list, and plain values.
        Size: int option
        Type: DocumentType
        /// The subtree, rpc, action, notification or structure to sample. All else is there only if it is needed.
        Node: SchemaNode option
        /// Whether an operation or notification comes with a datastore that it may refer to.
        WithDatastore: bool
        Cancellation: CancellationToken
    }

    /// Configuration and state to read, from seed 1.
    static member Default: SampleOptions =
        {
            Seed = 1
            Size = None
            Type = DocumentType.Data
            Node = None
            WithDatastore = false
            Cancellation = CancellationToken.None
        }

/// A valid document, with what was left out of it.
[<NoEquality; NoComparison>]
type SampleReport =
    {
        /// The root of the document.
        Instance: Instance
        /// The data that an operation or notification is valid against, if that was asked for.
        Datastore: Instance option
        /// Top-level nodes that could not be filled, and leaves whose identities are in no implemented module.
        Warnings: Diagnostic list
    }

/// Makes a sample: the way to the node that was asked for, growth below it, repair, and a last validation.
module internal Sampler =
    let private unsatisfiable (message: string) : Diagnostic = Problem.error Codes.Unsatisfiable message

    let private errors
        (kind: DocumentType)
        (datastore: Instance option)
        (options: SampleOptions)
        (root: Instance)
        : Finding[] =
        Validator.findings
            (Validator.rulesFor kind ValidationScope.All options.Cancellation)
            kind
            (datastore |> Option.map _.Datum)
            root
        |> Array.filter _.Problem.IsError

    let private documentOf (model: Model) (kind: DocumentType) (value: Datum) : Instance =
        Decoder.finish (Reading.job model kind) 0L None value

    /// Samples of the partial kinds are whole all the same.
    let private wholeKind (kind: DocumentType) : DocumentType =
        if kind.IsGet then DocumentType.Data
        elif kind.IsPartial then DocumentType.Config
        else kind

    /// The ancestors of an operation that has no datastore are only an address: they have keys, and nothing is checked.
    let private address (draft: Draft) (draws: Draws) (parent: Place) (node: SchemaNode) : Place option =
        let place = struct (node, (if node.IsSequence then 0 else -1)) :: parent
        let key (leaf: SchemaNode) =
            match leaf.DataType.Branches |> Array.tryPick (fun branch -> draws.OfBranch(leaf, branch, false)) with
            | Some value ->
                draft.Put(struct (leaf, -1) :: place, value)
                true
            | None -> draft.Stop(leaf, $"no value was found for the key '{leaf.Name}'", leaf.Statement)
        draft.Put(place, Objects.empty)
        if Array.forall key node.Keys then Some place else None

    let private warnings (model: Model) (builder: Builder) (leftOut: Diagnostic seq) : Diagnostic list =
        [
            for node, dataType in
                builder.Unsupplied
                |> Seq.distinctBy (fun (_, dataType) -> Seq.toList (Seq.map string dataType.Bases)) do
                $"'{node.Name}' is left out, with all that needs it: no implemented module has an identity derived from {Names.some (Seq.map string dataType.Bases)}"
                |> Problem.warning Codes.Unsatisfiable
                |> Problem.on node.DataPath
                |> Problem.hint (Some(Suppliers.hint model dataType))
            yield! leftOut
        ]

    let private once
        (model: Model)
        (options: SampleOptions)
        (target: SchemaNode)
        (chance: Chance)
        : Result<SampleReport, Diagnostic list> =
        let kind = wholeKind options.Type
        let chain = Nodes.chain model.Schema target
        let message = chain |> List.tryFind _.StartsRealm
        let isAlone = message.IsSome && not (options.WithDatastore && kind.IsOperation)
        let admits (node: SchemaNode) =
            if node.Realm.IsDatastore then
                not isAlone && (node.IsConfig || not kind.IsConfigOnly)
            else
                message |> Option.exists (fun top -> Nodes.isWithin top node)
        let draft = Draft(model, chance, options.Cancellation)
        let draws = Draws(model, chance, options.Size.IsNone)
        let builder = Builder(draft, draws, admits)
        let reached, leftOut = ref [], ResizeArray()

        let rec descend (place: Place) (nodes: SchemaNode list) =
            match nodes with
            | [] ->
                reached.Value <- place
                true
            | node :: rest when isAlone && node.Realm.IsDatastore ->
                address draft draws place node |> Option.exists (fun inner -> descend inner rest)
            | node :: rest ->
                (draft.Instances(place, node) > 0 || builder.Add(place, node))
                && descend (struct (node, (if node.IsSequence then 0 else -1)) :: place) rest

        let grow () =
            let growth = Growth(draft, builder)
            let note (node: SchemaNode) =
                for obstacle in Option.toList draft.Obstacle do
                    leftOut.Add(
                        Problem.asWarning
                            { obstacle with Message = $"'{node.MemberName}' is left out: {obstacle.Message}" }
                    )
            match options.Size with
            | None -> growth.Fill(reached.Value, target.Nodes, note)
            | Some size when target.IsSequence ->
                let mutable entries, limit = 1, int64 draft.Count + int64 size
                growth.Grow(reached.Value, min size 12)
                while int64 draft.Count < limit
                      && draft.Task(150, fun () -> builder.Add(reached.Value.Tail, target) && builder.Settle []) do
                    entries <- draft.Instances(reached.Value.Tail, target)
                    growth.Grow(
                        struct (target, entries - 1) :: reached.Value.Tail,
                        int (min (limit - int64 draft.Count) 12L)
                    )
            | Some size -> growth.Grow(reached.Value, size)

        let validate () =
            if isAlone then
                errors kind None options (Zipper.ofRoot (documentOf model kind Objects.empty).Context draft.Root)
            else
                let checks = Checks(Validator.rulesFor kind ValidationScope.All options.Cancellation)
                Walker(checks, true).Instance(draft.Top, Plans.ofNode model.Schema)
                checks.Found.ToArray()

        let finish () =
            match message with
            | Some top when not isAlone ->
                let place = reached.Value |> List.skipWhile (fun (struct (node, _)) -> not (Lookup.same node top))
                let at = draft.At place
                documentOf model kind (Lists.wrap (AccessibleTree.steps at) at.Value),
                Some(documentOf model DocumentType.Data (Places.put place null draft.Root))
            | _ -> documentOf model options.Type draft.Root, None

        let fail (problem: Diagnostic) =
            let hint =
                match builder.Unsupplied |> Seq.tryFind (fun (node, _) -> Some node.DataPath = problem.Path) with
                | Some(_, dataType) -> Some(Suppliers.hint model dataType)
                | None when isAlone && kind.IsOperation ->
                    Some "if it refers to data, ask for a datastore with it (--datastore-output)"
                | None -> None
            Error [ Problem.hint hint problem ]

        let blame (root: Instance) (findings: Finding[]) =
            let first = (Findings.diagnostics root.Context root.Datum findings[..0]).Head
            fail
                { unsatisfiable $"no data was found that avoids {first.Code}: {first.Message}" with
                    Path = first.Path
                }

        if not (draft.Task(3000, fun () -> builder.Complete [] && descend [] chain && builder.Settle [])) then
            fail (
                defaultArg
                    draft.Obstacle
                    (unsatisfiable "the nodes that must be there need more work than a sample may take")
            )
        else
            grow ()
            let left = Repair.run draft builder validate
            let root, datastore = finish ()
            let faults = if left.Length > 0 || datastore.IsNone then left else errors kind datastore options root
            let isThere =
                chain
                |> List.fold (fun (at: Place) node -> struct (node, (if node.IsSequence then 0 else -1)) :: at) []
                |> List.skipWhile (fun (struct (node, _)) -> node.IsPlainContainer)
                |> draft.Has
            if faults.Length > 0 then
                blame root faults
            elif not isThere then
                fail (
                    unsatisfiable $"{Nodes.describe target} could not be kept in a valid document"
                    |> Problem.on target.DataPath
                )
            else
                Ok { Instance = root; Datastore = datastore; Warnings = warnings model builder leftOut }

    /// The nodes to sample, of which the first that can be had is taken.
    let private targets (model: Model) (options: SampleOptions) (chance: Chance) : SchemaNode list =
        let kind = options.Type
        let suits (node: SchemaNode) =
            match node.Realm with
            | Realm.Datastore -> not kind.IsOperation && (node.IsConfig || not kind.IsConfigOnly)
            | Realm.Input -> kind.IsRpc
            | Realm.Output -> kind.IsReply
            | Realm.Notification -> kind.IsNotification
            | Realm.Structure -> kind.IsData
        let rec messages (node: SchemaNode) =
            if node.StartsRealm then [| node |] else Array.collect messages node.Members
        match options.Node with
        | Some node when not (Lookup.same (Nodes.root node) model.Schema) ->
            Problem.refuse (Problem.error Codes.InvalidRoute $"{Nodes.describe node} is of another model")
        | Some node when not node.Kind.IsRoot ->
            match Array.filter suits (Nodes.members node) with
            | [||] ->
                Problem.error
                    Codes.InvalidRoute
                    $"{Nodes.describe node} has no place in a document of type {kind.ToString()}"
                |> Problem.on node.DataPath
                |> Problem.refuse
            | found -> List.ofArray (chance.Shuffled found)
        | _ when kind.IsOperation ->
            match Array.filter suits (messages model.Schema) with
            | [||] -> Problem.refuse (unsatisfiable $"the model has nothing for a document of type {kind.ToString()}")
            | found -> List.ofArray (chance.Shuffled found)
        | _ -> [ model.Schema ]

    let sample (model: Model) (options: SampleOptions) : Result<SampleReport, Diagnostic list> =
        let chance = Chance(int64 options.Seed)
        let rec first (failure: Diagnostic list option) (nodes: SchemaNode list) =
            match nodes with
            | [] -> Error failure.Value
            | node :: rest ->
                match once model options node chance with
                | Ok report -> Ok report
                | Error problems -> first (Some(defaultArg failure problems)) rest
        if options.Size |> Option.exists (fun size -> size < 0) then
            Error [ Problem.error Codes.InvalidArgument "the size of a sample cannot be negative" ]
        else
            Problem.guard (fun () -> targets model options chance |> List.truncate 16)
            |> Result.bind (fun nodes -> first None (List.concat (List.replicate 4 nodes)))
