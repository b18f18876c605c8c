/// Operations on whole values: equality, merging, timestamps and entity-tags.
module internal Yang.Core.Content

open System
open System.Security.Cryptography
open System.Text

let sameAnnotations (left: Datum) (right: Datum) : bool =
    let texts (value: Datum) =
        value.Notes.Annotations
        |> List.map (fun (annotation, value) -> annotation.Name, value.ComparedText)
        |> List.sort
    (left.Notes.Annotations.IsEmpty && right.Notes.Annotations.IsEmpty) || texts left = texts right

/// An object's members, except lists without entries.
let instances (target: ObjectValue) : Member[] = target.Members |> Array.filter (fun one -> Lists.exists one.Value)

/// Like `sameAnnotations`, but another spelling or union member is a difference.
let identicalAnnotations (left: Datum) (right: Datum) : bool =
    let ours, theirs = left.Notes.Annotations, right.Notes.Annotations
    ours.Length = theirs.Length
    && ours
       |> List.forall (fun (name, value) ->
           theirs
           |> List.exists (fun (other, content) -> other.Name = name.Name && Scalars.identical value content))

/// The names and JSON texts of a value's unknown members. Tolerated ones are not included, since they count as left
/// out.
let unknownMembers (value: Datum) : (string * string) list =
    value.Notes.Anomalies
    |> List.choose (fun anomaly -> if anomaly.Excuse.IsExcused then None else anomaly.Content)

/// The content that the schema has no place for, as sorted names and texts for comparing: unknown members, and the
/// annotations, elements and text that were dropped on reading. Tolerated content is not included.
let private comparedUnknowns (value: Datum) : (string * string) list =
    if value.Notes.Anomalies.IsEmpty then
        []
    else
        List.sort
            [
                for name, json in unknownMembers value -> name, JsonText.normalized json
                for anomaly in value.Notes.Anomalies do
                    if anomaly.Dropped <> "" && not anomaly.Excuse.IsExcused then
                        yield "", anomaly.Dropped
            ]

/// Whether the node has an unknown member or annotation, or other content that the schema has no place for.
let hasUnknownContent (value: Datum) : bool =
    value.Notes.Anomalies
    |> List.exists (fun anomaly -> not anomaly.Excuse.IsExcused && (anomaly.Content.IsSome || anomaly.Dropped <> ""))

let sameUnknownContent (left: Datum) (right: Datum) : bool =
    Lookup.same left.Notes.Anomalies right.Notes.Anomalies
    || comparedUnknowns left = comparedUnknowns right

/// The text by which a scalar compares. A value of the wrong shape has none, so its JSON is used.
let private comparedText (value: Scalar) : string =
    match Scalars.faultyJson value with
    | Some json when value.Text = "" -> JsonText.normalized json
    | _ -> value.ComparedText

/// Whether a member is equivalent to being absent: it is null, a list without entries, or a non-presence container with
/// no annotation and only such members (RFC 7950 section 7.5.1).
let rec isEffectivelyAbsent (node: SchemaNode) (value: Datum | null) : bool =
    match value with
    | :? ObjectValue as target ->
        node.IsNonPresenceContainer
        && target.Notes.Annotations.IsEmpty
        && Array.forall2 (fun inner (one: Datum) -> isEffectivelyAbsent inner one) target.Nodes target.Values
        && not (hasUnknownContent target)
    | _ -> not (Lists.exists value)

/// Whether the order of a list's entries is significant: the list is ordered by user or has no keys.
let isOrdered (list: SchemaNode) : bool = list.IsUserOrdered || Keys.count list = 0

/// A SHA-256 of a value's content. It is the same in every process, and ignores timestamps and the order of lists that
/// are ordered by system.
let rec private digest (value: Datum) : byte[] =
    let compute (parts: byte[] seq) =
        let buffer = Buffers.ArrayBufferWriter<byte>()
        let put (bytes: byte[]) =
            Buffers.Binary.BinaryPrimitives.WriteInt32LittleEndian(buffer.GetSpan 4, bytes.Length)
            buffer.Advance 4
            Buffers.BuffersExtensions.Write(buffer, ReadOnlySpan bytes)
        Seq.iter put parts
        for annotation, text in value.Notes.Annotations |> List.sortBy (fun (annotation, _) -> annotation.Name) do
            put (Encoding.UTF8.GetBytes("@" + annotation.ToString() + "=" + text.ComparedText))
        for name, json in comparedUnknowns value do
            put (Encoding.UTF8.GetBytes("?" + name))
            put (Encoding.UTF8.GetBytes json)
        SHA256.HashData buffer.WrittenSpan
    let inner (value: Datum) =
        match value with
        | :? Scalar as scalar when scalar.Notes.Annotations.IsEmpty && not (hasUnknownContent scalar) ->
            Encoding.UTF8.GetBytes("=" + comparedText scalar)
        | _ -> digest value
    match value with
    | :? ObjectValue as target ->
        if isNull target.Digest then
            let members = instances target |> Array.sortBy _.Node.MemberName
            target.Digest <-
                compute (
                    members |> Seq.collect (fun one -> [ Encoding.UTF8.GetBytes one.Node.MemberName; inner one.Value ])
                )
        nonNull target.Digest
    | :? ListValue as list ->
        let entries = Array.map inner list.Entries
        compute (
            if isOrdered list.Node then
                entries
            else
                entries
                |> Array.sortWith (fun left right -> ReadOnlySpan(left).SequenceCompareTo(ReadOnlySpan right))
        )
    | :? AnyValue as any -> compute [ any.ContentDigest ]
    | scalar -> compute [ Encoding.UTF8.GetBytes(comparedText (scalar :?> Scalar)) ]

let entityTag (value: Datum) : string = "\"" + Convert.ToHexStringLower(digest value, 0, 16) + "\""

/// Whether two values have the same content. Order counts only where `isOrdered`, and shared subtrees are not visited.
let rec equal (left: Datum) (right: Datum) : bool =
    Lookup.same left right
    || sameAnnotations left right
       && sameUnknownContent left right
       && match left, right with
          | (:? Scalar as one), (:? Scalar as other) ->
              if one.IsBad || other.IsBad then comparedText one = comparedText other else one.Same other
          | (:? AnyValue as one), (:? AnyValue as other) -> one.Same other
          | (:? ObjectValue as one), (:? ObjectValue as other) ->
              let ours, theirs = instances one, instances other
              ours.Length = theirs.Length
              && Array.forall2
                  (fun (a: Member) (b: Member) -> a.Node.MemberName = b.Node.MemberName && equal a.Value b.Value)
                  ours
                  theirs
          | (:? ListValue as one), (:? ListValue as other) when one.Count = other.Count ->
              let ours, theirs = one.Unshared other
              (ours = theirs && ours |> Array.forall (fun index -> equal one[index] other[index]))
              || Array.forall2 equal one.Entries other.Entries
              || (not (isOrdered one.Node) && digest one = digest other)
          | _ -> false

/// Sets the modification time of the value itself. A time of 0 changes nothing.
let touch (time: int64) (value: Datum) : Datum =
    if time = 0L || value.Notes.Modified = time then
        value
    else
        value.WithNotes { value.Notes with Modified = time }

/// Sets the modification time of a value and all its descendants. A time of 0 changes nothing.
let stamp (time: int64) (value: Datum) : Datum =
    let shared = { Scalars.noNotes with Modified = time }
    let rec deep (value: Datum) : Datum =
        let notes = if Lookup.same value.Notes Scalars.noNotes then shared else { value.Notes with Modified = time }
        match value with
        | :? ObjectValue as target ->
            ObjectValue.Create(target.Members |> Array.map (fun one -> { one with Value = deep one.Value }), notes)
        | :? ListValue as list -> ListValue.Create(list.Node, Array.map deep list.Entries, notes)
        | other -> other.WithNotes notes
    if time = 0L then value else deep value

/// Sets an annotation on a value, or removes it if `content` is none.
let annotate (annotation: Annotation) (content: Scalar option) (value: Datum) : Datum =
    let others = value.Notes.Annotations |> List.filter (fun (known, _) -> known.Name <> annotation.Name)
    value.WithNotes
        { value.Notes with
            Annotations = others @ [ for scalar in Option.toList content -> annotation, scalar ]
        }

/// New content for a node, with the annotations of the old content unless it has its own. Each entry of a leaf-list
/// keeps those of the old entry with the same value.
let rec keepAnnotations (old: Datum) (value: Datum) : Datum =
    let isAnnotated (one: Datum) = not one.Notes.Annotations.IsEmpty
    match old, value with
    | (:? ListValue as before), (:? ListValue as after) when
        before.Node.Kind.IsLeafList && Array.exists isAnnotated before.Entries
        ->
        let textOf (entry: Datum) = comparedText (entry :?> Scalar)
        let olds = Collections.Generic.Dictionary<string, Collections.Generic.Queue<Datum>>()
        for entry in before.Entries do
            (Lookup.getOrAdd olds (textOf entry) Collections.Generic.Queue).Enqueue entry
        let keep (entry: Datum) =
            match Lookup.find olds (textOf entry) with
            | Some same when same.Count > 0 -> keepAnnotations (same.Dequeue()) entry
            | _ -> entry
        ListValue.Create(after.Node, Array.map keep after.Entries, after.Notes)
    | _ when isAnnotated old && not (isAnnotated value) ->
        value.WithNotes { value.Notes with Annotations = old.Notes.Annotations }
    | _ -> value

/// The choice in which two sibling members are in different cases, if there is one.
let rec conflictingChoice (one: SchemaNode) (other: SchemaNode) : SchemaNode option =
    match one.ParentOrNull with
    | null -> None
    | up when up.Kind.IsChoice || up.Kind.IsCase ->
        if other.Position < up.Position || other.Position >= up.End then conflictingChoice up other
        elif up.Kind.IsChoice && not (Lookup.same one other) then Some up
        else None
    | _ -> None

/// Takes out the members that are in another case than `node` (RFC 7950 section 7.9).
let withoutOtherCases (node: SchemaNode) (target: ObjectValue) : ObjectValue =
    let kept = target.Members |> Array.filter (fun one -> (conflictingChoice node one.Node).IsNone)
    if kept.Length = target.Members.Length then target else ObjectValue.Create(kept, target.Notes)

/// Refuses to merge in a value of the wrong shape, since it would replace the existing data instead of merging with it.
let private refuseWrongShape (addition: Datum) : unit =
    match addition with
    | :? Scalar as value ->
        Scalars.problemOf value
        |> Option.filter (fun problem -> problem.Code = ErrorCodes.WrongShape)
        |> Option.iter Problem.refuse
    | _ -> ()

/// The merge of RFC 8072: members match by name and entries by key, and new entries go last.
let rec merge (time: int64) (target: Datum) (addition: Datum) : Datum =
    let noted (merged: Datum) =
        let annotated =
            addition.Notes.Annotations
            |> List.fold (fun value (annotation, content) -> annotate annotation (Some content) value) merged
        if addition.Notes.Anomalies.IsEmpty then
            annotated
        else
            let given = Set(List.map fst (unknownMembers addition))
            let kept =
                annotated.Notes.Anomalies |> List.filter (_.Content >> Option.exists (fst >> given.Contains) >> not)
            annotated.WithNotes { annotated.Notes with Anomalies = kept @ addition.Notes.Anomalies }
    let finish (merged: Datum) =
        let result = if Lookup.same addition.Notes Scalars.noNotes then merged else noted merged
        if Lookup.same result target then target else touch time result
    match target, addition with
    | (:? ObjectValue as old), (:? ObjectValue as more) ->
        let cleared =
            (old, instances more)
            ||> Array.fold (fun kept one ->
                let rest = withoutOtherCases one.Node kept
                if not (Lookup.same rest kept) then
                    refuseWrongShape one.Value
                rest)
        (cleared, instances more)
        ||> Array.fold (fun merged one ->
            match merged.Find one.Node with
            | null -> Objects.set one.Node (stamp time one.Value) merged
            | known ->
                let value = merge time known one.Value
                if Lookup.same value known then merged else Objects.set one.Node value merged)
        |> finish
    | (:? ListValue as old), (:? ListValue as more) ->
        (old, more.Entries)
        ||> Array.fold (fun merged entry ->
            match Keys.ofEntry old.Node entry |> Option.fold (fun _ -> merged.Find) -1 with
            | -1 -> merged.Append(stamp time entry)
            | index ->
                let value = merge time merged[index] entry
                if Lookup.same value merged[index] then merged else merged.Set(index, value))
        |> finish
    | (:? Scalar as old), (:? Scalar as value) when
        old.Same value && Lookup.same old.MemberType value.MemberType && not old.IsBad
        ->
        finish old
    | _ ->
        refuseWrongShape addition
        finish (
            stamp
                time
                (addition.WithNotes { addition.Notes with Annotations = target.Notes.Annotations; Anomalies = [] })
        )
