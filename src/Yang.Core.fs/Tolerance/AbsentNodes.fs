/// The kind `absent-nodes`. In XPath, `A != B` is false if a side is absent, and by RFC 7950 section 7.5.3 the `must`
/// of an absent non-presence container applies. Many devices do the opposite in both cases.
module internal Yang.Core.AbsentNodes

/// Rewrites each `A != B` as `A != B or not(A) or not(B)`, for the sides that are node-sets.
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

/// Whether the node is a non-presence container that holds no data.
let rec isAbsentContainer (node: SchemaNode) (value: Datum) : bool =
    node.IsNonPresenceContainer
    && Objects.membersOf value
       |> Array.forall (fun one -> not (Lists.exists one.Value) || isAbsentContainer one.Node one.Value)
