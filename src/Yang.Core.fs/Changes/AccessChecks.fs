namespace Yang.Core

open System.Collections.Concurrent

/// Whether a request is permitted, and what decided it.
type AccessDecision =
    {
        IsPermitted: bool
        /// The names of the rule-list and of the rule in it that matched; none if a default decided.
        Rule: (string * string) option
        /// The decision in words.
        Reason: string
        /// The instance identifier of the node that was refused, as far as the user may know it.
        Path: string option
    }

/// A verdict with its ground: a rule, or else the name of a default.
[<Struct; NoEquality; NoComparison>]
type internal Verdict = { Permits: bool; Rule: AccessRule option; Default: string }

/// The rules that can match at or below a node, each with the part of its path that is still to come.
type internal LiveRules = (AccessRule * PathStep list) list

/// The procedures of RFC 8341 section 3.4.
[<Sealed>]
type internal AccessChecks(policy: AccessPolicy) =
    let model = policy.Model
    let denials = model.Cached("default-deny", fun () -> ConcurrentDictionary<SchemaNode, DefaultDeny>())
    let findDenial = System.Func<SchemaNode, DefaultDeny>(SchemaNode.defaultDeny model)
    let byDefault (permits: bool) (name: string) = { Permits = permits; Rule = None; Default = name }
    let byRule (rule: AccessRule) = { Permits = rule.Permits; Rule = Some rule; Default = "" }
    let isFor (operation: AccessOperation) (owner: string) (rule: AccessRule) =
        (rule.Module = "*" || rule.Module = owner) && List.contains operation rule.Operations

    let fallback (operation: AccessOperation) (denial: DefaultDeny) =
        match operation, denial with
        | _, DefaultDeny.All -> byDefault false "default-deny-all"
        | AccessOperation.Read, _ -> byDefault policy.Reads "read-default"
        | AccessOperation.Exec, _ -> byDefault policy.Executes "exec-default"
        | _, DefaultDeny.Write -> byDefault false "default-deny-write"
        | _ -> byDefault policy.Writes "write-default"

    let atRoot: LiveRules =
        policy.Rules
        |> List.choose (fun rule ->
            match rule.Type with
            | RuleType.Any -> Some(rule, [])
            | RuleType.Data steps -> Some(rule, steps)
            | _ -> None)

    /// `index` is an entry's position, or negative.
    let enter (live: LiveRules) (node: SchemaNode) (value: Datum) (index: int) : LiveRules =
        let hasKey (position: int, wanted: Scalar) =
            match Keys.at node value position with
            | null -> false
            | key -> key.Same wanted
        // An action's input and output are one node to a path.
        let isNamed (step: PathStep) =
            Lookup.same step.Node node || (node.StartsRealm && step.Node.DataPath = node.DataPath)
        if live |> List.forall (snd >> List.isEmpty) then
            live
        else
            live
            |> List.choose (fun (rule, steps) ->
                match steps with
                | [] -> Some(rule, [])
                | step :: rest when
                    isNamed step && List.forall hasKey step.Keys && Option.forall ((=) index) step.Index
                    ->
                    Some(rule, rest)
                | _ -> None)

    let rec judge (live: LiveRules) (operation: AccessOperation) (node: SchemaNode) : Verdict =
        match live with
        | [] -> fallback operation (denials.GetOrAdd(node, findDenial))
        | (rule, []) :: _ when isFor operation node.Owner.Name rule -> byRule rule
        | _ :: rest -> judge rest operation node

    /// An entry that cannot be named cannot be read either.
    let judgeRead (live: LiveRules) (node: SchemaNode) : Verdict =
        (judge live AccessOperation.Read node, node.Keys)
        ||> Array.fold (fun verdict key ->
            let own = judge (enter live key Objects.empty -1) AccessOperation.Read key
            if verdict.Permits && not own.Permits then own else verdict)

    let decide (request: string) (path: string option) (verdict: Verdict) : AccessDecision =
        let ground =
            match verdict.Rule with
            | Some rule -> $"the rule {Names.quote rule.Name} of the rule-list {Names.quote rule.List}"
            | None -> verdict.Default
        let outcome = if verdict.Permits then "permits" else "denies"
        {
            IsPermitted = verdict.Permits
            Rule = verdict.Rule |> Option.map (fun rule -> rule.List, rule.Name)
            Reason = $"{ground} {outcome} the user {Names.quote policy.User} {request}"
            Path = path |> Option.filter (fun _ -> not verdict.Permits)
        }

    let permitted (reason: string) = { IsPermitted = true; Rule = None; Reason = reason; Path = None }
    let unchecked = permitted "access control does not apply"
    let accessTo (operation: AccessOperation) (node: SchemaNode) = $"{operation.ToString()} access to '{node.DataName}'"

    let atTop
        (operation: AccessOperation)
        (name: QualifiedName)
        (named: RuleType -> string option)
        (otherwise: Verdict option)
        =
        let matches (rule: AccessRule) =
            isFor operation name.Module rule
            && (rule.Type.IsAny || named rule.Type |> Option.exists (fun one -> one = "*" || one = name.Name))
        let denial =
            Routes.byMemberName model.Schema (name.ToString())
            |> Array.tryFind _.StartsRealm
            |> Option.fold (fun _ node -> denials.GetOrAdd(node, findDenial)) DefaultDeny.Nothing
        List.tryFind matches policy.Rules
        |> Option.map byRule
        |> Option.orElse otherwise
        |> Option.defaultWith (fun () -> fallback operation denial)
        |> decide $"{operation.ToString()} access to '{name}'" (Some $"/{name}")

    let rec readable (live: LiveRules) (node: SchemaNode) (value: Datum) (index: int) : Datum option =
        match value with
        | :? ListValue as list ->
            let before = list.Entries
            match before |> Array.mapi (fun position entry -> readable live node entry position) |> Array.choose id with
            | [||] -> None
            | after when after.Length = before.Length && Array.forall2 Lookup.same before after -> Some value
            | after -> Some(ListValue.Create(node, after, list.Notes))
        | _ ->
            let inside = enter live node value index
            if (judgeRead inside node).Permits then Some(readableIn inside value) else None

    and readableIn (live: LiveRules) (value: Datum) : Datum =
        match value with
        | :? ObjectValue as target ->
            let members =
                target.Members
                |> Array.choose (fun one ->
                    readable live one.Node one.Value -1 |> Option.map (fun kept -> { one with Value = kept }))
            // No rule can speak for a member that the schema lacks.
            if target.Notes.Strays.IsEmpty then
                Completion.withMembers target members
            else
                ObjectValue.Create(members, { target.Notes with Strays = [] })
        | _ -> value

    /// The first node at or below `at` that refuses the operation. `shown` is the deepest place that the user knows of.
    let rec refusalIn
        (live: LiveRules)
        (operation: AccessOperation)
        (at: Cursor)
        (shown: Cursor)
        : AccessDecision option =
        let members = Objects.membersOf at.Value |> Array.filter (fun one -> Lists.exists one.Value)
        let verdict = judge live operation at.Node
        // A non-presence container comes and goes with its content.
        if not (verdict.Permits || (at.Node.IsPlainContainer && members.Length > 0)) then
            let what =
                if Lookup.same at shown then
                    accessTo operation at.Node
                else
                    $"{operation.ToString()} access to a node that the user may not read"
            Some(decide what (Some(RouteText.json (AccessibleTree.steps shown))) verdict)
        else
            members
            |> Seq.collect (fun one -> NodeSets.toSeq (AccessibleTree.stored at one.Node one.Value))
            |> Seq.tryPick (fun inner ->
                let inside = enter live inner.Node inner.Value inner.Index
                let isKnown = Lookup.same at shown && (operation.IsCreate || (judgeRead inside inner.Node).Permits)
                refusalIn inside operation inner (if isKnown then inner else shown))

    let rec refusalOf (env: Evaluator) (live: LiveRules) (parent: Cursor) (delta: Delta) : AccessDecision option =
        let node = delta.Node
        let whole (operation: AccessOperation) (value: Datum) (index: int) =
            (if index < 0 then AccessibleTree.stored parent node value else Cursor(parent, node, value, index))
            |> NodeSets.toSeq
            |> Seq.tryPick (fun at ->
                let inside = enter live node at.Value at.Index
                // A replace deletes nodes that it does not name, and that the user may know nothing of.
                refusalIn
                    inside
                    operation
                    at
                    (if operation.IsDelete && not (judgeRead inside node).Permits then parent else at))
        // What a new case or a false `when` takes away needs no right (section 3.2.5).
        let isDisplaced () = (Deltas.rivalOf node parent.Value).IsSome || not (env.Allows(parent, node))
        match delta.Kind with
        | DeltaKind.Created -> whole AccessOperation.Create delta.New delta.NewIndex
        | DeltaKind.Deleted -> if isDisplaced () then None else whole AccessOperation.Delete delta.Old delta.OldIndex
        | DeltaKind.Replaced ->
            whole AccessOperation.Update delta.New delta.NewIndex
            |> Option.orElseWith (fun () -> whole AccessOperation.Update delta.Old delta.OldIndex)
        | DeltaKind.Kept when delta.IsList -> List.tryPick (refusalOf env live parent) delta.Inner
        | DeltaKind.Kept ->
            let at, inside = Cursor(parent, node, delta.New, delta.NewIndex), enter live node delta.New delta.NewIndex
            match judge inside AccessOperation.Update node with
            | verdict when not verdict.Permits && (delta.IsMoved || delta.IsAnnotated) ->
                Some(
                    decide
                        (accessTo AccessOperation.Update node)
                        (Some(RouteText.json (AccessibleTree.steps at)))
                        verdict
                )
            | _ -> List.tryPick (refusalOf env inside at) delta.Inner

    member _.Policy: AccessPolicy = policy

    member _.Operation(name: QualifiedName) : AccessDecision =
        let isNetconf (names: string list) = name.Module = "ietf-netconf" && List.contains name.Name names
        let named (ruleType: RuleType) =
            match ruleType with
            | RuleType.Operation one -> Some one
            | _ -> None
        if not policy.IsEnabled then
            unchecked
        elif isNetconf [ "close-session" ] then
            permitted "close-session is always permitted"
        else
            let isGuarded = isNetconf [ "kill-session"; "delete-config" ]
            atTop AccessOperation.Exec name named (if isGuarded then Some(byDefault false "default-deny-all") else None)

    member _.Notification(name: QualifiedName) : AccessDecision =
        let named (ruleType: RuleType) =
            match ruleType with
            | RuleType.Notification one -> Some one
            | _ -> None
        if not policy.IsEnabled then
            unchecked
        elif
            name.Module = "nc-notifications"
            && (name.Name = "replayComplete" || name.Name = "notificationComplete")
        then
            permitted $"{name.Name} is always permitted"
        else
            atTop AccessOperation.Read name named None

    /// Reading a node, or running an action, takes the right to read all above it (section 3.1.3).
    member this.Node(operation: AccessOperation, steps: RouteStep[]) : AccessDecision =
        let rec descend (live: LiveRules) (depth: int) =
            let node = steps[depth].Node
            let inside =
                match steps[depth].Selector with
                | Selector.Keys keys -> enter live node (Edits.entryOf node keys) -1
                | Selector.Index index -> enter live node Objects.empty index
                | Selector.Whole -> enter live node Objects.empty -1
            let decided (asked: AccessOperation) = decide (accessTo asked node) (Some(RouteText.json steps[..depth]))
            if depth = steps.Length - 1 then
                decided operation (if operation.IsRead then judgeRead inside node else judge inside operation node)
            else
                match judgeRead inside node with
                | verdict when not verdict.Permits && (operation.IsRead || operation.IsExec) ->
                    decided AccessOperation.Read verdict
                | _ -> descend inside (depth + 1)
        match steps with
        | _ when not policy.IsEnabled -> unchecked
        | [||] -> permitted "the root is no data node; each node in it is judged by itself"
        | [| { Node = node } |] when node.StartsRealm && not node.Realm.IsStructure ->
            let name = { Module = node.Owner.Name; Name = node.DataName }
            if node.Realm.IsNotification then this.Notification name else this.Operation name
        | _ -> descend atRoot 0

    /// The root without what the user may not read.
    member _.View(root: Datum) : Datum = if policy.IsEnabled then readableIn atRoot root else root

    /// The decision on turning one root into another.
    member _.Change(before: Instance, after: Instance) : AccessDecision =
        if policy.IsEnabled then
            (Deltas.ofRoots before after).Inner
            |> List.tryPick (refusalOf (Evaluator true) atRoot (Cursor(null, after.Schema, after.Datum, -1)))
            |> Option.defaultValue (permitted $"the user {Names.quote policy.User} may make every change")
        else
            unchecked
