/// The kind `absent-nodes`. In XPath an absent node is neither equal nor unequal to anything, and by RFC 7950 section
/// 7.5.3 an absent non-presence container is held to its `must`. Devices take neither view.
module internal Yang.Core.AbsentNodes

/// The expression with each `!=` made true also where a side selects nothing.
let inCondition (expression: XPathExpr) : XPathExpr =
    let orAbsent (test: XPathExpr) (side: XPathExpr) =
        if (XPathTyping.typeOf side).IsNodes then
            XPathExpr.Binary(XPathOperator.Or, test, XPathExpr.Call("not", [ side ]))
        else
            test
    expression
    |> XPathExprs.rewrite (fun inner part ->
        match part with
        | XPathExpr.Binary(XPathOperator.NotEqual, left, right) ->
            let sides = [ inner left; inner right ]
            Some(List.fold orAbsent (XPathExpr.Binary(XPathOperator.NotEqual, sides[0], sides[1])) sides)
        | _ -> None)

/// Whether the node is a non-presence container that is absent, or as good as absent.
let rec isAbsentContainer (node: SchemaNode) (value: Datum) : bool =
    node.IsNonPresenceContainer
    && Objects.membersOf value
       |> Array.forall (fun one -> not (Lists.exists one.Value) || isAbsentContainer one.Node one.Value)
