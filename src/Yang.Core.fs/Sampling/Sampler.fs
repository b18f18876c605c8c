/// Chooses the schema node to sample, and makes a few attempts before it gives up.
module internal Yang.Core.Sampler

/// The nodes that may be sampled. The first one for which a sample is found is used.
let private targets (model: Model) (options: SampleOptions) (random: SeededRandom) : SchemaNode list =
    let kind = options.Type
    let suits (node: SchemaNode) =
        match node.Tree with
        | DataTree.Datastore -> not kind.IsOperation && (node.IsConfig || not kind.IsConfigOnly)
        | DataTree.Input -> kind.IsRpc
        | DataTree.Output -> kind.IsReply
        | DataTree.Notification -> kind.IsNotification
        | DataTree.Structure -> kind.IsData
    let rec messages (node: SchemaNode) = if node.IsMessage then [| node |] else Array.collect messages node.Members
    match options.Node with
    | Some node when not (Lookup.same (Nodes.root node) model.Schema) ->
        Problem.refuse (Problem.error ErrorCodes.InvalidRoute $"{Nodes.describe node} belongs to another model")
    | Some node when not node.Kind.IsRoot ->
        match Array.filter suits (Nodes.members node) with
        | [||] ->
            Problem.error
                ErrorCodes.InvalidRoute
                $"{Nodes.describe node} has no place in a document of type {kind.ToString()}"
            |> Problem.on node.DataPath
            |> Problem.refuse
        | found -> List.ofArray (random.Shuffled found)
    | _ when kind.IsOperation ->
        match Array.filter suits (messages model.Schema) with
        | [||] ->
            Problem.refuse (
                Problem.error
                    ErrorCodes.InvalidOperation
                    $"the model has nothing for a document of type {kind.ToString()}"
            )
        | found -> List.ofArray (random.Shuffled found)
    | _ -> [ model.Schema ]

let sample (model: Model) (options: SampleOptions) : Result<SampleReport, Problem list> =
    let random = SeededRandom(int64 options.Seed)
    let rec first (failure: Problem list option) (nodes: SchemaNode list) =
        match nodes with
        | [] -> Error failure.Value
        | node :: rest ->
            match SampleAttempt(model, options, node, random).Run() with
            | Ok report -> Ok report
            | Error problems -> first (Some(defaultArg failure problems)) rest
    if options.Size |> Option.exists (fun size -> size < 0) then
        Error [ Problem.error ErrorCodes.InvalidArgument "the size of a sample cannot be negative" ]
    else
        Problem.guard (fun () -> targets model options random |> List.truncate 16)
        |> Result.bind (fun nodes -> first None (List.concat (List.replicate 4 nodes)))
