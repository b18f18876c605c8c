/// Recognizes the faults that only follow from another one, so that one mistake in a document gives one error.
module internal Yang.Core.FollowOnFaults

/// Whether the object has an unknown member that looks like a misspelling of this node, or of a node in this
/// choice.
let hasMisspellingOf (node: SchemaNode) (target: Datum) : bool =
    target.Notes.Anomalies
    |> List.exists (fun anomaly -> anomaly.IntendedPosition >= node.Position && anomaly.IntendedPosition < node.End)

/// Whether a condition reads a bad value or a misspelt member, which is reported already. Paths are followed only
/// through containers, and not into lists.
let readsFault (condition: Condition) (context: Cursor) : bool =
    let rec follow (at: Cursor) (steps: XPathStep list) =
        match steps, at.Value with
        | _, (:? Scalar as value) when value.IsBad && (steps.IsEmpty || not (XPathExprs.isParent steps.Head)) -> true
        | step :: rest, _ when XPathExprs.isSelf step -> follow at rest
        | step :: rest, _ when XPathExprs.isParent step -> not (isNull at.Parent) && follow (nonNull at.Parent) rest
        | { Axis = XPathAxis.Child; Test = XPathTest.Name(prefix, name) } :: rest, (:? ObjectValue as target) ->
            Nodes.named condition.Place.Value.Scope at.Node prefix name
            |> Array.exists (fun node ->
                match target.Find node with
                | null -> hasMisspellingOf node target
                | :? ListValue -> false
                | value -> follow (Cursor(at, node, value, -1)) rest)
        | _ -> false
    let rec reads (top: bool) (expression: XPathExpr) =
        match expression with
        | XPathExpr.Path(XPathStart.Root, steps) when follow (AccessibleTree.root context) steps -> true
        | XPathExpr.Path(XPathStart.Context, steps) when top && follow context steps -> true
        | XPathExpr.Path(XPathStart.From(XPathExpr.Call("current", [])), steps) when follow context steps -> true
        | XPathExpr.Path(XPathStart.From start, steps) ->
            reads top start || steps |> List.collect _.Predicates |> List.exists (reads false)
        | XPathExpr.Path _
        | XPathExpr.Filter _ -> XPathExprs.children expression |> List.exists (reads false)
        | other -> XPathExprs.children other |> List.exists (reads top)
    (AccessibleTree.root context).Value.Has Traits.Faulty && reads true condition.Expression
