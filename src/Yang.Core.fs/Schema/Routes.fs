/// Binds member names and parsed routes to the schema.
module internal Yang.Core.Routes

open System
open Yang.Core.RouteSyntax

let private fail (message: string) : 'T = Problem.refuse (Problem.error ErrorCodes.InvalidRoute message)

/// Finds a member of that name that an `if-feature` disables. Gives the member, followed by the disabled choices and
/// cases around it.
let rec disabledMember (name: string) (parent: SchemaNode) : SchemaNode list option =
    let rec within (node: SchemaNode) =
        if node.Kind.IsChoice || node.Kind.IsCase then
            Seq.append node.Nodes node.Disabled
            |> Seq.tryPick within
            |> Option.map (fun inner -> inner @ [ node ])
        elif node.Name = name then
            Some [ node ]
        else
            None
    List.tryPick within parent.Disabled
    |> Option.orElseWith (fun () -> parent.Nodes |> Seq.filter _.IsSchemaOnly |> Seq.tryPick (disabledMember name))

/// The error for a member that `parent` lacks, and the member that was probably meant. `shown` is the name as written,
/// `name` is its local part, and `spell` writes a node's name for the hint.
let noMember
    (parent: SchemaNode)
    (shown: string)
    (name: string)
    (spell: SchemaNode -> string)
    : Problem * SchemaNode option =
    let place =
        match parent.Kind with
        | NodeKind.Root -> "at the top level"
        | NodeKind.Input
        | NodeKind.Output -> $"in the {parent.Name} of {Nodes.describe (nonNull parent.ParentOrNull)}"
        | _ -> "in " + Nodes.describe parent
    let problem = Problem.error ErrorCodes.UnknownMember $"there is no {Names.quote shown} {place}"
    match Array.tryHead (parent.MembersNamed name), disabledMember name parent with
    | None, Some disabled ->
        let features = ValueFaults.quoteFeatures (Seq.collect (fun (node: SchemaNode) -> node.Properties) disabled)
        Problem.hint (Some $"{Nodes.describe disabled.Head} is disabled by {features}") problem, None
    | exact, _ ->
        let meant =
            exact
            |> Option.orElseWith (fun () ->
                Names.nearestBy (fun (node: SchemaNode) -> node.DataName) name parent.Members)
        let hint =
            meant
            |> Option.map (fun node ->
                if spell node = Names.quote shown then
                    $"'{node.DataName}' belongs to the module '{node.Owner.Name}'"
                else
                    "did you mean " + spell node + "?")
        Problem.hint hint problem, meant

let jsonSpelling (node: SchemaNode) : string = "'" + node.MemberName + "'"

/// The members that a JSON member name may mean. Several share a name only as an input and an output, or as a
/// structure.
let byMemberName (parent: SchemaNode) (memberName: string) : SchemaNode[] =
    let struct (prefix, name) = Names.split memberName
    parent.MembersNamed name
    |> Array.filter (fun node -> if prefix = "" then not node.ChangesModule else node.Owner.Name = prefix)

/// The member that a step names. With `strict`, a needless module name in JSON is refused.
let private resolve
    (valueContext: ValueContext)
    (strict: bool)
    (parent: SchemaNode)
    (prefix: string option)
    (name: string)
    : SchemaNode =
    let shown = Option.fold (fun name prefix -> prefix + ":" + name) name prefix
    let side (nodes: SchemaNode[]) = if valueContext.IsReply then Array.tryLast nodes else Array.tryHead nodes
    let found =
        match prefix with
        | _ when valueContext.IsJson -> side (byMemberName parent shown)
        | None -> fail $"the name '{name}' needs a prefix"
        | Some prefix ->
            match valueContext.Resolve prefix with
            | Some owner ->
                side (parent.MembersNamed name |> Array.filter (fun node -> Lookup.same node.Owner owner.Primary))
            | None -> fail $"the prefix '{prefix}' is not declared, or its module is not in the model"
    match found with
    | Some node when strict && valueContext.IsJson && prefix.IsSome && not node.ChangesModule ->
        fail $"'{shown}' must be written as '{name}', since it is in the same module as its parent"
    | Some node -> node
    | None -> Problem.refuse { fst (noMember parent shown name jsonSpelling) with Code = ErrorCodes.InvalidRoute }

/// The value of a key, from its text in a path.
let keyValue (valueContext: ValueContext) (leaf: SchemaNode) (text: string) : Scalar =
    let own =
        ValueContext(
            valueContext.Modules,
            valueContext.IsJson,
            (fun prefix -> if prefix = "" && valueContext.IsJson then Some leaf.Owner else valueContext.Resolve prefix),
            fun _ -> valueContext.Route
        )
    let strict = ValueFaults.parse own Form.Lexical leaf.DataType text
    let value =
        if strict.IsBad then
            defaultArg (valueContext.FallbackKeyParser leaf.DataType text) strict
        else
            strict
    match Scalars.problemOf value with
    | Some problem ->
        Problem.refuse
            { problem with
                Code = ErrorCodes.InvalidRoute
                Message = $"bad value for '{leaf.Name}': {problem.Message}"
            }
    | None -> value

let keyNames (list: SchemaNode) : string = String.Join(", ", list.Keys |> Array.map _.Name)

/// Binds the predicates of a step. With `strict`, a position is allowed only for state entries without keys (RFC 7950
/// section 9.13).
let selector (valueContext: ValueContext) (strict: bool) (node: SchemaNode) (predicates: Predicate list) : Selector =
    match predicates with
    | [] -> Selector.Whole
    | _ when not node.HasEntries -> fail $"{Nodes.describe node} takes no predicate"
    | [ PositionIs position ] when not strict || (node.Keys.Length = 0 && not node.IsConfig) ->
        Selector.Index(position - 1)
    | [ ValueIs text ] when node.Kind.IsLeafList -> Selector.Keys [| keyValue valueContext node text |]
    | _ when node.Kind.IsLeafList -> fail $"an entry of {Nodes.describe node} is selected by one [.='value']"
    | _ when node.Keys.Length = 0 ->
        fail $"an entry of {Nodes.describe node}, which has no keys, is selected by one position"
    | _ ->
        let given =
            predicates
            |> List.map (function
                | KeyIs(prefix, name, text) -> resolve valueContext strict node prefix name, text
                | _ -> fail $"an entry of {Nodes.describe node} is selected by its keys: {keyNames node}")
        if
            given.Length <> node.Keys.Length
            || not (node.Keys |> Array.forall (fun key -> given |> List.exists (fst >> Lookup.same key)))
        then
            fail $"an entry of {Nodes.describe node} needs exactly its keys: {keyNames node}"
        Selector.Keys(
            node.Keys
            |> Array.map (fun key -> keyValue valueContext key (given |> List.find (fst >> Lookup.same key) |> snd))
        )

/// Selects an entry by the texts of its keys, or of its value.
let byTexts (valueContext: ValueContext) (node: SchemaNode) (texts: string list) : Selector =
    let keys = if node.Kind.IsLeafList then [| node |] else node.Keys
    if keys.Length = 0 then
        fail $"{Nodes.describe node} takes no key values"
    elif texts.Length <> keys.Length then
        fail
            $"{Nodes.describe node} needs {keys.Length} key value(s), but has {texts.Length}; a comma inside a value is written %%2C"
    else
        Selector.Keys(Array.map2 (keyValue valueContext) keys (Array.ofList texts))

/// Binds parsed steps to the schema below `start`. `strict` applies the rules for instance-identifier values; without
/// it, the last step may be a whole list.
let bind (valueContext: ValueContext) (strict: bool) (start: SchemaNode) (segments: Segment list) : Route =
    let steps = ResizeArray<RouteStep>()
    let checkWhole () =
        if steps.Count > 0 && steps[steps.Count - 1].Node.HasEntries && steps[steps.Count - 1].Selector.IsWhole then
            fail $"{Nodes.describe steps[steps.Count - 1].Node} needs keys or a position to select one entry"
    for segment in segments do
        checkWhole ()
        let parent = if steps.Count = 0 then start else steps[steps.Count - 1].Node
        match segment with
        | Predicated(prefix, name, predicates) ->
            let node = resolve valueContext strict parent prefix name
            steps.Add { Node = node; Selector = selector valueContext strict node predicates }
        | Resource(prefix, name, values) ->
            let node = resolve valueContext strict parent prefix name
            steps.Add
                {
                    Node = node
                    Selector = values |> Option.fold (fun _ texts -> byTexts valueContext node texts) Selector.Whole
                }
    if strict then
        checkWhole ()
    Route(steps.ToArray())

let private parseValue
    (root: SchemaNode)
    (valueContext: ValueContext)
    (text: string)
    : Result<IInstanceIdentifier, string> =
    instanceId text
    |> Result.mapError _.Message
    |> Result.bind (fun segments ->
        Problem.attempt (fun () -> bind valueContext true root segments :> IInstanceIdentifier)
        |> Result.mapError (fun problem -> $"the instance identifier {Names.quote text} is wrong: {problem.Message}"))

/// The type and module of the leaf or leaf-list at a path of modules and names.
let private leafAt (root: SchemaNode) (path: (string * string) list) : (DataType * YangModule) option =
    let child (parent: SchemaNode option) (owner: string, name: string) =
        parent
        |> Option.bind (fun node -> node.MembersNamed name |> Array.tryFind (fun one -> one.Owner.Name = owner))
    List.fold child (Some root) path
    |> Option.filter _.IsTerminal
    |> Option.map (fun leaf -> leaf.DataType, leaf.Owner)

/// The context for values in XML or in a module's text, whose prefixes `resolve` looks up.
let prefixContext (set: ModuleSet) (root: SchemaNode) (resolve: string -> YangModule option) : ValueContext =
    ValueContext(set, false, resolve, parseValue root, LeafAt = leafAt root)

/// The context for values in JSON, whose prefixes are module names. `home` gives the module of a name without one.
let jsonContext (set: ModuleSet) (root: SchemaNode) (home: unit -> YangModule option) : ValueContext =
    let resolve (prefix: string) = if prefix = "" then home () else set.Named prefix
    ValueContext(set, true, resolve, parseValue root, LeafAt = leafAt root)
