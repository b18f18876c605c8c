module Yang.Core.Tests.SampleTests

open Expecto
open FsCheck.FSharp
open Yang.Core

let private config = { SampleOptions.Default with Type = DocumentType.Config }
let private select (path: string) (root: Instance) = XPath.select path root |> get
let private texts (path: string) (root: Instance) = select path root |> List.choose Instance.text

let rec private size (focus: Instance) =
    (if focus.Schema.Kind.IsList && focus.Index.IsNone then 0 else 1)
    + Seq.sumBy size (Instance.children focus)

let private expectValid (root: Instance) =
    for text in [ Document.toJson root; Document.toXml root ] do
        Expect.isEmpty (Instance.validate (parseAs root.DocumentType root.Model text)).Errors text

/// Every constraint in the body is on something mandatory, so none can be met by leaving a node out.
let private satisfies (name: string) (body: string) =
    test name {
        let model = modelOf body
        for seed in 1..10 do
            expectValid (get (Sample.config seed 20 model))
            expectValid (get (Sample.generate { config with Seed = seed } model))
    }

let private stopsAt (name: string) (body: string) (constraintText: string) =
    test name {
        match errorsOf (Sample.generate config (modelOf body)) with
        | [ error ] ->
            Expect.equal error.Code "unsatisfiable" "the code"
            Expect.stringContains error.Message constraintText "the constraint"
            Expect.isSome error.Path "the node"
        | other -> failtest $"expected one error, but got {other}"
    }

let private constraints =
    [
        satisfies
            "two patterns, an inverted one and a length"
            "leaf a { mandatory true; type string { length 9; pattern '[a-f0-9]+'; pattern '.*[0-9]'; pattern 'a.*' { modifier invert-match; } } }"
        satisfies
            "a pattern beyond ASCII"
            "leaf a { mandatory true; type string { pattern '\\p{IsGreek}{2}[𝄀-𝄞]\\p{Sc}'; } }"
        satisfies
            "as many entries as the key has values"
            "list a { key k; min-elements 20; leaf k { type uint8 { range 1..20; } } }"
        satisfies
            "unique leaves"
            "list a { key k; unique u; min-elements 4; leaf k { type string; } leaf u { mandatory true; type uint8 { range 1..4; } } }"
        satisfies
            "a chain of leafrefs with a predicate"
            "list t { key 'x y'; leaf x { type string; } leaf y { type int8; } }
             leaf a { mandatory true; type leafref { path '/t/x'; } }
             leaf b { mandatory true; type leafref { path '/t[x = current()/../a]/y'; } }"
        satisfies
            "an instance identifier"
            "leaf a { mandatory true; type instance-identifier; } leaf b { type string; }"
        satisfies
            "comparisons between leaves"
            "container c { must 'low + 1 = high and high > 1000'; leaf low { type uint16; } leaf high { type uint16; } }"
        satisfies
            "arithmetic"
            "container c { must 'a = 40 and b * 7 = a + 702'; leaf a { type uint32; } leaf b { type uint32; } }"
        satisfies
            "a count"
            "container c { must 'count(l[on = \"true\"]) = 3'; list l { key k; leaf k { type int32; } leaf on { type boolean; } } }"
        satisfies
            "a when on what a must needs"
            "container c { must 'x'; leaf mode { type string; } leaf x { when '../mode = \"rare\"'; type int8; } }"
        satisfies "a mandatory choice of empty containers" "choice c { mandatory true; container a; container b; }"
        satisfies "a default that breaks its must" "leaf a { type int8; default 1; must '. != 1'; }"
        stopsAt "a must that is never true" "leaf a { mandatory true; type uint8; must '. > 300'; }" "must \". > 300\""
        stopsAt
            "patterns that exclude each other"
            "leaf a { mandatory true; type string { pattern 'a+'; pattern 'b+'; } }"
            "'b+'"
        stopsAt "too few keys" "list a { key k; min-elements 3; leaf k { type boolean; } }" "too few different values"
        stopsAt "a huge min-elements" "leaf-list a { min-elements 4000000000; type string; }" "min-elements"
    ]

let private library = moduleText "lib" "feature f; identity base; identity one { base base; }"

let private withLibrary (implemented: string list) (body: string) =
    let source = ModuleSource.texts [ library; moduleText "m" ("import lib { prefix lib; }" + body) ]
    Model.fromModules (withSource source) ("m" :: implemented) |> get

let private missingModules =
    [
        for name, leaf in
            [
                "an identity", "leaf x { type identityref { base lib:base; } }"
                "a feature", "leaf x { if-feature lib:f; type string; }"
                "an identity in a when",
                "leaf k { type identityref { base lib:base; } } leaf x { when 'derived-from-or-self(../k, \"lib:one\")'; type string; }"
            ] do
            test $"a node that needs {name} of an imported module is left out, and the module is named" {
                let body = $"container c {{ leaf plain {{ type string; }} {leaf} }}"
                let report = Sample.report config (withLibrary [] body) |> get
                Expect.equal (texts "/c/*" report.Instance) [ "plain-1" ] "the rest is there"
                Expect.equal (report.Warnings |> List.map _.Hint) [ Some "add 'lib' in Model.fromModules" ] "the hint"
                let whole = Sample.report config (withLibrary [ "lib" ] body) |> get
                Expect.equal ((select "/c/x" whole.Instance).Length, whole.Warnings) (1, []) "with the module"
            }
        test "a mandatory identity fails, and the module is named" {
            let model = withLibrary [] "leaf x { mandatory true; type identityref { base lib:base; } }"
            Expect.equal
                (errorsOf (Sample.generate config model) |> List.map _.Hint)
                [ Some "add 'lib' in Model.fromModules" ]
                "the hint"
        }
    ]

let private ofSwitch (options: SampleOptions) = Sample.report options switchModel.Value

let private shapes =
    [
        property
            "samples are valid and repeatable"
            60
            (Gen.zip (Gen.choose (-1000, 1000)) (Gen.choose (0, 300)))
            (fun (seed, count) ->
                let sample () = get (Sample.config seed count switchModel.Value)
                expectValid (sample ())
                Expect.equal (compact (sample ())) (compact (sample ())) "the same data")
        test "seeds differ, and the size is about the number of nodes" {
            let samples = [ for seed in 1..5 -> get (Sample.config seed 2000 switchModel.Value) ]
            Expect.hasLength (List.distinct (List.map compact samples)) 5 "different data"
            Expect.all (List.map size samples) (fun count -> count > 1600 && count < 2400) $"{List.map size samples}"
        }
        test "numbers favour the ends of their ranges" {
            let model =
                modelOf
                    "list l { key k; leaf k { type string; } leaf n { mandatory true; type int32 { range -5000..70000; } } }"
            let counts = get (Sample.config 1 900 model) |> texts "/l/n" |> List.countBy id |> List.sortByDescending snd
            Expect.equal (set (List.map fst counts[..1])) (set [ "-5000"; "70000" ]) "the most frequent"
            Expect.isGreaterThan counts.Length 20 "others too"
        }
        test "a sample to read fills every top-level container" {
            let root = (get (ofSwitch config)).Instance
            Expect.equal (Instance.count root) 5 (compact root)
        }
        test "a sample to read has an entry for each of the conditions that exclude each other" {
            let model =
                modelOf
                    "list l { key kind; leaf kind { type string; }
                           leaf a { when '../kind = \"a\"'; type int8; } container b { when '../kind = \"b\"'; leaf x { type int8; } } }"
            Expect.equal
                (get (Sample.generate config model) |> texts "/l[a or b/x]/kind" |> set)
                (set [ "a"; "b" ])
                "both"
        }
        test "a subtree comes with only what it needs" {
            let node = Model.tryDataNode "/switch:interfaces/interface/ethernet/access-vlan" switchModel.Value
            let root = (get (ofSwitch { config with Node = node })).Instance
            expectValid root
            Expect.equal
                [ for one in Instance.children root -> one.Schema.Name ]
                [ "system"; "vlans"; "interfaces" ]
                "the members"
        }
        test "operations are valid by themselves" {
            for kind in [ DocumentType.Rpc; DocumentType.Reply ] do
                for seed in 1..6 do
                    expectValid (get (ofSwitch { config with Type = kind; Seed = seed })).Instance
        }
        test "a notification that refers to data needs a datastore" {
            let options = { config with Type = DocumentType.Notification }
            Expect.stringContains
                (errorsOf (ofSwitch options)).Head.Message
                "/sw:interfaces/sw:interface/sw:name"
                "the path"
            let report = get (ofSwitch { options with WithDatastore = true })
            expectValid report.Datastore.Value
            Expect.isEmpty
                (Instance.validateWith { ValidateOptions.Default with Datastore = report.Datastore } report.Instance)
                    .Errors
                "valid with it"
        }
        test "wrong requests are errors" {
            let state = Model.tryDataNode "/switch:system/uptime" switchModel.Value
            for options, code in
                [
                    { config with Size = Some -1 }, "invalid-argument"
                    { config with Node = state }, "invalid-route"
                    { config with Node = Some (modelOf "").Schema }, "invalid-route"
                ] do
                Expect.equal (codes (errorsOf (ofSwitch options))) [ code ] "the code"
        }
    ]

let private coverage =
    [
        for modules in [ [ "ietf-interfaces"; "ietf-ip" ]; [ "ietf-system" ]; [ "ietf-access-control-list" ] ] do
            test $"100 seeds reach 90%% of the configuration of {modules.Head}" {
                let model =
                    Model.fromModules
                        (withSource (ModuleSource.folders [ shared "corpus/ietf" ]))
                        ("iana-if-type" :: modules)
                    |> get
                let rec below (node: SchemaNode) =
                    node.Members |> Seq.collect (fun one -> Seq.append [ one ] (below one))
                let nodes =
                    below model.Schema
                    |> Seq.filter (fun node ->
                        node.IsConfig && node.Tree.IsDatastore && List.contains node.Owner.Name modules)
                    |> List.ofSeq
                for count in [ None; Some 50 ] do
                    let used =
                        [
                            for seed in 1..100 ->
                                (Instance.validate (
                                    get (Sample.generate { config with Seed = seed; Size = count } model)
                                ))
                                    .Coverage
                        ]
                        |> List.reduce (+)
                    let missed = nodes |> List.filter (fun node -> used.Count node = 0L)
                    Expect.isLessThanOrEqual (missed.Length * 10) nodes.Length $"missed: {missed}"
            }
    ]

[<Tests>]
let tests = testList "samples" (constraints @ missingModules @ shapes @ coverage)
