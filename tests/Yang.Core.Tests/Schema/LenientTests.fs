/// Each fault that a lenient load tolerates: an error that names the flag without it, and with it a warning and a
/// model that does what the warning says.
module Yang.Core.Tests.LenientTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private toleratedWith (options: LoadOptions) name (texts: string list) (documents: string list) =
    test name {
        expectMarks options texts
        for error in errorsOf (loadWith options texts) do
            Expect.stringContains (defaultArg error.Hint "") "LoadOptions.Lenient" ""
        let lenient = { options with Lenient = true }
        expectMarks lenient (texts |> List.map _.Replace('«', '‹').Replace('»', '›'))
        List.iter (expectDataMarks ValidateOptions.Default DocumentType.Data (get (loadWith lenient texts))) documents
    }

let private tolerated = toleratedWith LoadOptions.Default
let private inM name text document = tolerated name [ m text ] [ document ]
let private inYang1 name text document = tolerated name [ yang1 "m" text ] [ document ]

let private versions =
    [
        tolerated
            "submodule of another version"
            [ m "«yang-version»include s;"; submodule "1" "s" "container a;" ]
            [ "{'m:a': {}}" ]
        tolerated
            "submodule that only another includes"
            [
                m "include s;"
                submodule "1.1" "s" "«yang-version»include t;"
                submodule "1.1" "t" "container a;"
            ]
            [ "{'m:a': {}}" ]
        tolerated
            "import of 1.1 by revision"
            [
                yang1 "m" "«yang-version»import lib { prefix lib; revision-date 2020-01-01; } uses lib:g;"
                lib "revision 2020-01-01; grouping g { container a; }"
            ]
            [ "{'m:a': {}}" ]
        tolerated
            "definition out of a submodule's sight"
            [ yang1 "m" "include s; grouping g { container a; }"; submodule "1" "s" "«undefined-name»uses g;" ]
            [ "{'m:a': {}}" ]
        inYang1
            "new function"
            "leaf a { type string; «yang-version»must 're-match(., \"x\")'; }"
            "{«must-violation»'m:a': 'y'}"
        inYang1
            "require-instance"
            "leaf a { type int8; } leaf b { type leafref { path /a; «yang-version»require-instance false; } }"
            "{'m:b': 1}"
        inYang1 "union member" "leaf a { type union { «yang-version»type empty; type int8; } }" "{'m:a': [null]}"
    ]

let private types =
    [
        inM "pattern" "leaf a { type string { «invalid-pattern»pattern '(?i)x'; length 1; } }" "{'m:a': 'y'}"
        inM "range" "leaf a { type int8 { «invalid-restriction»range 1..300; } }" "{'m:a': 0}"
        inM "default" "leaf a { type int8; «invalid-default»default x; must 'false()'; }" "{}"
        inM
            "default of a mandatory leaf"
            "leaf a { type int8; «invalid-default»default 1; mandatory true; }"
            "«missing-mandatory»{}"
        inM "default case" "choice c { «invalid-default»default a; leaf a { type int8; mandatory true; } }" "{}"
        inM "leafref to nowhere" "leaf a { type leafref { «invalid-leafref»path /b; } }" "{'m:a': true}"
        inM
            "leafref with a function"
            "leaf a { type leafref { «invalid-leafref»path 'deref(../b)/../c'; } }"
            "{'m:a': 1}"
        inM
            "leafref to state"
            "leaf s { config false; type int8; } leaf a { type leafref { «invalid-leafref»path /s; } }"
            "{'m:a': 1}"
        inM
            "status"
            "typedef t { status obsolete; type int8; } leaf a { «invalid-status»type t; }"
            "{«invalid-value»'m:a': 'x'}"
    ]

let private structure =
    [
        inM "augment's target" "«missing-target»augment /a { container b; }" "{}"
        inM
            "refine's target"
            "grouping g { container a; } uses g { «missing-target»refine b { presence p; } }"
            "{'m:a': {}}"
        inM "deviation's target" "«missing-target»deviation /a { deviate not-supported; }" "{}"
        inM
            "deviate add"
            "leaf a { type int8; mandatory true; } deviation /a { deviate add { «invalid-deviation»mandatory false; } }"
            "{}"
        inM
            "deviate replace"
            "leaf a { type int8; must '. = 2'; } deviation /a { deviate replace { «invalid-deviation»default 1; } }"
            "«must-violation»{}"
        inM "deviate delete" "container a; deviation /a { deviate delete { «invalid-deviation»must x; } }" "{}"
        inM
            "key removed"
            "list l { key k; leaf k { type int8; } } «invalid-deviation»deviation /l/k { deviate not-supported; }"
            "{'m:l': [{'k': 1}]}"
        tolerated
            "mandatory augment"
            [
                usingLib "«invalid-augment»augment /lib:c { leaf a { type int8; mandatory true; } }"
                lib "container c;"
            ]
            [ "«missing-mandatory»{}" ]
        inM "choice named as a node" "choice a { «duplicate-name»leaf a { type int8; } }" "{'m:a': 1}"
        inM "no key" "«invalid-key»list l { leaf a { type int8; } }" "{'m:l': [{'a': 1}, {'a': 1}]}"
        inM
            "conditional key"
            "list l { key k; leaf k { «invalid-key»when 'false()'; type int8; } }"
            "{'m:l': [{'k': 1}]}"
        inM "unique" "list l { key k; «invalid-unique»unique b; leaf k { type int8; } }" "{'m:l': [{'k': 1}, {'k': 2}]}"
        inM
            "configuration in state"
            "container s { config false; leaf-list a { «invalid-config»config true; type int8; } }"
            "{'m:s': {'a': [1, 1]}}"
        inM "extension's argument" "extension e; container a { «invalid-extension»m:e 1; }" "{'m:a': {}}"
        toleratedWith
            { LoadOptions.Default with Features = Map [ "m", [ "g" ] ] }
            "feature without its prerequisite"
            [ m "feature f; «invalid-feature»feature g { if-feature f; } container a { if-feature g; }" ]
            [ "{«unknown-member»'m:a': {}}" ]
        test "unknown feature" {
            let options = { LoadOptions.Default with Features = Map [ "m", [ "g" ] ] }
            Expect.equal (codes (errorsOf (loadWith options [ m "" ]))) [ "invalid-feature" ] ""
            Expect.equal
                (codes (get (loadWith { options with Lenient = true } [ m "" ])).Warnings)
                [ "invalid-feature" ]
                ""
        }
    ]

let private expressions =
    [
        inM "syntax" "container a { «invalid-xpath»must 'false() +'; }" "{'m:a': {}}"
        inM "unknown function" "container a { «invalid-xpath»when 'vendor-test()'; }" "{'m:a': {}}"
        inM
            "pattern of re-match"
            "leaf a { type string; «invalid-pattern»must 're-match(., \"(\")'; }"
            "{«must-violation»'m:a': '('}"
        inM
            "circle of whens"
            "leaf a { when '../b'; type int8; default 1; } leaf b { «circular-dependency»when '../a'; type int8; default 1; }"
            "{}"
    ]

[<Tests>]
let tests =
    testList
        "lenient"
        [
            testList "versions" versions
            testList "types" types
            testList "structure" structure
            testList "expressions" expressions
            test "what a model cannot work without stays an error" {
                expectMarks
                    { LoadOptions.Default with Lenient = true }
                    [ m "leaf a { «undefined-name»type t; } «duplicate-name»container a;" ]
            }
        ]
