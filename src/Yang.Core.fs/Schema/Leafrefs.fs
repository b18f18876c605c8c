/// Follows leafref paths through the finished schema (RFC 7950 section 9.9).
module internal Yang.Core.Leafrefs

open System
open System.Collections.Generic

let private invalid (message: string) : Problem = Problem.error ErrorCodes.InvalidLeafref message

/// The leaf or leaf-list that a path leads to. A fault is a refusal.
let private findTarget (scope: XPathScope) (leaf: SchemaNode) (text: string) (path: XPathExpr) : SchemaNode =
    let fail (cause: string) (hint: Hint option) : 'T =
        Problem.refuse (
            { invalid $"the path {Names.quote text} of {Nodes.describe leaf} has no target: {cause}" with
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

/// The nodes of a path's downward steps, for `Reference.Descent`.
let private descentOf (path: XPathExpr) (target: SchemaNode) : SchemaNode[] =
    match path with
    | XPathExpr.Path(_, steps) when steps |> List.forall _.Predicates.IsEmpty ->
        let descent = Array.zeroCreate (steps |> List.sumBy (fun step -> if step.Axis.IsChild then 1 else 0))
        let mutable node = target
        for index in descent.Length - 1 .. -1 .. 0 do
            descent[index] <- node
            node <- nonNull node.DataParent
        descent
    | _ -> [||]

/// The if-feature statements of a node and its ancestors.
let rec private featuresOf (node: SchemaNode | null) : Statement list =
    match node with
    | null -> []
    | node -> Statements.allIn Keyword.IfFeature node.Properties @ featuresOf node.ParentOrNull

/// Checks the `config`, status and features of a leafref's target, and says whether an instance is required. `text` is
/// the module that has the path, and faults are reported at `site`.
let private checkTarget
    (set: ModuleSet)
    (text: YangModule)
    (site: Statement)
    (leaf: SchemaNode)
    (declared: DataType)
    (target: SchemaNode)
    : bool =
    let recover (problem: Problem) (instead: string) =
        set.Log.Recover(Statements.locate site problem, instead, Nodes.usesOf leaf)
    let needsState = leaf.IsConfig && declared.RequireInstance && not target.IsConfig
    if needsState then
        recover
            (invalid $"{Nodes.describe leaf} is configuration, but its path leads to the state data {target.DataPath}")
            "no instance is required"
    if
        target.Status > leaf.Status
        && Lookup.same target.Owner text.Primary
        && Lookup.same leaf.Owner text.Primary
    then
        let message =
            $"the {Nodes.statusName leaf} {Nodes.describe leaf} refers to {target.DataPath}, which is {Nodes.statusName target}"
        recover (Problem.error ErrorCodes.InvalidStatus message) "the reference is accepted"
    match featuresOf target with
    | [] -> ()
    | conditions ->
        for feature in Option.toList (Features.neededOnlyBy set conditions (featuresOf leaf)) do
            let message =
                $"{Nodes.describe leaf} refers to {target.DataPath}, and so should also depend on feature '{feature.Arg}'"
            set.Log.Warn(site, ErrorCodes.InvalidLeafref, message, Nodes.usesOf leaf)
    declared.RequireInstance && not needsState

/// The leaf's type, with the target of each leafref resolved. `bound` caches the results. `chain` holds the leaves that
/// are being bound, to detect a cycle.
let rec bind
    (set: ModuleSet)
    (bound: Dictionary<SchemaNode, DataType>)
    (chain: SchemaNode list)
    (leaf: SchemaNode)
    : DataType =
    let declared = leaf.Definition.Type
    if declared.IsUnbound then
        Lookup.getOrAdd bound leaf (fun () -> bindType set bound (leaf :: chain) declared)
    else
        declared

/// Binds a type, or a union member, of the first leaf in `chain`.
and private bindType
    (set: ModuleSet)
    (bound: Dictionary<SchemaNode, DataType>)
    (chain: SchemaNode list)
    (declared: DataType)
    : DataType =
    if not declared.IsUnbound then
        declared
    else
        let properties =
            { declared.Properties with
                IsUnbound = false
                Members = declared.Members |> List.map (bindType set bound chain)
            }
        match properties.Path with
        | Some(statement, Some path) ->
            match follow set bound chain declared statement path with
            | Some(reference, isRequired) ->
                DataType { properties with Target = Some reference; RequireInstance = isRequired }
            | None -> DataType properties
        | _ -> DataType properties

/// Resolves one leafref: its target, and whether an instance is required. It is none if the path is faulty.
and private follow
    (set: ModuleSet)
    (bound: Dictionary<SchemaNode, DataType>)
    (chain: SchemaNode list)
    (declared: DataType)
    (statement: Statement)
    (path: XPathExpr)
    : (LeafrefTarget * bool) option =
    let leaf, text = chain.Head, set.Of statement
    // YANG 1 leaves open which module a bare name in a typedef is in.
    let scope = Nodes.scopeOf set text (if text.IsYang11 then [ leaf.Owner ] else [ leaf.Owner; text.Primary ])
    // A path in a typedef may be right for other leaves, so its fault is reported at this leaf's `type`.
    let site = if declared.Typedef.IsSome then defaultArg (leaf.Property Keyword.Type) statement else statement
    match Problem.attempt (fun () -> findTarget scope leaf statement.Arg path) with
    | Error problem ->
        set.Log.Recover(Statements.locate site problem, "the leaf takes any value", Nodes.usesOf leaf)
        None
    | Ok target when chain |> List.exists (Lookup.same target) ->
        let circle = target :: List.takeWhile (Lookup.same target >> not) chain @ [ target ]
        let names = String.Join(" -> ", circle |> List.rev |> List.map _.Name)
        set.Log.Error(site, ErrorCodes.CircularDependency, "the leafrefs form a circle: " + names, Nodes.usesOf leaf)
        None
    | Ok _ when Limit.isExceeded set.Limits.Chain chain.Length ->
        set.Log.At(site, Limit.chain set.Limits "leafrefs")
        None
    | Ok target ->
        let isRequired = checkTarget set text site leaf declared target
        let place = { Owner = leaf; Scope = scope; Guarded = []; IsOnSelf = true }
        let condition = Condition(statement.Arg, path, Some statement, None, None, Some place)
        Some(Reference(condition, target, bind set bound chain target, descentOf path target), isRequired)
