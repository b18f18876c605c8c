namespace Yang.Core

open System.Collections.Generic

/// A step of a gNMI path. Its name may have a module before a colon. The names `*` and `...`, and the value `*` of a
/// key, are wildcards.
[<Sealed>]
type GnmiElement(name: string, keys: KeyValuePair<string, string>[]) =
    /// The name of the node.
    member _.Name: string = name
    /// The text of each key, by the key's name.
    member _.Keys: KeyValuePair<string, string>[] = keys

    /// The step as in a path string, such as `port[name=a]`.
    override _.ToString() : string =
        let escaped (text: string) =
            text.Replace("\\", "\\\\").Replace("]", "\\]").Replace("\n", "\\n").Replace("\r", "\\r")
        name
        + String.concat "" [ for key in keys |> Array.sortBy _.Key -> $"[{key.Key}={escaped key.Value}]" ]

/// A gNMI path that is not bound to a model.
[<Sealed>]
type GnmiPath(origin: string, elements: GnmiElement[]) =
    /// The origin, which is empty if there is none.
    member _.Origin: string = origin
    /// The steps.
    member _.Elements: GnmiElement[] = elements

    /// The path string, such as `/ports/port[name=a]/mtu`.
    override _.ToString() : string =
        (if origin = "" then "/" else origin + ":/") + String.concat "/" (Array.map string elements)

/// Binds gNMI paths, whose names usually have no module, to the schema.
module internal GnmiPaths =
    [<Literal>]
    let Any: string = "*"

    [<Literal>]
    let AnyLevels: string = "..."

    let refuse (code: string) (path: GnmiPath) (message: string) : 'T =
        Problem.error code message |> Problem.on (path.ToString()) |> Problem.refuse

    /// The data nodes that a name may mean. Of several without a module it is that of the parent's module, or else
    /// that of the origin, which by default is OpenConfig (section 2.7).
    let membersNamed (origin: string) (parent: SchemaNode) (written: string) : SchemaNode[] =
        let struct (owner, name) = Names.split written
        let preferring (wanted: SchemaNode -> bool) (all: SchemaNode[]) =
            if all.Length > 1 && Array.exists wanted all then Array.filter wanted all else all
        match parent.MembersNamed name with
        | [| only |] as found when owner = "" && not only.IsMessage -> found
        | all ->
            all
            |> Array.filter (fun node -> not node.IsMessage && (owner = "" || node.Owner.Name = owner))
            |> preferring (fun node -> not node.ChangesModule)
            |> preferring (fun node ->
                if origin = "" || origin = "openconfig" then
                    node.Owner.Name.StartsWith("openconfig-", System.StringComparison.Ordinal)
                else
                    node.Owner.Name = origin)

    /// The error for a name that does not mean exactly one member.
    let noMember (origin: string) (parent: SchemaNode) (written: string) : Problem =
        match membersNamed origin parent written with
        | [||] -> fst (Routes.noMember parent written (Names.local written) Routes.jsonSpelling)
        | several ->
            Problem.error ErrorCodes.InvalidRoute $"more than one module has a '{written}' there"
            |> Problem.hint (Some("write one of " + Names.commaList (several |> Seq.map (_.QualifiedName >> string))))

    /// Like `noMember`, as the error of a request's path. A name that the model lacks keeps the tag `unknown-element`.
    let wrongName (origin: string) (parent: SchemaNode) (written: string) : Problem =
        { noMember origin parent written with Code = ErrorCodes.InvalidRoute }

    /// The text that an element gives a key, or none.
    let keyText (element: GnmiElement) (key: SchemaNode) : string option =
        element.Keys
        |> Array.tryFind (fun given -> given.Key = key.Name || Names.local given.Key = key.Name)
        |> Option.map _.Value

    /// The entry that an element names by all its keys, or the whole node if it has none. `*` is no wildcard here.
    let selector (keys: ValueContext) (node: SchemaNode) (element: GnmiElement) : Selector =
        match Array.choose (keyText element) node.Keys with
        | _ when element.Keys.Length = 0 -> Selector.Whole
        | texts when texts.Length = node.Keys.Length && texts.Length = element.Keys.Length ->
            Selector.Keys(Array.map2 (Routes.keyValue keys) node.Keys texts)
        | _ ->
            let wanted = if node.Keys.Length = 0 then "no keys" else "the keys " + Routes.keyNames node
            Problem.refuse (Problem.error ErrorCodes.InvalidRoute $"{Nodes.describe node} has {wanted}")

    let hasWildcard (element: GnmiElement) : bool =
        element.Name = Any
        || element.Name = AnyLevels
        || element.Keys |> Array.exists (fun key -> key.Value = Any)

    /// The steps of a path to one node, or to a whole list.
    let bind (model: Model) (tolerated: Tolerance list) (path: GnmiPath) : RouteStep[] =
        let keys = Paths.keyContext model tolerated model.Schema
        let bindOne (parent: RouteStep) (element: GnmiElement) =
            if parent.Node.HasEntries && parent.Selector.IsWhole then
                refuse ErrorCodes.InvalidRoute path $"{Nodes.describe parent.Node} needs its keys to select one entry"
            match membersNamed path.Origin parent.Node element.Name with
            | [| node |] -> { Node = node; Selector = selector keys node element }
            | _ -> Problem.refuse (wrongName path.Origin parent.Node element.Name)
        Problem.attempt (fun () -> Array.scan bindOne { Node = model.Schema; Selector = Selector.Whole } path.Elements)
        |> Result.defaultWith (Problem.on (path.ToString()) >> Problem.refuse)
        |> Array.tail

    /// The path of a route. A name gets its module where it would otherwise mean another node, and with `qualifies`
    /// wherever RFC 7951 would write it.
    let ofSteps (origin: string) (qualifies: bool) (steps: RouteStep[]) : GnmiPath =
        let elementOf { Node = node; Selector = selector } =
            let isClear =
                match membersNamed origin (nonNull node.DataParent) node.DataName with
                | [| only |] -> Lookup.same only node
                | _ -> false
            let keys =
                match selector with
                | Selector.Whole -> [||]
                | Selector.Keys values when node.Kind.IsList ->
                    Array.map2
                        (fun (key: SchemaNode) (value: Scalar) -> KeyValuePair(key.Name, value.Text))
                        node.Keys
                        values
                | _ ->
                    Problem.error ErrorCodes.InvalidRoute $"gNMI has no path to one entry of {Nodes.describe node}"
                    |> Problem.on (RouteText.json steps)
                    |> Problem.refuse
            GnmiElement((if isClear && not qualifies then node.DataName else node.MemberName), keys)
        GnmiPath(origin, Array.map elementOf steps)

    /// Refuses steps whose path a target would take for that of other entries.
    let requireExact (model: Model) (steps: RouteStep[]) : unit =
        for step in steps do
            match step.Selector with
            | Selector.Keys keys when
                keys |> Array.exists (fun key -> key.Text = Any)
                || UnionMembers.namesOtherEntry model step.Node keys
                ->
                Problem.error
                    ErrorCodes.NotEncodable
                    "gNMI cannot name this entry: its key would be read as a wildcard, or as another member of its union"
                |> Problem.on (RouteText.json steps)
                |> Problem.refuse
            | _ -> ()
