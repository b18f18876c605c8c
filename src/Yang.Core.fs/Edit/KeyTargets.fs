/// Keys that are leafrefs to a leaf of their own entry, as `name` refers to `../config/name` throughout OpenConfig.
module internal Yang.Core.KeyTargets

/// The nodes that lead from an entry to the leaf that its key refers to, if the entry is invalid without that leaf.
let private pathOf (list: SchemaNode) (key: SchemaNode) : SchemaNode list option =
    let dataType = key.DataType
    if dataType.Builtin.IsLeafref && dataType.Target.IsSome && dataType.RequireInstance then
        let reference = Nodes.referenceOf dataType
        match List.rev (List.ofArray reference.Descent) with
        | leaf :: containers when
            Lookup.same reference.Descent[0].DataParent list
            && leaf.Kind.IsLeaf
            && containers |> List.forall _.Kind.IsContainer
            ->
            Some(List.ofArray reference.Descent)
        | _ -> None
    else
        None

let rec private valueAt (path: SchemaNode list) (value: Datum | null) : Datum | null =
    match path, value with
    | [], _ -> value
    | node :: rest, (:? ObjectValue as target) -> valueAt rest (target.Find node)
    | _ -> null

/// Sets a leaf below an object, and creates the containers between them. A container of the wrong shape is left alone.
let rec private setAt (path: SchemaNode list) (leaf: Datum) (value: Datum | null) : Datum =
    match path, value with
    | [], _ -> leaf
    | _, null -> setAt path leaf Objects.empty
    | node :: rest, (:? ObjectValue as target) -> Objects.set node (setAt rest leaf (target.Find node)) target
    | _, other -> other

/// The key's value as a value of `leaf`, which may be in another load of the modules. Annotations are left out.
let copyTo (job: ReadJob) (leaf: SchemaNode) (key: Scalar) : Datum =
    Rebinding.datum job leaf false leaf (key.WithNotes Scalars.noNotes)

/// Adds the leaves that the entry's keys refer to, where they are absent and `wanted` accepts the path to them.
let fill (job: ReadJob) (wanted: SchemaNode list -> bool) (list: SchemaNode) (entry: Datum) : Datum =
    (entry, Array.indexed list.Keys)
    ||> Array.fold (fun entry (index, key) ->
        match pathOf list key, Keys.at list entry index with
        | Some path, NonNull value when wanted path && isNull (valueAt path entry) ->
            setAt path (copyTo job (List.last path) value) entry
        | _ -> entry)

/// Applies `fill` to every list entry in a value.
let rec fillAll (job: ReadJob) (value: Datum) : Datum =
    match value with
    | :? ObjectValue as target ->
        WithDefaults.withMembers target [| for one in target.Members -> { one with Value = fillAll job one.Value } |]
    | :? ListValue as list when list.Node.Kind.IsList ->
        let entries = list.Entries |> Array.map (fillAll job >> fill job (fun _ -> true) list.Node)
        ListValue.Create(list.Node, entries, list.Notes)
    | _ -> value

/// The entry with the keys of `original`. A leaf that repeats a key of the entry is changed with it.
let renameAs (job: ReadJob) (list: SchemaNode) (original: Datum) (entry: Datum) : Datum =
    (entry, Array.indexed list.Keys)
    ||> Array.fold (fun entry (index, key) ->
        match Keys.at list original index, Keys.at list entry index with
        | NonNull wanted, NonNull own ->
            let rename (entry: Datum) (path: SchemaNode list) =
                match valueAt path entry with
                | :? Scalar as old when old.Same own ->
                    setAt path (Content.keepAnnotations old (copyTo job (List.last path) wanted)) entry
                | _ -> entry
            List.fold rename entry ([ key ] :: Option.toList (pathOf list key))
        | _ -> entry)
