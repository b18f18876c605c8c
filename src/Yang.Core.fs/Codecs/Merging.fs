/// Merges several documents into one, in which a later value wins. An error in the result keeps its position in the
/// text that it came from.
module internal Yang.Core.Merging

open System.Collections.Generic

/// Merges two values. Faults are kept: an entry or case that one document repeats is still repeated in the result.
let rec private merge (node: SchemaNode) (earlier: Datum) (later: Datum) : Datum =
    let notes () =
        let kept (annotation: Annotation, _) =
            later.Notes.Annotations |> List.forall (fun (one, _) -> one.Name <> annotation.Name)
        { later.Notes with
            Annotations = List.filter kept earlier.Notes.Annotations @ later.Notes.Annotations
            Anomalies = earlier.Notes.Anomalies @ later.Notes.Anomalies
        }
    match earlier, later with
    | (:? ObjectValue as old), (:? ObjectValue as more) ->
        let added = Content.instances more
        let kept = added |> Array.fold (fun rest one -> Content.withoutOtherCases one.Node rest) old
        let put (whole: ObjectValue) (one: Member) =
            Objects.set
                one.Node
                (Option.ofObj (whole.Find one.Node)
                 |> Option.fold (fun value known -> merge one.Node known value) one.Value)
                whole
        ObjectValue.Create((Array.fold put (ObjectValue.Create(kept.Members, Scalars.noNotes)) added).Members, notes ())
    | (:? ListValue as old), (:? ListValue as more) ->
        let entries, matched = ResizeArray old.Entries, HashSet<int>()
        for entry in more.Entries do
            match Keys.ofEntry node entry |> Option.fold (fun _ -> old.Find) -1 with
            | index when index >= 0 && matched.Add index -> entries[index] <- merge node entries[index] entry
            | _ -> entries.Add entry
        ListValue.Create(node, entries.ToArray(), notes ())
    // A subtree that could not be read is not simply replaced: its error stays.
    | (:? Scalar as bad), _ when bad.IsBad && not (later :? Scalar || later :? AnyValue) ->
        Scalars.withAnomaly (Scalars.anomaly (Scalars.problemOf bad).Value -1) later
    | _ when earlier.Notes.Annotations.IsEmpty && earlier.Notes.Anomalies.IsEmpty -> later
    | _ -> later.WithNotes(notes ())

/// A value in the document with the index `Part`, and the steps to it in that document, the last first.
type private Origin = { Part: int; Value: Datum; Steps: struct (SchemaNode * int) list }

/// Maps each item, by reference, to its index.
let private byReference<'T when 'T: not struct and 'T: not null> (items: 'T seq) : Dictionary<'T, int> =
    let table = Dictionary<'T, int>(HashIdentity.Reference)
    items |> Seq.iteri (fun index item -> table[item] <- index)
    table

/// The position of each spot of the merged root: in the document that has the anomaly, or else in the last document
/// that has the node.
let private locate (parts: Instance[]) (root: Datum) (locations: Location[]) : Position option[] =
    let indexes = Dictionary<Datum, Dictionary<Datum, int>>(HashIdentity.Reference)
    let anomalies = Dictionary<Datum, Anomaly[] * Dictionary<Problem, int>>(HashIdentity.Reference)
    let anomaliesOf (value: Datum) =
        Lookup.getOrAdd anomalies value (fun () ->
            Array.ofList value.Notes.Anomalies, byReference (value.Notes.Anomalies |> Seq.map _.Problem))
    let memberOf (node: SchemaNode) (value: Datum) =
        Objects.membersOf value
        |> Array.tryFind (fun one -> Lookup.same one.Node node)
        |> Option.map _.Value
    let follow (node: SchemaNode) (entry: Datum option) (origin: Origin) =
        let at (value: Datum) (index: int) = { origin with Value = value; Steps = struct (node, index) :: origin.Steps }
        match memberOf node origin.Value, entry with
        | Some(:? ListValue as list), Some wanted ->
            Lookup.find (Lookup.getOrAdd indexes list (fun () -> byReference list.Entries)) wanted
            |> Option.orElseWith (fun () -> Keys.ofEntry node wanted |> Option.map list.Find |> Option.filter ((<=) 0))
            |> Option.map (fun index -> at list[index] index)
        | found, None -> found |> Option.map (fun value -> at value -1)
        | _ -> None
    let rec trace (anomaly: int) (value: Datum) (origins: Origin list) (steps: struct (SchemaNode * int) list) =
        // A repeated entry was not merged, so its origin is the document that has that very value.
        let origins =
            match origins |> List.filter (_.Value >> Lookup.same value) with
            | [] -> origins
            | own -> own
        let last = List.last origins, -1
        match steps with
        | [] when anomaly >= 0 ->
            let problem = (fst (anomaliesOf value)).[anomaly].Problem
            origins
            |> List.tryPick (fun origin ->
                match origin.Value with
                | :? Scalar as bad when Scalars.problemOf bad |> Option.exists (Lookup.same problem) ->
                    Some(origin, -1)
                | own -> Lookup.find (snd (anomaliesOf own)) problem |> Option.map (fun index -> origin, index))
            |> Option.defaultValue last
        | [] -> last
        | struct (node, index) :: rest ->
            let inner, entry =
                match memberOf node value with
                | Some(:? ListValue as list) when index >= 0 && index < list.Count -> Some list[index], Some list[index]
                | found -> found |> Option.filter (fun _ -> index < 0), None
            match inner, List.choose (follow node entry) origins with
            | Some below, (_ :: _ as found) -> trace anomaly below found rest
            | _ -> last
    let tops = [ for index, part in Array.indexed parts -> { Part = index; Value = part.Datum; Steps = [] } ]
    let traced = locations |> Array.map (fun location -> trace location.Anomaly root tops location.Steps)
    let positions = Array.create locations.Length None
    for part, group in Array.indexed traced |> Array.groupBy (fun (_, (origin, _)) -> origin.Part) do
        match parts[part].Context.Source with
        | Some(read, locate) when Lookup.same read parts[part].Datum ->
            locate [| for _, (origin, anomaly) in group -> { Steps = List.rev origin.Steps; Anomaly = anomaly } |]
            |> Array.iter2 (fun (index, _) position -> positions[index] <- position) group
        | _ -> ()
    positions

/// Merges the roots into one document, with the type, tolerances and ignore rules of the first.
let documents (given: Instance[]) : Instance =
    let first = given[0]
    let roots = Array.map (Rebinding.document first.Model) given
    for root in roots do
        if not root.Schema.Kind.IsRoot then
            Zipper.refuse ErrorCodes.WrongType root "only whole documents can be merged"
    let merged =
        roots
        |> Array.map _.Datum
        |> Array.reduce (merge first.Schema)
        |> UnknownMembers.decideTopLevel first.Context.FaultPolicy
    let isOneResource = roots |> Array.forall (fun root -> root.Context.Resource.IsSome = first.Context.Resource.IsSome)
    let resources = roots |> Array.choose _.Context.Resource
    if not isOneResource || (resources |> Array.distinctBy (_.Steps >> RouteText.json)).Length > 1 then
        Problem.refuse (Problem.error ErrorCodes.WrongType "the bodies of different resources cannot be merged")
    let resource = resources |> Array.sortBy _.IsChildren |> Array.tryHead
    Decoder.rooted { first.Context with Resource = resource } (Some(locate roots merged)) merged
