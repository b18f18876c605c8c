namespace Yang.Core

/// A fault that validation found. Its path and line are computed only when it is reported.
[<NoEquality; NoComparison>]
type internal Finding =
    {
        At: Cursor
        /// The member of `At` that the fault is about, if that has no cursor of its own: a missing node or a whole
        /// list, for example.
        Member: SchemaNode option
        /// The index of the anomaly that the fault is about, among those of its value; otherwise -1.
        Anomaly: int
        Culprit: Culprit
        /// The error or warning. It is always a warning if the fault is excused.
        Problem: Problem
        Excuse: Excuse
    }

    static member Of(at: Cursor, problem: Problem) : Finding =
        {
            At = at
            Member = None
            Anomaly = -1
            Culprit = Culprit.Node
            Problem = problem
            Excuse = Excuse.None
        }

    /// The finding with this excuse. An excused fault becomes a warning, and a tolerable one gets a hint.
    member this.With(excuse: Excuse) : Finding =
        let problem =
            match excuse with
            | Excuse.None
            | Excuse.Withheld -> this.Problem
            | Excuse.Offered kinds -> Tolerances.offer kinds this.Problem
            | _ -> Problem.asWarning this.Problem
        { this with Problem = problem; Excuse = excuse }

/// The wording of what validation finds, and the test for a fault that only follows from another.
module internal Findings =
    let private spot (finding: Finding) : Spot =
        let rec climb (at: Cursor) below =
            match at.Parent with
            | null -> below
            | parent -> climb parent (struct (at.Node, at.Index) :: below)
        {
            Steps = climb finding.At [ for node in Option.toList finding.Member -> struct (node, -1) ]
            Anomaly = finding.Anomaly
        }

    let private withPath (finding: Finding) : Problem =
        let steps =
            Array.append
                (AccessibleTree.steps finding.At)
                [| for node in Option.toList finding.Member -> { Node = node; Selector = Selector.Whole } |]
        Problem.on (RouteText.json steps) finding.Problem

    /// The problem of each finding with its path. It also gets its position in the text, if `root` has not been edited
    /// since it was read.
    let placed (context: DocumentContext) (root: Datum) (findings: Finding[]) : Problem[] =
        let report (finding: Finding) (position: Position option) =
            { withPath finding with Position = position }
            |> Problem.blame (defaultArg finding.Member finding.At.Node).DataName finding.Culprit
        match context.Source with
        | Some(read, locate) when findings.Length > 0 && Lookup.same read root ->
            Array.map2 report findings (locate (Array.map spot findings))
        | _ -> findings |> Array.map (fun finding -> report finding finding.Problem.Position)

    /// Sorts items by position, with files in the order of their first item. Items without a position come first, in
    /// their given order.
    let inTextOrder (problemOf: 'T -> Problem) (items: 'T seq) : 'T list =
        let files = System.Collections.Generic.Dictionary<string, int>()
        let key (place: Position) =
            struct (Lookup.getOrAdd files place.File (fun () -> files.Count), place.Line, place.Column)
        items
        |> Seq.sortBy (fun item -> (problemOf item).Position |> Option.fold (fun _ -> key) (struct (0, 0, 0)))
        |> List.ofSeq

    /// The findings that are not excused, up to one error more than the limit, so that `Limit.capErrors` can tell that
    /// there were more.
    let reportable (context: DocumentContext) (findings: Finding[]) : Finding[] =
        let errors = ref 0
        findings
        |> Seq.filter (fun one -> not one.Excuse.Holds)
        |> Seq.takeWhile (fun one ->
            errors.Value <- errors.Value + (if one.Problem.IsError then 1 else 0)
            errors.Value - 1 <= context.Model.Limits.Errors)
        |> Array.ofSeq

    /// The problems to report for the findings: with paths and positions, in the order of the text, and up to the
    /// limit.
    let diagnostics (context: DocumentContext) (root: Datum) (findings: Finding[]) : Problem list =
        placed context root (reportable context findings)
        |> inTextOrder id
        |> Limit.capErrors context.Model.Limits

    /// Whether the object has an unknown member that looks like a misspelling of this node, or of a node in this
    /// choice.
    let wasMeant (node: SchemaNode) (target: Datum) : bool =
        target.Notes.Anomalies
        |> List.exists (fun anomaly -> anomaly.Meant >= node.Position && anomaly.Meant < node.End)

    /// Whether a condition reads a bad value or a misspelt member, which is reported already. Paths are followed only
    /// through containers, and not into lists.
    let readsFault (condition: Condition) (context: Cursor) : bool =
        let rec follow (at: Cursor) (steps: XPathStep list) =
            match steps, at.Value with
            | _, (:? Scalar as value) when value.IsBad && (steps.IsEmpty || not (XPathExprs.isParent steps.Head)) ->
                true
            | step :: rest, _ when XPathExprs.isSelf step -> follow at rest
            | step :: rest, _ when XPathExprs.isParent step -> not (isNull at.Parent) && follow (nonNull at.Parent) rest
            | { Axis = XPathAxis.Child; Test = XPathTest.Name(prefix, name) } :: rest, (:? ObjectValue as target) ->
                Nodes.named condition.Place.Value.Scope at.Node prefix name
                |> Array.exists (fun node ->
                    match target.Find node with
                    | null -> wasMeant node target
                    | :? ListValue -> false
                    | value -> follow (Cursor(at, node, value, -1)) rest)
            | _ -> false
        let rec reads (top: bool) (expression: XPathExpr) =
            match expression with
            | XPathExpr.Path(XPathStart.Root, steps) when follow (AccessibleTree.root context) steps -> true
            | XPathExpr.Path(XPathStart.Context, steps) when top && follow context steps -> true
            | XPathExpr.Path(XPathStart.From(XPathExpr.Call("current", [])), steps) when follow context steps -> true
            | XPathExpr.Path(XPathStart.From start, steps) ->
                reads top start || steps |> List.collect _.Predicates |> List.exists (reads false)
            | XPathExpr.Path _
            | XPathExpr.Filter _ -> XPathExprs.children expression |> List.exists (reads false)
            | other -> XPathExprs.children other |> List.exists (reads top)
        (AccessibleTree.root context).Value.Has Traits.Faulty && reads true condition.Expression

    let private oneLine (condition: Condition) : string = "\"" + String.concat " " (Names.words condition.Text) + "\""

    let mustViolation (condition: Condition) : Problem =
        Problem.error Codes.MustViolation $"the condition must {oneLine condition} is false"
        |> ValueFaults.withOwnTexts condition.ErrorMessage condition.ErrorAppTag

    let notChecked (condition: Condition) : Problem =
        Problem.warning Codes.NotChecked $"{condition.Statement.Value.Word} {oneLine condition}"

    let referenceNotChecked (value: Scalar) : Problem =
        Problem.warning Codes.NotChecked $"the reference to {Names.quote value.Text}"

    let whenFalse (node: SchemaNode) (condition: Condition) : Problem =
        Problem.error Codes.WhenFalse $"'{node.DataName}' is not allowed here, since its condition when {oneLine condition} is false"

    let instanceRequired (node: SchemaNode) (value: Scalar) : Problem =
        let message, target =
            match value.MemberType.Leafref |> Option.map Nodes.referenceOf, value.Data with
            | Some reference, _ ->
                System.String.Concat(
                    (if node.Defaults |> Array.exists (Lookup.same value) then "the default " else "")
                    + Names.quote value.Text,
                    " has no target: no instance of ",
                    reference.Target.DataPath,
                    " that the leafref's path selects has this value"
                ),
                Some reference.Target
            | None, (:? Route as route) when node.IsConfig && not route.Target.Value.IsConfig ->
                $"configuration cannot refer to the state data {route}", None
            | None, _ -> $"the instance {value.Text} does not exist", None
        let outside = not node.Tree.IsDatastore && target |> Option.forall _.Tree.IsDatastore
        let problem = Problem.error Codes.InstanceRequired message
        if outside then
            Problem.advise
                [
                    Words "the target is looked for in the datastore, given with "
                    Hints.setting RemedyKind.GiveDatastore []
                ]
                problem
        else
            problem

    let missingChoice (choice: SchemaNode) : Problem =
        Problem.error
            Codes.MissingChoice
            $"the mandatory choice '{choice.Name}' needs one of: {Names.some (Nodes.members choice |> Seq.map _.MemberName)}"

    let tooFew (node: SchemaNode) (count: int) : Problem =
        Problem.error
            Codes.TooFewElements
            $"{Nodes.describe node} has {count} entries, and needs at least {node.MinElements}"

    let missing (node: SchemaNode) : Problem =
        let problem =
            if node.HasEntries then
                tooFew node 0
            else
                Problem.error Codes.MissingMandatory $"the mandatory {Nodes.describe node} is missing"
        if node.IsState then
            problem
            |> Problem.advise
                [
                    Words "it is state data; if the document is only configuration, its type is config ("
                    Hints.setting RemedyKind.ChangeDocumentType [ "config" ]
                    Words ")"
                ]
        else
            problem

    /// The error for an entry whose keys, or leaf-list value, an earlier entry has.
    let repeated (node: SchemaNode) (keys: Scalar[]) : Problem =
        let texts = Names.some (keys |> Seq.map (fun key -> Names.quote key.Text))
        if node.Kind.IsLeafList then
            Problem.error Codes.DuplicateValue $"{Nodes.describe node} already has the value {texts}"
        else
            Problem.error Codes.NonUniqueKey $"{Nodes.describe node} already has an entry with the key {texts}"
