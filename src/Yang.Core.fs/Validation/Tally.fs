namespace Yang.Core

open System.Collections.Generic

/// One kind of tolerance that a document needed.
[<Sealed>]
type Toleration internal (kind: Tolerance, count: int, warning: Problem) =
    /// The kind of tolerance.
    member _.Kind: Tolerance = kind
    /// The number of faults that this kind accepted.
    member _.Count: int = count
    /// The warning that sums up those faults, at the place of the first.
    member val Warning: Diagnostic = Diagnostics.ofProblem warning
    override _.ToString() : string = $"{kind.ToString()} ({count})"

/// The diagnostics of a validation. All faults that one kind of tolerance accepted become a single warning, and so do
/// all skipped checks. `Ignored` counts the faults that ignore rules dropped.
[<NoEquality; NoComparison>]
type internal Tally = { Diagnostics: Problem list; Tolerated: Toleration list; Ignored: int }

module internal Tallies =
    /// The anomalies at and below a node that were excused when it was read.
    let excusedAnomalies (focus: Instance) : Finding seq =
        let found = ResizeArray<Finding>()
        let add (at: Cursor) (node: SchemaNode option) (value: Datum) =
            value.Notes.Anomalies
            |> List.iteri (fun index anomaly ->
                if anomaly.Excuse.IsExcused then
                    found.Add(
                        { Finding.Of(at, anomaly.Problem) with
                            Member = node
                            Anomaly = index
                            Culprit = anomaly.Culprit
                        }
                            .With
                            anomaly.Excuse
                    ))
        let rec visit (at: Cursor) =
            add at None at.Value
            for one in Objects.membersOf at.Value do
                visitMember at one.Node one.Value
        and visitMember (parent: Cursor) (node: SchemaNode) (value: Datum) =
            if value.Has Traits.Excused then
                if value :? ListValue then
                    add parent (Some node) value
                NodeSets.toSeq (AccessibleTree.stored parent node value)
                |> Seq.filter _.Value.Has(Traits.Excused)
                |> Seq.iter visit
        if focus.Datum.Has Traits.Excused then
            let at = AccessibleTree.ofInstance focus
            if focus.Datum :? ListValue then visitMember at focus.Schema focus.Datum else visit at
        found

    /// The findings that one warning sums up.
    [<Sealed>]
    type private Group() =
        let seen = HashSet<SchemaNode * SchemaNode option * string>()
        member val Count: int = 0 with get, set
        /// The first finding at each schema node. The first in the text is among them, since entries are visited in the
        /// order of the text, though members are not.
        member val Firsts: ResizeArray<Finding> = ResizeArray()

        /// The first few different names of the members that were left out.
        member val LeftOut: ResizeArray<string> = ResizeArray()
        /// The hint for the first left-out member that the model defines but an `if-feature` disables.
        member val DisabledHint: Hint option = None with get, set

        member this.Add(finding: Finding) : unit =
            this.Count <- this.Count + 1
            match finding.Culprit with
            | Culprit.Member name when this.LeftOut.Count <= 8 && not (this.LeftOut.Contains name) ->
                this.LeftOut.Add name
                if this.DisabledHint.IsNone && (Routes.disabledMember (Names.local name) finding.At.Node).IsSome then
                    this.DisabledHint <- finding.Problem.Hint
            | _ -> ()
            if seen.Add((finding.At.Node, finding.Member, finding.Problem.Code)) then
                this.Firsts.Add finding

    /// The hint for a group's warning. For `unknown` it lists the members that were left out, since the first alone
    /// could hide that whole subtrees are gone.
    let private hintOn (kind: Tolerance option) (group: Group) : Hint option =
        match kind with
        | None -> Some [ Words "give the rest of the data with "; Hints.setting RemedyKind.GiveDatastore [] ]
        | Some Tolerance.Unknown when group.Count > 1 && group.LeftOut.Count > 0 ->
            let names = "the members left out are " + Names.commaList (group.LeftOut |> Seq.map Names.quote)
            Some(Hints.join "; " (Hints.ofText names :: Option.toList group.DisabledHint))
        | Some Tolerance.Unknown -> group.DisabledHint
        | Some _ -> None

    /// The one warning that sums up a group, at the place of its first finding.
    let private warning (kind: Tolerance option) (group: Group) (first: Problem) : Problem =
        let isSingle = group.Count = 1
        let faults = if isSingle then "1 fault" else $"{group.Count} faults"

        let code, summary =
            match kind with
            | Some Tolerance.Unknown when isSingle -> ErrorCodes.Tolerated, "tolerance 'unknown' left out 1 item"
            | Some Tolerance.Unknown -> ErrorCodes.Tolerated, $"tolerance 'unknown' left out {group.Count} items"
            | Some other -> ErrorCodes.Tolerated, $"tolerance '{other.ToString()}' accepted {faults}"
            | None when isSingle ->
                ErrorCodes.NotChecked, "1 check was skipped because it needs data outside the document"
            | None ->
                ErrorCodes.NotChecked, $"{group.Count} checks were skipped because they need data outside the document"

        let lead = if isSingle then ": " else "; the first: "

        { Problem.warning code (summary + lead + first.Message) with
            Position = first.Position
            Path = first.Path
            Hint = hintOn kind group
        }

    let make (focus: Instance) (findings: Finding[]) : Tally =
        let context = focus.Context
        // The groups by tolerated kind. The group without a kind has the checks that were skipped.
        let groups = Dictionary<ValueOption<Tolerance>, Group>()
        let mutable ignored = 0
        for finding in Seq.append findings (excusedAnomalies focus) do
            let node = defaultArg finding.Member finding.At.Node
            let code, kinds =
                match finding.Excuse with
                | Excuse.Tolerated kinds -> ErrorCodes.Tolerated, List.map ValueSome kinds
                | Excuse.NotChecked -> ErrorCodes.NotChecked, [ ValueNone ]
                | _ -> "", []
            if finding.Excuse.IsIgnored || context.FaultPolicy.Ignores(code, node, "") then
                ignored <- ignored + 1
            else
                for kind in kinds do
                    (Lookup.getOrAdd groups kind Group).Add finding
        let reportable = Findings.reportable context findings
        let firsts =
            [|
                for pair in groups do
                    for finding in pair.Value.Firsts -> pair.Key, finding
            |]
        let placed = Findings.placed context (Zipper.top focus).Datum (Array.append reportable (Array.map snd firsts))
        let summaries =
            [
                for kind, candidates in Seq.zip (Seq.map fst firsts) placed[reportable.Length ..] |> Seq.groupBy fst do
                    let first = snd (Findings.inTextOrder snd candidates).Head
                    kind, warning (ValueOption.toOption kind) groups[kind] first
            ]
            |> List.sortBy fst
        {
            Diagnostics =
                Seq.append (Seq.map snd summaries) (Seq.take reportable.Length placed)
                |> Findings.inTextOrder id
                |> Limit.capErrors context.Model.Limits
            Tolerated =
                [
                    for kind, summary in summaries do
                        if kind.IsSome then
                            Toleration(kind.Value, groups[kind].Count, summary)
                ]
            Ignored = ignored
        }
