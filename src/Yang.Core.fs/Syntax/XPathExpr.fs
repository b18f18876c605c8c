namespace Yang.Core

/// An axis of XPath 1.0.
[<RequireQualifiedAccess>]
type XPathAxis =
    | Ancestor
    | AncestorOrSelf
    | Attribute
    | Child
    | Descendant
    | DescendantOrSelf
    | Following
    | FollowingSibling
    | Namespace
    | Parent
    | Preceding
    | PrecedingSibling
    | Self

/// What a step selects on its axis.
[<RequireQualifiedAccess>]
type XPathTest =
    | Name of prefix: string option * name: string
    | Wildcard of prefix: string option
    | Node
    | Text
    | Comment
    | ProcessingInstruction of target: string option

/// A binary operator of XPath 1.0.
[<RequireQualifiedAccess>]
type XPathOperator =
    | Or
    | And
    | Equal
    | NotEqual
    | Less
    | LessOrEqual
    | Greater
    | GreaterOrEqual
    | Add
    | Subtract
    | Multiply
    | Divide
    | Modulo
    | Union

/// An XPath 1.0 expression, with abbreviations written out.
[<RequireQualifiedAccess>]
type XPathExpr =
    | Literal of string
    | Number of float
    | Variable of name: string
    | Call of name: string * arguments: XPathExpr list
    | Negate of XPathExpr
    | Binary of operator: XPathOperator * left: XPathExpr * right: XPathExpr
    | Filter of nodes: XPathExpr * predicates: XPathExpr list
    | Path of start: XPathStart * steps: XPathStep list

/// Where a path begins.
and [<RequireQualifiedAccess>] XPathStart =
    | Root
    | Context
    | From of XPathExpr

/// One step of a path.
and XPathStep = { Axis: XPathAxis; Test: XPathTest; Predicates: XPathExpr list }

/// The names of axes and operators, common steps, and traversals of expressions.
module internal XPathExprs =
    let axes: (string * XPathAxis) list =
        [
            "ancestor", XPathAxis.Ancestor
            "ancestor-or-self", XPathAxis.AncestorOrSelf
            "attribute", XPathAxis.Attribute
            "child", XPathAxis.Child
            "descendant", XPathAxis.Descendant
            "descendant-or-self", XPathAxis.DescendantOrSelf
            "following", XPathAxis.Following
            "following-sibling", XPathAxis.FollowingSibling
            "namespace", XPathAxis.Namespace
            "parent", XPathAxis.Parent
            "preceding", XPathAxis.Preceding
            "preceding-sibling", XPathAxis.PrecedingSibling
            "self", XPathAxis.Self
        ]

    /// The binary operators by precedence, the lowest first. Unary minus and then `|` bind tighter than all of them.
    let levels: (string * XPathOperator) list list =
        [
            [ "or", XPathOperator.Or ]
            [ "and", XPathOperator.And ]
            [ "=", XPathOperator.Equal; "!=", XPathOperator.NotEqual ]
            [
                "<=", XPathOperator.LessOrEqual
                "<", XPathOperator.Less
                ">=", XPathOperator.GreaterOrEqual
                ">", XPathOperator.Greater
            ]
            [ "+", XPathOperator.Add; "-", XPathOperator.Subtract ]
            [ "*", XPathOperator.Multiply; "div", XPathOperator.Divide; "mod", XPathOperator.Modulo ]
        ]

    let step (axis: XPathAxis) (test: XPathTest) : XPathStep = { Axis = axis; Test = test; Predicates = [] }
    let self: XPathStep = step XPathAxis.Self XPathTest.Node
    let parent: XPathStep = step XPathAxis.Parent XPathTest.Node
    /// The step that `//` abbreviates.
    let anyDepth: XPathStep = step XPathAxis.DescendantOrSelf XPathTest.Node
    /// The expression `.`.
    let context: XPathExpr = XPathExpr.Path(XPathStart.Context, [ self ])
    let current: XPathExpr = XPathExpr.Call("current", [])

    let private isBare (axis: XPathAxis) (step: XPathStep) : bool =
        step.Axis = axis && step.Test.IsNode && step.Predicates.IsEmpty
    let isSelf (step: XPathStep) : bool = isBare XPathAxis.Self step
    let isParent (step: XPathStep) : bool = isBare XPathAxis.Parent step

    let children (expression: XPathExpr) : XPathExpr list =
        match expression with
        | XPathExpr.Literal _
        | XPathExpr.Number _
        | XPathExpr.Variable _ -> []
        | XPathExpr.Call(_, arguments) -> arguments
        | XPathExpr.Negate inner -> [ inner ]
        | XPathExpr.Binary(_, left, right) -> [ left; right ]
        | XPathExpr.Filter(nodes, predicates) -> nodes :: predicates
        | XPathExpr.Path(XPathStart.From start, steps) -> start :: List.collect _.Predicates steps
        | XPathExpr.Path(_, steps) -> List.collect _.Predicates steps

    let rec iterate (visit: XPathExpr -> unit) (expression: XPathExpr) : unit =
        visit expression
        match expression with
        | XPathExpr.Binary(_, left, right) ->
            iterate visit left
            iterate visit right
        | _ ->
            for child in children expression do
                iterate visit child

    /// Rewrites an expression from the top down. `change` gives a replacement for a subexpression, or none to keep it
    /// and rewrite its operands. It also gets the rewriting function, to apply to the operands of a replacement.
    let rec rewrite
        (change: (XPathExpr -> XPathExpr) -> XPathExpr -> XPathExpr option)
        (expression: XPathExpr)
        : XPathExpr =
        let inner = rewrite change
        let inSteps = List.map (fun (step: XPathStep) -> { step with Predicates = List.map inner step.Predicates })
        match change inner expression, expression with
        | Some changed, _ -> changed
        | None, XPathExpr.Call(name, arguments) -> XPathExpr.Call(name, List.map inner arguments)
        | None, XPathExpr.Negate operand -> XPathExpr.Negate(inner operand)
        | None, XPathExpr.Binary(operator, left, right) -> XPathExpr.Binary(operator, inner left, inner right)
        | None, XPathExpr.Filter(nodes, predicates) -> XPathExpr.Filter(inner nodes, List.map inner predicates)
        | None, XPathExpr.Path(XPathStart.From start, steps) ->
            XPathExpr.Path(XPathStart.From(inner start), inSteps steps)
        | None, XPathExpr.Path(start, steps) -> XPathExpr.Path(start, inSteps steps)
        | None, atom -> atom

    /// A number as XPath 1.0 section 4.2 writes it: never with an exponent.
    let numberText (value: float) : string =
        if System.Double.IsNaN value then
            "NaN"
        elif System.Double.IsInfinity value then
            (if value > 0.0 then "Infinity" else "-Infinity")
        elif value = 0.0 then
            "0"
        else
            let text = (abs value).ToString("R", System.Globalization.CultureInfo.InvariantCulture)
            let plain =
                match text.Split 'E' with
                | [| mantissa; exponent |] ->
                    let digits = mantissa.Replace(".", "")
                    let point = int exponent + 1
                    if point <= 0 then "0." + String.replicate -point "0" + digits
                    elif point >= digits.Length then digits.PadRight(point, '0')
                    else digits.Insert(point, ".")
                | _ -> text
            if value < 0.0 then "-" + plain else plain
