namespace Yang.Core

open System.Collections.Generic

/// The changes that the solver asks of the builder. Each returns false if it cannot be made.
type internal IBuilder =
    /// Adds an empty container or a new list entry, and calls `next` with its place.
    abstract Open: parent: Place * node: SchemaNode * next: (Place -> bool) -> bool
    /// Gives a leaf or an entry of a leaf-list the value with this text, or else any new value.
    abstract Assign: place: Place * text: string option -> bool
    abstract Remove: place: Place -> bool

/// Where an expression is evaluated: its scope, the node of `current()`, and the context node.
[<NoEquality; NoComparison>]
type internal EvaluationPoint = { Scope: XPathScope; ConfigOnly: bool; Current: Place; Context: Place }

/// Changes a draft until an expression has the wanted truth value. It takes the expression apart, makes the nodes
/// that its paths name, and tries the values that they are compared with. The evaluator alone says whether that worked.
[<Sealed>]
type internal Solver(draft: Draft, builder: IBuilder) =
    let random = draft.Random
    let compiled = Dictionary<XPathScope, Dictionary<XPathExpr, Operand>>()

    let evaluate (convert: Operand -> Code<'T>) (focus: EvaluationPoint) (expression: XPathExpr) : 'T =
        if not (compiled.ContainsKey focus.Scope) then
            compiled[focus.Scope] <- Dictionary(HashIdentity.Reference)
        let known = compiled[focus.Scope]
        if not (known.ContainsKey expression) then
            known[expression] <- XPathCompiler(focus.Scope, true).Compile expression
        let code, context = convert known[expression], draft.At focus.Context
        draft.Env.Run(Code(fun env _ -> code.Invoke(env, context)), draft.At focus.Current, focus.ConfigOnly, None)

    let holds (focus: EvaluationPoint) (expression: XPathExpr) : bool = evaluate Operands.boolean focus expression
    let select (focus: EvaluationPoint) (expression: XPathExpr) : NodeSet = evaluate Operands.nodes focus expression

    /// Up to four nodes of a set, chosen at random.
    let some (nodes: NodeSet) : Cursor[] = random.Indexes(nodes.Count, 4) |> Array.map (fun index -> nodes[index])

    /// The outermost subexpressions that select nodes.
    let rec paths (expression: XPathExpr) : XPathExpr list =
        match expression with
        | XPathExpr.Path _
        | XPathExpr.Filter _
        | XPathExpr.Call("current", []) -> [ expression ]
        | other -> List.collect paths (XPathExprs.children other)

    let pin (focus: EvaluationPoint) (expression: XPathExpr) : unit =
        for path in paths expression do
            let nodes = select focus path
            for index in 0 .. min nodes.Count 8 - 1 do
                draft.Pin nodes[index]

    /// The values to try for `path` in a comparison or call: the values of the other operands, and for a number also
    /// the one above and below.
    let candidates (focus: EvaluationPoint) (atom: XPathExpr) (path: XPathExpr) : string list =
        let derived =
            match atom with
            | XPathExpr.Call(name, _) -> ConditionLiterals.isDerivation name
            | _ -> false
        let around (text: string) =
            let number = Operands.parseNumber text
            text
            :: (if System.Double.IsNaN number then
                    []
                else
                    [ number + 1.0; number - 1.0 ] |> List.map XPathExprs.numberText)
        let rec offered (operand: XPathExpr) =
            match operand with
            | _ when Lookup.same operand path -> []
            | XPathExpr.Literal literal -> ConditionLiterals.meanings focus.Scope derived literal |> List.collect around
            | XPathExpr.Path _
            | XPathExpr.Call("current", []) ->
                [
                    for at in some (select focus operand) do
                        if at.Value :? Scalar then
                            yield! around (string at.Value)
                ]
            | _ when paths operand |> List.exists (Lookup.same path) ->
                List.collect offered (XPathExprs.children operand)
            | _ -> around (evaluate (Operands.text focus.Scope) focus operand)
        // If the path is an operand of arithmetic, also try the values that solve the equation for it.
        let undone (side: XPathExpr) (other: XPathExpr) =
            let number (operand: XPathExpr) = evaluate (Operands.number focus.Scope) focus operand
            match side with
            | XPathExpr.Binary(_, left, right) when Lookup.same left path || Lookup.same right path ->
                let goal, term = number other, number (if Lookup.same left path then right else left)
                [ goal - term; goal + term; term - goal; goal * term; goal / term; term / goal ]
                |> List.filter System.Double.IsFinite
                |> List.collect (XPathExprs.numberText >> around)
            | _ -> []
        match atom with
        | XPathExpr.Binary(_, left, right) -> undone left right @ undone right left
        | _ -> []
        |> List.append (List.collect offered (XPathExprs.children atom))
        |> List.distinct

    let isTerminal (place: Place) : bool = (draft.At place).Node.IsTerminal

    member _.Select(focus: EvaluationPoint, expression: XPathExpr) : NodeSet = select focus expression

    /// Some of the nodes that an expression reads.
    member _.Reads(focus: EvaluationPoint, expression: XPathExpr) : Cursor[] =
        paths expression |> Seq.collect (select focus >> some) |> Array.ofSeq

    /// Follows a path, adding the objects that are missing on the way, and calls `next` at the places where it ends
    /// until that succeeds. A leaf there may have no value yet. With `fresh`, a new entry is tried before the existing
    /// ones.
    member this.Follow(focus: EvaluationPoint, path: XPathExpr, fresh: bool, next: Place -> bool) : bool =
        let from (steps: XPathStep list) (start: Place) = this.Walk(focus, start, steps, fresh, next)
        match path with
        | XPathExpr.Call("current", []) -> next focus.Current
        | XPathExpr.Path(XPathStart.Root, steps) -> from steps []
        | XPathExpr.Path(XPathStart.Context, steps) -> from steps focus.Context
        | XPathExpr.Path(XPathStart.From start, steps) -> this.Follow(focus, start, fresh, from steps)
        | XPathExpr.Binary(XPathOperator.Union, left, right) ->
            draft.Any(random.Shuffled [ left; right ], fun side -> this.Follow(focus, side, fresh, next))
        | XPathExpr.Filter(nodes, predicates) ->
            this.Follow(focus, nodes, fresh, fun place -> this.Filter(focus, place, predicates) && next place)
        | XPathExpr.Call("deref", [ reference ]) when not (holds focus reference) ->
            this.Exist(focus, reference, false) && this.Follow(focus, path, fresh, next)
        | other -> draft.Any(some (select focus other), Places.ofCursor >> next)

    member private this.Filter(focus: EvaluationPoint, place: Place, predicates: XPathExpr list) : bool =
        predicates
        |> List.forall (fun predicate -> this.Make({ focus with Context = place }, predicate, true))

    member private this.Walk
        (focus: EvaluationPoint, place: Place, steps: XPathStep list, fresh: bool, next: Place -> bool)
        : bool =
        match steps with
        | [] -> next place
        | step :: rest ->
            let onward (at: Place) = this.Filter(focus, at, step.Predicates) && this.Walk(focus, at, rest, fresh, next)
            let into (node: SchemaNode) =
                let count = draft.Instances(place, node)
                let enter (index: int) =
                    if node.IsTerminal || node.IsAny || max 0 index < count then
                        onward (struct (node, index) :: place)
                    else
                        builder.Open(place, node, onward)
                let matches (index: int) =
                    step.Predicates |> List.forall (holds { focus with Context = struct (node, index) :: place })
                if focus.ConfigOnly && not node.IsConfig then
                    false
                elif not node.HasEntries then
                    enter -1
                else
                    let matching =
                        random.Indexes(count, (if step.Predicates.IsEmpty then 3 else 2000))
                        |> Seq.filter matches
                        |> Seq.truncate 3
                        |> List.ofSeq
                    let others = if matching.IsEmpty then List.ofArray (random.Indexes(count, 2)) else []
                    draft.Any((if fresh then count :: matching @ others else matching @ count :: others), enter)
            match step.Axis, step.Test with
            | XPathAxis.Self, _ -> onward place
            | XPathAxis.Parent, _ -> not place.IsEmpty && onward place.Tail
            | XPathAxis.Child, XPathTest.Text -> onward place
            | XPathAxis.Child, XPathTest.Name(prefix, name) ->
                Nodes.named focus.Scope (draft.At place).Node prefix name |> Array.tryHead |> Option.exists into
            | XPathAxis.Child, XPathTest.Wildcard _ ->
                draft.Any(random.Shuffled (draft.At place).Node.Members |> Array.truncate 4, into)
            | _ ->
                let found =
                    select
                        { focus with Context = place }
                        (XPathExpr.Path(XPathStart.Context, [ { step with Predicates = [] } ]))
                draft.Any(some found, Places.ofCursor >> onward)

    /// Makes the path select a node. With `fresh`, makes it select one more node than it does now.
    member this.Exist(focus: EvaluationPoint, path: XPathExpr, fresh: bool) : bool =
        let before = if fresh then (select focus path).Count else 0
        let fill (place: Place) =
            let node = (draft.At place).Node
            (draft.Has place || not (node.IsTerminal || node.IsAny) || builder.Assign(place, None))
            && (select focus path).Count > before
        (select focus path).Count > before || draft.Attempt(fun () -> this.Follow(focus, path, fresh, fill))

    /// Removes the nodes that the path selects, or their nearest removable ancestors, until `isDone`.
    member private _.Clear(focus: EvaluationPoint, path: XPathExpr, isDone: unit -> bool) : bool =
        let rec remove (place: Place) =
            not (place.IsEmpty || Places.same place focus.Current || Places.isAbove place focus.Current)
            && (builder.Remove place || (draft.Has place && remove place.Tail))
        let mutable going = true
        while going && not (isDone ()) do
            let nodes = select focus path
            going <- nodes.Count > 0 && draft.Attempt(fun () -> remove (Places.ofCursor nodes[nodes.Count - 1]))
        going

    /// Gives a comparison or a call the wanted truth value by changing one operand, after adding the other operands if
    /// need be.
    member private this.Atom(focus: EvaluationPoint, atom: XPathExpr, wanted: bool) : bool =
        let isDone () = holds focus atom = wanted
        let operands = random.Shuffled(paths atom)
        let change (guesses: int) (path: XPathExpr) =
            let offered = random.Shuffled(candidates focus atom path) |> Seq.map Some
            let values = [ yield! Seq.truncate 24 offered; yield! List.replicate guesses None ]
            let assign (place: Place) =
                isTerminal place
                && not (draft.IsPinned (draft.At place).Value)
                && draft.Any(values, fun text -> builder.Assign(place, text) && isDone ())
            not values.IsEmpty && this.Follow(focus, path, false, fun place -> isDone () || assign place)
        let rec grow (left: int) (path: XPathExpr) =
            left > 0 && this.Exist(focus, path, true) && (isDone () || grow (left - 1) path)
        let counted =
            XPathExprs.children atom
            |> List.collect (fun one -> one :: XPathExprs.children one)
            |> List.choose (function
                | XPathExpr.Call("count", [ path ]) -> Some path
                | _ -> None)
        draft.Any(counted, grow 16)
        || draft.Any(counted, fun path -> this.Clear(focus, path, isDone))
        || draft.Any(operands, change (if operands.Length = 1 then 4 else 0))
        || (operands.Length > 1
            && draft.Attempt(fun () ->
                for path in operands do
                    this.Exist(focus, path, false) |> ignore
                isDone () || draft.Any(operands, change 4)))
        || draft.Any(operands, fun path -> this.Clear(focus, path, isDone))

    /// Gives the expression the wanted truth value, and pins the values that it then reads.
    member this.Make(focus: EvaluationPoint, expression: XPathExpr, wanted: bool) : bool =
        let isDone () = holds focus expression = wanted
        let change () =
            match expression with
            | XPathExpr.Binary((XPathOperator.And | XPathOperator.Or) as operator, left, right) ->
                if operator.IsAnd = wanted then
                    // Both orders are tried, since the first operand may pin a value that the second needs to change.
                    draft.Any(
                        [ [ left; right ]; [ right; left ] ],
                        List.forall (fun side -> this.Make(focus, side, wanted))
                    )
                else
                    draft.Any(random.Shuffled [ left; right ], fun side -> this.Make(focus, side, wanted))
            | XPathExpr.Call("not", [ inner ]) -> this.Make(focus, inner, not wanted)
            | XPathExpr.Call("boolean", [ inner ]) -> this.Make(focus, inner, wanted)
            | XPathExpr.Path _
            | XPathExpr.Filter _
            | XPathExpr.Binary(XPathOperator.Union, _, _) ->
                if wanted then this.Exist(focus, expression, false) else this.Clear(focus, expression, isDone)
            | _ -> this.Atom(focus, expression, wanted)
        let made = isDone () || draft.Attempt(fun () -> change () && isDone ())
        if made then
            pin focus expression
        made
