/// The kind `boolean-leaves`. In XPath a leaf is true whenever it exists; many modules mean its value.
module internal Yang.Core.BooleanLeaves

/// The expression with each comparison of boolean leaves with `true()` or `false()` made one of their values. So is a
/// boolean leaf's own `current()` under `not`, `and` and `or`, where a test for existence could only be true.
let inCondition (selects: XPathExpr -> SchemaNode list) (context: SchemaNode) (expression: XPathExpr) : XPathExpr =
    let isBoolean (leaf: SchemaNode) = leaf.IsTerminal && leaf.DataType.MemberTypes |> Array.exists _.Builtin.IsBoolean
    // A path that selects no node of the model is an absent leaf: that of a module or feature which the model lacks.
    let isBooleanOperand (operand: XPathExpr) =
        match selects operand with
        | [] -> operand.IsPath
        | leaves -> List.forall isBoolean leaves
    let equals (operand: XPathExpr) (truth: string) =
        XPathExpr.Binary(XPathOperator.Equal, operand, XPathExpr.Literal truth)
    expression
    |> XPathExprs.rewrite (fun inner part ->
        let byValue (operand: XPathExpr) =
            if operand = XPathExprs.current && isBoolean context then equals operand "true" else inner operand
        match part with
        | XPathExpr.Binary(operator, operand, XPathExpr.Call(("true" | "false" as truth), []))
        | XPathExpr.Binary(operator, XPathExpr.Call(("true" | "false" as truth), []), operand) when
            (operator.IsEqual || operator.IsNotEqual) && isBooleanOperand operand
            ->
            let same = equals (inner operand) truth
            Some(if operator.IsEqual then same else XPathExpr.Call("not", [ same ]))
        | XPathExpr.Binary((XPathOperator.And | XPathOperator.Or as operator), left, right) ->
            Some(XPathExpr.Binary(operator, byValue left, byValue right))
        | XPathExpr.Call("not", [ operand ]) -> Some(XPathExpr.Call("not", [ byValue operand ]))
        | _ -> None)
