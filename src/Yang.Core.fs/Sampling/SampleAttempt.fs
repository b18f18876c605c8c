namespace Yang.Core

/// One attempt at a sample. It adds the required nodes and the target, adds optional nodes below the target, repairs,
/// and validates.
[<Sealed>]
type internal SampleAttempt(model: Model, options: SampleOptions, target: SchemaNode, random: SeededRandom) =
    /// The type to validate as. A sample of a partial type, such as `get`, is still a complete document.
    let kind: DocumentType =
        if options.Type.IsGet then DocumentType.Data
        elif options.Type.IsPartial then DocumentType.Config
        else options.Type

    let chain = Nodes.chain model.Schema target
    /// The operation, notification or structure that the target is in.
    let message = chain |> List.tryFind _.IsMessage
    let hasDatastore = message.IsNone || (options.WithDatastore && kind.IsOperation)
    let firstPlace = List.fold (fun parent node -> Places.entry parent node 0) []
    let rules = Validator.rulesFor kind ValidationScope.All options.Cancellation

    let admits (node: SchemaNode) : bool =
        if node.Tree.IsDatastore then
            hasDatastore && (node.IsConfig || not kind.IsConfigOnly)
        else
            message |> Option.exists (fun top -> Nodes.isWithin top node)

    let draft = Draft(model, random, options.Cancellation)
    let generator = ValueGenerator(model, random, options.Size.IsNone)
    let builder = Builder(draft, generator, admits)
    let leftOut = ResizeArray<Problem>()

    let unsatisfiable (message: string) : Problem = Problem.error ErrorCodes.Unsatisfiable message
    let documentOf (kind: DocumentType) (value: Datum) : Instance =
        Decoder.finish (Reading.job model kind) 0L None value

    let errors (datastore: Instance option) (root: Instance) : Finding[] =
        Validator.findings rules kind (datastore |> Option.map _.Datum) root
        |> Array.filter _.Problem.IsError

    let hinted (obstacle: Problem) : Problem =
        match builder.UnmetNeeds |> Seq.tryFind (fun unmet -> Some unmet.Node.DataPath = obstacle.Path) with
        | Some unmet -> Problem.advise (MissingModules.hint model unmet) obstacle
        | None when not hasDatastore && kind.IsOperation ->
            Problem.advise
                [
                    Words "if it refers to data, ask for a datastore too, with "
                    Hints.setting RemedyKind.SampleDatastore []
                ]
                obstacle
        | None -> obstacle

    /// Adds an ancestor of an action or notification that has no datastore. It gets only its keys, and no constraint is
    /// checked.
    let address (place: Place) (node: SchemaNode) : bool =
        let key (leaf: SchemaNode) =
            match
                leaf.DataType.MemberTypes
                |> Array.tryPick (fun memberType -> generator.OfMemberType(leaf, memberType, false))
            with
            | Some value ->
                draft.Put(Places.entry place leaf 0, value)
                true
            | None -> builder.NoValue(leaf, leaf.DataType.MemberTypes[0])
        draft.Put(place, Objects.empty)
        Array.forall key node.Keys

    let rec descend (parent: Place) (nodes: SchemaNode list) : bool =
        match nodes with
        | [] -> true
        | node :: rest ->
            let place = Places.entry parent node 0
            (if not hasDatastore && node.Tree.IsDatastore then
                 address place node
             else
                 draft.Has place || builder.Add(parent, node))
            && descend place rest

    let noteLeftOut (node: SchemaNode) : unit =
        for obstacle in Option.toList draft.Obstacle do
            leftOut.Add(
                Problem.asWarning
                    { hinted obstacle with Message = $"'{node.MemberName}' is left out: {obstacle.Message}" }
            )

    let grow () : unit =
        let optional, place = OptionalNodes(draft, builder), firstPlace chain
        builder.IsConservative <- true
        match options.Size with
        | None -> optional.Fill(place, target.Nodes, noteLeftOut)
        | Some size when target.HasEntries -> optional.AddEntries(place.Tail, target, size)
        | Some size -> optional.Grow(place, size)

    let validate () : Finding[] =
        if hasDatastore then
            let checks = Checks rules
            Walker(checks, true).Instance(draft.Top, Plans.ofNode model.Schema)
            checks.Found.ToArray()
        else
            errors None (Zipper.ofRoot (documentOf kind Objects.empty).Context draft.Root)

    /// The document, and the datastore that an operation was made in.
    let split () : Instance * Instance option =
        match message with
        | Some top when hasDatastore ->
            let place = firstPlace (Nodes.chain model.Schema top)
            let at = draft.At place
            documentOf kind (Lists.wrap (AccessibleTree.steps at) at.Value),
            Some(documentOf DocumentType.Data (Places.put place null draft.Root))
        // A default can satisfy a key's leafref, but devices expect the leaf to be there.
        | _ -> documentOf options.Type (KeyTargets.fillAll (Reading.job model kind) draft.Root), None

    let finish () : Result<SampleReport, Problem> =
        builder.IsConservative <- false
        let left = Repair.run draft builder validate
        let root, datastore = split ()
        let faults = if left.Length > 0 || datastore.IsNone then left else errors datastore root
        if faults.Length > 0 then
            let first = (Findings.diagnostics root.Context root.Datum faults[..0]).Head
            Error
                { unsatisfiable $"no data was found that avoids {first.Code}: {first.Message}" with
                    Path = first.Path
                }
        elif
            firstPlace chain
            |> List.skipWhile (fun (struct (node, _)) -> node.IsNonPresenceContainer)
            |> draft.Has
        then
            let warnings = MissingModules.warnings model draft.Root builder.UnmetNeeds @ List.ofSeq leftOut
            Ok { Instance = root; Datastore = datastore; Warnings = Diagnostics.ofProblems warnings }
        else
            Error(
                unsatisfiable $"{Nodes.describe target} could not be kept in a valid document"
                |> Problem.on target.DataPath
            )

    member _.Run() : Result<SampleReport, Problem list> =
        let start (conservative: bool) =
            builder.IsConservative <- conservative
            draft.AttemptWithin(3000, fun () -> builder.Complete [] && descend [] chain && builder.CompletePending [])
        (if start true || start false then
             grow ()
             finish ()
         else
             Error(
                 defaultArg
                     draft.Obstacle
                     (unsatisfiable "the search for the mandatory nodes reached its limit on attempts")
             ))
        |> Result.mapError (hinted >> List.singleton)
