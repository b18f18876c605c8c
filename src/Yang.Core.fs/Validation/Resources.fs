/// Validates a document that is the body of one resource: alone, or in its place in a datastore.
module internal Yang.Core.Resources

open System.Collections.Generic

/// The value of the resource within its document: a node, an entry or a whole list.
let private bodyOf (resource: Resource) (root: Datum) : Datum option =
    let descend (value: Datum option) (step: RouteStep) =
        value
        |> Option.bind (Objects.membersOf >> Array.tryFind (fun one -> Lookup.same one.Node step.Node))
        |> Option.map (fun one ->
            match one.Value with
            | :? ListValue as list when step.Selector.IsKeys && list.Count > 0 -> list[0]
            | other -> other)
    Array.fold descend (Some root) resource.Steps

let private regionOf (resource: Resource) (root: Datum) : Region =
    if resource.IsChildren then
        let children =
            bodyOf resource root
            |> Option.fold (fun _ body -> [ for one in Objects.membersOf body -> one.Node ]) []
        Region(resource.Steps, children, List.filter _.HasEntries children)
    else
        Region(resource.Steps, [ (Array.last resource.Steps).Node ], [])

/// Puts the body into the datastore. A whole resource replaces the old one, as in a PUT, and children are merged, as in
/// a PATCH. The body's entries come first in each list, so that their indexes still match its text.
let private inDatastore (resource: Resource) (datastore: Datum) (root: Datum) : Datum =
    let rec over (depth: int) (own: Datum) (stored: Datum | null) : Datum =
        let isResource = depth = resource.Steps.Length && not resource.IsChildren
        match own, stored with
        | (:? ListValue as ours), (:? ListValue as theirs) when
            not (isResource && (Array.last resource.Steps).Selector.IsWhole)
            ->
            let twinIn (list: ListValue) (entry: Datum) =
                Keys.ofEntry list.Node entry |> Option.fold (fun _ -> list.Find) -1
            let overlaid (entry: Datum) =
                match twinIn theirs entry with
                | -1 -> entry
                | index -> over depth entry theirs[index]
            let others = theirs.Entries |> Array.filter (fun entry -> twinIn ours entry < 0)
            ListValue.Create(ours.Node, Array.append (Array.map overlaid ours.Entries) others, ours.Notes)
        | (:? ObjectValue as ours), (:? ObjectValue as theirs) when not isResource ->
            let kept = ours.Members |> Array.fold (fun rest one -> Content.withoutOtherCases one.Node rest) theirs
            let put (whole: ObjectValue) (one: Member) =
                Objects.set one.Node (over (depth + 1) one.Value (theirs.Find one.Node)) whole
            (Array.fold put kept ours.Members).WithNotes ours.Notes
        | _ -> own
    over 0 root datastore

/// Whether a finding is about the body, rather than about its ancestors or the rest of the datastore.
let private isOwn (resource: Resource) (root: Datum) (finding: Finding) : bool =
    let depth = resource.Steps.Length
    let memberOf (node: SchemaNode) (parent: Datum) =
        Objects.membersOf parent
        |> Array.tryFind (fun one -> Lookup.same one.Node node)
        |> Option.map _.Value
    let rec stored (at: Cursor) : Datum option =
        match at.Parent with
        | null -> Some root
        | parent ->
            match stored parent |> Option.bind (memberOf at.Node) with
            | Some(:? ListValue as list) when at.Index >= 0 ->
                if at.Index < list.Count then Some list[at.Index] else None
            | found -> found
    let rec ancestorAt (level: int) (at: Cursor) = if at.Depth > level then ancestorAt level (nonNull at.Parent) else at
    let bodyDepth = if resource.IsChildren then depth + 1 else depth
    let isOnTheWay (at: Cursor) =
        at.Depth = 0 || (at.Depth <= depth && Lookup.same at.Node resource.Steps[at.Depth - 1].Node)
    if finding.At.Depth >= bodyDepth then
        (stored (ancestorAt bodyDepth finding.At)).IsSome
    else
        match stored finding.At, finding.Member with
        | None, _ -> false
        | Some _, _ when finding.Anomaly >= 0 || not (isOnTheWay finding.At) -> true
        | Some value, Some node ->
            let isWholeList = finding.At.Depth = depth - 1 && (Array.last resource.Steps).Selector.IsWhole
            (memberOf node value).IsSome && (isWholeList || finding.Problem.Code <> ErrorCodes.TooFewElements)
        | Some _, None ->
            finding.Problem.Code = ErrorCodes.InvalidAnnotation || finding.Problem.Code = ErrorCodes.MissingKey

/// The faults of a resource's body. With a datastore, they include the new faults that the body causes elsewhere in it.
/// `validate` validates an instance under some rules.
let findings
    (validate: Rules -> Instance -> Finding[])
    (rules: Rules)
    (resource: Resource)
    (datastore: Datum option)
    (focus: Instance)
    : Finding[] =
    let root = (Zipper.top focus).Datum
    match datastore with
    | None ->
        validate { rules with Region = Some(regionOf resource root) } focus
        |> Array.filter (isOwn resource root)
    | Some stored ->
        let nameOf (finding: Finding) =
            finding.Problem.Code + finding.Problem.Message + RouteText.json (AccessibleTree.steps finding.At)
        let old = HashSet(validate rules (Zipper.ofRoot focus.Context stored) |> Seq.map nameOf)
        let whole = Zipper.ofRoot focus.Context (inDatastore resource stored root)
        Zipper.goto (Array.ofList (List.rev focus.Steps)) whole
        |> Result.defaultValue whole
        |> validate rules
        |> Array.filter (fun finding -> isOwn resource root finding || not (old.Contains(nameOf finding)))
