/// Samples every module of the corpus that defines configuration, and asks both validators about the samples.
module internal Yang.Stress.Survey

open System
open Yang.Core
open Yang.Stress.Corpus

[<RequireQualifiedAccess>]
type Outcome =
    /// `own` is whether every sample has a node of the module itself; `peer` is whether yanglint could load it.
    | Sampled of own: bool * peer: bool
    | Failed of reason: string

let private ofSeed
    (options: SampleOptions)
    (model: Model)
    (peer: Yanglint option)
    (seed: int)
    : Result<Coverage, string> =
    let objection (format: DataFormat) (root: Instance) =
        let text = Document.print format true root
        let again = Document.parseWith model { ReadOptions.Default with Type = options.Type } text |> Diagnostic.orFail
        match (Instance.validate again).Errors, peer |> Option.map _.Check(options.Type, format, text, None) with
        | first :: _, _ -> Some $"we refuse it: {first}"
        | _, Some(Verdict.Refused message) -> Some $"yanglint refuses it: {message}"
        | _, Some Verdict.Crashed -> Some "yanglint crashes on it"
        | _ -> None
    match Sample.report { options with Seed = seed } model with
    | Error problems -> Error(string problems.Head)
    | Ok report when Instance.count report.Instance = 0 ->
        Error $"""it is empty: {String.Join("; ", report.Warnings)}"""
    | Ok report ->
        match [ DataFormat.Json; DataFormat.Xml ] |> List.tryPick (fun format -> objection format report.Instance) with
        | Some reason -> Error reason
        | None -> Ok (Instance.validate report.Instance).Coverage
    |> Result.mapError (fun reason -> $"seed {seed}: {reason}")

/// None if the module does not load, or has no configuration.
let ofSubject (options: SampleOptions) (subject: Subject) : Outcome option =
    load subject
    |> Result.toOption
    |> Option.filter (ownNodes subject >> Array.exists isConfiguration)
    |> Option.map (fun model ->
        use yanglint = new Yanglint(subject.Folders, model)
        for reason in Option.toList yanglint.LoadFailure do
            Console.WriteLine $"{subject.Name}: yanglint cannot load it: {reason}"
        let peer = if yanglint.LoadFailure.IsNone then Some yanglint else None
        let results = List.map (ofSeed options model peer) [ 1..5 ]
        let hasOwn (used: Coverage) = ownNodes subject model |> Array.exists (fun node -> used.Count node > 0L)
        match
            results
            |> List.tryPick (function
                | Error reason -> Some reason
                | Ok _ -> None)
        with
        | Some reason -> Outcome.Failed reason
        | None -> Outcome.Sampled(results |> List.forall (Result.exists hasOwn), peer.IsSome))

/// True if at least 95% of the modules can be sampled.
let run (options: SampleOptions) (subjects: Subject list) : bool =
    let outcomes =
        [
            for subject in subjects do
                for outcome in Option.toList (ofSubject options subject) do
                    match outcome with
                    | Outcome.Failed reason -> Console.WriteLine $"{subject.Name}: {reason}"
                    | Outcome.Sampled(false, _) when options.Size.IsNone ->
                        Console.WriteLine $"{subject.Name}: a sample has none of its own nodes"
                    | Outcome.Sampled _ -> ()
                    outcome
        ]
    let count (test: Outcome -> bool) = outcomes |> List.filter test |> List.length
    let sampled = count _.IsSampled
    let unloaded =
        count (function
            | Outcome.Sampled(_, peer) -> not peer
            | _ -> false)
    Console.WriteLine $"{sampled} of {outcomes.Length} modules are sampled; yanglint cannot load {unloaded} of those"
    outcomes.Length > 0 && sampled * 100 >= outcomes.Length * 95
