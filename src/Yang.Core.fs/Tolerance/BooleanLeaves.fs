/// The kind `boolean-leaves`. In XPath a leaf equals `true()` whenever it exists; many modules mean its value.
module internal Yang.Core.BooleanLeaves

/// The expression with each comparison of boolean leaves with `true()` or `false()` made one of their values.
let inCondition (selects: XPathExpr -> SchemaNode list) (expression: XPathExpr) : XPathExpr =
    let areBoolean (leaves: SchemaNode list) =
        not leaves.IsEmpty
        && leaves |> List.forall (fun leaf -> leaf.DataType.Branches |> Array.exists _.Builtin.IsBoolean)
    expression
    |> XPathExprs.rewrite (fun inner part ->
        match part with
        | XPathExpr.Binary(operator, operand, XPathExpr.Call(("true" | "false" as truth), []))
        | XPathExpr.Binary(operator, XPathExpr.Call(("true" | "false" as truth), []), operand) when
            (operator.IsEqual || operator.IsNotEqual) && areBoolean (selects operand)
            ->
            let equals = XPathExpr.Binary(XPathOperator.Equal, inner operand, XPathExpr.Literal truth)
            Some(if operator.IsEqual then equals else XPathExpr.Call("not", [ equals ]))
        | _ -> None)
