namespace Yang.Core

open System.Runtime.CompilerServices

/// An error or warning: what is wrong, where it is, and its NETCONF error tags.
type Diagnostic =
    {
        Severity: Severity
        /// A stable name for the kind of fault, such as "non-unique-key".
        Code: string
        Message: string
        Position: Position option
        /// The instance identifier of the data node at fault.
        Path: string option
        /// The NETCONF error-tag.
        ErrorTag: string option
        /// The NETCONF error-app-tag.
        AppTag: string option
        /// Advice on how to fix the fault. It names settings as the F# library does; see `Diagnostic.hintWith`.
        Hint: string option
    }

    /// True unless this is a warning.
    member this.IsError: bool = this.Severity.IsError

    override this.ToString() : string =
        let place =
            match this.Position with
            | Some position -> $"{position}: "
            | None -> ""
        let path =
            match this.Path with
            | Some path -> $" (at {path})"
            | None -> ""
        let severity = if this.IsError then "error" else "warning"
        $"{place}{severity} {this.Code}: {this.Message}{path}"

/// Converts between the core's problems and the diagnostics that users get.
module internal Diagnostics =
    // The problem behind each diagnostic that has `error-info` or a setting in its hint. Programs construct
    // `Diagnostic` records, so adding those fields to the record would break them.
    let private origins: ConditionalWeakTable<Diagnostic, Problem> = ConditionalWeakTable()

    let private withHint (hint: string option) (problem: Problem) : Diagnostic =
        let diagnostic: Diagnostic =
            {
                Severity = problem.Severity
                Code = problem.Code
                Message = problem.Message
                Position = problem.Position
                Path = problem.Path
                ErrorTag = problem.ErrorTag
                AppTag = problem.AppTag
                Hint = hint
            }
        if problem.ErrorInfo.IsSome || problem.Hint |> Option.exists (List.exists _.IsSetting) then
            origins.Add(diagnostic, problem)
        diagnostic

    let ofProblem (problem: Problem) : Diagnostic = withHint (Option.map (Hints.print string) problem.Hint) problem

    /// The problem that a diagnostic was made from. For any other diagnostic, a new problem with the same fields.
    let toProblem (diagnostic: Diagnostic) : Problem =
        match origins.TryGetValue diagnostic with
        | true, problem -> problem
        | _ ->
            { Problem.error diagnostic.Code diagnostic.Message with
                Severity = diagnostic.Severity
                Position = diagnostic.Position
                Path = diagnostic.Path
                ErrorTag = diagnostic.ErrorTag
                AppTag = diagnostic.AppTag
                Hint = Option.map Hints.ofText diagnostic.Hint
            }

    let ofProblems (problems: Problem list) : Diagnostic list =
        // Neighbours that share their hint share its text too.
        let convert (hint: Hint option, text: string option) (problem: Problem) =
            let own =
                if obj.ReferenceEquals(hint, problem.Hint) then
                    text
                else
                    Option.map (Hints.print string) problem.Hint
            withHint own problem, (problem.Hint, own)
        fst (List.mapFold convert (None, None) problems)

    /// The failure of a public function.
    let fail (problem: Problem) : Result<'T, Diagnostic list> = Error [ ofProblem problem ]

    /// The result of a public function, from work that has at most one problem.
    let ofResult (result: Result<'T, Problem>) : Result<'T, Diagnostic list> =
        result |> Result.mapError (ofProblem >> List.singleton)

    /// The result of a public function, from work that may have several problems.
    let ofResults (result: Result<'T, Problem list>) : Result<'T, Diagnostic list> = Result.mapError ofProblems result

    /// The result of a public function, from work that may be refused.
    let guard (work: unit -> 'T) : Result<'T, Diagnostic list> = ofResult (Problem.attempt work)
