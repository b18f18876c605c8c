/// The query parameters `content`, `depth` and `fields` of RESTCONF (RFC 8040 section 4.8).
module internal Yang.Core.RestconfFilters

/// Changes or drops each member of an object, or of each entry of a list. An entry is dropped unless `keeps` accepts
/// it.
let private mapMembers (keeps: Datum -> bool) (change: Member -> Datum option) (value: Datum) : Datum =
    let inObject (instance: Datum) =
        match instance with
        | :? ObjectValue as target ->
            target.Members
            |> Array.choose (fun one ->
                change one |> Option.filter Lists.exists |> Option.map (fun kept -> { one with Value = kept }))
            |> WithDefaults.withMembers target
        | other -> other
    match value with
    | :? ListValue as list when list.Node.Kind.IsList ->
        ListValue.Create(list.Node, list.Entries |> Array.map inObject |> Array.filter keeps, list.Notes)
    | _ -> inObject value

let private always (_: Datum) : bool = true
/// Whether an object has a member that is not a key.
let private holdsMore (value: Datum) : bool = Objects.membersOf value |> Array.exists (fun one -> not one.Node.IsKey)

/// The value without its state data.
let rec config (value: Datum) : Datum =
    let change (one: Member) =
        if one.Node.IsState then
            None
        elif not (one.Value.Has Traits.State) then
            Some one.Value
        else
            Some(config one.Value)
            |> Option.filter (fun kept -> not one.Node.IsNonPresenceContainer || holdsMore kept)
    if value.Has Traits.State then mapMembers always change value else value

/// The state data in the value, with its ancestors and their keys.
let rec state (value: Datum) : Datum =
    let change (one: Member) =
        if one.Node.IsState || one.Node.IsKey then Some one.Value
        elif not (one.Value.Has Traits.State) then None
        else Some(state one.Value) |> Option.filter (fun kept -> kept :? ListValue || holdsMore kept)
    let holdsState (entry: Datum) = entry.Has Traits.State && holdsMore entry
    mapMembers holdsState change value

/// The paths of a `fields` expression, each as schema nodes from below `start`.
let parseFields (start: SchemaNode) (text: string) : SchemaNode list list =
    let position = ref 0
    let refuse (message: string) =
        Problem.refuse (Problem.error ErrorCodes.InvalidFilter $"the fields {Names.quote text} are wrong: {message}")
    let expected (what: string) = refuse $"expected {what} at character {position.Value + 1}"
    let takes (wanted: char) =
        let found = position.Value < text.Length && text[position.Value] = wanted
        if found then
            position.Value <- position.Value + 1
        found
    let node (parent: SchemaNode) =
        let first = position.Value
        while position.Value < text.Length
              && (Names.isIdentifierPart text[position.Value] || text[position.Value] = ':') do
            position.Value <- position.Value + 1
        let name = text.Substring(first, position.Value - first)
        match Routes.byMemberName parent name |> Array.tryHead with
        | Some found -> found
        | None when name = "" -> expected "a name"
        | None ->
            let problem, _ = Routes.noMember parent name (Names.local name) Routes.jsonSpelling
            Problem.refuse
                { Problem.error ErrorCodes.InvalidFilter $"the fields {Names.quote text} are wrong: {problem.Message}" with
                    Hint = problem.Hint
                }
    // Each step goes down the schema, whose depth bounds the recursion.
    let rec path (parent: SchemaNode) : SchemaNode list list =
        let first = node parent
        let rests =
            if takes '/' then
                path first
            elif takes '(' then
                let inner = alternatives first
                if takes ')' then inner else expected "')'"
            else
                [ [] ]
        rests |> List.map (fun rest -> first :: rest)
    and alternatives (parent: SchemaNode) =
        [
            yield! path parent
            while takes ';' do
                yield! path parent
        ]
    let all = alternatives start
    if position.Value < text.Length then expected "';' or the end" else all

/// The value cut off below `levels` levels. The value itself is level 1.
let rec depth (levels: int) (value: Datum) : Datum =
    mapMembers always (fun one -> if levels > 1 then Some(depth (levels - 1) one.Value) else None) value

/// The selected nodes, each down to `levels` levels if given, with the keys of the entries above them.
let rec fields (levels: int option) (paths: SchemaNode list list) (value: Datum) : Datum =
    let below = paths |> List.filter (List.isEmpty >> not) |> List.groupBy List.head |> dict
    let isSelected = List.exists List.isEmpty paths
    let change (one: Member) =
        match below.TryGetValue one.Node, levels with
        | (true, inner), _ ->
            let rests = List.map List.tail inner
            Some(fields levels rests one.Value)
            |> Option.filter (fun kept ->
                not one.Node.IsNonPresenceContainer || List.exists List.isEmpty rests || holdsMore kept)
        | _, Some most when isSelected && most > 1 -> Some(depth (most - 1) one.Value)
        | _ -> if one.Node.IsKey then Some one.Value else None
    if isSelected && levels.IsNone then value else mapMembers always change value
