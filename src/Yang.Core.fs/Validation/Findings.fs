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
            | Excuse.NotTolerable -> this.Problem
            | Excuse.Tolerable kinds -> Tolerances.suggest kinds this.Problem
            | _ -> Problem.asWarning this.Problem
        { this with Problem = problem; Excuse = excuse }

/// Turns findings into the problems that are reported, with their paths and positions.
module internal Findings =
    let private location (finding: Finding) : Location =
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
            Array.map2 report findings (locate (Array.map location findings))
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
        |> Seq.filter (fun one -> not one.Excuse.IsExcused)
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
