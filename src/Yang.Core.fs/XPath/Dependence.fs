/// Works out which nodes an expression's value depends on, and so where it can be cached. Also rewrites expressions so
/// that an index can serve them.
module internal Yang.Core.Dependence

/// The number of steps up for a node that the expression does not use.
[<Literal>]
let Never: int = System.Int32.MaxValue

/// `Context` is the least number of leading `..` steps in any path from the context node, and `Current` the same for
/// `current()`. The value is the same for all nodes that share the ancestor so many steps up. `Positional` says that it
/// depends on the context position or size.
type Dependence = { Context: int; Current: int; Positional: bool }

let private nothing: Dependence = { Context = Never; Current = Never; Positional = false }

let private both (left: Dependence) (right: Dependence) : Dependence =
    {
        Context = min left.Context right.Context
        Current = min left.Current right.Current
        Positional = left.Positional || right.Positional
    }

let rec ofExpression (expression: XPathExpr) : Dependence =
    // A predicate has a context of its own, but the same current().
    let withPredicates (predicates: XPathExpr list) (start: Dependence) =
        predicates
        |> List.fold (fun all one -> both all { nothing with Current = (ofExpression one).Current }) start
    match expression with
    | XPathExpr.Call("current", []) -> { nothing with Current = 0 }
    | XPathExpr.Call(("position" | "last"), []) -> { nothing with Positional = true }
    | XPathExpr.Call(("true" | "false"), []) -> nothing
    | XPathExpr.Call(_, []) -> { nothing with Context = 0 }
    | XPathExpr.Filter(nodes, predicates) -> withPredicates predicates (ofExpression nodes)
    | XPathExpr.Path(start, steps) ->
        let up = steps |> List.filter (XPathExprs.isSelf >> not) |> List.takeWhile XPathExprs.isParent |> List.length
        match start with
        | XPathStart.Root -> nothing
        | XPathStart.Context -> { nothing with Context = up }
        | XPathStart.From(XPathExpr.Call("current", [])) -> { nothing with Current = up }
        | XPathStart.From nodes -> ofExpression nodes
        |> withPredicates (List.collect _.Predicates steps)
    | other -> XPathExprs.children other |> List.fold (fun all part -> both all (ofExpression part)) nothing

let usesCurrent (expression: XPathExpr) : bool = (ofExpression expression).Current <> Never

/// Whether a predicate looks at the position of its node.
let isPositional (predicate: XPathExpr) : bool =
    (XPathTyping.typeOf predicate).IsNumber || (ofExpression predicate).Positional

/// Matches a predicate `key = probe` that an index can serve: the key depends only on the node that is tested, and the
/// probe only on `current()`.
let (|KeyEquals|_|) (predicate: XPathExpr) : (XPathExpr * XPathExpr) option =
    let fits key probe =
        let kinds = XPathTyping.typeOf key, XPathTyping.typeOf probe
        not (usesCurrent key)
        && (ofExpression probe).Context = Never
        && not (fst kinds).IsBoolean
        && not (snd kinds).IsBoolean
    match predicate with
    | XPathExpr.Binary(XPathOperator.Equal, left, right) when usesCurrent predicate ->
        if fits left right then Some(left, right)
        elif fits right left then Some(right, left)
        else None
    | _ -> None

/// Splits a predicate at each `and`. A number is wrapped in boolean(), since alone it would test the position.
let rec conjuncts (predicate: XPathExpr) : XPathExpr list =
    let truth (part: XPathExpr) =
        if (XPathTyping.typeOf part).IsNumber then XPathExpr.Call("boolean", [ part ]) else part
    match predicate with
    | XPathExpr.Binary(XPathOperator.And, left, right) -> conjuncts (truth left) @ conjuncts (truth right)
    | _ -> [ predicate ]

/// Rewrites `list[p]/leaf = here` as `list[p][leaf = current()/here]`, which an index can serve. It does so only if
/// `list[p]` differs for each context node, and so cannot be cached. The context node must be `current()`.
let asSearch (left: XPathExpr) (right: XPathExpr) : XPathExpr option =
    let fromCurrent =
        match right with
        | XPathExpr.Call("current", [])
        | XPathExpr.Path(XPathStart.From(XPathExpr.Call("current", [])), _) -> Some right
        | XPathExpr.Path(XPathStart.Context, steps) -> Some(XPathExpr.Path(XPathStart.From XPathExprs.current, steps))
        | _ -> None
    let varies (step: XPathStep) =
        step.Axis.IsPrecedingSibling
        || step.Axis.IsFollowingSibling
        || step.Predicates
           |> List.collect conjuncts
           |> List.exists (function
               | KeyEquals _ -> false
               | other -> usesCurrent other)
    match left, fromCurrent with
    | XPathExpr.Path(start, steps), Some probe ->
        List.tryFindIndexBack varies steps
        |> Option.bind (fun index ->
            let last, tail = steps[index], XPathExpr.Path(XPathStart.Context, XPathExprs.self :: steps[index + 1 ..])
            if usesCurrent tail || List.exists isPositional last.Predicates then
                None
            else
                let searching =
                    { last with Predicates = last.Predicates @ [ XPathExpr.Binary(XPathOperator.Equal, tail, probe) ] }
                Some(XPathExpr.Path(start, List.take index steps @ [ searching ])))
    | _ -> None

/// Turns `//name` into `descendant::name`, which is the same unless a predicate counts positions.
let asDescendants (steps: XPathStep list) : XPathStep list =
    let join (step: XPathStep) (later: XPathStep list) =
        match later with
        | next :: rest when
            step = XPathExprs.anyDepth && next.Axis.IsChild && not (List.exists isPositional next.Predicates)
            ->
            { next with Axis = XPathAxis.Descendant } :: rest
        | _ -> step :: later
    List.foldBack join steps []
