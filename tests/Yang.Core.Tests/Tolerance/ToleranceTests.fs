/// Each kind of tolerance at its edges, and ignore rules. tests/Yang.Stress spoils whole samples.
module Yang.Core.Tests.ToleranceTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private model =
    lazy
        Model.fromTexts
            { LoadOptions.Default with Source = ModuleSource.texts extensionModules }
            [
                m
                    """import ietf-yang-metadata { prefix md; } md:annotation note { type string; }
                    identity medium; identity copper { base medium; }
                    container c {
                      leaf name { type string; } leaf mtu { type uint16 { range 68..9000; } }
                      leaf on { type empty; } leaf-list dns { type string; }
                      leaf medium { type identityref { base medium; } }
                      leaf word { type string { pattern '^[a-z]+$'; pattern '^no$' { modifier invert-match; } } }
                      leaf price { type string { pattern '\^[0-9][$]'; } }
                      list port { key "a b"; leaf a { type uint8; } leaf b { type uint8; } leaf up { type boolean; } }
                      container strict { presence ""; leaf hostname { type string; mandatory true; } }
                      container lag { presence "";
                        leaf enabled { type boolean; }
                        leaf size { when "../enabled = true()"; type uint8; mandatory true; } }
                      container irb { presence "";
                        leaf proxy { type boolean; default false; must "not(current() and ../name = 'irb')"; }
                        leaf name { type string; must "not(true() = ../absent or false() = ../absent)"; } }
                      container eth { presence "";
                        leaf kind { config false; type string; }
                        leaf duplex { when "../kind = 'eth'"; type uint8; } } }"""
                moduleText
                    "x"
                    "import m { prefix m; } identity copper { base m:medium; } augment /m:c { leaf name { type string; } leaf extra { type int8; } }"
            ]
        |> get

let private load settings (text: string) =
    Document.load model.Value settings (DocumentSource.Text(if text.StartsWith '<' then text else json text))
    |> get

let private tolerant kinds = load (ReadSettings.ofType DocumentType.Data |> ReadSettings.tolerating kinds)

let private ignoring (rules: string list) =
    load (
        ReadSettings.ofType DocumentType.Config
        |> ReadSettings.ignoring (rules |> List.map (IgnoreRule.parse >> get))
    )

let private reads name kinds (cases: (string * string) list) =
    test name {
        for text, wanted in cases do
            let report = Instance.validate (tolerant kinds text)
            Expect.isTrue report.IsValid $"{text}: {report}"
            Expect.equal (compact report.Instance) (json wanted) text
            Expect.isFalse (Instance.validate (tolerant [] text)).IsValid text
    }

let private refuses name (cases: (string * string) list) =
    test name {
        for text, code in cases do
            Expect.equal (codes (Instance.validate (tolerant Tolerance.all text)).Errors) [ code ] text
    }

let private kinds =
    [
        reads
            "unknown annotations of any shape and place"
            [ Tolerance.Unknown ]
            [
                "{'@': {'v:a': 1}, 'm:c': {'name': 'n', '@name': {'m:note': 'kept', 'v:b': 2}}}",
                "{'m:c':{'name':'n','@name':{'m:note':'kept'}}}"
                "{'m:c': {'@mtu': {'inactive': true}, 'eco': 1, '@eco': {'m:note': 'goes'}}, '@m:c': []}", "{'m:c':{}}"
                "{'ietf-restconf:data': {'m:c': {}}, 'elapsed': 3}", "{'m:c':{}}"
            ]
        reads
            "parts of containers and lists"
            [ Tolerance.Spelling ]
            [
                "{'m:c': [{'port': {'a': 1, 'b': 2}}, {'port': [{'a': 3, 'b': 4}], 'dns': 'd'}]}",
                "{'m:c':{'dns':['d'],'port':[{'a':1,'b':2},{'a':3,'b':4}]}}"
                "<c xmlns='urn:m'><on>true</on></c><c xmlns='urn:m'><dns>d</dns></c>",
                "{'m:c':{'on':[null],'dns':['d']}}"
            ]
        reads
            "envelopes without their module"
            [ Tolerance.Names ]
            [
                "{'data': {'m:c': {'extra': 1}}}", "{'m:c':{'x:extra':1}}"
                "<config xmlns='urn:controller'><c xmlns='urn:m'><mtu>70</mtu></c></config>", "{'m:c':{'mtu':70}}"
            ]
        reads
            "another module's namesake is not joined to the member"
            Tolerance.all
            [
                "{'other:c': {'mtu': 99}, 'm:c': {'name': 'n'}}", "{'m:c':{'name':'n'}}"
                "<c xmlns='urn:m'><name>n</name></c><c xmlns='urn:other'><mtu>99</mtu></c>", "{'m:c':{'name':'n'}}"
            ]
        reads
            "a when that the device takes for false asks for nothing"
            [ Tolerance.BooleanLeaves ]
            [ "{'m:c': {'lag': {'enabled': false}}}", "{'m:c':{'lag':{'enabled':false}}}" ]
        reads
            "a condition of configuration sees the state that the document has"
            [ Tolerance.StateConditions ]
            [ "{'m:c': {'eth': {'kind': 'eth', 'duplex': 1}}}", "{'m:c':{'eth':{'kind':'eth','duplex':1}}}" ]
        refuses
            "what no kind describes, or two readings fit"
            [
                "{'m:c': {'name': 5}}", "invalid-value"
                "{'m:c': {'on': false}}", "invalid-value"
                "{'m:c': {'medium': 'v:copper'}}", "invalid-value"
                "{'m:c': {'word': 'no'}}", "invalid-value"
                "{'m:c': {'price': '5'}}", "invalid-value"
                "{'m:c': {'strict': {'hostnmae': 'a'}}}", "missing-mandatory"
                "{'m:c': {'lag': {'enabled': true}}}", "missing-mandatory"
                "{'m:c': {'@mtu': {'m:note': 'on nothing'}}}", "invalid-annotation"
                "{'m:c': {'@': {'m:note': '1'}}, 'm:c': {'@': {'m:note': '2'}}}", "duplicate-member"
                "{'m:c': {'port': [{'a': 1, 'b': 1}]}, 'm:c': {'port': [{'a': 1, 'b': 1}]}}", "non-unique-key"
            ]
    ]

let private reports =
    [
        test "a kind is told once, with its count and the first place in the text" {
            let report =
                Instance.validate (
                    tolerant
                        Tolerance.all
                        "{'m:c': {\n'port': [{'a': '1', 'b': 2}, {'a': '3', 'b': '4'}],\n'mtu': '70'}}"
                )
            let only = List.exactlyOne report.Tolerated
            Expect.equal (only.Kind, only.Count) (Tolerance.Spelling, 4) ""
            Expect.equal report.Diagnostics [ only.Warning ] ""
            Expect.equal (only.Warning.Position.Value.Line, only.Warning.Path) (2, Some "/m:c/port[a='1'][b='2']/a") ""
        }
        test "a value in quotes that is out of range is told so" {
            Expect.stringContains
                (Instance.validate (tolerant [ Tolerance.Spelling ] "{'m:c': {'mtu': '5'}}")).Errors.Head.Message
                "out of range"
                ""
        }
        test "no kind is offered that would not read the document" {
            for text in [ "{'v:all': {}}"; "{'m:c': {'mtu': '5'}}"; "{'m:c': {'on': false}}" ] do
                let error = (Instance.validate (tolerant [] text)).Errors.Head
                Expect.isFalse (Diagnostic.remedies error |> List.exists _.Kind.IsTolerate) text
        }
        test "later versions and edits keep the tolerances" {
            let root =
                tolerant [ Tolerance.Anchors; Tolerance.BooleanLeaves ] "{'m:c': {'lag': {'enabled': true, 'size': 1}}}"
            let edited =
                root
                |> Instance.gotoPath "c"
                |> Result.bind (Instance.merge (Value.Json(json "{'word': 'abc'}")))
                |> get
            let edited = edited |> Instance.put "lag" (Value.Json(json "{'enabled': false}")) |> get |> Instance.top
            for report in [ Instance.validate edited; Report.revalidate edited (Instance.validate root) ] do
                Expect.equal
                    (report.IsValid, report.Tolerated |> List.map _.Kind)
                    (true, [ Tolerance.Anchors; Tolerance.BooleanLeaves ])
                    ""
        }
        test "a long list is tallied alike on all cores" {
            let entries = String.concat "," [ for n in 0..29_999 -> $"{{'a': '{n % 250}', 'b': {n / 250}, 'odd': 1}}" ]
            let report = Instance.validate (tolerant Tolerance.all $"{{'m:c': {{'port': [{entries}]}}}}")
            Expect.equal
                [ for one in report.Tolerated -> one.Kind, one.Count ]
                [ Tolerance.Unknown, 30_000; Tolerance.Spelling, 30_000 ]
                ""
        }
    ]

let private ignored =
    [
        test "an entry whose key cannot be read goes as a whole" {
            let report =
                Instance.validate (
                    ignoring [ "invalid-value" ] "{'m:c': {'port': [{'a': 'x', 'b': 1}, {'a': 1, 'b': 1, 'up': 3}]}}"
                )
            Expect.equal
                (report.IsValid, report.IgnoredCount, compact report.Readable)
                (true, 2, json "{'m:c':{'port':[{'a':1,'b':1}]}}")
                ""
        }
        test "a mandatory value that is ignored is not missing too" {
            Expect.isTrue
                (Instance.validate (ignoring [ "invalid-value" ] "{'m:c': {'strict': {'hostname': 1}}}")).IsValid
                ""
        }
        test "an ignored misspelling does not stand for the mandatory node" {
            Expect.equal
                (codes
                    (Instance.validate (ignoring [ "unknown-member" ] "{'m:c': {'strict': {'hostnmae': 'a'}}}")).Errors)
                [ "missing-mandatory" ]
                ""
        }
        test "what is inside a node whose when is ignored is still checked" {
            Expect.equal
                (codes (Instance.validate (ignoring [ "when-false" ] "{'m:c': {'eth': {'duplex': 'x'}}}")).Errors)
                [ "invalid-value" ]
                ""
        }
        test "a path may name the unknown member itself" {
            let report = Instance.validate (ignoring [ "unknown-member:/c/eco" ] "{'m:c': {'eco': 1, 'fans': 2}}")
            Expect.equal (report.IgnoredCount, report.Errors.Length) (1, 1) ""
        }
        test "a wrong rule is refused" {
            for text in [ "invalid-valu"; "invalid-value:/m:c/port[a=1][b=2]"; "malformed-document" ] do
                Expect.isError (IgnoreRule.parse text) text
            let settings =
                ReadSettings.ofType DocumentType.Data
                |> ReadSettings.ignoring [ get (IgnoreRule.parse "invalid-value:/m:c/mut") ]
            Expect.equal
                (codes (errorsOf (Document.load model.Value settings (DocumentSource.Text "{}"))))
                [ "invalid-route" ]
                ""
        }
    ]

let private deletions =
    let old = lazy tolerant [] "{'m:c': {'name': 'n', 'mtu': 70, 'port': [{'a': 1, 'b': 1}]}}"
    let outcomes (newer: Instance) =
        let diff = get (Diff.between old.Value newer)
        Expect.isFalse diff.IsEmpty "the diff itself shows everything"
        [
            Diff.toEditConfig diff
            Diff.toYangPatch DataFormat.Json "p" diff
            Diff.toEdit diff |> Result.map compact
        ]
    [
        test "no edit deletes a sibling of a member that is unknown or was dropped" {
            for name, newer in
                [
                    "mut", tolerant [] "{'m:c': {'name': 'n', 'mut': 70, 'port': [{'a': 1, 'b': 1}]}}"
                    "prot", tolerant Tolerance.all "{'m:c': {'name': 'n', 'mtu': 70, 'prot': [{'a': 1, 'b': 1}]}}"
                    "mtu",
                    (Instance.validate (
                        ignoring [ "invalid-value" ] "{'m:c': {'name': 'n', 'mtu': 'x', 'port': [{'a': 1, 'b': 1}]}}"
                    ))
                        .Readable
                ] do
                for outcome in outcomes newer do
                    Expect.stringContains (errorsOf outcome).Head.Message $"'{name}' beside it" ""
        }
        test "a deletion elsewhere, and any other change beside it, is made" {
            for outcome in
                outcomes (
                    tolerant
                        Tolerance.all
                        "{'v:x': 1, 'm:c': {'name': 'o', 'port': [{'a': 1, 'b': 1, 'odd': 1, 'up': true}]}}"
                ) do
                Expect.isOk outcome ""
        }
        test "an edit does not replace a node of which it has dropped a member" {
            let edit text = load (ReadSettings.ofType DocumentType.Edit |> ReadSettings.tolerating Tolerance.all) text
            let replacing = edit "{'m:c': {'@': {'ietf-netconf:operation': 'replace'}, 'mut': 70}}"
            Expect.equal (codes (Instance.validate replacing).Errors) [ "invalid-change" ] ""
            Expect.isTrue (Instance.validate (edit "{'m:c': {'mut': 70}}")).IsValid ""
        }
    ]

[<Tests>]
let tests =
    testList
        "tolerance"
        [
            testList "kinds" kinds
            testList "reports" reports
            testList "ignore rules" ignored
            testList "deletions" deletions
        ]

[<Tests>]
let changes =
    let original = lazy tolerant Tolerance.all "{'m:c':{'mtu':100,'strict':{'hostname':'a'}}}"
    let patch (edit: string) =
        json $"{{'ietf-yang-patch:yang-patch':{{'patch-id':'p','edit':[{{'edit-id':'1',{edit}}}]}}}}"
    testList
        "tolerance and changes"
        [
            reads
                "a boolean counts by its value, and one of no module is absent"
                [ Tolerance.BooleanLeaves ]
                [ "{'m:c':{'irb':{'name':'irb'}}}", "{'m:c':{'irb':{'name':'irb'}}}" ]
            refuses
                "what the model has is never left out as unknown"
                [
                    "<c xmlns='urn:m'><mtu>100</mtu><name xmlns=''>a</name></c>", "unknown-member"
                    "{'ietf-restconf:data':{'m:c':{}},'m:c':{'mtu':100}}", "unknown-member"
                    "{'m:c':{'irb':{'name':'irb','proxy':true}}}", "must-violation"
                ]
            test "a change is read with the kinds of its document, and they are said" {
                for change in
                    [
                        json "{'m:c':{'mtu':'200'}}"
                        patch "'operation':'merge','target':'/m:c/mtu','value':{'m:mtu':'200'}"
                    ] do
                    let report = Instance.validate (get (Change.apply change original.Value))
                    Expect.equal (report.Tolerated |> List.map _.Kind) [ Tolerance.Spelling ] change
            }
            test "no part of a change is left out, and no hint offers that" {
                let errors = errorsOf (Change.apply (json "{'m:c':{'zzz':1}}") original.Value)
                Expect.equal
                    [ for error in errors -> error.Code, Diagnostic.remedies error ]
                    [ "unknown-member", [] ]
                    "errors"
            }
            test "a misspelt operation is not left out of an edit" {
                let settings = ReadSettings.ofType DocumentType.Edit |> ReadSettings.tolerating Tolerance.all
                let edit = load settings "<c xmlns='urn:m' xmlns:n='urn:wrong'><strict n:operation='delete'/></c>"
                Expect.equal (codes (Instance.validate edit).Errors) [ "unknown-annotation" ] "errors"
            }
            test "a document that had a member left out cannot replace another" {
                let newer = tolerant Tolerance.all "{'m:c':{'mut':100}}"
                let result = EditConfig.applyWith ChangeOptions.Default DefaultOperation.Replace newer original.Value
                Expect.equal (codes (errorsOf result)) [ "invalid-change" ] "errors"
            }
            test "a member that was given twice does not turn into deletions inside its twin" {
                let newer = ignoring [ "duplicate-member" ] "{'m:c':{'mtu':100},'m:c':{'strict':{'hostname':'a'}}}"
                let diff = get (Diff.between original.Value (Instance.validate newer).Readable)
                Expect.equal (codes (errorsOf (Diff.toEditConfig diff))) [ "invalid-change" ] "errors"
            }
            test "a node whose when is tolerated survives a change" {
                let before = tolerant Tolerance.all "{'m:c':{'eth':{'duplex':1}}}"
                let after = get (Change.apply (json "{'m:c':{'mtu':100}}") before)
                Expect.equal (compact after) (json "{'m:c':{'mtu':100,'eth':{'duplex':1}}}") "result"
            }
            test "the warning for unknown names the members that were left out" {
                let report =
                    Instance.validate (tolerant Tolerance.all "{'m:c':{'@':{'far:a':1},'one':1,'mtu':100,'two':{}}}")
                Expect.equal
                    report.Tolerated.Head.Warning.Hint
                    (Some "the members left out are 'one', 'two'")
                    "the hint"
            }
            test "a saved reply may end with the mark of its framing" {
                Expect.isTrue (Instance.validate (tolerant [] "<c xmlns='urn:m'/>\n]]>]]>\n")).IsValid "valid"
            }
        ]
