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

/// Whether access is permitted, with the rule that decided, or else the name of the default that did.
[<Struct; NoEquality; NoComparison>]
type internal Verdict = { Permits: bool; Rule: AccessRule option; Default: string }

/// The rules that can match at or below a node, each with the steps of its path that remain to be matched.
type internal CandidateRules = (AccessRule * PathStep list) list

/// Matches the rules of one user against nodes (RFC 8341 section 3.4.5).
[<Sealed>]
type internal RuleMatcher(policy: AccessPolicy) =
    let model = policy.Model
    static let denialsTable = TableKey<ValueTable<ConcurrentDictionary<SchemaNode, DefaultDeny>>>()
    let denials = model.Derived(denialsTable, fun () -> ConcurrentDictionary<SchemaNode, DefaultDeny>())
    let findDenial = System.Func<SchemaNode, DefaultDeny>(DefaultDenials.ofNode model)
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

    let atRoot: CandidateRules =
        policy.Rules
        |> List.choose (fun rule ->
            match rule.Type with
            | RuleType.Any -> Some(rule, [])
            | RuleType.Data steps -> Some(rule, steps)
            | _ -> None)

    /// The candidates at a child of the node that `candidates` are for. `index` is the position of an entry, or
    /// negative.
    let enter (candidates: CandidateRules) (node: SchemaNode) (value: Datum) (index: int) : CandidateRules =
        // An entry whose key is missing or unreadable may be the one that a deny rule means. The shared empty object
        // stands for no entry in particular.
        let hasKey (rule: AccessRule) (position: int, wanted: Scalar list) =
            match Keys.at node value position with
            | null -> not (rule.Permits || Lookup.same value Objects.empty)
            | key -> List.exists key.Same wanted || (key.IsBad && not rule.Permits)

        // A path names an action, which covers both its input and its output.
        let isNamed (step: PathStep) =
            Lookup.same step.Node node || (node.IsMessage && step.Node.DataPath = node.DataPath)
        if candidates |> List.forall (snd >> List.isEmpty) then
            candidates
        else
            candidates
            |> List.choose (fun (rule, steps) ->
                match steps with
                | [] -> Some(rule, [])
                | step :: rest when
                    isNamed step && List.forall (hasKey rule) step.Keys && Option.forall ((=) index) step.Index
                    ->
                    Some(rule, rest)
                | _ -> None)

    /// The verdict of the first candidate that matches the node and the operation, or else of the defaults.
    let rec judge (candidates: CandidateRules) (operation: AccessOperation) (node: SchemaNode) : Verdict =
        match candidates with
        | [] ->
            fallback operation (if node.Kind.IsRoot then DefaultDeny.Nothing else denials.GetOrAdd(node, findDenial))
        | (rule, []) :: _ when isFor operation (if node.Kind.IsRoot then "*" else node.Owner.Name) rule -> byRule rule
        | _ :: rest -> judge rest operation node

    /// The verdict on reading a node. A list entry is readable only if all its keys are.
    let judgeRead (candidates: CandidateRules) (node: SchemaNode) : Verdict =
        (judge candidates AccessOperation.Read node, node.Keys)
        ||> Array.fold (fun verdict key ->
            let own = judge (enter candidates key Objects.empty -1) AccessOperation.Read key
            if verdict.Permits && not own.Permits then own else verdict)

    /// The decision that users see for a verdict. `request` says in words what was asked for.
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

    member _.AtRoot: CandidateRules = atRoot
    member _.Enter(candidates: CandidateRules, node: SchemaNode, value: Datum, index: int) : CandidateRules =
        enter candidates node value index
    member _.Judge(candidates: CandidateRules, operation: AccessOperation, node: SchemaNode) : Verdict =
        judge candidates operation node
    member _.JudgeRead(candidates: CandidateRules, node: SchemaNode) : Verdict = judgeRead candidates node
    member _.Decide(request: string, path: string option, verdict: Verdict) : AccessDecision =
        decide request path verdict

    member this.CandidatesAt(at: Cursor) : CandidateRules =
        match at.Parent with
        | null -> atRoot
        | parent -> enter (NodeSets.memo this parent (fun () -> this.CandidatesAt parent)) at.Node at.Value at.Index

    /// The verdict on an rpc or top-level notification. `named` gives the rpc or notification name that a rule has, if
    /// it is of that type. `isGuarded` treats the node as `default-deny-all`.
    member _.AtTop
        (operation: AccessOperation, name: QualifiedName, named: RuleType -> string option, isGuarded: bool)
        : Verdict =
        let matches (rule: AccessRule) =
            isFor operation name.Module rule
            && (rule.Type.IsAny || named rule.Type |> Option.exists (fun one -> one = "*" || one = name.Name))
        let denial =
            Routes.byMemberName model.Schema (name.ToString())
            |> Array.tryFind _.IsMessage
            |> Option.fold (fun _ node -> denials.GetOrAdd(node, findDenial)) DefaultDeny.Nothing
        match List.tryFind matches policy.Rules with
        | Some rule -> byRule rule
        | None -> fallback operation (if isGuarded then DefaultDeny.All else denial)
