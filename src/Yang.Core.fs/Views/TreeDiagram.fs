/// Tree diagrams: a module as RFC 8340 draws it, and the whole model as one tree.
module internal Yang.Core.TreeDiagram

open System
open System.Text

let private status (node: SchemaNode) : string =
    // An implicit case has the status of its only node.
    match (if node.Kind.IsCase && node.Statement.IsNone then node.Nodes[0] else node).Status with
    | NodeStatus.Current -> "+--"
    | NodeStatus.Deprecated -> "x--"
    | NodeStatus.Obsolete -> "o--"

let private flags (node: SchemaNode) : string =
    match node.Kind with
    | NodeKind.Rpc
    | NodeKind.Action -> "-x"
    | NodeKind.Notification -> "-n"
    | _ when node.Tree.IsInput -> "-w"
    | _ when node.Tree.IsStructure -> ""
    | _ -> if node.IsConfig then "rw" else "ro"

/// The name with its RFC 8340 option signs. `many` is the sign for a list or leaf-list.
let private marked (node: SchemaNode) (name: string) (many: string) : string =
    let optional = if node.IsMandatory || node.IsKey then "" else "?"
    match node.Kind with
    | NodeKind.Choice -> "(" + name + ")" + optional
    | NodeKind.Leaf
    | NodeKind.Anydata
    | NodeKind.Anyxml -> name + optional
    | NodeKind.List
    | NodeKind.LeafList -> name + many
    | _ -> if node.IsPresence then name + "!" else name

let private keys (node: SchemaNode) : string =
    if node.Keys.Length = 0 then "" else " [" + String.Join(' ', node.Keys |> Array.map _.Name) + "]"

/// The nodes that a diagram shows: all but an empty input or output.
let private drawn (nodes: SchemaNode[]) : SchemaNode[] =
    nodes
    |> Array.filter (fun node -> not (node.Kind.IsInput || node.Kind.IsOutput) || node.Nodes.Length > 0)

/// Draws the nodes and their subtrees. `arrange` orders siblings, and `line siblings node` gives a node's text.
let rec private draw
    (output: StringBuilder)
    (arrange: SchemaNode[] -> SchemaNode[])
    (line: SchemaNode[] -> SchemaNode -> string)
    (indent: string)
    (nodes: SchemaNode[])
    : unit =
    let nodes = arrange (drawn nodes)
    let text = line nodes
    nodes
    |> Array.iteri (fun index node ->
        output.Append(indent).Append(text node).Append '\n' |> ignore
        draw output arrange line (indent + (if index < nodes.Length - 1 then "|  " else "   ")) node.Nodes)

/// The whole model. `count` gives the number to show beside a data node.
let full (model: Model) (types: bool) (count: (SchemaNode -> int64) option) : string =
    let line _ (node: SchemaNode) =
        let name =
            if node.Kind.IsInput || node.Kind.IsOutput then node.Name
            elif Lookup.same (nonNull node.ParentOrNull).Owner node.Owner then node.Name
            else node.Owner.Name + ":" + node.Name
        let head =
            if node.Kind.IsCase then
                status node + ":(" + name + ")"
            else
                status node
                + flags node
                + " "
                + marked node name (if node.IsUserOrdered then "#" else "*")
                + keys node
        let tally =
            count
            |> Option.filter (fun _ -> not node.IsSchemaOnly)
            |> Option.fold (fun _ count -> " {" + string (count node) + "}") ""
        head + (if types && node.IsTerminal then " <" + node.DataType.ToString() + ">" else "") + tally
    let output = StringBuilder()
    let sorted = Array.sortBy (fun (node: SchemaNode) -> node.Name, node.Owner.Name)
    draw output sorted line "" (model.Schema.Nodes |> Array.filter (fun node -> not node.Tree.IsStructure))
    output.ToString()

/// A leafref's path with a prefix only where the module changes.
let private shortPath (set: ModuleSet) (main: YangModule) (path: Statement) : string =
    let own = if Lookup.same (set.Of path).Primary main then (set.Of path).Prefix else ""
    let mutable above = own
    let output = StringBuilder()
    let mutable depth = 0
    for step in String.Join(' ', Names.words path.Arg).Split '/' do
        let struct (prefix, rest) = Names.split (step.Trim())
        let isPrefix = depth = 0 && Names.isIdentifier prefix
        let isBare = depth = 0 && not isPrefix && rest <> "" && rest <> ".."
        let current =
            if isPrefix then prefix
            elif isBare then own
            else above
        let shown =
            if isPrefix && current = above then rest
            elif isBare && current <> above then main.Prefix + ":" + step.Trim()
            else step.Trim()
        output.Append(shown).Append '/' |> ignore
        above <- current
        depth <- depth + step.AsSpan().Count '[' - step.AsSpan().Count ']'
    output.ToString(0, output.Length - 1)

let private standardLine (model: Model) (main: YangModule) (siblings: SchemaNode[]) : SchemaNode -> string =
    let name (node: SchemaNode) = if Lookup.same node.Owner main then node.Name else node.Owner.Prefix + ":" + node.Name
    let width = siblings |> Array.fold (fun widest node -> max widest (name node).Length) 0
    fun node ->
        let typeName =
            match node.Property Keyword.Type with
            | Some one when one.Arg = "leafref" ->
                Statements.find Keyword.Path one
                |> Option.fold (fun _ path -> "-> " + shortPath model.Set main path) one.Arg
            | Some one -> one.Arg
            | None -> if node.IsAny then "<" + node.Kind.ToString() + ">" else ""
        let isMountPoint =
            node.Properties
            |> Array.exists (Scopes.isExtension model.Set "ietf-yang-schema-mount" "mount-point")
        let label = marked node (name node) "*" + keys node
        let head =
            if node.Kind.IsCase then
                status node + ":(" + name node + ")"
            else
                status node
                + (if isMountPoint then "mp" else flags node)
                + " "
                + (if typeName = "" then label else label.PadRight(width + 4) + typeName)
        match
            Statements.allIn Keyword.IfFeature node.Properties
            |> List.map (fun one -> String.Join(' ', Names.words one.Arg))
            |> List.distinct
        with
        | [] -> head
        | features -> head + " {" + String.Join(',', features) + "}?"

let private addedTable: TableKey<ValueTable<System.Linq.ILookup<Statement, SchemaNode>>> = TableKey()

/// The nodes below one that a top-level augment added.
let rec private added (parent: SchemaNode) : SchemaNode list =
    [
        for node in parent.Nodes do
            if node.AddedBy.IsSome then
                node
            yield! added node
    ]

/// The top-level augments of a module that add something to the model, in the order of its text, with their nodes.
let private addedBy (model: Model) (main: YangModule) : (Statement * SchemaNode[]) list =
    let byAugment =
        model.Derived(
            addedTable,
            fun () -> System.Linq.Enumerable.ToLookup(added model.Schema, fun node -> node.AddedBy.Value)
        )
    [
        for part in main.Parts do
            for statement in part.Statement.Children do
                if byAugment.Contains statement then
                    statement, Array.ofSeq byAugment[statement]
    ]

/// One module: its data nodes, augments, rpcs, notifications and structures.
let standard (model: Model) (main: YangModule) : string =
    let output = StringBuilder("module: " + main.Name + "\n")
    let own = model.Schema.Nodes |> Array.filter (fun node -> Lookup.same node.Owner main)
    let section (sections: (string * SchemaNode[]) seq) =
        sections
        |> Seq.filter (fun (_, nodes) -> nodes.Length > 0)
        |> Seq.iteri (fun index (title, nodes) ->
            output.Append(if index = 0 then "\n  " else "  ").Append(title).Append ":\n" |> ignore
            draw output id (standardLine model main) "    " nodes)
    let augments (kind: Keyword) =
        [
            for augment, nodes in addedBy model main do
                if augment.Kind = kind && not (Lookup.same (nonNull nodes[0].ParentOrNull).Owner main) then
                    augment.Keyword + " " + String.Concat(Names.words augment.Arg), nodes
        ]
    let structures (wanted: SchemaNode -> bool) =
        [ for node in Array.filter wanted own -> node.Kind.ToString() + " " + node.Name, node.Nodes ]
    draw output id (standardLine model main) "  " (own |> Array.filter _.Tree.IsDatastore)
    section (augments Keyword.Augment)
    section [ "rpcs", own |> Array.filter _.Kind.IsRpc ]
    section [ "notifications", own |> Array.filter _.Kind.IsNotification ]
    section (structures _.Kind.IsYangData)
    section (structures _.Kind.IsStructure)
    section (augments Keyword.Prefixed)
    output.ToString()
