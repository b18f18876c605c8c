/// Applies a SetRequest to a configuration (section 3.4). Each operation becomes an edit-config.
module internal Yang.Core.GnmiSets

let private stepsOf (focus: Instance) : RouteStep[] = Array.ofList (List.rev focus.Steps)

/// The edits that delete what a path matches. A wildcard matches only what the user may read.
let private deletions
    (settings: EditSettings)
    (isReadable: Instance -> bool)
    (path: GnmiPath)
    (root: Instance)
    : Datum list =
    let exact =
        Problem.attempt (fun () -> GnmiPaths.bind root.Model [] path)
        |> Result.toOption
        |> Option.filter (fun _ -> not (Array.exists GnmiPaths.hasWildcard path.Elements))
    let rec instances (focus: Instance) =
        if focus.Schema.Kind.IsRoot || focus.Datum :? ListValue then
            List.collect instances (List.ofSeq (Zipper.children focus))
        else
            [ focus ]
    GnmiSelection.check root.Model [] path
    match GnmiSelection.select false path root |> List.collect instances, exact with
    // That a node is absent is no error, unless that would tell a user about what is hidden.
    | [], Some steps when steps.Length > 0 && not (Array.last steps).Node.IsState ->
        let answer = ResourceEdits.missing settings false steps root
        if answer.Code = ErrorCodes.AccessDenied then Problem.refuse answer else []
    | found, _ ->
        [
            for focus in found do
                if exact.IsSome || (isReadable focus && not focus.Schema.IsKey) then
                    let steps = stepsOf focus
                    PatchEdits.directedAt steps "remove" None None (PatchEdits.nameOf root steps).Value
        ]

/// The edit that makes a whole list have these entries, in this order.
let private listReplacement (steps: RouteStep[]) (fresh: ListValue) (root: Instance) : Datum =
    let node = fresh.Node
    let placed (entry: Datum) = if node.IsUserOrdered then Edits.direct Metadata.insert "last" entry else entry
    let removals =
        [|
            for old in PathEdits.find steps root |> Option.toList |> Seq.collect Zipper.children do
                for keys in Option.toList (Keys.ofEntry node old.Datum) do
                    if fresh.Find keys < 0 then
                        Edits.direct Metadata.operation "remove" (Edits.entryOf node keys)
        |]
    let entries = fresh.Entries |> Array.map (Edits.direct Metadata.operation "replace" >> placed)
    Lists.wrap steps (Lists.ofEntries node (Array.append removals entries))

/// The edit that replaces or merges a value, with the default operation that it needs.
let private writing (replaces: bool) (update: GnmiUpdate) (root: Instance) : EditOperation * Datum =
    let refuse (message: string) = GnmiPaths.refuse ErrorCodes.InvalidValue update.Path message
    if Array.exists GnmiPaths.hasWildcard update.Path.Elements then
        refuse "only a path to delete may have wildcards"
    let steps = GnmiPaths.bind root.Model [] update.Path
    let last = Array.tryLast steps |> Option.defaultValue { Node = root.Schema; Selector = Selector.Whole }
    let operation = if replaces then "replace" else "merge"
    match GnmiValues.read (PatchEdits.jobFor root) last.Node last.Selector.IsKeys update with
    | value when steps.Length = 0 -> (if replaces then EditOperation.Replace else EditOperation.Merge), value
    | :? ListValue as list when replaces -> EditOperation.Merge, listReplacement steps list root
    | :? ObjectValue as entry when last.Selector.IsKeys ->
        if replaces && entry.Members.Length = 0 && entry.Notes.Anomalies.IsEmpty then
            refuse "an entry cannot be replaced by an empty object; delete it instead"
        let keyed = PatchEdits.instanceIn steps (Objects.single last.Node (Lists.ofEntries last.Node [| entry |]))
        EditOperation.Merge, PatchEdits.directedAt steps operation None None keyed
    | _ when last.Selector.IsKeys -> refuse "the value of an entry must be a JSON object"
    | value -> EditOperation.Merge, PatchEdits.directedAt steps operation None None value

/// The root after the deletions, the replacements and the updates, in that order. It is not validated.
let apply
    (settings: EditSettings)
    (isReadable: Instance -> bool)
    (deletes: GnmiPath list)
    (replaces: GnmiUpdate list)
    (updates: GnmiUpdate list)
    (before: Instance)
    : Result<Instance, Problem list> =
    let applied = ResizeArray<EditOperation * Datum>()
    let run (reached: Result<Instance, Problem list>) (operation: EditOperation, content: Datum) =
        applied.Add((operation, content))
        reached |> Result.bind (EditSteps.authorizedEdit settings operation before.Context content)
    let operations: (Instance -> (EditOperation * Datum) list) list =
        [
            for path in deletes -> deletions settings isReadable path >> List.map (fun edit -> EditOperation.None, edit)
            for update in replaces -> writing true update >> List.singleton
            for update in updates -> writing false update >> List.singleton
        ]
    let perform (reached: Result<Instance, Problem list>) (editsFor: Instance -> (EditOperation * Datum) list) =
        reached
        |> Result.bind (fun root -> Problem.guard (fun () -> editsFor root))
        |> Result.bind (List.fold run reached)
    List.fold perform (Ok before) operations
    |> Result.bind (fun edited ->
        let wrote (steps: RouteStep[]) =
            applied.Exists(fun (operation, content) -> Edits.writesAt operation (List.ofArray steps) content)
        let after, written = WhenDeletion.apply wrote before edited
        EditSteps.authorizeSideEffects settings before edited after
        |> Result.bind (fun () ->
            if written.Length = 0 then Ok after else Error(EditSteps.errorsFor settings after written)))
