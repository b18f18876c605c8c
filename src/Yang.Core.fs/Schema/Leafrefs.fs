/// Follows leafref paths through the finished schema (RFC 7950 section 9.9).
module internal Yang.Core.Leafrefs

open System

let private invalid (message: string) : Problem = Problem.error Codes.InvalidLeafref message

let private findTarget (scope: XPathScope) (leaf: SchemaNode) (text: string) (path: XPathExpr) : SchemaNode =
    let fail (cause: string) (hint: Hint option) : 'T =
        Problem.refuse (
            { invalid $"the path {Names.quote text} of {Nodes.describe leaf} leads nowhere: {cause}" with
                Hint = hint
            }
        )
    let rec step (from: SchemaNode) (next: XPathStep) =
        match next.Test, from.DataParent with
        | XPathTest.Name(prefix, name), _ ->
            match ReadSet.visibleFrom leaf (Nodes.named scope from prefix name) with
            | Some found ->
                let keys = next.Predicates |> List.choose (keyOf found)
                if (List.distinct keys).Length < keys.Length then
                    fail $"a key of {Nodes.describe found} is tested twice" None
                found
            | None ->
                let problem, _ =
                    Routes.noMember from name name (fun node -> $"'{node.DataName}' of module '{node.Owner.Name}'")
                fail problem.Message problem.Hint
        | _, null -> fail "it goes up past the top level" None
        | _, holder -> holder
    and keyOf (list: SchemaNode) (predicate: XPathExpr) =
        match predicate with
        | XPathExpr.Binary(_, XPathExpr.Path(_, [ key ]), XPathExpr.Path(_, steps)) ->
            if not list.Kind.IsList then
                fail $"{Nodes.describe list} takes no predicate" None
            let key, other = step list key, List.fold step leaf steps
            if not key.IsKey then
                fail $"'{key.Name}' is not a key of {Nodes.describe list}" None
            if not other.IsTerminal then
                fail $"a predicate compares with {Nodes.describe other}, which has no value" None
            Some key
        | _ -> None
    match path with
    | XPathExpr.Path(start, steps) ->
        let target = List.fold step (if start.IsRoot then Nodes.root leaf else leaf) steps
        if target.IsTerminal then
            target
        else
            fail $"it ends at {Nodes.describe target}, not at a leaf or leaf-list" None
    | _ -> fail "it is not a path" None

let private descentOf (path: XPathExpr) (target: SchemaNode) : SchemaNode[] =
    match path with
    | XPathExpr.Path(_, steps) when steps |> List.forall _.Predicates.IsEmpty ->
        let chain = Array.ofList (Nodes.chain (Nodes.root target) target)
        chain[chain.Length - (steps |> List.filter _.Axis.IsChild).Length ..]
    | _ -> [||]

/// The if-feature statements of a node and its ancestors.
let rec private featuresOf (node: SchemaNode | null) : Statement list =
    match node with
    | null -> []
    | node -> Statements.allIn Keyword.IfFeature node.Properties @ featuresOf node.ParentOrNull

/// Replaces the leaf's type by a copy in which every leafref knows its target. `chain` holds the leaves that wait on it.
let rec bind (set: ModuleSet) (chain: SchemaNode list) (leaf: SchemaNode) : DataType =
    let declared = leaf.DataType
    if declared.IsUnbound then
        let bound = bindType set (leaf :: chain) leaf declared
        leaf.DataType <- bound
        bound
    else
        declared

and private bindType (set: ModuleSet) (chain: SchemaNode list) (leaf: SchemaNode) (declared: DataType) : DataType =
    if not declared.IsUnbound then
        declared
    else
        let bound = declared.Copy()
        bound.IsUnbound <- false
        bound.Members <- declared.Members |> List.map (bindType set chain leaf)
        match declared.Path, declared.PathStatement with
        | Some path, Some statement -> follow set chain leaf bound path statement
        | _ -> ()
        bound

and private follow
    (set: ModuleSet)
    (chain: SchemaNode list)
    (leaf: SchemaNode)
    (bound: DataType)
    (path: XPathExpr)
    (statement: Statement)
    : unit =
    let text = set.Of statement
    // YANG 1 leaves open which module a bare name in a typedef is in.
    let scope = Nodes.scopeOf set text (if text.IsYang11 then [ leaf.Owner ] else [ leaf.Owner; text.Primary ])
    // A typedef's path is at fault only for the leaf that uses it.
    let site = if bound.Typedef.IsSome then defaultArg (leaf.Property Keyword.Type) statement else statement
    let tolerate (problem: Problem) instead = set.Log.Tolerate(Statements.locate site problem, instead, leaf.Via)
    match Problem.attempt (fun () -> findTarget scope leaf statement.Arg path) with
    | Error problem -> tolerate problem "the leaf takes any value"
    | Ok target when chain |> List.exists (Lookup.same target) ->
        let circle = target :: List.takeWhile (Lookup.same target >> not) chain @ [ target ]
        set.Log.Error(
            site,
            Codes.CircularDependency,
            "the leafrefs form a circle: " + String.Join(" -> ", circle |> List.rev |> List.map _.Name),
            leaf.Via
        )
    | Ok _ when Limit.passed set.Limits.Chain chain.Length -> set.Log.At(site, Limit.chain set.Limits "leafrefs")
    | Ok target ->
        if leaf.IsConfig && bound.RequireInstance && not target.IsConfig then
            tolerate
                (invalid
                    $"{Nodes.describe leaf} is configuration, but its path leads to the state data {target.DataPath}")
                "no instance is required"
            bound.RequireInstance <- false
        if
            target.Status > leaf.Status
            && Lookup.same target.Owner text.Primary
            && Lookup.same leaf.Owner text.Primary
        then
            tolerate
                (Problem.error
                    Codes.InvalidStatus
                    $"{Nodes.describe leaf} refers to {target.DataPath}, which is further on its way out")
                "it is used all the same"
        match featuresOf target with
        | [] -> ()
        | conditions ->
            for feature in Option.toList (Features.neededOnlyBy set conditions (featuresOf leaf)) do
                let message =
                    $"{Nodes.describe leaf} refers to {target.DataPath}, and so should also depend on feature '{feature.Arg}'"
                set.Log.Warn(site, Codes.InvalidLeafref, message, leaf.Via)
        bound.ReferencedType <- Some(bind set chain target)
        bound.Link <-
            {
                Path = Condition(statement.Arg, path, Some statement, None, None, Owner = Some leaf, Scope = Some scope)
                Target = target
                Descent = descentOf path target
            }
