namespace Yang.Core

/// Whether a diagnostic makes its input invalid.
[<RequireQualifiedAccess>]
type Severity =
    | Error
    | Warning

/// A place in a file. Lines and columns count from 1, and columns count characters.
type Position =
    {
        File: string
        Line: int
        Column: int
        /// The source line, cut down to the part around the column when it is long.
        Excerpt: string
        /// Where the column falls in the excerpt, counting from 0.
        ExcerptOffset: int
    }

    override this.ToString() : string = $"{this.File}:{this.Line}:{this.Column}"

/// What is wrong, where, and how NETCONF would say it.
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
        /// What would probably mend the fault.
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

/// Abandons work deep inside the core. Every public function turns it into a result.
[<Sealed>]
type internal Refusal(diagnostic: Diagnostic) =
    inherit System.Exception(diagnostic.Message)
    member _.Diagnostic: Diagnostic = diagnostic

/// Builds diagnostics.
module internal Problem =
    let error (code: string) (message: string) : Diagnostic =
        {
            Severity = Severity.Error
            Code = code
            Message = message
            Position = None
            Path = None
            ErrorTag = Codes.errorTag code
            AppTag = Codes.appTag code
            Hint = None
        }

    let asWarning (problem: Diagnostic) : Diagnostic =
        { problem with Severity = Severity.Warning; ErrorTag = None; AppTag = None }

    let warning (code: string) (message: string) : Diagnostic = asWarning (error code message)
    let at (position: Position) (problem: Diagnostic) : Diagnostic = { problem with Position = Some position }
    let on (path: string) (problem: Diagnostic) : Diagnostic = { problem with Path = Some path }
    let hint (text: string option) (problem: Diagnostic) : Diagnostic = { problem with Hint = text }

    /// Adds a way around the fault to its hint, after any way to mend it.
    let offer (way: string) (problem: Diagnostic) : Diagnostic =
        { problem with Hint = Some(Option.fold (fun way hint -> hint + " (" + way + ")") way problem.Hint) }

    let refuse (problem: Diagnostic) : 'T = raise (Refusal problem)

    let orRefuse (result: Result<'T, Diagnostic>) : 'T =
        match result with
        | Ok value -> value
        | Error problem -> refuse problem

    let attempt (work: unit -> 'T) : Result<'T, Diagnostic> =
        try
            Ok(work ())
        with :? Refusal as refusal ->
            Error refusal.Diagnostic

    /// Like `attempt`, in the shape that the public functions return.
    let guard (work: unit -> 'T) : Result<'T, Diagnostic list> = attempt work |> Result.mapError List.singleton

    let anyError (problems: Diagnostic list) : bool = problems |> List.exists _.IsError
