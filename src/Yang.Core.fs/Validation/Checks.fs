namespace Yang.Core

open System.Collections.Generic

/// Which rules a validation applies.
[<Struct; RequireQualifiedAccess>]
type ValidationScope =
    /// Structure and types: unknown and mandatory nodes, choices, `when`, element counts and values.
    | Syntax
    /// What relates nodes to each other: keys, `unique`, `must` and references.
    | Semantics
    | All

[<NoEquality; NoComparison>]
type internal Rules =
    {
        Syntax: bool
        Semantics: bool
        ConfigOnly: bool
        /// Only what holds in every tree is checked (RFC 7950 section 8.1).
        Partial: bool
        /// False only in tests.
        Tuned: bool
        Cancellation: System.Threading.CancellationToken
    }

/// The rules of RFC 7950 section 8, each for one node. Which nodes they are applied to is the caller's business.
[<Sealed>]
type internal Checks(rules: Rules) =
    let env = Evaluator rules.Tuned
    let found = ResizeArray<Finding>()
    let report (at: Cursor) (node: SchemaNode option) (problem: Diagnostic) =
        found.Add { Finding.Of(at, problem) with Member = node }

    let checkNotes (at: Cursor) (node: SchemaNode option) (value: Datum) =
        value.Notes.Strays
        |> List.iteri (fun index stray -> found.Add { Finding.Of(at, stray.Problem) with Member = node; Stray = index })
        for annotation, content in value.Notes.Annotations do
            for problem in Option.toList (Scalars.problemOf content) do
                report
                    at
                    node
                    { Problem.error
                          Codes.InvalidAnnotation
                          $"bad value for the annotation {annotation}: {problem.Message}" with
                        Hint = problem.Hint
                    }

    // The members are in schema order, so if any two are in different cases, two neighbours are.
    let checkCases (at: Cursor) (target: ObjectValue) =
        let mutable previous: SchemaNode | null = null
        let mutable told = []
        for one in target.Members do
            if (nonNull one.Node.Up).Kind.IsCase && Lists.exists one.Value then
                match previous with
                | null -> ()
                | before when obj.ReferenceEquals(before.Up, one.Node.Up) -> ()
                | before ->
                    match Content.conflict before one.Node with
                    | Some choice when not (List.contains choice told) ->
                        told <- choice :: told
                        report
                            at
                            (Some one.Node)
                            (Problem.error
                                Codes.MultipleCases
                                $"'{before.Name}' and '{one.Node.Name}' are in different cases of the choice '{choice.Name}'")
                    | _ -> ()
                previous <- one.Node

    let staysInEdit (entry: Datum) = not (rules.Partial && Scalars.deletes entry.Notes.Annotations)

    let checkKeys (at: Cursor) (target: ObjectValue) =
        for key in at.Node.Keys do
            if isNull (target.Find key) && not (Findings.wasMeant key target) then
                report
                    at
                    None
                    (Problem.error Codes.MissingKey $"the entry of {Nodes.describe at.Node} lacks its key '{key.Name}'")

    /// The text of the leaf at the end of the path, default included; null if there is none, or it is bad.
    let uniqueText (entry: Cursor) (path: SchemaNode[]) : string | null =
        let mutable nodes: NodeSet = entry
        for node in path do
            let absent =
                nodes.Count = 0
                || (rules.Partial
                    && not (Objects.membersOf nodes[0].Value |> Array.exists (fun one -> Lookup.same one.Node node)))
            nodes <- if absent then NodeSets.empty else AccessibleTree.instances env nodes[0] node
        match (if nodes.Count = 0 then entry.Value else nodes[0].Value) with
        | :? Scalar as value when not value.IsBad -> value.Text
        | _ -> null

    member _.Rules: Rules = rules
    member _.Found: ResizeArray<Finding> = found
    member _.Report(at: Cursor, node: SchemaNode option, problem: Diagnostic) : unit = report at node problem

    /// Whether the member may be there at all. If not, nothing in it is checked.
    member _.Admits(parent: Cursor, node: SchemaNode, plan: Plan) : bool =
        if rules.ConfigOnly && node.IsState then
            if rules.Syntax then
                report
                    parent
                    (Some node)
                    (Problem.error
                        Codes.StateInConfig
                        $"'{node.Name}' is state data, which has no place in configuration")
            false
        elif plan.Gated && not rules.Partial then
            match env.Refusing(parent, node) with
            | Some condition when Findings.readsFault condition (Evaluator.ContextOf(condition, parent)) -> true
            | Some condition ->
                if rules.Syntax then
                    report parent (Some node) (Findings.whenFalse node condition)
                false
            | None -> true
        else
            true

    /// One instance, without what is below it or absent from it.
    member _.Instance(at: Cursor, plan: Plan) : unit =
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
                && (scalar.Branch.NeedsInstance || scalar.Has Traits.Undecided)
                && isNull (env.Settled(at, scalar))
            then
                match scalar.Branch.Leafref with
                | Some leafref when Findings.readsFault (Nodes.referenceOf leafref).Path at -> ()
                | _ -> report at None (Findings.instanceRequired at.Node scalar)
        | :? ObjectValue as target when rules.Syntax ->
            checkKeys at target
            if plan.HasChoices then
                checkCases at target
        | _ -> ()
        if sound && rules.Semantics && not rules.Partial then
            for condition in at.Node.Musts do
                if not (env.Must(condition, at) || Findings.readsFault condition at) then
                    report at None (Findings.mustViolation condition)

    /// A list as a whole, but for its keys and uniques.
    member _.Counts(parent: Cursor, list: ListValue) : unit =
        let node = list.Node
        if rules.Syntax then
            if not list.Notes.Strays.IsEmpty then
                checkNotes parent (Some node) list
            if
                int64 list.Count > node.Sequencing.Most
                && int64 (list.Entries |> Array.filter staysInEdit).Length > node.Sequencing.Most
            then
                report
                    parent
                    (Some node)
                    (Problem.error
                        Codes.TooManyElements
                        $"{Nodes.describe node} has {list.Count} entries, and may have at most {node.Sequencing.Most}")
            elif int64 list.Count < node.Sequencing.Least && not rules.Partial then
                report parent (Some node) (Findings.tooFew node list.Count)

    /// Whether no two entries may have the same keys. YANG 1.1 lets a leaf-list of state repeat a value.
    static member HasDistinctKeys(node: SchemaNode) : bool =
        if node.Kind.IsLeafList then node.IsConfig || not node.Owner.IsYang11 else node.Keys.Length > 0

    /// Reports entries at these positions as repeating a key, and with `uniques` checks the list's `unique`s too.
    member _.Distinct(entries: EntrySet, repeated: int[], uniques: bool) : unit =
        let node = entries.List.Node
        for index in repeated do
            let keys = (Keys.ofEntry node entries.List[index]).Value
            if not (keys |> Array.exists _.IsBad) then
                report entries[index] None (Findings.repeated node keys)
        for statement, paths in (if uniques then node.Sequencing.Uniques else []) do
            let firsts, skipped = Dictionary<string, int>(entries.Count), HashSet<int>(repeated)
            for index in 0 .. entries.Count - 1 do
                let entry = entries[index]
                let texts = paths |> Array.map (uniqueText entry)
                if
                    not (
                        Array.exists isNull texts
                        || skipped.Contains index
                        || (rules.ConfigOnly && (Array.last paths[0]).IsState)
                    )
                then
                    let key = System.String.Join('\000', texts)
                    if not (firsts.TryAdd(key, index)) then
                        let first = RouteText.json [| Array.last (AccessibleTree.steps entries[firsts[key]]) |]
                        let values = Names.some (texts |> Seq.map (nonNull >> Names.quote))
                        report
                            entry
                            None
                            (Problem.error
                                Codes.DataNotUnique
                                $"unique \"{statement.Arg}\" is violated: {first.TrimStart '/'} also has {values}")

    /// What the object lacks: mandatory nodes, and the constraints of the defaults and containers that stand in for members.
    member this.Absent(at: Cursor, target: ObjectValue, obligations: SchemaNode[]) : unit =
        for node in obligations do
            let present = Lists.anyInstance node target
            if rules.Partial || (present && not node.Kind.IsChoice) || (rules.ConfigOnly && node.IsState) then
                ()
            elif not present && target.Has Traits.Faulty && Findings.wasMeant node target then
                ()
            elif node.Kind.IsChoice then
                this.AbsentFromChoice(at, target, node, present)
            elif node.Required || node.Sequencing.Least > 0L then
                if rules.Syntax && env.Allows(at, node) then
                    report at (Some node) (Findings.missing node)
            else
                match AccessibleTree.implied env at node target with
                | null -> ()
                | value ->
                    let plan, implied = Plans.ofNode node, AccessibleTree.stored at node value
                    for index in 0 .. implied.Count - 1 do
                        let one = implied[index]
                        this.Instance(one, plan)
                        this.Absent(one, Objects.empty, plan.Obligations)

    member private this.AbsentFromChoice(at: Cursor, target: ObjectValue, choice: SchemaNode, present: bool) : unit =
        if present then
            // Two cases at once are one fault, and what either lacks is not another.
            let case = choice.Nodes[choice.Nodes |> Lookup.indexWhere (fun case -> Lists.anyInstance case target)]
            if
                not (
                    choice.Nodes
                    |> Lookup.any (fun other -> other.Position >= case.End && Lists.anyInstance other target)
                )
            then
                this.Absent(at, target, (Plans.ofNode case).Obligations)
        elif choice.Required then
            if rules.Syntax && env.Allows(at, choice) then
                report at None (Findings.missingChoice choice)
        else
            for case in Option.toList choice.DefaultCase do
                this.Absent(at, target, (Plans.ofNode case).Obligations)
