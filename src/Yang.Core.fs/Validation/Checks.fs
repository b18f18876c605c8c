namespace Yang.Core

open System.Collections.Generic

/// The rules of RFC 7950 section 8. Each method checks one node and adds to `Found`; the caller walks the tree.
[<Sealed>]
type internal Checks(rules: Rules) =
    let env = Evaluator(not rules.Tuning.IsPlain)
    let found = ResizeArray<Finding>()
    let excuses = Excuses rules

    /// Applies an excuse to a finding. If that leaves the fault counting, an ignore rule may still cover it. `unknown`
    /// is the name of the unknown member that it is about, or empty.
    let excused (excuse: Excuse) (unknown: string) (finding: Finding) =
        let node = defaultArg finding.Member finding.At.Node
        let isIgnored = not excuse.IsExcused && rules.FaultPolicy.Ignores(finding.Problem.Code, node, unknown)
        finding.With(if isIgnored then Excuse.Ignored else excuse)

    let reportAs (excuse: Excuse) (at: Cursor) (node: SchemaNode option) (problem: Problem) =
        found.Add(excused excuse "" { Finding.Of(at, problem) with Member = node })

    let report (at: Cursor) (node: SchemaNode option) (problem: Problem) = reportAs Excuse.None at node problem
    /// Sets the culprit of the finding that was just reported.
    let blameLast (culprit: Culprit) = found[found.Count - 1] <- { found[found.Count - 1] with Culprit = culprit }
    let lastIsExcused () = found[found.Count - 1].Excuse.IsExcused

    /// The first `when` of the node that cannot be evaluated, because it reads data outside the region.
    let uncheckableWhen (node: SchemaNode) =
        match rules.Region with
        | None -> None
        | Some region -> Nodes.governingWhens node |> List.tryFind (region.CanEvaluate >> not)

    // Reports a value's anomalies and bad annotations. Anomalies that were excused on reading are left to `Tallies`.
    let checkNotes (at: Cursor) (node: SchemaNode option) (value: Datum) =
        value.Notes.Anomalies
        |> List.iteri (fun index anomaly ->
            if not anomaly.Excuse.IsExcused then
                found.Add(
                    excused
                        anomaly.Excuse
                        anomaly.Name
                        { Finding.Of(at, anomaly.Problem) with
                            Member = node
                            Anomaly = index
                            Culprit = anomaly.Culprit
                        }
                ))
        for annotation, content in value.Notes.Annotations do
            for problem in Option.toList (Scalars.problemOf content) do
                report
                    at
                    node
                    { Problem.error
                          ErrorCodes.InvalidAnnotation
                          $"bad value for the annotation {annotation}: {problem.Message}" with
                        Hint = problem.Hint
                    }
                blameLast (Culprit.Attribute annotation.Name.Name)

    // Reports members in different cases of one choice. Members are in schema order, so comparing neighbours is enough.
    let checkCases (at: Cursor) (target: ObjectValue) =
        let mutable previous: SchemaNode | null = null
        let mutable reported = []
        for index in 0 .. target.Values.Length - 1 do
            let one = { Node = target.Nodes[index]; Value = target.Values[index] }
            if (nonNull one.Node.ParentOrNull).Kind.IsCase && Lists.exists one.Value then
                match previous with
                | null -> ()
                | before when obj.ReferenceEquals(before.ParentOrNull, one.Node.ParentOrNull) -> ()
                | before ->
                    match Content.conflictingChoice before one.Node with
                    | Some choice when not (List.contains choice reported) ->
                        reported <- choice :: reported
                        report
                            at
                            (Some one.Node)
                            (Problem.error
                                ErrorCodes.MultipleCases
                                $"'{before.Name}' and '{one.Node.Name}' are in different cases of the choice '{choice.Name}'")
                    | _ -> ()
                previous <- one.Node

    /// Whether an entry counts towards `max-elements`. One that an edit deletes does not.
    let staysInEdit (entry: Datum) = not (rules.Partial && Scalars.deletes entry.Notes.Annotations)

    let checkKeys (at: Cursor) (target: ObjectValue) =
        for key in at.Node.Keys do
            if isNull (target.Find key) && not (FollowOnFaults.hasMisspellingOf key target) then
                report
                    at
                    None
                    (Problem.error
                        ErrorCodes.MissingKey
                        $"the entry of {Nodes.describe at.Node} lacks its key '{key.Name}'")
                blameLast (Culprit.Member key.Name)

    /// The value of the leaf at the end of the path, default included; null if there is none, or it is bad.
    let uniqueValue (entry: Cursor) (path: SchemaNode[]) : Scalar | null =
        let mutable nodes: NodeSet = entry
        for node in path do
            let absent =
                nodes.Count = 0
                || (rules.Partial
                    && not (Objects.membersOf nodes[0].Value |> Array.exists (fun one -> Lookup.same one.Node node)))
            nodes <- if absent then NodeSets.empty else AccessibleTree.instances env nodes[0] node
        match (if nodes.Count = 0 then entry.Value else nodes[0].Value) with
        | :? Scalar as value when not value.IsBad -> value
        | _ -> null

    /// Checks one `unique`, whose leaves are at the ends of `paths`. The entries at the positions `repeated` are
    /// skipped, since they are reported for their keys.
    let checkUnique (entries: EntrySet) (repeated: int[]) (statement: Statement) (paths: SchemaNode[][]) =
        let firsts, skipped = Dictionary<string, int>(entries.Count), HashSet<int>(repeated)
        for index in 0 .. entries.Count - 1 do
            let entry = entries[index]
            let values = paths |> Array.map (uniqueValue entry)
            let isExempt =
                Array.exists isNull values
                || skipped.Contains index
                || (rules.ConfigOnly && (Array.last paths[0]).IsState)
            if not isExempt then
                let key = System.String.Join('\000', values |> Array.map (fun value -> (nonNull value).ComparedText))
                if not (firsts.TryAdd(key, index)) then
                    let first = RouteText.json [| Array.last (AccessibleTree.steps entries[firsts[key]]) |]
                    let texts = Names.commaList (values |> Seq.map (fun value -> Names.quote (nonNull value).Text))
                    let message = $"unique \"{statement.Arg}\" is violated: {first.TrimStart '/'} also has {texts}"
                    report entry None (Problem.error ErrorCodes.DataNotUnique message)

    // The number of errors in `found` before the index `counted`.
    let mutable errors = 0
    let mutable counted = 0

    /// The number of errors that come before the part of the document that is checked here.
    member val ErrorsBefore: int = 0 with get, set
    /// The number of errors up to the last call of `DropBeyondLimit`.
    member this.Errors: int = this.ErrorsBefore + errors

    /// Drops the faults that come after the first error beyond the limit. Excused faults stay, since they are counted.
    member this.DropBeyondLimit() : unit =
        for index in counted .. found.Count - 1 do
            if this.Errors <= rules.ErrorLimit || found[index].Excuse.IsExcused then
                errors <- errors + (if found[index].Problem.IsError then 1 else 0)
                found[counted] <- found[index]
                counted <- counted + 1
        found.RemoveRange(counted, found.Count - counted)

    member _.Rules: Rules = rules
    member _.Found: ResizeArray<Finding> = found
    member _.Report(at: Cursor, node: SchemaNode option, problem: Problem) : unit = report at node problem

    /// Checks that a member is allowed here: it is not state data in configuration, and its `when` conditions are true.
    /// The result is false if it is neither allowed nor excused, and its content is then not checked.
    member _.CheckAllowed(parent: Cursor, node: SchemaNode, plan: Plan) : bool =
        if rules.ConfigOnly && node.IsState && not parent.Node.IsState then
            if rules.Syntax then
                report
                    parent
                    (Some node)
                    (Problem.error
                        ErrorCodes.StateInConfig
                        $"'{node.Name}' is state data, which has no place in configuration")
            rules.FaultPolicy.Ignores(ErrorCodes.StateInConfig, node, "")
        elif plan.HasWhen && not rules.Partial then
            match uncheckableWhen node, env.FirstFalseWhen(parent, node) with
            | Some condition, _ ->
                reportAs Excuse.NotChecked parent (Some node) (Violations.notChecked condition)
                true
            | _, Some condition when FollowOnFaults.readsFault condition (Evaluator.ContextOf(condition, parent)) ->
                true
            | _, Some condition ->
                reportAs (excuses.FalseWhen(parent, node)) parent (Some node) (Violations.whenFalse node condition)
                let isExcused = lastIsExcused ()
                if not rules.Syntax then
                    found.RemoveAt(found.Count - 1)
                isExcused
            | _, None -> true
        else
            true

    member private _.Reference(at: Cursor, value: Scalar) : unit =
        if rules.Region.IsSome && not (rules.Region.Value.CanResolve value) then
            reportAs Excuse.NotChecked at None (Violations.referenceNotChecked value)
        elif isNull (env.CheckReference(at, value)) then
            match value.MemberType.Leafref with
            | Some leafref when FollowOnFaults.readsFault (Nodes.referenceOf leafref).Path at -> ()
            | _ -> reportAs (excuses.MissingInstance(at, value)) at None (Violations.instanceRequired at.Node value)

    member private _.Must(at: Cursor, condition: Condition) : unit =
        if rules.Region.IsSome && not (rules.Region.Value.CanEvaluate condition) then
            reportAs Excuse.NotChecked at None (Violations.notChecked condition)
        elif not (env.Must(condition, at) || FollowOnFaults.readsFault condition at) then
            reportAs (excuses.FalseMust(condition, at)) at None (Violations.mustViolation condition)

    /// Checks one instance: its value, anomalies, keys, cases, reference and `must` conditions. Its children are
    /// checked separately.
    member this.Instance(at: Cursor, plan: Plan) : unit =
        let value = at.Value
        let mutable sound = true
        if rules.Syntax && value.Has Traits.Faulty then
            checkNotes at None value
        match value with
        | :? Scalar as scalar when scalar.IsBad ->
            sound <- false
            if rules.Syntax then
                report at None (Scalars.problemOf scalar).Value
        | :? Scalar as scalar ->
            if
                rules.Semantics
                && not rules.Partial
                && (scalar.MemberType.NeedsInstance || scalar.Has Traits.UnresolvedUnion)
            then
                this.Reference(at, scalar)
        | :? ObjectValue as target when rules.Syntax ->
            checkKeys at target
            if plan.HasChoices then
                checkCases at target
        | _ -> ()
        if sound && rules.Semantics && not rules.Partial then
            for condition in at.Node.Musts do
                this.Must(at, condition)

    /// Checks a list's `min-elements` and `max-elements`, and reports the anomalies of the list as a whole.
    member _.Counts(parent: Cursor, list: ListValue) : unit =
        let node = list.Node
        if rules.Syntax then
            if not list.Notes.Anomalies.IsEmpty then
                checkNotes parent (Some node) list
            let count =
                if int64 list.Count > node.MaxElements then
                    (Array.filter staysInEdit list.Entries).Length
                else
                    list.Count
            if int64 count > node.MaxElements then
                report
                    parent
                    (Some node)
                    (Problem.error
                        ErrorCodes.TooManyElements
                        $"{Nodes.describe node} has {count} entries, and may have at most {node.MaxElements}")
            elif int64 list.Count < node.MinElements && not rules.Partial then
                report parent (Some node) (Violations.tooFew node list.Count)

    /// Whether the entries must have distinct keys. In YANG 1.1, a leaf-list of state data may repeat a value.
    static member HasDistinctKeys(node: SchemaNode) : bool =
        if node.Kind.IsLeafList then node.IsConfig || not node.Owner.IsYang11 else node.Keys.Length > 0

    /// Checks that the entries of a list have distinct keys, and checks its `unique` constraints.
    member _.Distinct(entries: EntrySet) : unit =
        let node = entries.List.Node
        let repeated = if Checks.HasDistinctKeys node then entries.List.Repeated else [||]
        for index in repeated do
            let keys = (Keys.ofEntry node entries.List[index]).Value
            if not (keys |> Array.exists _.IsBad) then
                report entries[index] None (Violations.repeated node keys)
        for statement, paths in node.Uniques do
            checkUnique entries repeated statement paths

    /// Checks the children in `absenceChecks` that the object lacks. Mandatory ones are reported, and the constraints
    /// of defaults and non-presence containers are evaluated.
    member this.Absent(at: Cursor, target: ObjectValue, absenceChecks: SchemaNode[]) : unit =
        for node in absenceChecks do
            let present = Lists.anyInstance node target
            if rules.Partial || (present && not node.Kind.IsChoice) || (rules.ConfigOnly && node.IsState) then
                ()
            elif present then
                this.AbsentFromCase(at, target, node)
            elif
                not (node.IsWhenIgnored || (target.Has Traits.Faulty && FollowOnFaults.hasMisspellingOf node target))
            then
                let first = found.Count
                this.Missing(at, target, node)
                let mayBeRequired =
                    (node.IsMandatory || node.MinElements > 0L) && rules.Syntax && (uncheckableWhen node).IsSome
                if (found.Count > first || mayBeRequired) && (Plans.ofNode node).HasWhen then
                    this.Reconsider(at, node, first)

    /// Checks one absent child.
    member private this.Missing(at: Cursor, target: ObjectValue, node: SchemaNode) : unit =
        if node.IsMandatory || node.MinElements > 0L then
            if rules.Syntax && env.WhensHold(at, node) then
                let excuse = Obsolete.excuse rules.FaultPolicy.Tolerated node
                if node.Kind.IsChoice then
                    reportAs excuse at None (Violations.missingChoice node)
                    blameLast (Culprit.Choice node.Name)
                else
                    reportAs excuse at (Some node) (Violations.missing node)
        elif node.Kind.IsChoice then
            for case in Option.toList node.DefaultCase do
                this.Absent(at, target, (Plans.ofNode case).AbsenceChecks)
        else
            match AccessibleTree.implied env at node target with
            | null -> ()
            | value ->
                let plan, implied = Plans.ofNode node, AccessibleTree.stored at node value
                for index in 0 .. implied.Count - 1 do
                    let one = implied[index]
                    this.Instance(one, plan)
                    this.Absent(one, Objects.empty, plan.AbsenceChecks)

    /// Reviews the findings from index `first` on, which the absence of a conditional node caused. They are dropped if
    /// its `when` cannot be evaluated, and excused if it is false under a tolerated kind.
    member private _.Reconsider(at: Cursor, node: SchemaNode, first: int) : unit =
        match uncheckableWhen node with
        | Some condition ->
            found.RemoveRange(first, found.Count - first)
            reportAs Excuse.NotChecked at (Some node) (Violations.notChecked condition)
        | None ->
            let excuse = excuses.TrueWhen(at, node)
            for index in first .. found.Count - 1 do
                if found[index].Excuse.IsNone || (excuse.IsExcused && not found[index].Excuse.IsExcused) then
                    found[index] <- found[index].With excuse

    /// Checks the absent nodes of the case that has data. If two cases have data, that is the only fault reported.
    member private this.AbsentFromCase(at: Cursor, target: ObjectValue, choice: SchemaNode) : unit =
        let case = choice.Nodes[choice.Nodes |> Lookup.indexWhere (fun case -> Lists.anyInstance case target)]
        if
            not (
                choice.Nodes
                |> Lookup.any (fun other -> other.Position >= case.End && Lists.anyInstance other target)
            )
        then
            this.Absent(at, target, (Plans.ofNode case).AbsenceChecks)
