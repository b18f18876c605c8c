namespace Yang.Core

open Yang.Core.Dependence
open Yang.Core.PathOperators

/// A stage of a path, and whether its result may be cached on its input.
[<NoEquality; NoComparison>]
type internal PlannedStage = { Stage: Stage; IsCacheable: bool }

/// Compiles a type-checked expression to closures. Without `tuned`, nothing is cached, reordered or indexed, which
/// gives tests a reference to compare with. `altered` has the names of the nodes that a `when` hides; results that read
/// them are never cached.
[<Sealed>]
type internal XPathCompiler(scope: XPathScope, tuned: bool, altered: string list) =
    let namesAltered (step: XPathStep) =
        match step.Test with
        | XPathTest.Name(_, name) -> List.contains name altered
        | _ -> false

    let rec readsAltered (expression: XPathExpr) =
        match expression with
        | _ when altered.IsEmpty -> false
        | XPathExpr.Path(_, steps) when List.exists namesAltered steps -> true
        | _ -> List.exists readsAltered (XPathExprs.children expression)

    let uncached (stages: PlannedStage list) = [ for stage in stages -> { stage with IsCacheable = false } ]

    /// Caches a costly value on the ancestor `up` levels above the context node, or above `current()`.
    let cachedOnAncestor (fromCurrent: bool) (up: int) (code: Code<'T>) : Code<'T> =
        let key = obj ()
        Code(fun env at ->
            let mutable anchor = if fromCurrent then env.Current else at
            let mutable left = up
            while left > 0 && anchor.Depth > 0 do
                anchor <- Unchecked.nonNull anchor.Parent
                left <- left - 1
            // A path that climbs above the root is empty, so its result must not share the root's cache with one that
            // ends there.
            match (if left > 0 && up <> Never then null else anchor.Recall key) with
            | null ->
                let before = env.Work
                let value = code.Invoke(env, at)
                if env.Work - before > CacheThreshold && (left = 0 || up = Never) then
                    anchor.Remember(key, nonNull (box value))
                value
            | known -> unbox<'T> known)

    /// Adds caching to an operand if its value is the same for all nodes below some ancestor.
    let withCache (atCurrent: bool) (expression: XPathExpr) (operand: Operand) : Operand =
        let needs = ofExpression expression
        let fromCurrent = not atCurrent && needs.Context = Never
        let up =
            if atCurrent then min needs.Context needs.Current
            elif fromCurrent then needs.Current
            elif needs.Current = Never then needs.Context
            else 0
        match operand with
        | _ when not tuned || needs.Positional || up = 0 || readsAltered expression -> operand
        | Operand.Nodes code -> Operand.Nodes(cachedOnAncestor fromCurrent up code)
        | Operand.Boolean code -> Operand.Boolean(cachedOnAncestor fromCurrent up code)
        | Operand.Number code -> Operand.Number(cachedOnAncestor fromCurrent up code)
        | Operand.Text code -> Operand.Text(cachedOnAncestor fromCurrent up code)

    /// Joins stages into one, and caches each run of cacheable stages as a whole.
    let run (stages: PlannedStage list) : Stage =
        let rec group (stages: PlannedStage list) =
            match List.takeWhile _.IsCacheable stages, List.skipWhile _.IsCacheable stages with
            | [], [] -> []
            | [], first :: rest -> first.Stage :: group rest
            | cacheable, rest -> cachedOnInput (chain (List.map _.Stage cacheable)) :: group rest
        chain (if tuned then group stages else List.map _.Stage stages)

    /// Gives a test of whether an expression is a list's only key, so that the list's own index can be used.
    let ownKeyTest (key: XPathExpr) : SchemaNode -> bool =
        let hasOwnText (leaf: SchemaNode) =
            leaf.DataType.MemberTypes |> Array.forall (fun memberType -> not memberType.Builtin.IsIdentityref)
        match key with
        | XPathExpr.Path(XPathStart.Context, steps) ->
            match List.filter (XPathExprs.isSelf >> not) steps with
            | [] -> fun list -> list.Kind.IsLeafList && hasOwnText list
            | [ { Axis = XPathAxis.Child; Test = XPathTest.Name(prefix, name); Predicates = [] } ] ->
                let child = Axes.ChildName(scope, prefix, name)
                fun list ->
                    list.Keys.Length = 1
                    && (match child.Under list with
                        | [| leaf |] -> leaf.IsKey && hasOwnText leaf
                        | _ -> false)
            | _ -> fun _ -> false
        | _ -> fun _ -> false

    /// Compiles an expression. `atCurrent` says that the context node is `current()`, as it is outside predicates.
    let rec compile (atCurrent: bool) (expression: XPathExpr) : Operand =
        let inner = compile atCurrent
        match expression with
        | XPathExpr.Literal text -> Operand.Text(Code(fun _ _ -> text))
        | XPathExpr.Number value -> Operand.Number(Code(fun _ _ -> value))
        | XPathExpr.Variable _ -> Operand.Nodes(Code(fun _ _ -> NodeSets.empty))
        | XPathExpr.Call(name, []) -> Functions.call scope name []
        | XPathExpr.Call(name, arguments) ->
            withCache atCurrent expression (Functions.call scope name (List.map inner arguments))
        | XPathExpr.Negate operand ->
            let code = Operands.number scope (inner operand)
            Operand.Number(Code(fun env at -> -code.Invoke(env, at)))
        | XPathExpr.Binary(operator, left, right) ->
            withCache atCurrent expression (binary atCurrent operator left right)
        | XPathExpr.Filter(nodes, predicates) ->
            let stages = predicateStages false predicates
            withCache
                atCurrent
                expression
                (pipeline (Operands.nodes (inner nodes)) (if readsAltered nodes then uncached stages else stages))
        | XPathExpr.Path(start, steps) ->
            let first =
                match start with
                | XPathStart.Root -> Code<NodeSet>(fun _ at -> AccessibleTree.root at)
                | XPathStart.Context -> Code<NodeSet>(fun _ at -> at)
                | XPathStart.From nodes -> Operands.nodes (inner nodes)
            let moves = steps |> List.filter (XPathExprs.isSelf >> not) |> (if tuned then asDescendants else id)
            let unaltered =
                if readsAltered (XPathExpr.Path(start, [])) then [] else List.takeWhile (namesAltered >> not) moves
            let path =
                pipeline
                    first
                    (List.collect stepStages unaltered @ uncached (List.collect stepStages moves[unaltered.Length ..]))
            if steps |> List.collect _.Predicates |> List.exists usesCurrent then
                withCache atCurrent expression path
            else
                path

    and pipeline (first: Code<NodeSet>) (stages: PlannedStage list) : Operand =
        let rest = run stages
        Operand.Nodes(if stages.IsEmpty then first else Code(fun env at -> rest.Invoke(env, first.Invoke(env, at))))

    and binary (atCurrent: bool) (operator: XPathOperator) (left: XPathExpr) (right: XPathExpr) : Operand =
        let both convert = convert (compile atCurrent left), convert (compile atCurrent right)
        let arithmetic (apply: float -> float -> float) =
            let (left: Code<float>), right = both (Operands.number scope)
            Operand.Number(Code(fun env at -> apply (left.Invoke(env, at)) (right.Invoke(env, at))))
        let search =
            if tuned && atCurrent && operator.IsEqual then
                asSearch left right |> Option.orElse (asSearch right left)
            else
                None
        match operator, left, right with
        | _ when search.IsSome -> Operand.Boolean(Operands.boolean (compile atCurrent search.Value))
        | (XPathOperator.And | XPathOperator.Or), _, _ ->
            let (left: Code<bool>), right = both Operands.boolean
            Operand.Boolean(
                if operator.IsAnd then
                    Code(fun env at -> left.Invoke(env, at) && right.Invoke(env, at))
                else
                    Code(fun env at -> left.Invoke(env, at) || right.Invoke(env, at))
            )
        | XPathOperator.Union, _, _ ->
            let (left: Code<NodeSet>), right = both Operands.nodes
            Operand.Nodes(
                Code(fun env at ->
                    let all = NodeSets.union (left.Invoke(env, at)) (right.Invoke(env, at))
                    env.Work <- env.Work + all.Count
                    all)
            )
        | XPathOperator.Add, _, _ -> arithmetic (+)
        | XPathOperator.Subtract, _, _ -> arithmetic (-)
        | XPathOperator.Multiply, _, _ -> arithmetic (*)
        | XPathOperator.Divide, _, _ -> arithmetic (/)
        | XPathOperator.Modulo, _, _ -> arithmetic (%)
        | (XPathOperator.Equal | XPathOperator.NotEqual), nodes, XPathExpr.Literal text
        | (XPathOperator.Equal | XPathOperator.NotEqual), XPathExpr.Literal text, nodes when
            (XPathTyping.typeOf nodes).IsNodes
            ->
            Operand.Boolean(
                Operands.compareWithLiteral scope operator.IsEqual (Operands.nodes (compile atCurrent nodes)) text
            )
        | _ -> Operand.Boolean(Operands.compare scope tuned operator (compile atCurrent left) (compile atCurrent right))

    /// Compiles a predicate without an index. `reverse` is for a reverse axis, where positions count from the end.
    and plainPredicate (reverse: bool) (predicate: XPathExpr) : PlannedStage =
        let needs = ofExpression predicate
        let mentionsPosition = ref false
        predicate
        |> XPathExprs.iterate (function
            | XPathExpr.Call("position", _) -> mentionsPosition.Value <- true
            | _ -> ())
        let stage =
            match compile false predicate with
            | Operand.Number wanted when tuned && needs.Context = Never && not mentionsPosition.Value ->
                pick reverse wanted
            | Operand.Number wanted -> filter reverse (Code(fun env at -> wanted.Invoke(env, at) = float env.Position))
            | test -> filter reverse (Operands.boolean test)
        { Stage = stage; IsCacheable = needs.Current = Never && not (readsAltered predicate) }

    /// Compiles the predicates of a step. Those before the first positional one may run in any order, so the cheapest
    /// go first.
    and predicateStages (reverse: bool) (predicates: XPathExpr list) : PlannedStage list =
        let free, ordered =
            List.takeWhile (isPositional >> not) predicates, List.skipWhile (isPositional >> not) predicates
        // A predicate's stage with its rank: 0 if it is cacheable, 1 if an index serves it, 2 for an `or` whose sides
        // are planned separately, and 3 if it tests every node each time.
        let planned (predicate: XPathExpr) =
            match predicate with
            | KeyEquals(key, probe) when not (readsAltered key) ->
                let numeric = (XPathTyping.typeOf key).IsNumber || (XPathTyping.typeOf probe).IsNumber
                let keys part = equalityKeys scope numeric (compile false part)
                let isOwnKey = if numeric then (fun _ -> false) else ownKeyTest key
                1,
                {
                    Stage = search isOwnKey (keys key) (keys probe) (plainPredicate false predicate).Stage
                    IsCacheable = false
                }
            | XPathExpr.Binary(XPathOperator.Or, left, right) when
                usesCurrent left && usesCurrent right && not (isPositional left || isPositional right)
                ->
                let left, right = run (predicateStages false [ left ]), run (predicateStages false [ right ])
                2,
                {
                    Stage = Stage(fun env input -> NodeSets.union (left.Invoke(env, input)) (right.Invoke(env, input)))
                    IsCacheable = false
                }
            | _ -> (if usesCurrent predicate || readsAltered predicate then 3 else 0), plainPredicate false predicate
        if tuned then
            (free |> List.collect conjuncts |> List.map planned |> List.sortBy fst |> List.map snd)
            @ List.map (plainPredicate reverse) ordered
        else
            List.map (plainPredicate reverse) predicates

    and stepStages (step: XPathStep) : PlannedStage list =
        let select = (if tuned then Axes.select else Axes.scan) scope step.Axis step.Test
        let downward = step.Axis.IsChild || step.Axis.IsSelf
        let predicates = predicateStages (Axes.isReverse step.Axis) step.Predicates
        let positional = List.exists isPositional step.Predicates
        let perNode (select: Axes.Selection) =
            [ { Stage = each downward select; IsCacheable = List.forall _.IsCacheable predicates } ]
        match step.Axis with
        | XPathAxis.FollowingSibling
        | XPathAxis.PrecedingSibling when tuned && not positional && step.Test.IsName && not predicates.IsEmpty ->
            // The predicates are applied to all siblings, so that the result can be cached, and then one side of it is
            // taken.
            let whole = stepStages { step with Axis = XPathAxis.Child }
            let among = run (if namesAltered step then uncached whole else whole)
            perNode (
                Axes.Selection(fun env at ->
                    match at.Parent with
                    | null -> NodeSets.empty
                    | parent -> Axes.side step.Axis.IsFollowingSibling at (among.Invoke(env, parent)))
            )
        | _ when tuned && not positional ->
            {
                Stage = each downward select
                IsCacheable = not (step.Axis.IsParent || step.Axis.IsAncestor || step.Axis.IsAncestorOrSelf)
            }
            :: predicates
        | _ ->
            let rest = run predicates
            perNode (Axes.Selection(fun env at -> rest.Invoke(env, select.Invoke(env, at))))

    new(scope: XPathScope, tuned: bool) = XPathCompiler(scope, tuned, [])

    member _.Compile(expression: XPathExpr) : Operand = compile true expression
