/// Rewrites that depend on the whole tree: removing and tagging defaults (RFC 6243), and choosing the member types of
/// union values.
module internal Yang.Core.WithDefaults

/// Applies `change` to each instance of a member, and shares the value where nothing changes.
let mapInstances (change: Cursor -> Datum) (parent: Cursor) (one: Member) : Datum =
    let instances = AccessibleTree.stored parent one.Node one.Value
    match one.Value with
    | :? ListValue as list ->
        let before = list.Entries
        let after = Array.init before.Length (fun index -> change instances[index])
        if Array.forall2 Lookup.same before after then
            list
        else
            ListValue.Create(list.Node, after, list.Notes)
    | _ -> change instances[0]

/// The object with these members. It is the same object if they are unchanged, so that it stays shared.
let withMembers (target: ObjectValue) (members: Member[]) : Datum =
    let unchanged =
        members.Length = target.Values.Length
        && Array.forall2 (fun (one: Member) (value: Datum) -> Lookup.same one.Value value) members target.Values
    if unchanged then target else ObjectValue.Create(members, target.Notes)

/// Gives each union value the first member whose instance exists.
let rec resolveUnions (env: Evaluator) (at: Cursor) : Datum =
    match at.Value with
    | value when not (value.Has Traits.UnresolvedUnion) -> value
    | :? Scalar as value ->
        match env.CheckReference(at, value) with
        | null -> value
        | chosen -> chosen.WithNotes value.Notes
    | :? ObjectValue as target ->
        withMembers
            target
            (target.Members
             |> Array.map (fun one ->
                 if one.Value.Has Traits.UnresolvedUnion then
                     { one with Value = mapInstances (resolveUnions env) at one }
                 else
                     one))
    | other -> other

/// Whether a member has its default value. The same text is another value if another union member took it.
let isDefault (one: Member) : bool =
    let defaults = one.Node.Defaults
    let kinds (value: Scalar) = value :: value.Notes.Candidates |> List.map _.MemberType.Builtin
    let equals (wanted: Scalar) (value: Datum) =
        match value with
        | :? Scalar as given ->
            given.Same wanted
            && not given.IsBad
            && kinds given |> List.exists (fun kind -> List.contains kind (kinds wanted))
        | _ -> false
    match one.Value with
    | _ when defaults.Length = 0 -> false
    | :? ListValue as list when list.Count <> defaults.Length -> false
    | :? ListValue as list when one.Node.IsUserOrdered -> Array.forall2 equals defaults list.Entries
    | :? ListValue as list ->
        let entries =
            list.Entries
            |> Array.sortBy (fun entry ->
                (Keys.ofEntry one.Node entry) |> Option.map (fun keys -> keys[0].ComparedText))
        Array.forall2 equals (defaults |> Array.sortBy _.ComparedText) entries
    | value -> equals defaults[0] value

/// Gives each member that has its default value to `change`, which may drop it.
let rec private mapDefaults (change: Member -> Member option) (value: Datum) : Datum =
    let inner (one: Member) =
        if isDefault one then
            change one
        else
            let changed = mapDefaults change one.Value
            let emptied =
                one.Node.IsNonPresenceContainer
                && not one.Node.IsMessage
                && (Objects.membersOf changed).Length = 0
                && Content.isEffectivelyAbsent one.Node changed
            if emptied && not (Lookup.same changed one.Value) then None else Some { one with Value = changed }
    match value with
    | :? ObjectValue as target -> withMembers target (Array.choose inner target.Members)
    | :? ListValue as list when list.Node.Kind.IsList ->
        ListValue.Create(list.Node, Array.map (mapDefaults change) list.Entries, list.Notes)
    | other -> other

/// Takes out the values that equal their defaults, unless an annotation other than the default tag would go with them.
let trim (value: Datum) : Datum =
    let isTag (annotation: Annotation, _) =
        annotation.Name = { Module = "ietf-netconf-with-defaults"; Name = "default" }
    let rec annotated (value: Datum) =
        match value with
        | :? ListValue as list -> Array.exists annotated list.Entries
        | _ -> not (List.forall isTag value.Notes.Annotations)
    // Where a lenient load ignores a `when`, an absent node has no default, so its value has to stay.
    let rec isUnderIgnoredWhen (node: SchemaNode) =
        node.IsWhenIgnored
        || (match node.ParentOrNull with
            | NonNull up when up.IsSchemaOnly || up.IsNonPresenceContainer -> isUnderIgnoredWhen up
            | _ -> false)
    mapDefaults (fun one -> if annotated one.Value || isUnderIgnoredWhen one.Node then Some one else None) value

/// Annotates the values that equal their defaults.
let tag (annotation: Annotation) (content: Scalar) (value: Datum) : Datum =
    let mark = Content.annotate annotation (Some content)
    value
    |> mapDefaults (fun one ->
        match one.Value with
        | :? ListValue as list ->
            Some { one with Value = ListValue.Create(list.Node, Array.map mark list.Entries, list.Notes) }
        | scalar -> Some { one with Value = mark scalar })
