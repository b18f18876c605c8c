namespace Yang.Core

open System.Collections.Generic

/// Applies an edit-config that has passed `Edits.faults`. Unchanged subtrees stay shared with the old version. In
/// arguments and results, null means that the node is absent. `now` is the timestamp for changed nodes.
[<Sealed>]
type internal Editor(now: int64) =
    let fail (at: Cursor) (code: string) (message: string) : 'T =
        raise (EditFailure(at, Culprit.Node, Problem.error code message))

    let failAttribute (at: Cursor) (attribute: Annotation) (code: string) (message: string) : 'T =
        raise (EditFailure(at, Culprit.Attribute attribute.Name.Name, Problem.error code message))

    /// The faults that were tolerated when the edit was read. They stay on the stored data, so that validation reports
    /// them.
    let toleratedIn (edit: Datum) : Anomaly list =
        edit.Notes.Anomalies
        |> List.filter (fun anomaly -> anomaly.Excuse.IsExcused && not anomaly.IsMissingMember)

    let describe (at: Cursor) =
        if at.Index < 0 then Nodes.describe at.Node else "the entry of " + Nodes.describe at.Node

    /// Whether writing `next` leaves the stored value unchanged. Another spelling of the value does, but another union
    /// member does not.
    let isSameValue (old: Scalar) (next: Scalar) = old.Same next && Lookup.same old.MemberType next.MemberType

    /// The annotations that the node has after the edit. An annotation that the edit repeats keeps its spelling and
    /// order.
    let annotationsOf (operation: EditOperation) (old: Datum | null) (edit: Datum) =
        let given = edit.Notes.Annotations |> List.filter (fst >> Edits.isDirective >> not)
        let namesakeIn (all: (Annotation * Scalar) list) (annotation: Annotation, _) =
            all |> List.tryFind (fun (one, _) -> one.Name = annotation.Name)
        match old with
        | NonNull old when operation.IsNone || (operation.IsMerge && given.IsEmpty) -> old.Notes.Annotations
        | NonNull old when not old.Notes.Annotations.IsEmpty ->
            let renewed (stored: Annotation * Scalar) =
                match namesakeIn given stored with
                | Some fresh -> Some(if isSameValue (snd stored) (snd fresh) then stored else fresh)
                | None -> if operation.IsMerge then Some stored else None
            List.choose renewed old.Notes.Annotations
            @ List.filter (namesakeIn old.Notes.Annotations >> Option.isNone) given
        | _ -> given

    let stamped = { Scalars.noNotes with Modified = now }

    let notesOf (annotations: (Annotation * Scalar) list) (anomalies: Anomaly list) (candidates: Scalar list) =
        if annotations.IsEmpty && anomalies.IsEmpty && candidates.IsEmpty then
            stamped
        else
            { stamped with Annotations = annotations; Anomalies = anomalies; Candidates = candidates }

    /// Applies the edit of a leaf, a leaf-list entry, anydata or anyxml.
    let terminal (operation: EditOperation) (old: Datum | null) (edit: Datum) : Datum =
        let made (annotations: (Annotation * Scalar) list) =
            edit.WithNotes(notesOf annotations (toleratedIn edit) edit.Notes.Candidates)
        let annotations = annotationsOf operation old edit
        match old, made annotations with
        | NonNull old, _ when operation.IsNone -> old
        | (:? Scalar as old), (:? Scalar as next) when isSameValue old next ->
            if Content.identicalAnnotations old next then old else old.WithNotes next.Notes
        | (:? AnyValue as old), next when Content.equal old next && Content.identicalAnnotations old next -> old
        // A new value must not keep the old value's default tag.
        | _, next when
            (Metadata.find Metadata.defaultTag next).IsSome && (Metadata.find Metadata.defaultTag edit).IsNone
            ->
            Content.annotate Metadata.defaultTag None next
        | _, next -> next

    let checkDirectives (at: Cursor) (operation: EditOperation) =
        for annotation, content in at.Value.Notes.Annotations do
            if Lookup.same annotation Metadata.operation then
                if at.Node.IsKey && operation.Deletes then
                    failAttribute
                        at
                        annotation
                        ErrorCodes.InvalidAnnotation
                        $"the key '{at.Node.Name}' cannot be deleted; {content.Text} its entry"
            elif Lookup.same annotation Metadata.defaultTag then
                if operation.Deletes || operation.IsNone then
                    fail
                        at
                        ErrorCodes.InvalidValue
                        "the attribute 'default' needs the operation create, merge or replace"
            elif Edits.isDirective annotation && not (at.Index >= 0 && at.Node.IsUserOrdered) then
                failAttribute
                    at
                    annotation
                    ErrorCodes.UnknownAnnotation
                    $"{Nodes.describe at.Node} is not a list or leaf-list ordered by user, so no position can be given"

    /// The index that an entry's `insert` attribute asks for, in the list without that entry.
    let positionIn (list: ListValue) (at: Cursor) (insert: string) : int =
        let attribute = if at.Node.Kind.IsLeafList then Metadata.value else Metadata.key
        match insert, Edits.pointOf at with
        | "first", _ -> 0
        | "last", _ -> list.Count
        | _, None ->
            let problem =
                Problem.error
                    ErrorCodes.InvalidChange
                    $"insert=\"{insert}\" needs the attribute '{attribute.Name.Name}'"
            raise (
                EditFailure(
                    at,
                    Culprit.Attribute attribute.Name.Name,
                    { problem with ErrorTag = Some "missing-attribute" }
                )
            )
        | _, Some keys ->
            match list.Find keys with
            | -1 when Keys.matches at.Node keys at.Value ->
                failAttribute at attribute ErrorCodes.MissingInstance $"an entry cannot be inserted {insert} itself"
            | -1 ->
                let texts = Names.commaList (keys |> Seq.map (fun key -> Names.quote key.Text))
                failAttribute
                    at
                    attribute
                    ErrorCodes.MissingInstance
                    $"{Nodes.describe at.Node} has no entry {texts} to insert this entry {insert}"
            | index -> if insert = "before" then index else index + 1

    /// Fails if the edit writes two cases of one choice. Gives the members in cases that it writes. Returning a node
    /// to its default counts as writing its case.
    let checkCases (at: Cursor) (operation: EditOperation) (edit: ObjectValue) =
        let written =
            edit.Members
            |> Array.filter (fun one ->
                (nonNull one.Node.ParentOrNull).Kind.IsCase
                && (Edits.writes operation one.Node one.Value || Edits.resetsWithin operation one.Node one.Value))
        for one, other in Array.pairwise written do
            for choice in Option.toList (Content.conflictingChoice one.Node other.Node) do
                fail
                    (Cursor(at, other.Node, other.Value, -1))
                    ErrorCodes.MultipleCases
                    $"'{one.Node.Name}' and '{other.Node.Name}' are in different cases of the choice '{choice.Name}'"
        written

    /// Checks an edit with `default="true"`, and gives null, since a default is not stored. `given` is the edit's
    /// value, which for a leaf-list is all its entries.
    let reset (at: Cursor) (given: Datum) : Datum | null =
        if at.Node.Defaults.Length = 0 then
            fail at ErrorCodes.InvalidValue $"{Nodes.describe at.Node} has no default to return to"
        elif not (WithDefaults.isDefault { Node = at.Node; Value = given }) then
            let defaults = Names.commaList (at.Node.Defaults |> Seq.map (fun value -> Names.quote value.Text))
            fail
                at
                ErrorCodes.InvalidValue
                $"with default=\"true\", {Nodes.describe at.Node} must have its default {defaults}"
        else
            null

    /// Fails if the edit returns a node to its default in a case that is in use neither before nor after. The default
    /// is not stored, and so cannot select that case.
    let checkDefaultsApply (at: Cursor) (before: ObjectValue) (after: ObjectValue) (written: Member[]) =
        for one in written do
            if
                Edits.resetsWithin EditOperation.Merge one.Node one.Value
                && not (AccessibleTree.casesInUse one.Node before || AccessibleTree.casesInUse one.Node after)
            then
                fail
                    (Cursor(at, one.Node, one.Value, -1))
                    ErrorCodes.InvalidValue
                    $"default=\"true\" cannot select the case of '{one.Node.Name}', which is not the default case; give the value without it"

    let sameAll (left: Datum[]) (right: Datum[]) = left.Length = right.Length && Array.forall2 Lookup.same left right

    /// Applies the edit at `at` to a leaf, container or entry, and gives its new value.
    member this.Instance(inherited: EditOperation, old: Datum | null, at: Cursor) : Datum | null =
        let operation = Edits.operationOf inherited at.Value
        let isEmptyContainer =
            match old with
            | :? ObjectValue as target ->
                at.Node.IsNonPresenceContainer
                && target.Members |> Array.forall (fun one -> Content.isEffectivelyAbsent one.Node one.Value)
            | _ -> false
        checkDirectives at operation
        match at.Value with
        | _ when operation.IsDelete && isNull old ->
            fail at ErrorCodes.DataMissing $"{describe at} does not exist, so it cannot be deleted"
        | _ when operation.Deletes -> null
        | _ when operation.IsCreate && not (isNull old || isEmptyContainer) ->
            fail at ErrorCodes.DataExists $"{describe at} already exists, so it cannot be created"
        | _ when operation.IsNone && isNull old && not at.Node.IsNonPresenceContainer ->
            fail at ErrorCodes.DataMissing $"{describe at} does not exist"
        | edit when Edits.resets edit -> reset at edit
        | :? ObjectValue as edit -> this.Object(operation, old, at, edit)
        | edit -> terminal operation old edit

    member private this.Object
        (operation: EditOperation, old: Datum | null, at: Cursor, edit: ObjectValue)
        : Datum | null =
        let before =
            match old with
            | :? ObjectValue as target -> target
            | _ -> Objects.empty
        let written = if (Plans.ofNode at.Node).HasChoices then checkCases at operation edit else [||]
        let results =
            edit.Members
            |> Array.map (fun one ->
                let known: Datum | null = if Lists.exists (before.Find one.Node) then before.Find one.Node else null
                match one.Value with
                | :? ListValue as entries -> this.List(operation, known, at, entries)
                | value -> this.Instance(operation, known, Cursor(at, one.Node, value, -1)))
        let members = ResizeArray<Member>()
        if not operation.IsReplace then
            for one in before.Members do
                if isNull (edit.Find one.Node) then
                    members.Add one
        for index in 0 .. results.Length - 1 do
            if Lists.exists results[index] then
                members.Add { Node = edit.Nodes[index]; Value = nonNull results[index] }
        for chosen in written do
            members.RemoveAll(fun one -> (Content.conflictingChoice chosen.Node one.Node).IsSome) |> ignore
        members.Sort(fun one other -> one.Node.Position - other.Node.Position)
        let anomalies = if operation.IsReplace then [] else before.Notes.Anomalies
        let after = ObjectValue.Create(members.ToArray(), notesOf (annotationsOf operation old edit) anomalies [])
        checkDefaultsApply at before after written
        if
            old :? ObjectValue
            && sameAll before.Values after.Values
            && Array.forall2 Lookup.same before.Nodes after.Nodes
            && Content.identicalAnnotations before after
            && anomalies.Length = before.Notes.Anomalies.Length
        then
            old
        // A container that the edit only passes through is not created.
        elif isNull old && at.Node.IsNonPresenceContainer && not (Edits.writes operation at.Node edit) then
            null
        // A container that the edit empties is gone, so that it holds no case (RFC 7950 section 7.5.1).
        elif Content.isEffectivelyAbsent at.Node after && not (Content.isEffectivelyAbsent at.Node old) then
            null
        elif (toleratedIn edit).IsEmpty then
            after
        else
            after.WithNotes { after.Notes with Anomalies = anomalies @ toleratedIn edit }

    /// Applies the edit of one entry to `list`. During a replace, `list` starts empty and `stored` has the old entries.
    member private this.Entry
        (operation: EditOperation, stored: ListValue option, list: ListValue, at: Cursor)
        : ListValue =
        let keys = (Keys.ofEntry at.Node at.Value).Value
        // A leaf-list of state data may repeat a value.
        let isRepeat = not (Checks.HasDistinctKeys at.Node) && (Edits.operationOf operation at.Value).IsCreate
        let index = if isRepeat then -1 else list.Find keys
        let old: Datum | null =
            match (if isRepeat then None else stored) |> Option.fold (fun _ all -> all.Find keys) -1 with
            | _ when index >= 0 -> list[index]
            | -1 -> null
            | position -> stored.Value[position]
        let without () = if index < 0 then list else list.RemoveAt index
        match this.Instance(operation, old, at), Metadata.find Metadata.insert at.Value with
        | null, _ -> without ()
        | entry, Some insert when not (Edits.operationOf operation at.Value).IsNone ->
            let others = without ()
            match positionIn others at insert.Text with
            | position when position = index && obj.ReferenceEquals(entry, old) -> list
            | position -> others.Insert(position, entry)
        | entry, _ when index < 0 -> list.Append entry
        | entry, _ -> if obj.ReferenceEquals(entry, old) then list else list.Set(index, entry)

    /// Applies many edits to a leaf-list that may repeat values. It keeps a queue of positions for each value, because
    /// using the list's index would take quadratic time.
    member private this.Repeats(operation: EditOperation, list: ListValue, edits: EntrySet) : ListValue =
        let entries, places = ResizeArray<Datum | null>(), Dictionary<string, Queue<int>>()
        let placesOf (entry: Datum) = Lookup.getOrAdd places (entry :?> Scalar).ComparedText Queue
        let append (entry: Datum) =
            (placesOf entry).Enqueue entries.Count
            entries.Add entry
        Array.iter append list.Entries
        for at in NodeSets.toSeq edits do
            let known = placesOf at.Value
            if known.Count = 0 || (Edits.operationOf operation at.Value).IsCreate then
                this.Instance(operation, null, at) |> Option.ofObj |> Option.iter append
            else
                let index = known.Peek()
                entries[index] <- this.Instance(operation, entries[index], at)
                if isNull entries[index] then
                    known.Dequeue() |> ignore
        let after = entries |> Seq.choose Option.ofObj |> Array.ofSeq
        if sameAll list.Entries after then list else Lists.ofEntries list.Node after

    /// Checks an edit that returns a leaf-list to its defaults, which it can only do as a whole.
    member private _.Reset(operation: EditOperation, before: ListValue, edits: EntrySet) : unit =
        for at in NodeSets.toSeq edits do
            let own = Edits.operationOf operation at.Value
            checkDirectives at own
            if not (Edits.resets at.Value) then
                fail
                    at
                    ErrorCodes.InvalidValue
                    $"default=\"true\" must be on all values of {Nodes.describe at.Node} or on none"
            elif own.IsCreate && before.Count > 0 then
                fail at ErrorCodes.DataExists $"{Nodes.describe at.Node} already exists, so it cannot be created"
        reset edits[0] edits.List |> ignore

    /// Applies the edit of a list or leaf-list, and gives its new value.
    member private this.List
        (operation: EditOperation, old: Datum | null, parent: Cursor, edit: ListValue)
        : Datum | null =
        let node, entries = edit.Node, EntrySet(parent, edit)
        let none = Lists.ofEntries node [||]
        let before =
            match old with
            | :? ListValue as list -> list
            | _ -> none
        let isDirected (entry: Datum) = entry.Notes.Annotations |> List.exists (fst >> Edits.isDirective)
        let rebuilt (oldOf: Datum -> Datum | null) =
            edit.Entries
            |> Array.mapi (fun index entry -> nonNull (this.Instance(operation, oldOf entry, entries[index])))
            |> Lists.ofEntries node
        let after =
            if edit.Count = 0 then
                (if operation.IsReplace then none else before)
            elif Array.exists Edits.resets edit.Entries then
                this.Reset(operation, before, entries)
                none
            // Entries without keys cannot be addressed, so the first one's operation applies to the whole list.
            elif Keys.count node = 0 then
                match Edits.operationOf operation edit[0] with
                | EditOperation.None -> before
                | whole when whole.Deletes || (whole.IsCreate && before.Count > 0) ->
                    this.Instance(whole, old, entries[0]) |> ignore
                    none
                | whole ->
                    Array.init edit.Count (fun index -> Option.ofObj (this.Instance(whole, null, entries[index])))
                    |> Array.choose id
                    |> Lists.ofEntries node
            else
                for index in (if Checks.HasDistinctKeys node then edit.Repeated else [||]) do
                    let keys = (Keys.ofEntry node edit[index]).Value
                    if not (isDirected edit[index] || isDirected edit[edit.Find keys]) then
                        raise (EditFailure(entries[index], Culprit.Node, Violations.repeated node keys))
                if (operation.IsReplace || before.Count = 0) && not (Array.exists isDirected edit.Entries) then
                    rebuilt (fun entry ->
                        match (if before.Count = 0 then -1 else before.Find (Keys.ofEntry node entry).Value) with
                        | -1 -> null
                        | index -> before[index])
                else
                    let start, stored = if operation.IsReplace then none, Some before else before, None
                    let isPlaced (entry: Datum) = (Metadata.find Metadata.insert entry).IsSome
                    if
                        Checks.HasDistinctKeys node
                        || edit.Count <= 4
                        || operation.IsReplace
                        || Array.exists isPlaced edit.Entries
                    then
                        NodeSets.toSeq entries
                        |> Seq.fold (fun list at -> this.Entry(operation, stored, list, at)) start
                    else
                        this.Repeats(operation, before, entries)
        if Lookup.same after before || (operation.IsReplace && sameAll before.Entries after.Entries) then
            old
        else
            Content.touch now after
