/// Cases that say where their own faults are: «code» stands just before what an error must point at, and ‹code› before
/// what a warning must. A case passes when it gets exactly those diagnostics, at those lines and columns.
module Yang.Core.Tests.Marks

open System.Text.RegularExpressions
open Expecto
open Yang.Core

let private mark = Regex "«([a-z-]+)»|‹([a-z-]+)›"

let unmarked (text: string) = mark.Replace(text, "")

let private expected (file: string) (text: string) =
    [
        for found in mark.Matches text do
            let before = unmarked (text.Substring(0, found.Index))
            let line, column = before.Split('\n').Length, before.Length - before.LastIndexOf '\n'
            let severity = if found.Groups[1].Success then "error" else "warning"
            $"{file}:{line}:{column} {severity} {found.Groups[1].Value}{found.Groups[2].Value}"
    ]

let private expectExactly (wanted: string list) (problems: Diagnostic list) =
    let told (problem: Diagnostic) =
        let place = problem.Position |> Option.fold (fun _ -> string) "nowhere"
        place + (if problem.IsError then " error " else " warning ") + problem.Code
    Expect.equal (List.sort (List.map told problems)) (List.sort wanted) (String.concat "\n" (List.map string problems))

/// The module `m`, of YANG 1.1.
let m body = moduleText "m" body

/// The module `lib`, of YANG 1.1.
let lib body = moduleText "lib" body

/// The module `m`, which imports `lib`.
let usingLib body = m ("import lib { prefix lib; }\n" + body)

/// A module of YANG 1.
let yang1 (name: string) (body: string) = $"module {name} {{ namespace \"urn:{name}\"; prefix {name};\n{body}\n}}"

/// A submodule of `m`, which it calls `own`.
let submodule (version: string) (name: string) (body: string) =
    $"submodule {name} {{ yang-version {version}; belongs-to m {{ prefix own; }}\n{body}\n}}"

/// Modules that define the extensions which the core knows, with no more in them than that takes.
let extensionModules =
    [
        moduleText "ietf-yang-metadata" "extension annotation { argument name; }"
        moduleText "ietf-restconf" "extension yang-data { argument name; }"
        moduleText
            "ietf-yang-structure-ext"
            "extension structure { argument name; } extension augment-structure { argument path; }"
    ]

/// Implements the first text; the others are there to be imported and included.
let loadWith (options: LoadOptions) (texts: string list) =
    let texts = List.map unmarked texts
    Model.fromTexts { options with Source = ModuleSource.texts (texts.Tail @ extensionModules) } [ texts.Head ]

let load texts = loadWith LoadOptions.Default texts |> get

let expectMarks (options: LoadOptions) (texts: string list) =
    let fileOf text = Regex.Match(unmarked text, @"module (\S+)").Groups[1].Value + ".yang"
    match loadWith options texts with
    | Ok model -> model.Warnings
    | Error problems -> problems
    |> expectExactly (texts |> List.collect (fun text -> expected (fileOf text) text))

let modules name texts = test name { expectMarks LoadOptions.Default texts }

/// A case of the one module `m`.
let body name text = modules name [ m text ]

/// JSON is written with single quotes, and with backticks for the single quotes inside its strings.
let private spelt (text: string) = if (unmarked text).StartsWith '<' then text else (json text).Replace('`', '\'')

let read kind model text = parseAs kind model (unmarked (spelt text))

let expectDataMarks (options: ValidateOptions) kind model (text: string) =
    match Document.parseWith model { ReadOptions.Default with Type = kind } (unmarked (spelt text)) with
    | Ok document -> (Instance.validateWith options document).Diagnostics
    | Error problems -> problems
    |> expectExactly (expected "document" text)

let private each name (texts: string list) (cases: 'T list) (check: Model -> 'T -> unit) =
    let model = lazy load texts
    testList name (cases |> List.mapi (fun index case -> test $"{index + 1}" { check model.Value case }))

/// Documents of one type, each validated against the modules.
let documents kind name texts cases = each name texts cases (expectDataMarks ValidateOptions.Default kind)

/// Operations or notifications, each validated against the modules and a datastore.
let messages kind name texts (datastore: string) cases =
    each name texts cases (fun model ->
        expectDataMarks
            { ValidateOptions.Default with Datastore = Some(read DocumentType.Data model datastore) }
            kind
            model)

/// Documents of configuration and state for the one module `m`.
let data name text cases = documents DocumentType.Data name [ m text ] cases

/// Valid documents, each with the JSON that it is written as after `change`.
let rewrites kind (change: Instance -> Instance) name texts (cases: (string * string) list) =
    each name texts cases (fun model (text, wanted) ->
        expectDataMarks ValidateOptions.Default kind model text
        Expect.equal (compact (change (read kind model text))) (spelt wanted) text)
