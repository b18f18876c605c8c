namespace Yang.Core

open System

/// The body of a RESTCONF request that writes a resource, and where it is to go in a list ordered by user.
[<Sealed>]
type ResourceBody(format: DataFormat, content: ReadOnlyMemory<byte>, insert: string option, point: string option) =
    /// A body without the query parameters `insert` and `point`.
    new(format: DataFormat, content: ReadOnlyMemory<byte>) = ResourceBody(format, content, None, None)

    member internal _.Request: ResourceEdits.Request =
        { Format = format; Body = content; Insert = insert; Point = point }

/// What a server does with a data resource (RFC 8040 section 4). Each function takes time for the resource only, and
/// not for the rest of the datastore, unless it is asked to validate. A route starts at the root of the document, and
/// the empty route is the datastore. A resource that must exist and does not gives the error `no-such-instance`.
[<RequireQualifiedAccess>]
module DataResource =
    let private stepsIn (document: Instance) (route: Route) : RouteStep[] =
        Rebinding.route document.Model route.Steps
        |> Option.defaultWith (fun () ->
            Problem.refuse (Problem.error ErrorCodes.InvalidRoute $"the document's model has no {route}"))

    /// The configuration with the state merged in, as a document of type `Get`. It is complete at and below the route.
    let withState (route: Route) (state: Instance) (configuration: Instance) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let root = Zipper.top configuration
            // A key or a position means nothing without its entry, so the state is cut off above it.
            let steps =
                stepsIn root route |> Array.takeWhile (fun step -> not (step.Node.IsKey || step.Selector.IsIndex))
            let own = Rebinding.document root.Model state
            // An entry may exist in the state alone, so its keys are needed even if the resource is absent.
            let rec needed (count: int) : Datum =
                match PathEdits.find (Array.take count steps) own with
                | Some found when count = steps.Length -> Lists.wrap steps found.Datum
                | Some _ -> Lists.wrap (Array.take count steps) Objects.empty
                | None -> needed (count - 1)
            Zipper.ofRoot
                { root.Context with Type = DocumentType.Get; Source = None }
                (Content.merge 0L root.Datum (needed steps.Length)))

    /// The node at the route in the accessible tree, where a default in use and a non-presence container exist without
    /// being stored. None if it is not there.
    let findImplied (route: Route) (document: Instance) : Result<Instance option, Diagnostic list> =
        let move (at: Instance) (step: RouteStep) =
            ImpliedNodes.child step.Node at |> Option.bind (Zipper.select step.Selector >> Result.toOption)
        Diagnostics.guard (fun () ->
            (Some(Zipper.atTime 0L (Zipper.top document)), stepsIn document route)
            ||> Array.fold (fun reached step -> reached |> Option.bind (fun at -> move at step)))

    /// The node without what the user may not read in it, or none if the user may not read the node. The rest of its
    /// document is left as it is.
    let readable (access: AccessControl) (focus: Instance) : Instance option =
        let checks, at = access.ChecksFor focus.Model, AccessibleTree.ofInstance focus
        if not checks.Policy.IsEnabled then
            Some focus
        elif focus.Schema.Kind.IsRoot then
            Some(AccessControl.readView focus access)
        else
            let parent = if focus.Datum :? ListValue then at else nonNull at.Parent
            checks.Reads.ViewOf(parent, focus.Schema, focus.Datum, focus.EntryIndex)
            |> Option.map (fun value -> PartialDocuments.make value focus)

    let private change
        (options: ChangeOptions)
        (route: Route)
        (document: Instance)
        (apply: EditSettings -> RouteStep[] -> Instance -> Result<'T, Problem list>)
        : Result<'T, Diagnostic list> =
        let settings = options.SettingsFor document.Model
        Problem.guard (fun () -> apply settings (stepsIn document route) (Zipper.top document))
        |> Result.bind id
        |> Diagnostics.ofResults

    /// POST: creates the one child of the resource that the body holds. Gives the new root, and the route to the child.
    let post
        (options: ChangeOptions)
        (body: ResourceBody)
        (parent: Route)
        (document: Instance)
        : Result<Instance * Route, Diagnostic list> =
        change options parent document (fun settings -> ResourceEdits.post settings body.Request)
        |> Result.map (fun (root, steps) -> root, Route steps)

    /// PUT: creates or replaces the resource, whose parent must exist, and gives the new root.
    let put
        (options: ChangeOptions)
        (body: ResourceBody)
        (route: Route)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        change options route document (fun settings -> ResourceEdits.put settings body.Request)

    /// A plain PATCH: merges the body into the resource, which must exist, and gives the new root.
    let patch
        (options: ChangeOptions)
        (body: ResourceBody)
        (route: Route)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        change options route document (fun settings -> ResourceEdits.patch settings body.Request)

    /// A PATCH with a YANG Patch, whose targets start at the resource. That must exist.
    let applyPatch
        (options: ChangeOptions)
        (patch: YangPatch)
        (route: Route)
        (document: Instance)
        : Result<PatchStatus, Diagnostic list> =
        change options route document (fun settings steps root ->
            if steps.Length > 0 then
                PatchEdits.requireEditable steps
            match ResourceEdits.tryReach steps root with
            | Some resource -> Ok(YangPatch.applyWith options patch resource)
            | None -> Error [ ResourceEdits.missing settings true steps root ])

    /// DELETE: deletes the resource, which must exist, and gives the new root.
    let delete (options: ChangeOptions) (route: Route) (document: Instance) : Result<Instance, Diagnostic list> =
        change options route document ResourceEdits.delete
