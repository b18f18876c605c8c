/// Applies the methods of RESTCONF that change a data resource (RFC 8040 sections 4.4 to 4.7). Each becomes an
/// edit-config. Empty steps are the datastore itself.
module internal Yang.Core.ResourceEdits

open System

/// The body of a request, and the `insert` and `point` of its query.
[<NoEquality; NoComparison>]
type Request = { Format: DataFormat; Body: ReadOnlyMemory<byte>; Insert: string option; Point: string option }

let private refuse (code: string) (steps: RouteStep[]) (message: string) : 'T =
    Problem.error code message |> Problem.on (RouteText.json steps) |> Problem.refuse

/// The node at the steps, with empty values for the non-presence containers that are not stored.
let tryReach (steps: RouteStep[]) (root: Instance) : Instance option =
    let move (at: Instance) (step: RouteStep) =
        match PathEdits.find [| step |] at with
        | None when step.Node.IsNonPresenceContainer ->
            Some(Instance(at.Context, at, step.Node, Objects.empty, -1, false, at.Now))
        | found -> found
    (Some root, steps)
    ||> Array.fold (fun reached step -> reached |> Option.bind (fun at -> move at step))

/// The error for a resource that does not exist, as the user may see it.
let missing (settings: EditSettings) (isUpdate: bool) (steps: RouteStep[]) (root: Instance) : Problem =
    let hasDefault = Array.tryLast steps |> Option.exists (fun step -> step.Node.Defaults.Length > 0)
    let message =
        "the resource does not exist"
        + (if hasDefault then "; a default is not stored, so set it with PUT" else "")
    let problem =
        { Problem.error ErrorCodes.NoSuchInstance message with ErrorTag = Some "invalid-value" }
        |> Problem.on (RouteText.json steps)
    settings.Guard
    |> Option.fold (fun _ guard -> guard.RedactMissingTarget(root, isUpdate, steps, problem)) problem

let private requireExists (settings: EditSettings) (steps: RouteStep[]) (root: Instance) : unit =
    if (tryReach steps root).IsNone then
        Problem.refuse (missing settings true steps root)

let private nodeAt (steps: RouteStep[]) (root: Instance) : SchemaNode =
    Array.tryLast steps |> Option.fold (fun _ step -> step.Node) root.Schema

/// Reads the body as members of the node at `parent`.
let private membersOf (request: Request) (parent: RouteStep[]) (root: Instance) : Datum =
    let job, utf8 = PatchEdits.jobFor root, Decoding.document "body" request.Body
    // Empty XML is a document without data, which would replace everything by nothing.
    if utf8.Span.TrimStart(ReadOnlySpan " \t\r\n"B).IsEmpty then
        refuse ErrorCodes.InvalidValue parent "the request needs a body"
    let members =
        if request.Format.IsXml then
            Decoder.xmlMembers job "body" None (nodeAt parent root) utf8
        else
            JsonReader(job, utf8).ReadBody("body", nodeAt parent root, true)
    for problem in members.Notes.Anomalies |> List.map _.Problem |> List.filter _.IsError do
        Problem.refuse (Problem.on (RouteText.json parent) problem)
    if members :? ObjectValue then
        members
    else
        refuse ErrorCodes.WrongShape parent "the body must be an object"

let private run
    (settings: EditSettings)
    (operation: DefaultOperation)
    (content: Datum)
    (root: Instance)
    : Result<Instance, Problem list> =
    let edit = Zipper.ofRoot { root.Context with Type = DocumentType.Edit; Source = None } content
    EditConfigs.apply settings operation edit root

/// Applies an operation to the one instance of the target among `members`.
let private write
    (settings: EditSettings)
    (operation: string)
    (request: Request)
    (steps: RouteStep[])
    (members: Datum)
    (root: Instance)
    : Result<Instance, Problem list> =
    PatchEdits.requireEditable steps
    match request.Insert, request.Point with
    | None, None -> ()
    | Some("first" | "last"), None
    | Some("before" | "after"), Some _ -> PatchEdits.requireUserOrdered steps
    | _ ->
        refuse ErrorCodes.InvalidValue steps "insert must be first or last without a point, or before or after with one"
    let point = request.Point |> Option.map (PatchEdits.pointOf (PatchEdits.jobFor root) [||] steps)
    let content = PatchEdits.directedAt steps operation request.Insert point (PatchEdits.instanceIn steps members)
    run settings DefaultOperation.None content root

let private parentOf (steps: RouteStep[]) : RouteStep[] = steps[.. steps.Length - 2]

/// The step to the one instance that the body of a POST holds.
let private stepTo (members: Datum) (parent: RouteStep[]) : RouteStep =
    match Objects.membersOf members with
    | [| { Node = node; Value = :? ListValue as list } |] when list.Count = 1 && Keys.count node > 0 ->
        match Keys.ofEntry node list[0] with
        | Some keys -> { Node = node; Selector = Selector.Keys keys }
        | None -> refuse ErrorCodes.MissingKey parent $"the new entry of {Nodes.describe node} needs all its keys"
    | [| one |] when not one.Node.HasEntries || Keys.count one.Node = 0 ->
        { Node = one.Node; Selector = Selector.Whole }
    | _ -> refuse ErrorCodes.InvalidChange parent "the body must hold exactly one instance of a child of the resource"

/// Creates the child that the body holds, and gives the new root with the steps to the child.
let post
    (settings: EditSettings)
    (request: Request)
    (parent: RouteStep[])
    (root: Instance)
    : Result<Instance * RouteStep[], Problem list> =
    let node = nodeAt parent root
    if parent.Length > 0 then
        PatchEdits.requireEditable parent
    if node.IsTerminal || node.IsAny then
        refuse ErrorCodes.InvalidRoute parent $"{Nodes.describe node} has no child to create"
    let members = membersOf request parent root
    let steps = Array.append parent [| stepTo members parent |]
    requireExists settings parent root
    write settings "create" request steps members root |> Result.map (fun after -> after, steps)

/// Creates or replaces the resource. Its parent must exist.
let put
    (settings: EditSettings)
    (request: Request)
    (steps: RouteStep[])
    (root: Instance)
    : Result<Instance, Problem list> =
    let members = membersOf request (parentOf steps) root
    if steps.Length = 0 && request.Insert.IsNone && request.Point.IsNone then
        run settings DefaultOperation.Replace members root
    else
        requireExists settings (parentOf steps) root
        write settings "replace" request steps members root

/// Merges the body into the resource, which must exist.
let patch
    (settings: EditSettings)
    (request: Request)
    (steps: RouteStep[])
    (root: Instance)
    : Result<Instance, Problem list> =
    let members = membersOf request (parentOf steps) root
    if steps.Length = 0 then
        run settings DefaultOperation.Merge members root
    else
        requireExists settings steps root
        write settings "merge" request steps members root

let delete (settings: EditSettings) (steps: RouteStep[]) (root: Instance) : Result<Instance, Problem list> =
    PatchEdits.requireEditable steps
    match PatchEdits.nameOf root steps with
    | _ when (Array.last steps).Node.IsKey ->
        refuse ErrorCodes.InvalidValue steps "a key cannot be deleted; delete its entry"
    | Some name -> run settings DefaultOperation.None (PatchEdits.directedAt steps "delete" None None name) root
    | None -> Error [ missing settings false steps root ]
