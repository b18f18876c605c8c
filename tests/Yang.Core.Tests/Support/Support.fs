/// What all tests share: small models, seeded properties, and the files of the repository.
[<AutoOpen>]
module Yang.Core.Tests.Support

open System.IO
open Expecto
open FsCheck.FSharp
open Yang.Core

let repository = Path.GetFullPath(Path.Combine(__SOURCE_DIRECTORY__, "..", "..", ".."))
let inRepository (path: string) = Path.Combine(repository, path)

/// A path in the folder of published modules and RFCs beside the repository. The test is skipped without it.
let shared (path: string) =
    let full = Path.GetFullPath(Path.Combine(repository, "..", "shared", path))
    if not (Path.Exists full) then
        skiptest "../shared is not there"
    full

let get result = Diagnostic.orFail result

let errorsOf (result: Result<_, Diagnostic list>) =
    match result with
    | Ok _ -> []
    | Error problems -> problems |> List.filter _.IsError

let codes (problems: Diagnostic list) = problems |> List.map _.Code

/// A YANG 1.1 module whose name is also its prefix.
let moduleText (name: string) (body: string) =
    $"module {name} {{ yang-version 1.1; namespace \"urn:{name}\"; prefix {name};\n{body}\n}}"

let withSource source = { LoadOptions.Default with Source = source }

/// The model of the module `m` with this body.
let modelOf body = Model.fromTexts LoadOptions.Default [ moduleText "m" body ] |> get

let parseAs kind model text = Document.parseWith model { ReadOptions.Default with Type = kind } text |> get
let parse model text = parseAs DocumentType.Data model text
let compact instance = Document.print DataFormat.Json false instance

/// JSON written with single quotes, for legibility.
let json (text: string) = text.Replace('\'', '"')

let switchModel =
    lazy
        (Model.fromModules
            (withSource (ModuleSource.folders [ inRepository "yang-modules" ]))
            [ "switch"; "switch-routing"; "switch-types" ]
         |> get)
let switchData =
    lazy (parseAs DocumentType.Config switchModel.Value (File.ReadAllText(inRepository "examples/switch.json")))

/// A property with a fixed seed. The check fails by raising, as `Expect` does.
let property name runs generator (check: 'T -> unit) =
    test name {
        let config =
            FsCheck.Config.QuickThrowOnFailure
                .WithMaxTest(runs)
                .WithQuietOnSuccess(true)
                .WithReplay(Some { Rnd = FsCheck.Rnd 20261221UL; Size = None })
        FsCheck.Check.One(config, Prop.forAll (Arb.fromGen generator) check)
    }
