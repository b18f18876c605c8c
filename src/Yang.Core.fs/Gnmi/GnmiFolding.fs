/// Applies the deletions and updates of a notification to a document (sections 2.1 and 3.5.2.3). Whatever does not fit
/// the model stays on the nearest known node as a fault, once for each name, so a long stream does not grow it.
module internal Yang.Core.GnmiFolding

let private noting (anomalies: Anomaly list) (target: ObjectValue) : ObjectValue =
    let isRepeated (old: Anomaly) =
        anomalies |> List.exists (fun one -> one.Name = old.Name && one.Problem.Code = old.Problem.Code)
    if anomalies.IsEmpty then
        target
    else
        let kept = List.filter (isRepeated >> not) target.Notes.Anomalies
        target.WithNotes { target.Notes with Anomalies = kept @ anomalies } :?> ObjectValue

let private withProblem (name: string) (problem: Problem) (target: ObjectValue) : ObjectValue =
    noting [ { Scalars.anomaly problem -1 with Name = name; Dropped = name } ] target

/// Sets a member, and removes it if it means the same as being absent. Other cases of a choice stay until the target
/// deletes them.
let private store (node: SchemaNode) (value: Datum | null) (target: ObjectValue) : ObjectValue =
    match value, target.Find node with
    | NonNull fresh, NonNull old when Lookup.same fresh old -> target
    | NonNull fresh, _ when not (Content.isEffectivelyAbsent node fresh && fresh.Notes.Anomalies.IsEmpty) ->
        Objects.set node fresh target
    | _, null -> target
    | _ -> Objects.remove node target

/// Objects merge by name and lists by key. Anything else is the target's whole present value, and replaces the old one.
let rec private merge (old: Datum | null) (fresh: Datum) : Datum =
    match old, fresh with
    | (:? ObjectValue as before), (:? ObjectValue as more) ->
        let merged = Array.fold (fun target (one: Member) -> mergeMember one.Node one.Value target) before more.Members
        more.Notes.Annotations
        |> List.fold
            (fun value (annotation, content) -> Content.annotate annotation (Some content) value)
            (noting more.Notes.Anomalies merged :> Datum)
    | (:? ListValue as before), (:? ListValue as more) when before.Node.Keys.Length > 0 ->
        (before, more.Entries)
        ||> Array.fold (fun list entry ->
            match Keys.ofEntry list.Node entry |> Option.fold (fun _ -> list.Find) -1 with
            // An entry without sound keys replaces an equal one, which no look-up finds.
            | -1 when entry.Has Traits.Faulty && Array.exists (Content.equal entry) list.Entries -> list
            | -1 -> list.Append entry
            | index -> list.Set(index, merge list[index] entry))
        :> Datum
    | _ -> fresh

and private mergeMember (node: SchemaNode) (fresh: Datum) (target: ObjectValue) : ObjectValue =
    match target.Find node, fresh with
    | (:? Scalar as key), (:? Scalar as given) when node.IsKey && (given.IsBad || not (key.Same given)) ->
        let message = $"the value has the key {Names.quote given.Text}, but the path has {Names.quote key.Text}"
        withProblem node.Name (Problem.error ErrorCodes.InvalidValue message) target
    | old, _ -> store node (merge old fresh) target

[<Sealed>]
type private Folder(job: ReadJob) =
    let keys = Paths.keyContext job.Model job.FaultPolicy.Tolerated job.Model.Schema

    let withUnknown (origin: string) (parent: SchemaNode) (name: string) (target: ObjectValue) =
        if target.Notes.Anomalies |> List.exists (fun one -> one.Name = name) then
            target
        else
            let anomaly =
                { Scalars.anomaly (GnmiPaths.noMember origin parent name) -1 with Name = name; Dropped = name }
            let isUnknown = anomaly.Problem.Code = ErrorCodes.UnknownMember
            noting [ (if isUnknown then UnknownMembers.excuse job.FaultPolicy parent anomaly else anomaly) ] target

    /// Changes the container or entry of a step, and creates it first if `creates`.
    let inside (step: RouteStep) (creates: bool) (change: ObjectValue -> ObjectValue) (target: ObjectValue) =
        match step.Selector, target.Find step.Node with
        | Selector.Keys values, found ->
            let list = if found :? ListValue then nonNull found :?> ListValue else Lists.ofEntries step.Node [||]
            match list.Find values with
            | -1 when creates ->
                store step.Node (list.Append(change (Edits.entryOf step.Node values :?> ObjectValue))) target
            | -1 -> target
            | index -> store step.Node (list.Set(index, change (list[index] :?> ObjectValue))) target
        | _, (:? ObjectValue as container) -> store step.Node (change container) target
        | _ -> if creates then store step.Node (change Objects.empty) target else target

    let holdsMembers (step: RouteStep) = step.Node.Kind.IsContainer || step.Selector.IsKeys

    /// None if the name is not that of one member, and an error if the keys do not fit.
    let stepOf (origin: string) (parent: SchemaNode) (element: GnmiElement) : Result<RouteStep, Problem> option =
        match GnmiPaths.membersNamed origin parent element.Name with
        | [| node |] when element.Keys.Length = 0 -> Some(Ok { Node = node; Selector = Selector.Whole })
        | [| node |] ->
            Some(Problem.attempt (fun () -> { Node = node; Selector = GnmiPaths.selector keys node element }))
        | _ -> None

    member this.Update
        (origin: string, parent: SchemaNode, path: GnmiElement list, update: GnmiUpdate, target: ObjectValue)
        : ObjectValue =
        let reading (node: SchemaNode) (single: bool) (put: Datum -> ObjectValue) =
            match Problem.attempt (fun () -> GnmiValues.read job node single update) with
            | Ok value -> put value
            | Error problem -> withProblem node.Name { problem with Position = None } target
        match path with
        | [] ->
            reading parent true (function
                | :? ObjectValue as value -> merge target value :?> ObjectValue
                | _ ->
                    withProblem
                        ""
                        (Problem.error ErrorCodes.WrongShape $"the value of {Nodes.describe parent} must be an object")
                        target)
        | element :: rest ->
            match stepOf origin parent element with
            | None -> withUnknown origin parent element.Name target
            | Some(Error problem) -> withProblem element.Name problem target
            | Some(Ok step) when holdsMembers step ->
                inside step true (fun inner -> this.Update(origin, step.Node, rest, update, inner)) target
            | Some(Ok step) when rest.IsEmpty ->
                match GnmiValues.counter keys step.Node update with
                | NonNull value -> mergeMember step.Node value target
                | Null -> reading step.Node false (fun value -> mergeMember step.Node value target)
            | Some(Ok step) ->
                let message = $"a path goes on below {Nodes.describe step.Node} without naming one entry or container"
                withProblem element.Name (Problem.error ErrorCodes.InvalidRoute message) target

    /// An emptied entry keeps its keys. A list without keys in the path stands for all its entries.
    member this.Delete(origin: string, parent: SchemaNode, path: GnmiElement list, target: ObjectValue) : ObjectValue =
        match path with
        | [] -> ObjectValue.Create(target.Members |> Array.filter _.Node.IsKey, Scalars.noNotes)
        | element :: rest ->
            let deleteIn (node: SchemaNode) (inner: ObjectValue) = this.Delete(origin, node, rest, inner)
            match stepOf origin parent element, rest with
            | Some(Ok { Node = key }), _ when key.IsKey -> target
            | Some(Ok { Node = node; Selector = Selector.Whole }), [] -> store node null target
            | Some(Ok({ Selector = Selector.Keys values } as step)), [] ->
                match target.Find step.Node with
                | :? ListValue as list when list.Find values >= 0 ->
                    store step.Node (list.RemoveAt(list.Find values)) target
                | _ -> target
            | Some(Ok step), _ when holdsMembers step -> inside step false (deleteIn step.Node) target
            | Some(Ok step), _ ->
                match target.Find step.Node with
                | :? ListValue as list ->
                    let each (entry: Datum) =
                        if entry :? ObjectValue then deleteIn step.Node (entry :?> ObjectValue) :> Datum else entry
                    store step.Node (Lists.ofEntries step.Node (Array.map each list.Entries)) target
                | _ -> target
            | None, [] ->
                let others = target.Notes.Anomalies |> List.filter (fun one -> one.Name <> element.Name)
                ObjectValue.Create(target.Members, { target.Notes with Anomalies = others })
            | _ -> target

    /// Goes down a prefix as far as it leads through containers and entries, and gives `change` the rest of it.
    member this.Under
        (
            origin: string,
            parent: SchemaNode,
            prefix: GnmiElement list,
            creates: bool,
            change: SchemaNode -> GnmiElement list -> ObjectValue -> ObjectValue,
            target: ObjectValue
        ) : ObjectValue =
        match List.tryHead prefix |> Option.bind (stepOf origin parent) with
        | Some(Ok step) when holdsMembers step ->
            inside step creates (fun inner -> this.Under(origin, step.Node, prefix.Tail, creates, change, inner)) target
        | _ -> change parent prefix target

/// The paths that a deletion stands for. One with wildcards or with only some keys stands for all that it matches,
/// unless an entry has those very keys.
let private deletedBy (path: GnmiPath) (root: Instance) : GnmiPath list =
    let tolerated = root.Context.FaultPolicy.Tolerated
    let matches () =
        GnmiSelection.check root.Model tolerated path
        [
            for found in GnmiSelection.select false path root ->
                GnmiPaths.ofSteps path.Origin true (Array.ofList (List.rev found.Steps))
        ]
    match Problem.attempt (fun () -> GnmiPaths.bind root.Model tolerated path) with
    | Ok steps when not (Array.exists GnmiPaths.hasWildcard path.Elements) || (PathEdits.find steps root).IsSome ->
        [ path ]
    | _ -> path :: (Problem.attempt matches |> Result.defaultValue [])

/// The root after a notification. An atomic one holds all that there is below its prefix.
let apply
    (prefix: GnmiPath)
    (isAtomic: bool)
    (deletes: GnmiPath[])
    (updates: GnmiUpdate[])
    (root: Instance)
    : Instance =
    let folder = Folder { Reading.job root.Model root.DocumentType with FaultPolicy = root.Context.FaultPolicy }
    let start = List.ofArray prefix.Elements
    let originOf (path: GnmiPath) = if path.Origin = "" then prefix.Origin else path.Origin
    let mutable top = Zipper.objectOf root
    if isAtomic && updates.Length > 0 then
        // An entry is emptied and not removed, so that it keeps its place in the list.
        let empty (parent: SchemaNode) (rest: GnmiElement list) (target: ObjectValue) =
            folder.Delete(prefix.Origin, parent, rest, target)
        top <- folder.Under(prefix.Origin, root.Schema, start, false, empty, top)
    else
        for path in (if isAtomic then [| GnmiPath("", [||]) |] else deletes) do
            for one in deletedBy (GnmiPath(originOf path, Array.append prefix.Elements path.Elements)) root do
                top <- folder.Delete(one.Origin, root.Schema, List.ofArray one.Elements, top)
    let updateAll (parent: SchemaNode) (rest: GnmiElement list) (target: ObjectValue) =
        (target, updates)
        ||> Array.fold (fun changed one ->
            folder.Update(originOf one.Path, parent, rest @ List.ofArray one.Path.Elements, one, changed))
    if updates.Length > 0 then
        top <- folder.Under(originOf updates[0].Path, root.Schema, start, true, updateAll, top)
    Zipper.ofRoot { root.Context with Source = None } (UnknownMembers.decideTopLevel root.Context.FaultPolicy top)
