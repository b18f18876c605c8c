/// Loads a device's modules as far as they can be: one that is missing or does not compile is left out, with those
/// that need it, and the rest are loaded again.
module internal Yang.Core.PartialLoad

open System

/// An error, and the listed modules that it costs.
type private Loss = { Error: Problem; LeftOut: string list }

/// All who miss one module have one cause, and so have all errors in one file.
let private causeOf (error: Problem) : string =
    match error.Position with
    | Some position when error.Code <> Codes.ModuleNotFound -> position.File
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

/// The model, or the errors if there is no way around them: they are in a module that was named and not only listed,
/// or in none, or nothing would be left.
let build (recipe: LoadRequest) : Result<Model, Problem list> =
    let tooLarge = Limit.schemaNodes recipe.Options.Limits
    let rec attempt (requests: ModuleRequest list) (losses: Loss list) =
        let loaded = Compiler.load { recipe with Requests = requests; Omissions = recipe.Omissions @ warnings losses }
        match loaded.Model with
        | Some model -> Ok model
        | None ->
            let failures = loaded.Failures()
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
        if problem.Code = Codes.ModuleNotFound then
            Problem.offer
                (Hints.setting RemedyKind.Lenient [])
                "the model loads without it, or with another revision"
                problem
        else
            problem
    if recipe.IsPartial then
        attempt recipe.Requests []
    elif recipe.Requests |> List.exists _.IsListed then
        Compiler.build recipe |> Result.mapError (List.map offer)
    else
        Compiler.build recipe
