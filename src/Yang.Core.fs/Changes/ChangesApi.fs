namespace Yang.Core

open System.Threading

/// What an edit-config does to nodes that name no operation (RFC 6241 section 7.2).
[<Struct; RequireQualifiedAccess>]
type DefaultOperation =
    | Merge
    /// The edit replaces the whole document.
    | Replace
    /// Such nodes must exist, and are left as they are.
    | None

/// How a change is applied. Start from `ChangeOptions.Default`.
[<NoEquality; NoComparison>]
type ChangeOptions =
    {
        /// Whether an invalid result fails the change. A candidate datastore is edited without.
        Validate: bool
        /// The rights of the user who makes the change.
        Access: AccessControl option
        Cancellation: CancellationToken
    }

    /// The result is validated, and anyone may make the change.
    static member Default: ChangeOptions = { Validate = true; Access = None; Cancellation = CancellationToken.None }

/// Functions on the outcome of a validation.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Report =
    /// Like `revalidate`, until it is cancelled.
    let revalidateWith (cancellation: CancellationToken) (edited: Instance) (earlier: Report) : Report =
        Revalidation.report cancellation earlier edited

    /// What validating the whole document that `edited` is in would give, by the rules of the earlier report. Only what
    /// differs from the document of that report is checked, with the constraints that read it.
    let revalidate (edited: Instance) (earlier: Report) : Report = revalidateWith CancellationToken.None edited earlier

/// The steps that every kind of change takes.
module internal Changing =
    let requireDatastore (root: Instance) : unit =
        if
            not (root.Schema.Kind.IsRoot && root.Datum :? ObjectValue)
            || Validator.isMessage root.DocumentType root.Datum
        then
            Zipper.refuse Codes.InvalidChange root "only a document of configuration or state can be changed"

    /// The root after an edit of the whole document, or what is wrong with the edit.
    let edit (verb: Verb) (content: Datum) (root: Instance) : Result<Instance, Finding[]> =
        match Edits.faults root verb content with
        | [||] ->
            try
                match Editor(root.Now).Instance(verb, root.Datum, Cursor(null, root.Schema, content, -1)) with
                | NonNull value when not (Lookup.same value root.Datum) -> Ok(Zipper.replace value root)
                | _ -> Ok root
            with :? EditFailure as failure ->
                Error [| failure.Finding |]
        | faults -> Error faults

    /// The checks of the user's rights, unless everything is permitted.
    let checksOf (options: ChangeOptions) (root: Instance) : AccessChecks option =
        options.Access |> Option.map _.ChecksFor(root.Model) |> Option.filter _.Policy.IsEnabled

    let private require (decision: AccessDecision) : Result<unit, Problem list> =
        if decision.IsPermitted then Ok() else Error [ AccessErrors.denied decision ]

    /// The root after an edit that the user may make. `context` is that of the edit, and gives errors their places.
    let authorizedEdit
        (options: ChangeOptions)
        (verb: Verb)
        (context: DocumentContext)
        (content: Datum)
        (root: Instance)
        : Result<Instance, Problem list> =
        match edit verb content root, checksOf options root with
        | Ok after, Some checks -> require (checks.Change(root, after, content)) |> Result.map (fun () -> after)
        | Ok after, None -> Ok after
        | Error [| only |], Some checks ->
            Error(Findings.diagnostics context content [| only |] |> List.map (AccessErrors.ofEdit checks root only))
        | Error findings, _ -> Error(Findings.diagnostics context content findings)

    /// An empty container needs no right, yet it can choose a case and so turn a `when` false. What `settled` lacks for
    /// that reason alone is charged to the user.
    let authorizeSettled
        (options: ChangeOptions)
        (before: Instance)
        (edited: Instance)
        (settled: Instance)
        : Result<unit, Problem list> =
        let cursor (root: Instance) = Cursor(null, root.Schema, root.Datum, -1)
        match checksOf options before with
        | Some checks when not (Lookup.same edited settled || WriteFinder.Differ (cursor before) (cursor edited)) ->
            require (checks.Change(before, settled, null))
        | _ -> Ok()

    /// The report on a result that has to be valid and is not.
    let rejection (options: ChangeOptions) (root: Instance) : Report option =
        if options.Validate then
            Some(Instance.validateWith { ValidateOptions.Default with Cancellation = options.Cancellation } root)
            |> Option.filter (fun report -> not report.IsValid)
        else
            None

    /// The errors, without values or paths that the user may not read (RFC 8341 section 3.2.5).
    let errorsFor (options: ChangeOptions) (root: Instance) (findings: Finding[]) : Problem list =
        let errors = findings |> Array.filter _.Problem.IsError
        match checksOf options root with
        | Some checks -> AccessErrors.ofResult checks root errors
        | None -> Findings.diagnostics root.Context root.Datum errors

/// The edit-config of NETCONF (RFC 6241 section 7.2, RFC 7950 sections 8.2 and 8.3).
[<RequireQualifiedAccess>]
module EditConfig =
    /// The place in the edit of the node at the steps, or of the nearest entry or container above it that it has.
    let private positionIn (edit: Instance) (problems: Problem list) : Problem list =
        let rec spotOf (value: Datum) (steps: RouteStep list) =
            match steps, value with
            | step :: rest, (:? ObjectValue as target) ->
                match target.Find step.Node, step.Selector with
                | null, _ -> if rest.IsEmpty then Some [] else None
                | (:? ListValue as list), Selector.Keys keys ->
                    List.tryLast (list.FindAll keys)
                    |> Option.bind (fun index ->
                        spotOf list[index] rest |> Option.map (fun below -> struct (step.Node, index) :: below))
                | inner, _ -> spotOf inner rest |> Option.map (fun below -> struct (step.Node, -1) :: below)
            | _ -> if steps.IsEmpty then Some [] else None
        let spots =
            problems
            |> List.map (fun problem ->
                problem.Path
                |> Option.filter (fun _ -> problem.Position.IsNone)
                |> Option.bind (Route.parseInstanceId edit.Model >> Result.toOption)
                |> Option.bind (fun route -> spotOf edit.Datum (List.ofArray route.Steps))
                |> Option.filter (List.isEmpty >> not))
        match edit.Context.Source with
        | Some(read, locate) when Lookup.same read edit.Datum && List.exists Option.isSome spots ->
            let positions = locate [| for steps in spots -> { Steps = defaultArg steps []; Anomaly = -1 } |]
            List.mapi2
                (fun index (problem: Problem) (spot: _ option) ->
                    if spot.IsSome then { problem with Position = positions[index] } else problem)
                problems
                spots
        | _ -> problems

    /// The root of the document after the edit, which is a document of type `Edit`. Other cases of a choice and nodes
    /// whose `when` turned false are deleted. An error is placed in the edit's text where the edit names its node.
    let applyWith
        (options: ChangeOptions)
        (defaultOperation: DefaultOperation)
        (edit: Instance)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        let before = Zipper.top document
        let content = Document.inModel before.Model edit |> Result.defaultValue (Zipper.top edit)
        let verb =
            match defaultOperation with
            | DefaultOperation.Merge -> Verb.Merge
            | DefaultOperation.Replace -> Verb.Replace
            | DefaultOperation.None -> Verb.Pass
        let finish (edited: Instance) =
            let after, written =
                Whens.settle (fun steps -> Edits.writesAt verb (List.ofArray steps) content.Datum) before edited
            Changing.authorizeSettled options before edited after
            |> Result.bind (fun () ->
                match
                    (if written.Length > 0 then
                         Some written
                     else
                         Changing.rejection options after |> Option.map _.Findings)
                with
                | None -> Ok after
                | Some findings -> Error(Changing.errorsFor options after findings))
        Problem.guard (fun () ->
            Changing.requireDatastore before
            if
                not (Lookup.same content.Schema before.Schema)
                || Validator.isMessage content.DocumentType content.Datum
            then
                Problem.refuse (Problem.error Codes.InvalidChange "the edit is not data of the document's model")
            Changing.authorizedEdit options verb content.Context content.Datum before)
        |> Result.bind (Result.bind finish)
        |> Result.mapError (positionIn content)
        |> Diagnostics.ofResults

    /// The root of the document after the edit, with `merge` as the default operation, if the result is valid.
    let apply (edit: Instance) (document: Instance) : Result<Instance, Diagnostic list> =
        applyWith ChangeOptions.Default DefaultOperation.Merge edit document
