/// Finds, sets and removes the node at the end of a route.
module internal Yang.Core.PathEdits

open System

/// The node that the steps lead to. It is none if that node is absent, or is a list without entries.
let find (steps: RouteStep[]) (focus: Instance) : Instance option =
    let move (at: Instance) (step: RouteStep) =
        Zipper.tryChild (Problem.orRefuse (Zipper.stepNode step at)) at
        |> Option.bind (fun found ->
            let entryAt (index: int) =
                if index >= 0 && index < (Zipper.listOf found).Count then
                    Some(Problem.orRefuse (Zipper.entry index found))
                else
                    None
            match step.Selector with
            | Selector.Whole -> Some found
            | Selector.Index index -> entryAt index
            | Selector.Keys keys -> entryAt ((Zipper.listOf found).Find keys))
    (Some focus, steps)
    ||> Array.fold (fun reached step -> reached |> Option.bind (fun at -> move at step))
    |> Option.filter (fun found -> Lists.exists found.Datum)

/// The stored leaves and leaf-list entries at or below a node, in document order.
let rec leaves (focus: Instance) : Instance seq =
    if focus.Datum :? Scalar && focus.Schema.IsTerminal then
        Seq.singleton focus
    else
        Seq.collect leaves (Zipper.children focus)

/// The root without the node that the steps lead to. A list goes with its last entry, but an emptied container stays.
let remove (steps: RouteStep[]) (focus: Instance) : Instance =
    match find steps focus with
    | None -> focus
    | Some root when root.Schema.Kind.IsRoot -> Zipper.replace Objects.empty root
    | Some key when key.Schema.IsKey ->
        Zipper.fault ErrorCodes.InvalidChange key $"the key '{key.Schema.Name}' cannot be removed from its entry"
        |> Problem.hint (Some "remove the entry")
        |> Problem.refuse
    | Some found ->
        let parent = Zipper.delete found
        if Lists.exists parent.Datum || isNull parent.Parent then parent else Zipper.delete parent
    |> Zipper.top

let private refuseOtherKey (at: Instance) (leaf: SchemaNode) (named: Scalar) (given: Datum) : unit =
    match given with
    | :? Scalar as value when value.Same named -> ()
    | _ ->
        let text = Encoder.jsonValue leaf given
        Zipper.fault
            ErrorCodes.InvalidChange
            at
            $"the path gives '{leaf.Name}' as {Names.quote named.Text}, but the value gives it as {text}"
        |> Problem.hint (Some "to rename an entry, go to its key and update that")
        |> Problem.refuse

/// An entry's content with the keys that the route names. Content with other keys is refused.
let private withKeys (job: ReadJob) (list: Instance) (keys: Scalar[]) (content: Datum) : Datum =
    match content with
    | _ when list.Schema.Kind.IsLeafList ->
        refuseOtherKey list list.Schema keys[0] content
        content
    | :? ObjectValue as entry ->
        let add (entry: ObjectValue) (leaf: SchemaNode) (key: Scalar) : ObjectValue =
            match entry.Find leaf with
            | null -> Objects.set leaf (KeyTargets.copyTo job leaf key) entry
            | given ->
                refuseOtherKey list leaf key given
                entry
        Array.fold2 add entry list.Schema.Keys keys :> Datum
    | _ -> Zipper.refuse ErrorCodes.WrongShape list $"an entry of {Zipper.describe list} needs an object as its value"

/// The object without the members that are in another case of a choice than `node`.
let private withoutOtherCases (node: SchemaNode) (parent: Instance) : Instance =
    let kept = Content.withoutOtherCases node (Zipper.objectOf parent)
    if Lookup.same parent.Datum kept then parent else Zipper.replace kept parent

/// Adds the leaves that an entry's keys refer to. An entry above an action or a notification may hold only its keys.
let private withKeyTargets (job: ReadJob) (wanted: SchemaNode list -> bool) (list: SchemaNode) (entry: Datum) : Datum =
    if job.Type.IsOperation && list.Tree.IsDatastore then
        entry
    else
        KeyTargets.fill job wanted list entry

/// Replaces the content of a stored node. An entry keeps its own keys, since a path does not tell a union's 5 from "5".
let private replace (job: ReadJob) (content: Datum) (focus: Instance) : Instance =
    if focus.EntryIndex >= 0 && focus.Schema.Kind.IsList then
        let keyed =
            Keys.ofEntry focus.Schema focus.Datum
            |> Option.fold (fun entry keys -> withKeys job (Zipper.up focus) keys entry) content
        Zipper.update (withKeyTargets job (fun _ -> true) focus.Schema keyed) focus
    else
        match focus.Datum with
        | :? Scalar as own when (focus.EntryIndex >= 0 || focus.Schema.IsKey) && not own.IsBad ->
            refuseOtherKey focus focus.Schema own content
        | _ -> ()
        Zipper.update content focus

/// The entry that a selector names, with `content` if that is given. A missing entry is appended.
let private enterEntry (job: ReadJob) (selector: Selector) (content: Datum option) (list: Instance) : Instance =
    let entries = Zipper.listOf list
    let index, keyed =
        match selector with
        | Selector.Keys keys -> entries.Find keys, withKeys job list keys
        | Selector.Index index when index <> entries.Count -> index, id
        | _ -> -1, id
    if index < 0 then
        let entry = withKeyTargets job (fun _ -> true) list.Schema (keyed (defaultArg content Objects.empty))
        Zipper.insert entries.Count entry list
    else
        let entry = Problem.orRefuse (Zipper.entry index list)
        match content with
        | Some value when selector.IsIndex && list.Schema.Kind.IsLeafList -> Zipper.update value entry
        | Some value -> replace job value entry
        | None -> entry

/// The node that a step leads to, with `content` if that is given. A missing node is created.
let private enter (job: ReadJob) (step: RouteStep) (content: Datum option) (focus: Instance) : Instance =
    let parent = withoutOtherCases step.Node focus
    let existing (empty: Datum) =
        Zipper.tryChild step.Node parent |> Option.defaultWith (fun () -> Zipper.put step.Node empty parent)
    match step.Selector, content with
    | Selector.Whole, Some value ->
        match Zipper.tryChild step.Node parent with
        | Some old -> replace job value old
        | None -> Zipper.put step.Node value parent
    | Selector.Whole, None when not step.Node.HasEntries -> existing Objects.empty
    | Selector.Whole, None -> existing (Lists.ofEntries step.Node [||])
    | selector, _ -> enterEntry job selector content (existing (Lists.ofEntries step.Node [||]))

/// The steps with the schema nodes of this node's model and type of document.
let private bind (steps: RouteStep[]) (focus: Instance) : RouteStep[] =
    let bindOne (at: Instance) (step: RouteStep) =
        let node = Problem.orRefuse (Zipper.stepNode step at)
        { step with Node = node }, Instance(at.Context, at, node, Objects.empty, -1, false, at.Now)
    fst (Array.mapFold bindOne focus steps)

/// Moves up to the root. If `target` was a container that held the leaf that a key refers to, that leaf is put back.
let private restoreKeyTargets (job: ReadJob) (target: Instance) : Instance =
    let rec climb (at: Instance) =
        if at.EntryIndex < 0 then
            Zipper.tryUp at |> Option.fold (fun _ -> climb) at
        else
            let filled = withKeyTargets job (List.exists (Lookup.same target.Schema)) at.Schema at.Datum
            Zipper.top (if Lookup.same filled at.Datum then at else Zipper.replace filled at)
    if target.Schema.Kind.IsContainer then climb target else Zipper.top target

/// A byte array arrives as `Binary`. For a whole leaf-list that cannot hold binary values, it is a sequence of numbers.
let private contentOf (job: ReadJob) (node: SchemaNode) (isEntry: bool) (value: Value) : Datum =
    match value with
    | Value.Binary octets when
        node.Kind.IsLeafList
        && not isEntry
        && not (node.DataType.MemberTypes |> Array.exists _.Builtin.IsBinary)
        ->
        Value.Array [ for octet in octets -> Value.Integer(int64 octet) ]
    | _ -> value
    |> PlainValues.toDatum job node isEntry

/// The root with a value at the end of the steps. Missing ancestors are created with their keys, and the other cases of
/// each choice on the way are removed.
let set (route: RouteStep[]) (value: Value) (focus: Instance) : Instance =
    let job, steps = Reading.editJob focus, bind route focus
    match Array.tryLast steps with
    | None ->
        let content = contentOf job focus.Schema (focus.EntryIndex >= 0) value
        if Lists.exists content then
            restoreKeyTargets job (replace job content focus)
        else
            remove steps focus
    | Some last ->
        let content = contentOf job last.Node (not last.Selector.IsWhole) value
        if Lists.exists content then
            let parent = (focus, steps[.. steps.Length - 2]) ||> Array.fold (fun at step -> enter job step None at)
            restoreKeyTargets job (enter job last (Some content) parent)
        else
            remove steps focus
