/// The project's own modules and documents, which all fuzzing starts from.
module internal Yang.Stress.Own

open System.IO
open Yang.Core

let repository: string = Path.GetFullPath(Path.Combine(__SOURCE_DIRECTORY__, "..", ".."))
let private seeds: string = Path.Combine(__SOURCE_DIRECTORY__, "seeds")
let folders: string list = [ Path.Combine(repository, "yang-modules"); seeds ]

/// The matching files, sorted so that a seed gives the same run on every file system.
let private files (pattern: string) (folder: string) : string list =
    Directory.GetFiles(folder, pattern) |> Array.sort |> List.ofArray

let options: LoadOptions = { LoadOptions.Default with Source = ModuleSource.folders folders }
let moduleTexts: string list = folders |> List.collect (files "*.yang") |> List.map File.ReadAllText
let statements: Statement list = moduleTexts |> List.map (Statement.parse >> Diagnostic.orFail)
let lines (name: string) : string list = List.ofArray (File.ReadAllLines(Path.Combine(seeds, name)))
let texts (pattern: string) : string list = files pattern seeds |> List.map File.ReadAllText

let model: Model =
    Model.fromModules options [ "switch"; "switch-routing"; "switch-types"; "zoo"; "zoo-shop" ]
    |> Diagnostic.orFail

/// The arguments of all statements with one of these keywords.
let arguments (keywords: string list) : string list =
    let rec below (statement: Statement) =
        [
            if List.contains statement.Word keywords then
                statement.Arg
            yield! Seq.collect below statement.Children
        ]
    List.collect below statements

let sample (kind: DocumentType) (seed: int) (size: int option) : Instance =
    Sample.generate { SampleOptions.Default with Type = kind; Seed = seed; Size = size } model
    |> Diagnostic.orFail

/// A sample that has every node of the model.
let data: Instance = sample DocumentType.Data 1 None

let documents: Instance list =
    [
        data
        for file in files "switch*.json" (Path.Combine(repository, "examples")) do
            Document.readFile model ReadOptions.Default file |> Diagnostic.orFail
        for seed in 1..4 do
            Instance.tagDefaults (sample DocumentType.Config seed (Some 12))
            for kind in [ DocumentType.Data; DocumentType.Rpc; DocumentType.Reply; DocumentType.Notification ] do
                sample kind seed (Some 25)
    ]

let rec nodes (focus: Instance) : Instance seq = Seq.append [ focus ] (Seq.collect nodes (Instance.children focus))
