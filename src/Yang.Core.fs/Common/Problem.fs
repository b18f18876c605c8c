namespace Yang.Core

/// The item that a fault in data is about, from which NETCONF's `error-info` is made.
[<RequireQualifiedAccess>]
type internal Culprit =
    /// The node at the fault's path.
    | Node
    /// A member of the node that is unknown, repeated or missing.
    | Member of name: string
    | Attribute of name: string
    /// A mandatory choice that has no case.
    | Choice of name: string

/// The local names that NETCONF's `error-info` gives for a fault (RFC 6241 appendix A, RFC 7950 section 15.6).
type internal ErrorInfo = { BadElement: string option; BadAttribute: string option; MissingChoice: string option }

/// An error or warning inside the core. The public functions convert it to a `Diagnostic`, which has fewer fields.
type internal Problem =
    {
        Severity: Severity
        Code: string
        Message: string
        Position: Position option
        Path: string option
        ErrorTag: string option
        AppTag: string option
        Hint: Hint option
        ErrorInfo: ErrorInfo option
    }

    member this.IsError: bool = this.Severity.IsError

/// Abandons work deep inside the core. Every public function turns it into a result.
[<Sealed>]
type internal Refusal(problem: Problem) =
    inherit System.Exception(problem.Message)
    member _.Problem: Problem = problem

/// Builds problems, and raises and catches refusals.
module internal Problem =
    let error (code: string) (message: string) : Problem =
        {
            Severity = Severity.Error
            Code = code
            Message = message
            Position = None
            Path = None
            ErrorTag = ErrorTags.errorTag code
            AppTag = ErrorTags.appTag code
            Hint = None
            ErrorInfo = None
        }

    /// The problem as a warning. Only errors have NETCONF tags.
    let asWarning (problem: Problem) : Problem =
        { problem with Severity = Severity.Warning; ErrorTag = None; AppTag = None }

    let warning (code: string) (message: string) : Problem = asWarning (error code message)
    let at (position: Position) (problem: Problem) : Problem = { problem with Position = Some position }
    /// Sets the path of the data node at fault.
    let on (path: string) (problem: Problem) : Problem = { problem with Path = Some path }

    /// Sets a hint that is plain words.
    let hint (text: string option) (problem: Problem) : Problem = { problem with Hint = Option.map Hints.ofText text }

    /// Sets a hint that names a setting.
    let advise (hint: Hint) (problem: Problem) : Problem = { problem with Hint = Some hint }

    /// Adds "with SETTING, OUTCOME" to the hint: a setting that avoids the fault, and what happens if it is used.
    let suggestSetting (setting: HintPart) (outcome: string) (problem: Problem) : Problem =
        let way = [ Words "with "; setting; Words(", " + outcome) ]
        match problem.Hint with
        | Some cure -> advise (cure @ Words " (" :: way @ [ Words ")" ]) problem
        | None -> advise way problem

    /// Sets the problem's `error-info`. `nodeName` is the name of the node at its path, and is empty for the root.
    let blame (nodeName: string) (culprit: Culprit) (problem: Problem) : Problem =
        let local (name: string) = Some(name.Substring(name.LastIndexOf ':' + 1))
        let onNode =
            { BadElement = Some nodeName |> Option.filter ((<>) ""); BadAttribute = None; MissingChoice = None }
        let info =
            match culprit with
            | Culprit.Node -> onNode
            | Culprit.Member name -> { onNode with BadElement = local name }
            | Culprit.Attribute name -> { onNode with BadAttribute = local name }
            | Culprit.Choice name -> { onNode with MissingChoice = Some name }
        { problem with ErrorInfo = Some info }

    /// Abandons the current work by raising a `Refusal`.
    let refuse (problem: Problem) : 'T = raise (Refusal problem)

    let orRefuse (result: Result<'T, Problem>) : 'T =
        match result with
        | Ok value -> value
        | Error problem -> refuse problem

    /// Runs the work, and turns a `Refusal` into an error result.
    let attempt (work: unit -> 'T) : Result<'T, Problem> =
        try
            Ok(work ())
        with :? Refusal as refusal ->
            Error refusal.Problem

    /// Like `attempt`, with the problem in a list, for callers whose other failures are lists.
    let guard (work: unit -> 'T) : Result<'T, Problem list> = attempt work |> Result.mapError List.singleton

    let anyError (problems: Problem list) : bool = problems |> List.exists _.IsError
