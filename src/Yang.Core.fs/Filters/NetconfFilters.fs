/// The subtree and XPath filters of NETCONF (RFC 6241 sections 6 and 8.9). They select only nodes that are stored.
module internal Yang.Core.NetconfFilters

open System.Xml.Linq

let private moduleOf (model: Model) (element: XElement) (prefix: string) : YangModule option =
    (if prefix = "" then
         Some(element.GetDefaultNamespace())
     else
         Option.ofObj (element.GetNamespaceOfPrefix prefix))
    |> Option.bind (fun space -> model.Set.WithNamespace space.NamespaceName)

/// An element of a subtree filter, bound to a schema node.
[<NoEquality; NoComparison>]
type private Criterion =
    {
        Node: SchemaNode
        Attributes: XAttribute list
        /// For a content match node: its text, and that text parsed by the node's type.
        Content: (string * Scalar) option
        Inner: Siblings option
    }

/// A sibling set of a subtree filter (RFC 6241 section 6.2.5). Each content match node has a criterion for every schema
/// node that its name can mean. `SelectsAll` says that the set has only content match nodes.
and [<NoEquality; NoComparison>] private Siblings =
    { Matches: Criterion list list; Others: Criterion list; SelectsAll: bool }

let private isContentMatch (element: XElement) : bool = not element.HasElements && element.Value.Trim Names.spaces <> ""

let rec private bind (model: Model) (parent: SchemaNode) (filter: XElement) : Siblings =
    let criteria (element: XElement) =
        // Clients that give no namespace inherit NETCONF's from the <filter>.
        let uri = element.Name.NamespaceName
        [
            for node in parent.MembersNamed element.Name.LocalName do
                if uri = "" || uri = XmlText.Netconf || uri = node.Owner.Namespace then
                    let content (text: string) =
                        let valueContext = Routes.prefixContext model.Set model.Schema (moduleOf model element)
                        text,
                        ValueFaults.parse
                            valueContext
                            Form.Lexical
                            (if node.IsTerminal then node.DataType else Builtins.text)
                            text
                    {
                        Node = node
                        Attributes = element.Attributes() |> Seq.filter (_.IsNamespaceDeclaration >> not) |> List.ofSeq
                        Content =
                            if isContentMatch element then Some(content (element.Value.Trim Names.spaces)) else None
                        Inner = if element.HasElements && not node.IsAny then Some(bind model node element) else None
                    }
        ]
    let matches, others = filter.Elements() |> List.ofSeq |> List.partition isContentMatch
    {
        Matches = List.map criteria matches
        Others = List.collect criteria others
        SelectsAll = others.IsEmpty && not matches.IsEmpty
    }

let private fits (criterion: Criterion) (at: Cursor) : bool =
    let isSet (attribute: XAttribute) =
        at.Value.Notes.Annotations
        |> List.exists (fun (annotation, content) ->
            annotation.Name.Name = attribute.Name.LocalName
            && annotation.Namespace = attribute.Name.NamespaceName
            && (content.Text = attribute.Value
                || (content.Data :? Identity && Names.local content.Text = Names.local attribute.Value)))
    List.forall isSet criterion.Attributes
    && match criterion.Content, at.Value with
       | None, _ -> true
       | Some(text, wanted), (:? Scalar as value) -> value.Same wanted || value.Text = text
       | _ -> false

/// The instances that match a criterion. The list's key index is used if the filter gives every key.
let private instancesOf (parent: Cursor) (criterion: Criterion) : Cursor list =
    let node = criterion.Node
    let keyOf (key: SchemaNode) =
        criterion.Inner.Value.Matches
        |> List.tryPick (function
            | [ { Content = Some(text, value) } as only ] when Lookup.same only.Node key && value.Text = text ->
                Some value
            | _ -> None)
    match Objects.membersOf parent.Value |> Array.tryFind (fun one -> Lookup.same one.Node node) with
    | None -> []
    | Some one ->
        let keys = if criterion.Inner.IsSome then Array.choose keyOf node.Keys else [||]
        match AccessibleTree.stored parent node one.Value with
        | :? EntrySet as entries when keys.Length > 0 && keys.Length = node.Keys.Length ->
            [ for index in entries.List.FindAll keys -> entries[index] ]
        | all -> List.ofSeq (NodeSets.toSeq all)
        |> List.filter (fits criterion)

let rec private select (found: ResizeArray<Cursor>) (parent: Cursor) (siblings: Siblings) : unit =
    let matched = siblings.Matches |> List.map (List.collect (instancesOf parent))
    if not (List.exists List.isEmpty matched) then
        if siblings.SelectsAll then
            found.Add parent
        else
            List.iter found.AddRange (List.map Seq.ofList matched)
            for criterion in siblings.Others do
                for at in instancesOf parent criterion do
                    match criterion.Inner with
                    | Some inner -> select found at inner
                    | None -> found.Add at

/// What the children of `filter` select. `keep` builds the document from the selected nodes.
let subtree (keep: Cursor -> Cursor seq -> Datum) (filter: XElement) (root: Instance) : Datum =
    let top, found = Cursor(null, root.Schema, root.Datum, -1), ResizeArray()
    select found top (bind root.Model root.Schema filter)
    keep top (NodeSets.toSeq (NodeSets.ofAny found))

let rec private isStored (at: Cursor) : bool =
    match at.Parent with
    | null -> true
    | parent ->
        Objects.membersOf parent.Value
        |> Array.exists (fun one -> Lookup.same one.Node at.Node && Lists.exists one.Value)
        && isStored parent

/// What an XPath filter selects. A prefix must be declared at the element `declarations`, or be a module's name.
let xpath
    (keep: Cursor -> Cursor seq -> Datum)
    (declarations: XElement option)
    (text: string)
    (root: Instance)
    : Datum =
    let model = root.Model
    let refuse (problem: Problem) =
        Problem.refuse (Problem.error ErrorCodes.InvalidFilter ("the XPath filter is wrong: " + problem.Message))
    let isDeclared (prefix: string) =
        prefix <> ""
        && declarations |> Option.exists (fun element -> not (isNull (element.GetNamespaceOfPrefix prefix)))
    let scope =
        {
            Resolve =
                fun prefix ->
                    if isDeclared prefix then moduleOf model declarations.Value prefix else model.Set.Named prefix
            PrefixOf =
                fun owner ->
                    declarations
                    |> Option.bind (fun element ->
                        Option.ofObj (element.GetPrefixOfNamespace(XNamespace.Get owner.Namespace)))
                    |> Option.defaultValue owner.Name
            DefaultModules = []
            Limits = model.Limits
        }
    let expression = XPathParser.parse model.Limits text |> Result.defaultWith refuse
    List.iter refuse (XPathTyping.faults expression)
    for prefix in XPathTyping.prefixes expression do
        if not (isDeclared prefix) && (scope.Resolve prefix).IsNone then
            refuse (Problem.error ErrorCodes.UnknownPrefix $"the prefix '{prefix}' is not declared")
    match XPathCompiler(scope, true).Compile expression with
    | Operand.Nodes code ->
        let top = Cursor(null, root.Schema, root.Datum, -1)
        let selected =
            NodeSets.toSeq (Evaluator(true).Run(code, top, root.DocumentType.IsConfigOnly, None))
            |> Seq.map (fun at -> if at.IsText then nonNull at.Parent else at)
        keep top (Seq.filter isStored selected)
    | _ -> refuse (Problem.error ErrorCodes.InvalidFilter $"{Names.quote text} does not select nodes")
