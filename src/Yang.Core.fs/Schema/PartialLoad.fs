/// Loads as many of a device's modules as possible. A module that is missing or does not compile is left out, together
/// with the modules that need it, and the rest are loaded again.
module internal Yang.Core.PartialLoad

open System

/// An error, and the listed modules that are left out because of it.
type private Loss = { Error: Problem; LeftOut: string list }

/// The key by which errors are grouped into one warning: the message for a missing module, and otherwise the file.
let private causeOf (error: Problem) : string =
    match error.Position with
    | Some position when error.Code <> ErrorCodes.ModuleNotFound -> position.File
    | _ -> error.Message

let private warnings (losses: Loss list) : Problem list =
    [
        for cause, group in losses |> List.groupBy (fun loss -> causeOf loss.Error) do
            let first = group.Head.Error
            let others = (group |> List.distinctBy _.Error).Length - 1
            let more = if cause = first.Message || others = 0 then "" else $" (and {others} more in this file)"
            let names = String.Join(", ", group |> List.collect _.LeftOut |> List.distinct |> List.sort)
            Problem.asWarning { first with Message = $"{first.Message}{more}; left out: {names}" }
    ]

/// Loads a model, leaving out listed modules that fail if the request is partial. It fails if an error is in a module
/// that the caller named, if no module is to blame, or if no implemented module would remain.
let build (request: LoadRequest) : Result<Model, Problem list> =
    let rec attempt (requests: ModuleRequest list) (losses: Loss list) =
        let loaded = Loader.load { request with Requests = requests; Omissions = request.Omissions @ warnings losses }
        match loaded.Model with
        | Some model -> Ok model
        | None ->
            let failures, tooLarge = loaded.Failures(), Limit.schemaNodes request.Options.Limits
            let failed = Collections.Generic.HashSet(List.collect snd failures, HashIdentity.Reference)
            let rest = requests |> List.filter (failed.Contains >> not)
            if
                failed.Count > 0
                && failed |> Seq.forall _.IsListed
                && rest |> List.exists _.Implemented
                && not (failures |> List.exists (fun (error, _) -> { error with Position = None } = tooLarge))
            then
                let lost =
                    [
                        for error, costs in failures do
                            if not costs.IsEmpty then
                                { Error = error; LeftOut = costs |> List.map _.Name }
                    ]
                attempt rest (losses @ lost)
            else
                Error loaded.Problems
    let offer (problem: Problem) =
        if problem.Code = ErrorCodes.ModuleNotFound then
            Problem.suggestSetting
                (Hints.setting RemedyKind.Lenient [])
                "the model loads without it, or with another revision"
                problem
        else
            problem
    if request.IsPartial then
        attempt request.Requests []
    elif request.Requests |> List.exists _.IsListed then
        Loader.build request |> Result.mapError (List.map offer)
    else
        Loader.build request
