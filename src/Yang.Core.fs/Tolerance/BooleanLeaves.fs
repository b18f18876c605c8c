/// The kind `boolean-leaves`. XPath converts a leaf to true whenever it exists, but many modules mean the leaf's value.
module internal Yang.Core.BooleanLeaves

/// Rewrites `leaf = true()` as `leaf = 'true'` for boolean leaves, and likewise with `false()` and `!=`. On a boolean
/// leaf, `current()` as an operand of `not`, `and` or `or` becomes `current() = 'true'`, since it would otherwise
/// always be true.
let inCondition (selects: XPathExpr -> SchemaNode list) (context: SchemaNode) (expression: XPathExpr) : XPathExpr =
    let isBoolean (leaf: SchemaNode) = leaf.IsTerminal && leaf.DataType.MemberTypes |> Array.exists _.Builtin.IsBoolean
    // A path that matches no schema node counts too: it may name a leaf of a module or feature that the model lacks.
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
