namespace Yang.Core

/// Evaluates the conditions and references of a schema on one thread. `tuned` is false only in tests. The other two
/// parameters are for tolerance: `rewrite` gives the condition to evaluate in place of each, and `seesState` lets
/// constraints on configuration read state data.
[<Sealed>]
type internal Evaluator(tuned: bool, rewrite: (Condition -> Condition) option, seesState: bool) =
    inherit Env()

    static let yes, no = box true, box false
    static let blank = Scalars.ofText ""
    // The `when` conditions that are being evaluated, each with its parent node. One that needs its own result is
    // false.
    let inProgress = ResizeArray<struct (Condition * Cursor)>()

    let rewritten (condition: Condition) = if rewrite.IsSome then rewrite.Value condition else condition

    let compile (compiled: CompiledCondition) (expression: XPathExpr) : Operand =
        let names = if tuned then compiled.View.ThroughNames else None
        XPathCompiler(compiled.Condition.Place.Value.Scope, names.IsSome, defaultArg names []).Compile expression

    let truthOf (compiled: CompiledCondition) : Code<bool> =
        match (if tuned then compiled.Truth else null) with
        | null ->
            let code = Operands.boolean (compile compiled compiled.Condition.Expression)
            if tuned then
                compiled.Truth <- code
            code
        | known -> known

    /// The leafref's path, narrowed to the nodes that have the value of `current()`.
    static let narrowed (reference: Reference) : XPathExpr =
        let equals (key: XPathExpr) (step: XPathStep) =
            { step with
                Predicates = step.Predicates @ [ XPathExpr.Binary(XPathOperator.Equal, key, XPathExprs.current) ]
            }
        match reference.Path.Expression with
        | XPathExpr.Path(start, steps) ->
            match List.rev steps with
            | key :: list :: above when reference.Target.IsKey && list.Axis.IsChild ->
                XPathExpr.Path(
                    start,
                    List.rev (key :: equals (XPathExpr.Path(XPathStart.Context, [ key ])) list :: above)
                )
            | last :: above -> XPathExpr.Path(start, List.rev (equals XPathExprs.context last :: above))
            | [] -> reference.Path.Expression
        | other -> other

    let targetsOf (reference: Reference) : Code<NodeSet> =
        let compiled = CompiledConditions.ofCondition (rewritten reference.Path)
        match (if tuned then compiled.Nodes else null) with
        | null ->
            let code = Operands.nodes (compile compiled (narrowed reference))
            if tuned then
                compiled.Nodes <- code
            code
        | known -> known

    /// A fast test that a leafref's target is stored, without XPath. It handles paths through containers and at most
    /// one list, whose key is the target. If it is false, the path must still be evaluated.
    static let isStored (descent: SchemaNode[]) (at: Cursor) (value: Scalar) : bool =
        let rec below (parent: Datum | null) (step: int) =
            match parent with
            | :? Scalar as target -> step = descent.Length && target.Same value
            | :? ObjectValue as target -> step < descent.Length && below (target.Find descent[step]) (step + 1)
            | :? ListValue as list ->
                (list.Node.Kind.IsLeafList || (step = descent.Length - 1 && descent[step].IsKey))
                && list.HasKey value
            | _ -> false
        let rec from (above: Cursor | null) =
            match above with
            | null -> false
            | top when obj.ReferenceEquals(top.Node, descent[0].DataParent) -> below top.Value 0
            | other -> from other.Parent
        descent.Length > 0 && from at.Parent

    new(tuned: bool) = Evaluator(tuned, None, false)

    /// Runs compiled code with `at` as the context node and `current()`. It restores the state afterwards, since
    /// evaluations nest.
    member this.Run(code: Code<'T>, at: Cursor, configOnly: bool, alteration: Alteration option) : 'T =
        let current, position, size, wasConfigOnly, altered =
            this.Current, this.Position, this.Size, this.ConfigOnly, this.Alteration
        this.Current <- at
        this.Position <- 1
        this.Size <- 1
        this.ConfigOnly <- configOnly && not seesState
        this.Alteration <- alteration
        let value = code.Invoke(this, at)
        this.Current <- current
        this.Position <- position
        this.Size <- size
        this.ConfigOnly <- wasConfigOnly
        this.Alteration <- altered
        value

    member this.Must(condition: Condition, at: Cursor) : bool =
        this.Run(truthOf (CompiledConditions.ofCondition (rewritten condition)), at, at.Node.IsConfig, None)

    /// The context node of a `when` for a node under `parent`.
    static member ContextOf(condition: Condition, parent: Cursor) : Cursor =
        if condition.IsOnSelf then Cursor(parent, condition.Place.Value.Owner, blank, -1) else parent

    /// Whether a `when` is true for its nodes under `parent`.
    member this.When(written: Condition, parent: Cursor) : bool =
        let condition = rewritten written
        let mutable reentered = false
        for index in 0 .. inProgress.Count - 1 do
            let struct (other, under) = inProgress[index]
            reentered <- reentered || (Lookup.same other condition && NodeSets.compare under parent = 0)
        match parent.Recall condition with
        | null when reentered || Limit.isExceeded System.Int32.MaxValue inProgress.Count -> false
        | null ->
            let context = Evaluator.ContextOf(condition, parent)
            let compiled, guarded = CompiledConditions.ofCondition condition, condition.Place.Value.Guarded
            let alteration =
                if compiled.View.SeesAny || not tuned then
                    Some { Under = parent; Hidden = guarded; Dummy = if condition.IsOnSelf then Some context else None }
                else
                    None
            let configOnly = guarded |> List.exists _.IsConfig
            let before = this.Work
            inProgress.Add(struct (condition, parent))
            let holds = this.Run(truthOf compiled, context, configOnly, alteration)
            inProgress.RemoveAt(inProgress.Count - 1)
            if this.Work - before > PathOperators.CacheThreshold || not condition.IsOnSelf then
                parent.Remember(condition, nonNull (if holds then yes else no))
            holds
        | known -> obj.ReferenceEquals(known, yes)

    /// The conditions from the node's outermost false `when` onwards; empty if all are true. Returning a tail of the
    /// existing list avoids allocating an option.
    member private this.WhensFromFirstFalse(parent: Cursor, node: SchemaNode) : Condition list =
        let outer =
            match node.ParentOrNull with
            | null -> []
            | up -> if up.IsSchemaOnly then this.WhensFromFirstFalse(parent, up) else []
        let mutable rest = if outer.IsEmpty then node.Whens else outer
        while outer.IsEmpty && not rest.IsEmpty && this.When(rest.Head, parent) do
            rest <- rest.Tail
        rest

    /// The outermost `when` that is false for the node, if any is.
    member this.FirstFalseWhen(parent: Cursor, node: SchemaNode) : Condition option =
        List.tryHead (this.WhensFromFirstFalse(parent, node))

    override this.WhensHold(parent: Cursor, node: SchemaNode) : bool = this.WhensFromFirstFalse(parent, node).IsEmpty

    member private this.TargetsOf(at: Cursor, value: Scalar) : NodeSet =
        let configOnly = at.Node.IsConfig && value.MemberType.NeedsInstance
        match value.MemberType.Leafref, value.Data with
        | Some leafref, _ -> this.Run(targetsOf (Nodes.referenceOf leafref), at, configOnly, None)
        | None, (:? Route as route) ->
            this.Run(
                Code(fun env at -> AccessibleTree.follow env (AccessibleTree.root at) route.Steps),
                at,
                configOnly,
                None
            )
        | _ -> NodeSets.empty

    /// Checks the reference in a value. Gives the value, or for a union its first candidate, that requires no instance
    /// or whose instance exists. It is null if there is none.
    member this.CheckReference(at: Cursor, value: Scalar) : Scalar | null =
        match value.Notes.Candidates with
        | [] ->
            match value.MemberType.Leafref with
            | _ when not value.MemberType.NeedsInstance -> value
            | Some leafref when tuned && isStored (Nodes.referenceOf leafref).Descent at value -> value
            | _ -> if this.TargetsOf(at, value).Count > 0 then value else null
        | candidates ->
            candidates
            |> List.tryFind (fun one ->
                not (isNull (this.CheckReference(Cursor(at.Parent, at.Node, one, at.Index), one))))
            |> Option.toObj

    override this.Targets(at: Cursor) : NodeSet =
        match at.Value with
        | :? Scalar as value when not at.IsText ->
            match
                (if value.Notes.Candidates.IsEmpty then Some value else Option.ofObj (this.CheckReference(at, value)))
            with
            | None -> NodeSets.empty
            | Some chosen ->
                let found =
                    this.TargetsOf(
                        (if Lookup.same chosen value then at else Cursor(at.Parent, at.Node, chosen, at.Index)),
                        chosen
                    )
                if this.ConfigOnly && found.Count > 0 && not found[0].Node.IsConfig then NodeSets.empty else found
        | _ -> NodeSets.empty
