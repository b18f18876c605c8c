/// The steps that edit-config and YANG Patch share: apply, authorize, validate.
module internal Yang.Core.EditSteps

let requireDatastore (root: Instance) : unit =
    if
        not (root.Schema.Kind.IsRoot && root.Datum :? ObjectValue)
        || Validator.isMessage root.DocumentType root.Datum
    then
        Zipper.refuse ErrorCodes.InvalidChange root "only a document of configuration or state can be changed"

/// The root after an edit of the whole document, or what is wrong with the edit.
let edit (operation: EditOperation) (content: Datum) (root: Instance) : Result<Instance, Finding[]> =
    match Edits.faults root operation content with
    | [||] ->
        try
            match Editor(root.Now).Instance(operation, root.Datum, Cursor(null, root.Schema, content, -1)) with
            | NonNull value when not (Lookup.same value root.Datum) -> Ok(Zipper.replace value root)
            | _ -> Ok root
        with :? EditFailure as failure ->
            Error [| failure.Finding |]
    | faults -> Error faults

/// Applies an edit if the user may make it. `context` is that of the edit's document, and gives errors their positions.
let authorizedEdit
    (settings: EditSettings)
    (operation: EditOperation)
    (context: DocumentContext)
    (content: Datum)
    (root: Instance)
    : Result<Instance, Problem list> =
    match edit operation content root, settings.Guard with
    | Ok after, Some guard ->
        match guard.Authorize(root, after, content) with
        | Some denied -> Error [ denied ]
        | None -> Ok after
    | Ok after, None -> Ok after
    | Error [| only |], Some guard ->
        Error
            [
                for problem in Findings.diagnostics context content [| only |] ->
                    guard.RedactEditError(root, only, problem)
            ]
    | Error findings, _ -> Error(Findings.diagnostics context content findings)

/// Checks that the user may cause the side effects of a whole change; see `IEditGuard.AuthorizeSideEffects`.
let authorizeSideEffects
    (settings: EditSettings)
    (before: Instance)
    (edited: Instance)
    (after: Instance)
    : Result<unit, Problem list> =
    match settings.Guard |> Option.bind _.AuthorizeSideEffects(before, edited, after) with
    | Some denied -> Error [ denied ]
    | None -> Ok()

/// The validation report, if the result has to be valid and is not.
let rejection (settings: EditSettings) (root: Instance) : Report option =
    if settings.Validate then
        Some(Reports.validate root.DocumentType settings.Cancellation root)
        |> Option.filter (fun report -> not report.IsValid)
    else
        None

/// The errors among the findings, without values or paths that the user may not read (RFC 8341 section 3.2.5).
let errorsFor (settings: EditSettings) (root: Instance) (findings: Finding[]) : Problem list =
    let errors = findings |> Array.filter _.Problem.IsError
    match settings.Guard with
    | Some guard -> guard.RedactResultErrors(root, errors)
    | None -> Findings.diagnostics root.Context root.Datum errors
