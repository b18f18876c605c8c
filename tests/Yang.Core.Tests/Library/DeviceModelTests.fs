/// Models from a device's hello that load as far as they can, and models from the modules that a document names.
module Yang.Core.Tests.DeviceModelTests

open System
open Expecto
open Yang.Core

let private fromHello lenient (listed: string list) (texts: string list) =
    Model.fromLibrary
        { withSource (ModuleSource.texts texts) with Lenient = lenient }
        (String.concat "\n" [ for one in listed -> "urn:any?module=" + one ])

let private implemented (model: Model) =
    [
        for one in model.Modules do
            if one.IsImplemented then
                string one
    ]
let private leftOut (model: Model) =
    [ for one in model.Omissions -> one.Message.Substring(one.Message.LastIndexOf "; " + 2) ]
    |> List.sort
let private importing name other body = moduleText name $"import {other} {{ prefix {other}; }} {body}"
let private sound = moduleText "sound" "leaf a { type string; }"

let private partial =
    [
        test "a fault costs its module and those that need it, with one warning for each cause" {
            let texts =
                [
                    sound
                    "module cut { namespace 'urn:cut'; prefix c; leaf"
                    importing "above" "cut" ""
                    importing "top" "above" ""
                    importing "one" "gone" ""
                    importing "two" "gone" ""
                    moduleText "typos" "leaf a { type strnig; } leaf b { type uint7; }"
                    moduleText "whole" "include part;"
                ]
            let listed = [ "sound"; "cut"; "above"; "top"; "one"; "two"; "typos"; "whole" ]
            let model = get (fromHello true listed texts)
            Expect.equal (implemented model) [ "sound" ] ""
            Expect.equal
                (leftOut model)
                [ "left out: above, cut, top"; "left out: one, two"; "left out: typos"; "left out: whole" ]
                ""
            Expect.isError (fromHello false listed texts) ""
        }
        test "a grouping that fails only where it is used costs only its user" {
            let texts =
                [
                    moduleText "parts" "grouping g { action reset; } leaf own { type string; }"
                    importing "good" "parts" "container c { uses parts:g; }"
                    importing "bad" "parts" "notification n { uses parts:g; }"
                ]
            Expect.equal (implemented (get (fromHello true [ "parts"; "good"; "bad" ] texts))) [ "good"; "parts" ] ""
        }
        test "the next later revision stands in, or else the newest" {
            let texts = [ for year in [ 2020; 2022; 2024 ] -> moduleText "m" $"revision {year}-01-01;" ]
            for listed, taken in [ "2021", "2022"; "2030", "2024" ] do
                let model = get (fromHello true [ $"m&revision={listed}-01-01" ] texts)
                Expect.equal (implemented model, model.Omissions.Length) ([ $"m@{taken}-01-01" ], 1) ""
            Expect.equal
                (implemented (get (fromHello true [ "m&revision=2020-01-01"; "m&revision=2022-01-01" ] texts)))
                [ "m@2022-01-01" ]
                "listed twice"
        }
        test "a model of which nothing is left does not load" {
            Expect.equal (codes (errorsOf (fromHello true [ "gone" ] []))) [ "module-not-found" ] ""
        }
        test "a lenient load of named modules leaves none out" {
            Expect.isError
                (Model.fromModules { withSource (ModuleSource.texts [ sound ]) with Lenient = true } [ "sound"; "gone" ])
                ""
        }
        test "features may be left out by name, but not mixed with those to have" {
            let load features =
                Model.fromTexts
                    { LoadOptions.Default with Features = Map [ "m", features ] }
                    [ moduleText "m" "feature a; feature b; feature c { if-feature a; }" ]
            Expect.equal (get (load [ "-a" ])).Modules.Head.EnabledFeatures [ "b" ] ""
            for wrong in [ [ "-a"; "b" ]; [ "-d" ] ] do
                Expect.equal (codes (errorsOf (load wrong))) [ "invalid-feature" ] ""
        }
        test "what an ignored when decides on is due only once it is there" {
            let body =
                """grouping g { leaf a { type int8; mandatory true; } leaf b { type int8; default 1; } }
                container c { uses g { when "1 +"; }
                  choice pick { default x; case x { when "1 +"; leaf d { type int8; default 2; } leaf e { type int8; } }
                    case y { when "1 +"; leaf f { type int8; mandatory true; } leaf g { type int8; } } } }"""
            let model = get (Model.fromTexts { LoadOptions.Default with Lenient = true } [ moduleText "m" body ])
            let filled text = compact (Instance.addDefaults (parse model (json text)))
            Expect.isTrue (Instance.validate (parse model "{}")).IsValid ""
            Expect.equal (filled "{}", filled "{'m:c': {'e': 1}}") ("{}", json "{'m:c':{'d':2,'e':1}}") ""
            Expect.equal
                (codes (Instance.validate (parse model (json "{'m:c': {'g': 1}}"))).Errors)
                [ "missing-mandatory" ]
                ""
        }
        test "the hint for a disabled node quotes its if-feature, also inside a choice" {
            let options = { LoadOptions.Default with Features = Map [ "m", [] ] }
            let body =
                "feature f; choice c { leaf a { if-feature f; type int8; } case k { if-feature 'f and f'; leaf b { type int8; } } }"
            let model = get (Model.fromTexts options [ moduleText "m" body ])
            for name, quoted in [ "a", "\"f\""; "b", "\"f and f\"" ] do
                Expect.stringContains
                    (Instance.validate (parse model $"{{\"m:{name}\": 1}}")).Errors.Head.Hint.Value
                    ("if-feature " + quoted)
                    ""
        }
    ]

let private discovery =
    let texts =
        [
            moduleText "ietf-yang-types" "typedef xpath1.0 { type string; }"
            importing
                "m"
                "ietf-yang-types"
                """identity kind;
                container c { leaf text { type string; } anydata any; leaf kind { type identityref { base kind; } }
                  leaf target { type instance-identifier; } leaf select { type ietf-yang-types:xpath1.0; }
                  leaf either { type union { type string; type identityref { base kind; } } }
                  list l { key kind; leaf kind { type identityref { base kind; } } leaf v { type int8; } } }"""
            importing
                "x"
                "m"
                "identity i { base m:kind; } leaf top { type string; } augment /m:c { container more { leaf kind { type identityref { base m:kind; } } } }"
            importing "y" "m" "identity i { base m:kind; }"
            moduleText "broken" "leaf top { type nothing; }"
        ]
    let discover settings (text: string) =
        let bytes = ReadOnlyMemory(Text.Encoding.UTF8.GetBytes(if text.StartsWith '<' then text else json text))
        Model.discover
            (withSource (ModuleSource.texts texts))
            [ settings (ReadSettings.ofType DocumentType.Data), bytes ]
    [
        test "only names, and values whose type names a module, choose modules" {
            for text, wanted in
                [
                    "{'m:c': {'text': 'x:i', 'either': 'y:i', 'any': {'x:top': 'y:i', 'broken:top': 1}}}", [ "m" ]
                    "<c xmlns='urn:m' xmlns:p='urn:x'><text>/p:top</text><any><top xmlns='urn:x'/></any></c>", [ "m" ]
                    "{'m:c': {'kind': 'y:i', 'text': '/broken:top'}}", [ "m"; "y" ]
                    "{'m:c': {'target': '/x:top'}}", [ "m"; "x" ]
                    "{'m:c': {'select': '/x:top'}}", [ "m" ]
                    "{'ietf-restconf:data': {'m:c': {'text': '/broken:top', 'x:more': {'kind': 'y:i'}}}}",
                    [ "m"; "x"; "y" ]
                    "<data><c xmlns='urn:m'><l><kind xmlns:p='urn:y'>p:i</kind></l></c></data>", [ "m"; "y" ]
                ] do
                Expect.equal (implemented (get (discover id text))) wanted text
        }
        test "the path of a resource names modules, in its steps and its keys" {
            Expect.equal
                (implemented (get (discover (ReadSettings.forResource "/m:c/l[kind=y:i]") "{'v': 1}")))
                [ "m"; "y" ]
                ""
            Expect.equal
                (implemented (get (discover (ReadSettings.forResource "/m:c") "{'kind': 'x:i'}")))
                [ "m"; "x" ]
                ""
        }
        test "each top-level module that is missing is an error at its place" {
            let errors = errorsOf (discover id "{'m:c': {},\n 'gone:a': 1,\n 'lost:b': 2}")
            Expect.equal
                [ for one in errors -> one.Code, one.Position.Value.Line ]
                [ "module-not-found", 2; "module-not-found", 3 ]
                ""
        }
    ]

[<Tests>]
let tests = testList "devices' models" [ testList "partial loads" partial; testList "discovery" discovery ]
