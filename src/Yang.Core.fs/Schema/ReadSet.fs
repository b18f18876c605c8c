/// Follows an XPath expression through the schema, to learn which nodes it can read.
module internal Yang.Core.ReadSet

open System.Collections.Generic

/// The schema nodes that an expression can read.
type ReadSet =
    {
        /// The nodes that a step selects by name.
        Named: HashSet<SchemaNode>
        /// The nodes that a wildcard selects.
        Wild: HashSet<SchemaNode>
        /// The nodes whose values the expression may use.
        Used: HashSet<SchemaNode>
        /// Names that match nothing.
        Missing: ResizeArray<string>
        /// The depth in the data tree of the highest node that the expression reaches; 0 is the root.
        mutable Top: int
        /// Whether the expression may read any node, because it has a step that this analysis cannot follow.
        mutable IsOpen: bool
    }

/// Among nodes of one name, the one that an expression at `context` sees. An operation, notification or structure is
/// visible only from inside itself (RFC 7950 section 6.4.1).
let visibleFrom (context: SchemaNode) (candidates: SchemaNode[]) : SchemaNode option =
    match candidates |> Lookup.indexWhere (fun node -> node.IsMessage && Nodes.isWithin node context) with
    | -1 -> Array.tryItem (candidates |> Lookup.indexWhere (fun node -> not node.IsMessage)) candidates
    | index -> Some candidates[index]

/// The depth in the data tree; that of the root is 0.
let rec depthOf (node: SchemaNode) : int =
    match node.DataParent with
    | null -> 0
    | holder -> depthOf holder + 1

/// Computes the read set. `observe` is called for each operand whose value is used, with the nodes that it selects.
let rec private follow
    (observe: XPathExpr -> SchemaNode list -> unit)
    (scope: XPathScope)
    (context: SchemaNode)
    (expression: XPathExpr)
    : ReadSet =
    let reads =
        {
            Named = HashSet()
            Wild = HashSet()
            Used = HashSet()
            Missing = ResizeArray()
            Top = depthOf context
            IsOpen = false
        }
    let opened () =
        reads.IsOpen <- true
        []
    let down (nodes: SchemaNode list) =
        reads.Named.UnionWith nodes
        nodes
    let guessed (nodes: SchemaNode list) =
        reads.Wild.UnionWith nodes
        nodes
    let rec ancestors (node: SchemaNode) =
        match node.DataParent with
        | null -> []
        | holder -> holder :: ancestors holder
    let rec step (from: SchemaNode list) (next: XPathStep) =
        let byName (parents: SchemaNode list) prefix name =
            let found =
                parents |> List.choose (fun parent -> visibleFrom context (Nodes.named scope parent prefix name))
            let implemented = prefix |> Option.bind scope.Resolve |> Option.forall _.IsImplemented
            let pruned (parent: SchemaNode) =
                parent.IsAny
                || ((parent.MembersNamed name).Length = 0 && (Routes.disabledMember name parent).IsSome)
            if found.IsEmpty && not parents.IsEmpty && implemented && not (List.exists pruned parents) then
                reads.Missing.Add name
            down found
        let named (nodes: SchemaNode list) =
            match next.Test with
            | XPathTest.Name(_, name) -> nodes |> List.filter (fun node -> node.DataName = name)
            | _ -> nodes
        let parents = from |> List.choose (fun node -> Option.ofObj node.DataParent)
        let reached =
            match next.Axis, next.Test with
            | XPathAxis.Child, XPathTest.Name(prefix, name) -> byName from prefix name
            | (XPathAxis.FollowingSibling | XPathAxis.PrecedingSibling), XPathTest.Name(prefix, name) ->
                byName parents prefix name
            | XPathAxis.Child, XPathTest.Text ->
                reads.Used.UnionWith from
                if next.Predicates.IsEmpty then [] else opened ()
            | XPathAxis.Child, XPathTest.Wildcard _ ->
                from
                |> List.collect (fun parent ->
                    parent.Members
                    |> Array.filter (fun node -> (visibleFrom context [| node |]).IsSome)
                    |> List.ofArray)
                |> guessed
            | XPathAxis.Self, _ -> named from
            | XPathAxis.Parent, _ -> named parents
            | XPathAxis.Ancestor, _ -> named (List.collect ancestors from)
            | XPathAxis.AncestorOrSelf, _ -> named (from @ List.collect ancestors from)
            | _ -> opened ()
            |> fun all -> if all.Length > 1 then List.distinct all else all
        for node in (if next.Axis.IsFollowingSibling || next.Axis.IsPrecedingSibling then parents else reached) do
            reads.Top <- min reads.Top (depthOf node)
        List.iter (test reached) next.Predicates
        reached
    /// The schema nodes that an expression selects from the context nodes `from`.
    and nodes (from: SchemaNode list) (expression: XPathExpr) : SchemaNode list =
        match expression with
        | XPathExpr.Path(XPathStart.Root, steps) ->
            reads.Top <- 0
            List.fold step [ Nodes.root context ] steps
        | XPathExpr.Path(XPathStart.Context, steps) -> List.fold step from steps
        | XPathExpr.Path(XPathStart.From start, steps) -> List.fold step (nodes from start) steps
        | XPathExpr.Filter(start, predicates) ->
            let found = nodes from start
            List.iter (test found) predicates
            found
        | XPathExpr.Binary(XPathOperator.Union, left, right) -> nodes from left @ nodes from right
        | XPathExpr.Call("current", []) -> [ context ]
        | XPathExpr.Call("deref", [ argument ]) ->
            let links = nodes from argument
            reads.Used.UnionWith links
            [
                for link in links do
                    for memberType in link.DataType.MemberTypes do
                        match memberType.Leafref with
                        | Some leafref ->
                            let reference = Nodes.referenceOf leafref
                            let inner = follow observe reference.Path.Scope.Value link reference.Path.Expression
                            reads.Named.UnionWith inner.Named
                            reads.Used.UnionWith inner.Used
                            reads.Used.Add reference.Target |> ignore
                            reads.Top <- min reads.Top inner.Top
                            reference.Target
                        | None ->
                            if memberType.Builtin.IsInstanceIdentifier then
                                yield! opened ()
            ]
        | XPathExpr.Call(("string" | "number" | "string-length" | "normalize-space"), []) ->
            reads.Used.UnionWith from
            []
        | XPathExpr.Call(("count" | "not" | "boolean" | "name" | "local-name" | "namespace-uri"), [ argument ]) ->
            test from argument
            []
        | XPathExpr.Binary((XPathOperator.And | XPathOperator.Or), left, right) ->
            List.iter (test from) [ left; right ]
            []
        | other ->
            List.iter (value from) (XPathExprs.children other)
            []
    /// Follows an operand whose value is used.
    and value (from: SchemaNode list) (expression: XPathExpr) : unit =
        let selected = nodes from expression
        observe expression selected
        reads.Used.UnionWith selected
    /// Follows an operand of which only the existence of nodes matters.
    and test (from: SchemaNode list) (expression: XPathExpr) : unit = nodes from expression |> ignore
    test [ context ] expression
    reads

let analyse (scope: XPathScope) (context: SchemaNode) (expression: XPathExpr) : ReadSet =
    follow (fun _ _ -> ()) scope context expression

/// Gives a function from an operand of the expression, compared by reference, to the schema nodes that it selects.
let operands (scope: XPathScope) (context: SchemaNode) (expression: XPathExpr) : XPathExpr -> SchemaNode list =
    let selected = Dictionary<XPathExpr, SchemaNode list>(HashIdentity.Reference)
    follow (fun operand nodes -> selected[operand] <- nodes) scope context expression |> ignore
    fun operand -> selected.GetValueOrDefault(operand, [])

/// The schema node of a bound condition's context node.
let contextOf (condition: Condition) : SchemaNode =
    let place = condition.Place.Value
    if place.IsOnSelf then place.Owner else nonNull place.Owner.DataParent

let ofCondition (condition: Condition) : ReadSet =
    analyse condition.Place.Value.Scope (contextOf condition) condition.Expression
