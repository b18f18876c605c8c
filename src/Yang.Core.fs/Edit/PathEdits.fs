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

/// The entry that a selector names, with `content` if that is given. A missing entry is appended.
let private enterEntry (job: ReadJob) (selector: Selector) (content: Datum option) (list: Instance) : Instance =
    let entries = Zipper.listOf list
    let index, keyed =
        match selector with
        | Selector.Keys keys -> entries.Find keys, withKeys job list keys
        | Selector.Index index when index <> entries.Count -> index, id
        | _ -> -1, id
    let complete = keyed >> KeyTargets.fill job (fun _ -> true) list.Schema
    if index < 0 then
        Zipper.insert entries.Count (complete (defaultArg content Objects.empty)) list
    else
        let entry = Problem.orRefuse (Zipper.entry index list)
        content |> Option.fold (fun entry value -> Zipper.update (complete value) entry) entry

/// The node that a step leads to, with `content` if that is given. A missing node is created.
let private enter (job: ReadJob) (step: RouteStep) (content: Datum option) (focus: Instance) : Instance =
    let parent = withoutOtherCases step.Node focus
    let existing (empty: Datum) =
        Zipper.tryChild step.Node parent |> Option.defaultWith (fun () -> Zipper.put step.Node empty parent)
    match step.Selector, content with
    | Selector.Whole, Some value -> Zipper.put step.Node value parent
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
            let filled = KeyTargets.fill job (List.exists (Lookup.same target.Schema)) at.Schema at.Datum
            Zipper.top (if Lookup.same filled at.Datum then at else Zipper.replace filled at)
    if target.Schema.Kind.IsContainer then climb target else Zipper.top target

/// The root with a value at the end of the steps. Missing ancestors are created with their keys, and the other cases of
/// each choice on the way are removed.
let set (route: RouteStep[]) (value: Value) (focus: Instance) : Instance =
    let job, steps = Reading.editJob focus, bind route focus
    match Array.tryLast steps with
    | None -> Zipper.top (Zipper.update (PlainValues.toDatum job focus.Schema (focus.EntryIndex >= 0) value) focus)
    | Some last ->
        let content = PlainValues.toDatum job last.Node (not last.Selector.IsWhole) value
        if Lists.exists content then
            let parent = (focus, steps[.. steps.Length - 2]) ||> Array.fold (fun at step -> enter job step None at)
            if last.Node.IsKey && steps.Length > 1 then
                match steps[steps.Length - 2].Selector with
                | Selector.Keys keys ->
                    refuseOtherKey parent last.Node keys[Array.IndexOf(parent.Schema.Keys, last.Node)] content
                | _ -> ()
            restoreKeyTargets job (enter job last (Some content) parent)
        else
            remove steps focus
