/// Prepares a device's configuration and an intended one for comparison, so that their delta touches only what the model
/// knows, and is empty once it has been applied.
module internal Yang.Core.Reconciliation

let private foreignTraits: Traits = Traits.Faulty ||| Traits.Excused ||| Traits.State

/// Whether no edit can name the entry, because the model does not accept one of its keys.
let private hasUnknownKey (list: SchemaNode) (entry: Datum) : bool =
    Keys.ofEntry list entry |> Option.exists (Array.exists _.IsBad)

/// Rebuilds a value from the bottom up, without the non-presence containers that end up empty. `keeps` chooses the
/// members and entries.
let rec private rebuild (keeps: SchemaNode -> Datum -> bool) (notes: Notes -> Notes) (value: Datum) : Datum =
    match value with
    | :? ObjectValue as target ->
        let members =
            target.Members
            |> Array.filter (fun one -> keeps one.Node one.Value)
            |> Array.map (fun one -> { one with Value = rebuild keeps notes one.Value })
            |> Array.filter (fun one -> not (Content.isEffectivelyAbsent one.Node one.Value))
        ObjectValue.Create(members, notes target.Notes)
    | :? ListValue as list ->
        let entries = list.Entries |> Array.filter (keeps list.Node) |> Array.map (rebuild keeps notes)
        ListValue.Create(list.Node, entries, notes list.Notes)
    | _ -> value

/// The configuration without empty non-presence containers, which a device may report or not as it likes.
let pruned (value: Datum) : Datum = rebuild (fun _ _ -> true) id value

/// The part of a device's configuration that the model describes and an edit can change.
let known (value: Datum) : Datum =
    let keeps (node: SchemaNode) (inner: Datum) =
        not node.IsState && not (node.HasEntries && not (inner :? ListValue) && hasUnknownKey node inner)
    rebuild keeps (fun notes -> if notes.Anomalies.IsEmpty then notes else { notes with Anomalies = [] }) value

/// Whether a value has configuration, at any depth, that `known` leaves out.
let rec private holdsUnknown (value: Datum) : bool =
    value.Has foreignTraits
    && match value with
       | :? ObjectValue as target ->
           target.Notes.Anomalies
           |> List.exists (fun anomaly -> anomaly.Problem.Code = ErrorCodes.UnknownMember)
           || target.Members |> Array.exists (fun one -> not one.Node.IsState && holdsUnknown one.Value)
       | :? ListValue as list ->
           list.Entries |> Array.exists (fun entry -> hasUnknownKey list.Node entry || holdsUnknown entry)
       | _ -> false

let private withAnnotationsOf (old: Datum) (value: Datum) : Datum =
    let isGiven (annotation: Annotation) =
        value.Notes.Annotations |> List.exists (fun (one, _) -> one.Name = annotation.Name)
    match old.Notes.Annotations |> List.filter (fst >> isGiven >> not) with
    | [] -> value
    | kept -> value.WithNotes { value.Notes with Annotations = kept @ value.Notes.Annotations }

let private counterpart (list: ListValue) (entry: Datum) : Datum option =
    Keys.ofEntry list.Node entry
    |> Option.map list.Find
    |> Option.filter ((<=) 0)
    |> Option.map (fun index -> list[index])

/// The version to compare `before` with, where `before` is the known part of `device`. It is `wanted` with the device's
/// annotations, since only a replace could remove those, and with each non-presence container that holds unknown data
/// or `isPartlyRead`.
let rec target (isPartlyRead: SchemaNode -> bool) (device: Datum) (before: Datum) (wanted: Datum) : Datum =
    match device, before, wanted with
    | (:? ObjectValue as whole), (:? ObjectValue as old), (:? ObjectValue as next) ->
        let isDisplaced (node: SchemaNode) =
            next.Members |> Array.exists (fun one -> (Content.conflictingChoice node one.Node).IsSome)
        let keep (result: ObjectValue) (one: Member) =
            match whole.Find one.Node, next.Find one.Node with
            | NonNull held, NonNull given -> Objects.set one.Node (target isPartlyRead held one.Value given) result
            | NonNull held, _ when
                one.Node.IsNonPresenceContainer
                && (isPartlyRead one.Node || holdsUnknown held)
                && not (isDisplaced one.Node)
                ->
                Objects.set one.Node (target isPartlyRead held one.Value Objects.empty) result
            | _ -> result
        withAnnotationsOf old (Array.fold keep next old.Members)
    | (:? ListValue as whole), (:? ListValue as old), (:? ListValue as next) ->
        let keep (entry: Datum) =
            Option.map2
                (fun held known -> target isPartlyRead held known entry)
                (counterpart whole entry)
                (counterpart old entry)
            |> Option.defaultValue entry
        ListValue.Create(next.Node, Array.map keep next.Entries, next.Notes)
    | _ -> withAnnotationsOf before wanted

/// A warning for each deletion that takes unknown data with it.
let losses (device: Instance) (differences: Difference list) : Problem list =
    [
        if holdsUnknown device.Datum then
            for one in differences do
                if
                    one.Kind.IsDeleted
                    && PathEdits.find one.Route.Steps device |> Option.exists (_.Datum >> holdsUnknown)
                then
                    Problem.warning
                        ErrorCodes.UnknownMember
                        "this node is deleted together with data in it that the model does not know"
                    |> Problem.on one.Old.Value.Path
    ]
