/// Turns an edit of a YANG Patch into the edit-config that does the same.
module internal Yang.Core.PatchEdits

open System.Text.Json

let private refuse (code: string) (steps: RouteStep[]) (message: string) : 'T =
    Problem.error code message |> Problem.on (RouteText.json steps) |> Problem.refuse

/// How the targets and values of a patch to this document are read.
let jobFor (root: Instance) : ReadJob = { Reading.editJob root with Type = DocumentType.Get }

/// The steps from the root for a resource identifier that is relative to `start`.
let private routeFrom (job: ReadJob) (start: RouteStep[]) (text: string) : Result<RouteStep[], Problem> =
    let node = Array.tryLast start |> Option.fold (fun _ step -> step.Node) job.Model.Schema
    Paths.resourceId job.Model node text
    // Where tolerance does not help, the strict error is the clearer one.
    |> function
        | Error strict when not job.FaultPolicy.Tolerated.IsEmpty ->
            Problem.attempt (fun () -> Paths.parse job.Model job.FaultPolicy.Tolerated node text)
            |> Result.mapError (fun _ -> strict)
        | result -> result
    |> Result.map (fun route -> Array.append start route.Steps)
    |> Result.mapError (fun problem -> { problem with Path = None })

/// Refuses steps that do not lead to one data node, or to a whole list without keys.
let requireEditable (steps: RouteStep[]) : unit =
    if steps.Length = 0 then
        refuse ErrorCodes.InvalidRoute steps "the target must be a data node, not the whole datastore"
    steps
    |> Array.iteri (fun index step ->
        let isWholeList =
            step.Node.HasEntries
            && step.Selector.IsWhole
            && Keys.count step.Node = 0
            && index = steps.Length - 1
        if step.Node.IsMessage then
            refuse ErrorCodes.InvalidRoute steps $"'{step.Node.DataName}' is not data"
        elif step.Node.HasEntries && not (step.Selector.IsKeys || isWholeList) then
            refuse
                ErrorCodes.InvalidRoute
                steps
                $"the target must name one entry of {Nodes.describe step.Node} by its keys")

/// The steps from the root to the edit's node, given those to the resource that the patch is applied to.
let targetOf (job: ReadJob) (resource: RouteStep[]) (edit: PatchEdit) : RouteStep[] =
    let steps = Problem.orRefuse (routeFrom job resource edit.Target)
    requireEditable steps
    steps

/// Rewrites a JSON `value` as members of the node's parent. Clients write the name with or without its module, and
/// often leave the array off an entry.
let private normalized (node: SchemaNode) (json: string) : string =
    use document = JsonText.parse json
    if document.RootElement.ValueKind <> JsonValueKind.Object then
        "{}"
    else
        let isOurs (name: string) = name = node.Name || name = node.QualifiedName.ToString()
        let spell (one: JsonProperty) =
            let raw = one.Value.GetRawText()
            if isOurs one.Name then
                let bare = node.HasEntries && one.Value.ValueKind <> JsonValueKind.Array
                "\"" + node.MemberName + "\":" + (if bare then "[" + raw + "]" else raw)
            else
                one.ToString()
        "{" + String.concat "," (document.RootElement.EnumerateObject() |> Seq.map spell) + "}"

/// The one instance of the target among `members`. Keys that it lacks are taken from the target.
let instanceIn (steps: RouteStep[]) (members: Datum) : Datum =
    let { Node = node; Selector = selector } = Array.last steps
    let wrong (hint: string option) =
        Problem.error
            ErrorCodes.InvalidChange
            $"the value must hold one instance of {Nodes.describe node}, and nothing else"
        |> Problem.on (RouteText.json steps)
        |> Problem.hint hint
        |> Problem.refuse
    for anomaly in members.Notes.Anomalies do
        if anomaly.Problem.IsError then
            wrong (Some anomaly.Problem.Message)
    let withKey (entry: Datum) (index: int, wanted: Scalar) : Datum =
        match Keys.at node entry index, entry with
        | null, (:? ObjectValue as target) -> Objects.set node.Keys[index] wanted target
        | NonNull given, _ when not (given.IsBad || given.Same wanted) ->
            refuse
                ErrorCodes.InvalidValue
                steps
                $"the value has the key {Names.quote given.Text}, but the target has {Names.quote wanted.Text}"
        | _ -> entry
    match Objects.membersOf members, selector with
    | [| one |], _ when not (Lookup.same one.Node node && members.Notes.Annotations.IsEmpty) -> wrong None
    | [| { Value = :? ListValue as list } |], Selector.Keys keys when list.Count = 1 ->
        Array.fold withKey list[0] (Array.indexed keys)
    | [| one |], Selector.Whole when Lists.exists one.Value -> one.Value
    | _ -> wrong None

/// Parses the `value` of an edit.
let private valueOf (job: ReadJob) (format: DataFormat) (steps: RouteStep[]) (text: string) : Datum =
    let node = (Array.last steps).Node
    let enclosing = nonNull node.DataParent
    if format.IsXml then
        Decoder.xmlMembers job "value" None enclosing (Decoder.utf8Of text)
    else
        JsonReader(job, Decoder.utf8Of (normalized node text)).Read("value", enclosing, true)
    |> instanceIn steps

/// The keys of the entry that `point` names. RFC 8072's examples give the point relative to the patch's resource, and
/// its module gives it from the root, so both are tried.
let pointOf (job: ReadJob) (resource: RouteStep[]) (steps: RouteStep[]) (text: string) : Scalar[] =
    let point =
        match routeFrom job resource text, routeFrom job [||] text with
        | Ok found, _
        | _, Ok found -> found
        | Error problem, _ -> refuse ErrorCodes.InvalidRoute steps ("the point is wrong: " + problem.Message)
    let listOf (route: RouteStep[]) =
        RouteText.json (Array.updateAt (route.Length - 1) { Array.last route with Selector = Selector.Whole } route)
    match Array.tryLast point with
    | Some { Selector = Selector.Keys keys } when listOf point = listOf steps -> keys
    | _ -> refuse ErrorCodes.InvalidRoute steps $"the point {Names.quote text} is not an entry of the target's list"

/// A root that has this content at the end of the steps, and only keys on the way there.
let private placed (steps: RouteStep[]) (content: Datum) : Datum =
    let last, above = Array.last steps, steps[.. steps.Length - 2]
    match Array.tryLast above with
    | Some { Node = list; Selector = Selector.Keys keys } when last.Node.IsKey ->
        match content with
        | :? Scalar as value when value.IsBad || value.Same keys[last.Node.Position] ->
            let entry = Objects.set last.Node value (Edits.entryOf list keys :?> ObjectValue)
            let whole = Array.updateAt (above.Length - 1) { Node = list; Selector = Selector.Whole } above
            Lists.wrap whole (Lists.ofEntries list [| entry |])
        | _ ->
            refuse
                ErrorCodes.InvalidValue
                steps
                $"the key '{last.Node.Name}' cannot be changed; replace its entry by another"
    | _ when last.Selector.IsKeys ->
        Lists.wrap above (Objects.single last.Node (Lists.ofEntries last.Node [| content |]))
    | _ -> Lists.wrap steps content

/// Refuses to position a node that is not an entry of a list or leaf-list ordered by user.
let requireUserOrdered (steps: RouteStep[]) : unit =
    let last = Array.last steps
    if not (last.Node.IsUserOrdered && last.Selector.IsKeys) then
        refuse ErrorCodes.InvalidChange steps $"{Nodes.describe last.Node} is not a list or leaf-list ordered by user"

/// As little of the target as an edit needs to name it, or none if the document lacks the target.
let nameOf (root: Instance) (steps: RouteStep[]) : Datum option =
    let { Node = node; Selector = selector } = Array.last steps
    let nameOnly (value: Datum) : Datum =
        match selector with
        | Selector.Keys keys -> Edits.entryOf node keys
        | _ when node.HasEntries -> Lists.ofEntries node [| Objects.empty |]
        | _ when node.IsKey -> value
        | _ -> if node.IsTerminal then Scalars.ofText "" else Objects.empty
    Zipper.goto steps root
    |> Result.toOption
    |> Option.map _.Datum
    |> Option.filter Lists.exists
    |> Option.map nameOnly

/// The edit-config that applies an operation to `content` at the target, under the default operation `none`.
let directedAt
    (steps: RouteStep[])
    (operation: string)
    (where: string option)
    (point: Scalar[] option)
    (content: Datum)
    : Datum =
    let node = (Array.last steps).Node
    let directed (value: Datum) =
        Edits.direct Metadata.operation operation value
        |> Option.foldBack (Edits.direct Metadata.insert) where
        |> Option.foldBack (Edits.pointAt node) point
    match content with
    | :? ListValue as list -> Lists.ofEntries node (Array.map directed list.Entries) :> Datum
    | value -> directed value
    |> placed steps

/// The edit-config that does what the edit does, under the default operation `none`. None if there is nothing to do.
let toEditConfig
    (root: Instance)
    (resource: RouteStep[])
    (format: DataFormat)
    (steps: RouteStep[])
    (edit: PatchEdit)
    : Datum option =
    let job = jobFor root
    if edit.Operation.Places then
        requireUserOrdered steps
    let content =
        match edit.Value with
        | Some text -> Some(valueOf job format steps text)
        | None ->
            match nameOf root steps with
            | None when not edit.Operation.IsRemove -> refuse ErrorCodes.DataMissing steps "the target does not exist"
            | named -> named
    let operation =
        match edit.Operation with
        | PatchOperation.Insert -> "create"
        | PatchOperation.Move -> "merge"
        | other -> other.ToString()
    content
    |> Option.map (fun value ->
        directedAt steps operation edit.Where (edit.Point |> Option.map (pointOf job resource steps)) value)
