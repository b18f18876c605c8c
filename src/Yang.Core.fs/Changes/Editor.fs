namespace Yang.Core

/// What an edit does to a node (RFC 6241 section 7.2).
[<Struct; RequireQualifiedAccess>]
type internal Verb =
    | Merge
    | Replace
    | Create
    | Delete
    | Remove
    /// Only leads to nodes that have an operation of their own.
    | Pass

    member this.Deletes: bool = this.IsDelete || this.IsRemove

/// Ends an edit at one of its nodes.
[<Sealed>]
type internal EditFailure(at: Cursor, problem: Diagnostic) =
    inherit System.Exception(problem.Message)
    member _.Finding: Finding = Finding.Of(at, problem)

/// Questions about the content of an edit-config.
module internal Edits =
    let verbOf (inherited: Verb) (edit: Datum) : Verb =
        match Metadata.find Metadata.operation edit |> Option.map _.Text with
        | Some "merge" -> Verb.Merge
        | Some "replace" -> Verb.Replace
        | Some "create" -> Verb.Create
        | Some "delete" -> Verb.Delete
        | Some "remove" -> Verb.Remove
        | _ -> inherited

    let isDirective (annotation: Annotation) : bool =
        Lookup.same annotation Metadata.operation
        || Lookup.same annotation Metadata.insert
        || Lookup.same annotation Metadata.key
        || Lookup.same annotation Metadata.value

    let direct (annotation: Annotation) (text: string) (edit: Datum) : Datum =
        Content.annotate annotation (Some(Scalars.ofText text)) edit

    /// Names the entry that an `insert` refers to.
    let pointAt (list: SchemaNode) (keys: Scalar[]) (edit: Datum) : Datum =
        if list.Kind.IsLeafList then
            Content.annotate Metadata.value (Some(Scalars.withNotes Scalars.noNotes keys[0])) edit
        else
            let predicates = KeyPredicates { Node = list; Selector = Selector.Keys keys }
            Content.annotate Metadata.key (Some(Scalars.ofData Builtins.text.Branches[0] predicates)) edit

    /// An entry with nothing but these keys.
    let entryOf (list: SchemaNode) (keys: Scalar[]) : Datum =
        let plain = keys |> Array.map (Scalars.withNotes Scalars.noNotes)
        if list.Kind.IsLeafList then
            plain[0]
        else
            ObjectValue.Create(
                Array.map2 (fun node key -> { Node = node; Value = key }) list.Keys plain,
                Scalars.noNotes
            )

    /// Whether the edit gives the node data, and does not merely pass through it or delete.
    let rec writes (inherited: Verb) (node: SchemaNode) (edit: Datum) : bool =
        let verb = verbOf inherited edit
        match edit with
        | _ when verb.Deletes -> false
        | :? ListValue as list -> list.Entries |> Array.exists (writes verb node)
        | :? ObjectValue as target when verb.IsPass || (node.IsPlainContainer && (Content.instances target).Length > 0) ->
            target.Members |> Array.exists (fun one -> writes verb one.Node one.Value)
        | _ -> not verb.IsPass

    /// Whether the edit of a whole document gives data to the node at the end of the steps.
    let rec writesAt (inherited: Verb) (steps: RouteStep list) (edit: Datum) : bool =
        let verb = verbOf inherited edit
        match steps, edit with
        | step :: rest, (:? ObjectValue as target) when not verb.Deletes ->
            match target.Find step.Node, step.Selector with
            | null, _ -> false
            | value, _ when rest.IsEmpty -> writes verb step.Node value
            | (:? ListValue as list), Selector.Keys keys ->
                list.FindAll keys |> List.exists (fun index -> writesAt verb rest list[index])
            | :? ListValue, _ -> true
            | value, _ -> writesAt verb rest value
        | _ -> false

    /// What is wrong with an edit by itself (RFC 7950 section 8.3.1). Cases and counts are judged as it is applied,
    /// since it may delete some nodes and create others.
    let faults (model: Model) (target: DocumentType) (edit: Datum) : Finding[] =
        let rules =
            { Validator.rulesFor DocumentType.Edit ValidationScope.Syntax System.Threading.CancellationToken.None with
                ConfigOnly = target.IsConfigOnly
            }
        let checks = Checks rules
        Walker(checks, true).Instance(Cursor(null, model.Schema, edit, -1), Plans.ofNode model.Schema)
        checks.Found
        |> Seq.filter (fun { Problem = problem } ->
            problem.IsError && problem.Code <> Codes.MultipleCases && problem.Code <> Codes.TooManyElements)
        |> Array.ofSeq

/// Applies an edit that has no faults of its own. What it does not change stays shared; null is an absent node.
[<Sealed>]
type internal Editor(now: int64) =
    let fail (at: Cursor) (code: string) (message: string) : 'T = raise (EditFailure(at, Problem.error code message))

    let describe (at: Cursor) =
        if at.Index < 0 then Nodes.describe at.Node else "the entry of " + Nodes.describe at.Node

    /// The annotations that the node has afterwards.
    let annotationsOf (verb: Verb) (old: Datum | null) (edit: Datum) =
        let given = edit.Notes.Annotations |> List.filter (fst >> Edits.isDirective >> not)
        match old with
        | NonNull old when verb.IsPass || (verb.IsMerge && given.IsEmpty) -> old.Notes.Annotations
        | NonNull old when verb.IsMerge ->
            let isGiven (annotation: Annotation, _) = given |> List.exists (fun (one, _) -> one.Name = annotation.Name)
            List.filter (isGiven >> not) old.Notes.Annotations @ given
        | _ -> given

    let stamped = { Scalars.noNotes with Modified = now }

    let notesOf (annotations: (Annotation * Scalar) list) (strays: Stray list) (candidates: Scalar list) =
        if annotations.IsEmpty && strays.IsEmpty && candidates.IsEmpty then
            stamped
        else
            { Annotations = annotations; Strays = strays; Candidates = candidates; Modified = now }

    let terminal (verb: Verb) (old: Datum | null) (edit: Datum) : Datum =
        let made (annotations: (Annotation * Scalar) list) =
            edit.WithNotes(notesOf annotations [] edit.Notes.Candidates)
        let annotations = annotationsOf verb old edit
        match old, made annotations with
        | NonNull old, _ when verb.IsPass -> old
        | (:? Scalar as old), (:? Scalar as next) when old.Same next && Lookup.same old.Branch next.Branch ->
            if Content.sameAnnotations old next then old else next
        | (:? AnyValue as old), next when Content.equal old next -> old
        // A value that is set is no longer the default that the old one was tagged as.
        | _, next when
            (Metadata.find Metadata.defaultTag next).IsSome && (Metadata.find Metadata.defaultTag edit).IsNone
            ->
            Content.annotate Metadata.defaultTag None next
        | _, next -> next

    let checkDirectives (at: Cursor) (verb: Verb) =
        for annotation, content in at.Value.Notes.Annotations do
            if Lookup.same annotation Metadata.operation then
                if at.Node.IsKey && verb.Deletes then
                    fail
                        at
                        Codes.InvalidAnnotation
                        $"the key '{at.Node.Name}' cannot be deleted; {content.Text} its entry"
            elif Edits.isDirective annotation && not (at.Index >= 0 && at.Node.Sequencing.UserOrdered) then
                fail
                    at
                    Codes.UnknownAnnotation
                    $"{Nodes.describe at.Node} is not a list or leaf-list ordered by user, so no position can be given"

    /// Where the `insert` of an entry puts it in a list that does not have it.
    let positionIn (list: ListValue) (at: Cursor) (insert: string) : int =
        let attribute = if at.Node.Kind.IsLeafList then Metadata.value else Metadata.key
        match insert, Metadata.find attribute at.Value with
        | "first", _ -> 0
        | "last", _ -> list.Count
        | _, None ->
            let problem =
                Problem.error Codes.InvalidChange $"insert=\"{insert}\" needs the attribute '{attribute.Name.Name}'"
            raise (EditFailure(at, { problem with ErrorTag = Some "missing-attribute" }))
        | _, Some point ->
            let keys =
                match point.Data with
                | :? KeyPredicates as predicates ->
                    match predicates.Step.Selector with
                    | Selector.Keys keys -> keys
                    | _ -> [||]
                | _ -> [| point |]
            match list.Find keys with
            | -1 when Keys.matches at.Node keys at.Value ->
                fail at Codes.MissingInstance $"an entry cannot be put {insert} itself"
            | -1 ->
                let texts = Names.some (keys |> Seq.map (fun key -> Names.quote key.Text))
                fail at Codes.MissingInstance $"{Nodes.describe at.Node} has no entry {texts} to put this one {insert}"
            | index -> if insert = "before" then index else index + 1

    let checkCases (at: Cursor) (verb: Verb) (edit: ObjectValue) =
        let written =
            edit.Members
            |> Array.filter (fun one -> (nonNull one.Node.Up).Kind.IsCase && Edits.writes verb one.Node one.Value)
        for one, other in Array.pairwise written do
            for choice in Option.toList (Content.conflict one.Node other.Node) do
                fail
                    (Cursor(at, other.Node, other.Value, -1))
                    Codes.MultipleCases
                    $"'{one.Node.Name}' and '{other.Node.Name}' are in different cases of the choice '{choice.Name}'"
        written

    let sameAll (left: Datum[]) (right: Datum[]) = left.Length = right.Length && Array.forall2 Lookup.same left right

    /// A leaf, container or entry.
    member this.Instance(inherited: Verb, old: Datum | null, at: Cursor) : Datum | null =
        let verb = Edits.verbOf inherited at.Value
        let isHollow =
            match old with
            | :? ObjectValue as target -> at.Node.IsPlainContainer && (Content.instances target).Length = 0
            | _ -> false
        checkDirectives at verb
        match at.Value with
        | _ when verb.IsDelete && isNull old ->
            fail at Codes.DataMissing $"{describe at} does not exist, so it cannot be deleted"
        | _ when verb.Deletes -> null
        | _ when verb.IsCreate && not (isNull old || isHollow) ->
            fail at Codes.DataExists $"{describe at} already exists, so it cannot be created"
        | _ when verb.IsPass && isNull old && not at.Node.IsPlainContainer ->
            fail at Codes.DataMissing $"{describe at} does not exist"
        | :? ObjectValue as edit -> this.Object(verb, old, at, edit)
        | edit -> terminal verb old edit

    member private this.Object(verb: Verb, old: Datum | null, at: Cursor, edit: ObjectValue) : Datum | null =
        let before =
            match old with
            | :? ObjectValue as target -> target
            | _ -> Objects.empty
        let written = if (Plans.ofNode at.Node).HasChoices then checkCases at verb edit else [||]
        let results =
            edit.Members
            |> Array.map (fun one ->
                let known: Datum | null = if Lists.exists (before.Find one.Node) then before.Find one.Node else null
                match one.Value with
                | :? ListValue as entries -> this.List(verb, known, at, entries)
                | value -> this.Instance(verb, known, Cursor(at, one.Node, value, -1)))
        let members = ResizeArray<Member>()
        if not verb.IsReplace then
            for one in before.Members do
                if isNull (edit.Find one.Node) then
                    members.Add one
        for index in 0 .. results.Length - 1 do
            if Lists.exists results[index] then
                members.Add { Node = edit.Members[index].Node; Value = nonNull results[index] }
        for chosen in written do
            members.RemoveAll(fun one -> (Content.conflict chosen.Node one.Node).IsSome) |> ignore
        members.Sort(fun one other -> one.Node.Position - other.Node.Position)
        let strays = if verb.IsReplace then [] else before.Notes.Strays
        let after = ObjectValue.Create(members.ToArray(), notesOf (annotationsOf verb old edit) strays [])
        if
            old :? ObjectValue
            && sameAll (before.Members |> Array.map _.Value) (after.Members |> Array.map _.Value)
            && Array.forall2
                (fun (one: Member) (other: Member) -> Lookup.same one.Node other.Node)
                before.Members
                after.Members
            && Content.sameAnnotations before after
            && strays.Length = before.Notes.Strays.Length
        then
            old
        // A container that the edit only passes through is not created.
        elif isNull old && at.Node.IsPlainContainer && not (Edits.writes verb at.Node edit) then
            null
        else
            after

    /// One entry of the edit, applied to the list so far. `stored` is where an entry that the list lacks may still be.
    member private this.Entry(verb: Verb, stored: ListValue option, list: ListValue, at: Cursor) : ListValue =
        let keys = (Keys.ofEntry at.Node at.Value).Value
        // A leaf-list of state may hold a value again.
        let isRepeat = not (Checks.HasDistinctKeys at.Node) && (Edits.verbOf verb at.Value).IsCreate
        let index = if isRepeat then -1 else list.Find keys
        let old: Datum | null =
            match stored |> Option.fold (fun _ all -> all.Find keys) -1 with
            | _ when isRepeat -> null
            | _ when index >= 0 -> list[index]
            | -1 -> null
            | position -> stored.Value[position]
        let without () = if index < 0 then list else list.RemoveAt index
        match this.Instance(verb, old, at), Metadata.find Metadata.insert at.Value with
        | null, _ -> without ()
        | entry, Some insert when not (Edits.verbOf verb at.Value).IsPass ->
            let others = without ()
            match positionIn others at insert.Text with
            | position when position = index && obj.ReferenceEquals(entry, old) -> list
            | position -> others.Insert(position, entry)
        | entry, _ when index < 0 -> list.Append entry
        | entry, _ -> if obj.ReferenceEquals(entry, old) then list else list.Set(index, entry)

    member private this.List(verb: Verb, old: Datum | null, parent: Cursor, edit: ListValue) : Datum | null =
        let node, entries = edit.Node, EntrySet(parent, edit)
        let none = Lists.ofEntries node [||]
        let before =
            match old with
            | :? ListValue as list -> list
            | _ -> none
        let isDirected (entry: Datum) = entry.Notes.Annotations |> List.exists (fst >> Edits.isDirective)
        let afresh (oldOf: Datum -> Datum | null) =
            edit.Entries
            |> Array.mapi (fun index entry -> nonNull (this.Instance(verb, oldOf entry, entries[index])))
            |> Lists.ofEntries node
        let after =
            if edit.Count = 0 then
                (if verb.IsReplace then none else before)
            // Entries without keys stand for their whole list.
            elif Keys.count node = 0 then
                match Edits.verbOf verb edit[0] with
                | Verb.Pass -> before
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
                        raise (EditFailure(entries[index], Findings.repeated node keys))
                if (verb.IsReplace || before.Count = 0) && not (Array.exists isDirected edit.Entries) then
                    afresh (fun entry ->
                        match (if before.Count = 0 then -1 else before.Find (Keys.ofEntry node entry).Value) with
                        | -1 -> null
                        | index -> before[index])
                else
                    let start, stored = if verb.IsReplace then none, Some before else before, None
                    NodeSets.toSeq entries |> Seq.fold (fun list at -> this.Entry(verb, stored, list, at)) start
        if Lookup.same after before || (verb.IsReplace && sameAll before.Entries after.Entries) then
            old
        else
            Content.touch now after
