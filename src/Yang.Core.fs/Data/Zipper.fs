/// Moves and edits. A step down copies nothing, and a step up rebuilds only what changed. Faults are refusals.
module internal Yang.Core.Zipper

let ofRoot (context: DocumentContext) (value: Datum) : Instance =
    Instance(context, null, context.Model.Schema, value, -1, false, context.ReadAt)

/// An error at the path of an instance.
let fault (code: string) (at: Instance) (message: string) : Problem = Problem.error code message |> Problem.on at.Path
let refuse (code: string) (at: Instance) (message: string) : 'T = Problem.refuse (fault code at message)

/// The same node, with the timestamp for later edits.
let atTime (now: int64) (focus: Instance) : Instance =
    Instance(focus.Context, focus.Parent, focus.Schema, focus.Datum, focus.EntryIndex, focus.IsChanged, now)

/// Sets the node's value as it is. Unlike `update`, it keeps no annotation and stamps no descendant.
let replace (value: Datum) (focus: Instance) : Instance =
    Instance(
        focus.Context,
        focus.Parent,
        focus.Schema,
        Content.touch focus.Now value,
        focus.EntryIndex,
        true,
        focus.Now
    )

let private below (parent: Instance) (node: SchemaNode) (value: Datum) (index: int) : Instance =
    Instance(parent.Context, parent, node, value, index, false, parent.Now)

let describe (focus: Instance) : string =
    if focus.Schema.Kind.IsRoot then "the root"
    elif focus.EntryIndex >= 0 then "an entry of " + Nodes.describe focus.Schema
    else Nodes.describe focus.Schema

let objectOf (focus: Instance) : ObjectValue =
    match focus.Datum with
    | :? ObjectValue as target -> target
    | :? ListValue ->
        refuse ErrorCodes.WrongType focus $"{describe focus} has entries, not members; go to an entry first"
    | _ -> refuse ErrorCodes.WrongType focus $"{describe focus} has no members"

let listOf (focus: Instance) : ListValue =
    match focus.Datum with
    | :? ListValue as list -> list
    | _ when focus.EntryIndex >= 0 ->
        refuse ErrorCodes.WrongType focus $"{describe focus} is not the whole list; go up to its parent first"
    | _ when focus.Schema.HasEntries ->
        refuse ErrorCodes.WrongType focus $"the value of {describe focus} is not an array"
    | _ -> refuse ErrorCodes.WrongType focus $"{describe focus} is not a list or leaf-list"

let tryUp (focus: Instance) : Instance option =
    match focus.Parent with
    | null -> None
    | parent when not focus.IsChanged -> Some(if parent.Now = focus.Now then parent else atTime focus.Now parent)
    | parent -> Some(focus.Rebuilt parent)

let up (focus: Instance) : Instance =
    tryUp focus
    |> Option.defaultWith (fun () -> refuse ErrorCodes.NoSuchInstance focus $"{describe focus} has no parent")

let rec top (focus: Instance) : Instance =
    match tryUp focus with
    | Some parent -> top parent
    | None -> focus

/// Among members of one name, such as an input and an output, the one that this type of document can hold.
let allowedIn (kind: DocumentType) (candidates: SchemaNode[]) : SchemaNode option =
    let fits (node: SchemaNode) =
        not node.IsMessage
        || match node.Tree with
           | DataTree.Input -> kind.IsRpc
           | DataTree.Output -> kind.IsReply
           | DataTree.Notification -> kind.IsNotification
           | _ -> not kind.IsOperation
    Array.tryFind fits candidates

/// The schema node of a member name, whether or not it has an instance.
let findNode (name: string) (focus: Instance) : Result<SchemaNode, Problem> =
    let candidates = Routes.byMemberName focus.Schema name
    match allowedIn focus.DocumentType candidates |> Option.orElse (Array.tryHead candidates) with
    | Some node -> Ok node
    | None ->
        Error(
            fst (Routes.noMember focus.Schema name (Names.local name) Routes.jsonSpelling)
            |> Problem.on focus.Path
        )

let tryChild (node: SchemaNode) (focus: Instance) : Instance option =
    match (objectOf focus).Find node with
    | null -> None
    | value -> Some(below focus node value -1)

let child (node: SchemaNode) (focus: Instance) : Result<Instance, Problem> =
    match tryChild node focus with
    | Some found -> Ok found
    | None ->
        let hint =
            if node.Defaults.Length > 0 then
                Some "it has a default; add the defaults to the document to read it"
            elif node.HasEntries then
                Some "a list without entries is absent; to create it, put an array of entries"
            else
                None
        Error(
            fault ErrorCodes.NoSuchInstance focus $"the member '{node.MemberName}' is not present"
            |> Problem.hint hint
        )

let memberNamed (name: string) (focus: Instance) : Result<Instance, Problem> =
    objectOf focus |> ignore
    findNode name focus |> Result.bind (fun node -> child node focus)

/// The entry at an index. A negative index counts from the end.
let entry (index: int) (focus: Instance) : Result<Instance, Problem> =
    let list = listOf focus
    let position = if index < 0 then list.Count + index else index
    if position >= 0 && position < list.Count then
        Ok(below focus focus.Schema list[position] position)
    else
        Error(fault ErrorCodes.NoSuchInstance focus $"there is no entry {index}, since the list has {list.Count}")

let children (focus: Instance) : Instance seq =
    match focus.Datum with
    | :? ListValue as list -> Seq.init list.Count (fun index -> below focus focus.Schema list[index] index)
    | value -> Objects.membersOf value |> Seq.map (fun one -> below focus one.Node one.Value -1)

/// The list that an entry is in.
let listAbove (focus: Instance) : Instance =
    if focus.EntryIndex < 0 then
        refuse ErrorCodes.WrongType focus $"{describe focus} is not an entry of a list or leaf-list"
    else
        up focus

/// The entry `step` positions after this one, or before it if `step` is negative.
let neighbour (step: int) (focus: Instance) : Result<Instance, Problem> =
    let list = listAbove focus
    let index = focus.EntryIndex + step
    if index >= 0 && index < (listOf list).Count then
        entry index list
    else
        Error(
            fault
                ErrorCodes.NoSuchInstance
                focus
                (if step < 0 then "the first entry has no previous one" else "the last entry has no next one")
        )

let select (selector: Selector) (focus: Instance) : Result<Instance, Problem> =
    match selector with
    | Selector.Whole -> Ok focus
    | Selector.Index index -> entry index focus
    | Selector.Keys keys ->
        match (listOf focus).Find keys with
        | -1 ->
            Error(
                fault
                    ErrorCodes.NoSuchInstance
                    focus
                    ("there is no entry with " + Names.commaList (keys |> Seq.map (fun key -> Names.quote key.Text)))
            )
        | index -> entry index focus

/// The schema node of a step in this instance's model and document type. The route may have been made for another.
let stepNode (step: RouteStep) (focus: Instance) : Result<SchemaNode, Problem> =
    if obj.ReferenceEquals(step.Node.DataParent, focus.Schema) && not step.Node.IsMessage then
        Ok step.Node
    else
        findNode (step.Node.Owner.Name + ":" + step.Node.DataName) focus
        |> Result.bind (fun node ->
            if (allowedIn focus.DocumentType [| node |]).IsSome then
                Ok node
            else
                Error(
                    fault ErrorCodes.InvalidRoute focus $"'{node.DataName}' is an operation or notification, not data"
                ))

let goto (steps: RouteStep[]) (focus: Instance) : Result<Instance, Problem> =
    let move (at: Instance) (step: RouteStep) =
        stepNode step at |> Result.bind (fun node -> child node at) |> Result.bind (select step.Selector)
    steps |> Array.fold (fun reached step -> reached |> Result.bind (fun at -> move at step)) (Ok focus)

/// Replaces the node's content. Its annotations stay, unless the new content has its own.
let update (value: Datum) (focus: Instance) : Instance =
    replace (Content.stamp focus.Now (Content.keepAnnotations focus.Datum value)) focus

let put (node: SchemaNode) (value: Datum) (focus: Instance) : Instance =
    update value (defaultArg (tryChild node focus) (below focus node value -1))

let insert (index: int) (value: Datum) (list: Instance) : Instance =
    replace ((listOf list).Insert(index, Content.stamp list.Now value)) list
    |> entry index
    |> Problem.orRefuse

/// Takes the node out, and gives its parent.
let delete (focus: Instance) : Instance =
    if isNull focus.Parent then
        refuse
            ErrorCodes.NoSuchInstance
            focus
            $"{describe focus} cannot be deleted, since it is the top of the document"

    let parent = up focus
    if focus.EntryIndex >= 0 then
        replace ((listOf parent).RemoveAt focus.EntryIndex) parent
    else
        replace (Objects.remove focus.Schema (objectOf parent)) parent

let moveTo (index: int) (focus: Instance) : Instance =
    let list = listAbove focus
    let target = (entry index list |> Problem.orRefuse).EntryIndex
    replace ((listOf list).RemoveAt(focus.EntryIndex).Insert(target, focus.Datum)) list
    |> entry target
    |> Problem.orRefuse
