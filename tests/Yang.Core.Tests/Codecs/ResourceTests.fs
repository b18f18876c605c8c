/// Paths in every form, the bodies of resources, and documents in pieces.
module Yang.Core.Tests.ResourceTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private model =
    lazy
        Model.fromTexts
            LoadOptions.Default
            [
                m
                    """identity protocol; identity bgp { base protocol; }
                    leaf licence { type string; mandatory true; }
                    container ports {
                      leaf owner { type string; mandatory true; }
                      list port { key name; unique id;
                        leaf name { type string; } leaf id { type uint8; }
                        leaf backup { type leafref { path "../../port/name"; } }
                        container limits { presence ""; must "low < high"; leaf low { type uint8; } leaf high { type uint8; mandatory true; } }
                        leaf-list tag { type string; } } }
                    leaf uplink { type leafref { path "/ports/port/id"; } }
                    list protocol { key "kind name"; leaf kind { type identityref { base protocol; } } leaf name { type string; } }
                    container vlan { list vlan { key id; leaf id { type uint8; } } }
                    container both;"""
                moduleText
                    "x"
                    "import m { prefix m; } container both; augment /m:ports/m:port { leaf power { type uint8; } }"
            ]
        |> get

let private named name settings (text: string) =
    let options = { ReadOptions.Default with Type = DocumentType.Config; Name = name }
    Document.load
        model.Value
        (settings (ReadSettings.ofOptions options))
        (DocumentSource.Text(if text.StartsWith '<' then text else json text))
    |> get

let private body path = named "body" (ReadSettings.forResource path)
let private told (report: Report) = [ for one in report.Diagnostics -> one.Code + " " + one.Path.Value ]

let private paths =
    [
        test "each form gives the same route" {
            for wanted, forms in
                [
                    "/m:ports/port[name='a/b]c']/x:power",
                    [
                        "/m:ports/port=a%2Fb%5Dc/x:power"
                        @"/ports/port[name=a/b\]c]/power"
                        @"openconfig:/ports/port[name=a/b\u005dc]/power/"
                        "ports/port[name=\"a/b]c\"]/power"
                    ]
                    "/m:protocol[kind='m:bgp'][name='']", [ "/protocol[name=][kind=bgp]"; "/m:protocol=m:bgp," ]
                    "/m:ports/port[name=concat('a', \"'\", 'b\"')]", [ "/ports/port[name=a'b\"]" ]
                    "/m:ports/port", [ "/ports/port[name=*]" ]
                    "/m:ports/port[name='1']/tag[.='t']", [ "/ports/port=1/tag=t"; "/ports/port[name=1]/tag[.=t]" ]
                    "/", [ "" ]
                ] do
                for text in wanted :: forms do
                    Expect.equal (string (get (Route.parse model.Value text))) wanted text
        }
        test "a path that fits nowhere, or twice, is refused" {
            for text in
                [
                    "/both"
                    "/x:ports"
                    "/ports/port[name=a"
                    "/ports/port/id"
                    "/protocol[name=a]"
                    "/ports/port[name=*]/id"
                ] do
                Expect.equal (codes (errorsOf (Route.parse model.Value text))) [ "invalid-route" ] text
        }
    ]

let private bodies =
    [
        test "every shape of body is read into its ancestors" {
            for path, texts, wanted in
                [
                    "/m:ports/port=e1",
                    [
                        "{'m:port': [{'name': 'e1', 'id': 1}]}"
                        "{'m:port': [{'id': 1}]}"
                        "{'m:id': 1}"
                        "<port xmlns='urn:m'><id>1</id></port>"
                        "<id xmlns='urn:m'>1</id>"
                    ],
                    "{'m:ports':{'port':[{'name':'e1','id':1}]}}"
                    "/m:ports/port=e1/id", [ "{'m:id': 1}"; "1" ], "{'m:ports':{'port':[{'name':'e1','id':1}]}}"
                    "/m:ports/port=e1/tag",
                    [ "{'m:tag': ['t']}"; "['t']" ],
                    "{'m:ports':{'port':[{'name':'e1','tag':['t']}]}}"
                    "/m:vlan",
                    [ "{'m:vlan': {'vlan': [{'id': 1}]}}"; "{'vlan': [{'id': 1}]}" ],
                    "{'m:vlan':{'vlan':[{'id':1}]}}"
                ] do
                for text in texts do
                    let report = Instance.validate (body path text)
                    Expect.equal (told report, compact report.Instance) ([], json wanted) text
        }
        test "a body that is not the resource is refused" {
            for path, text, code in
                [
                    "/m:ports/port=e1", "{'name': 'e2'}", "invalid-value"
                    "/m:ports/port=e1/name", "{'m:name': 'e2'}", "invalid-value"
                    "/m:ports/port=e1", "{'m:port': [{'name': 'e1'}, {'name': 'e2'}]}", "wrong-shape"
                    "/m:ports/port=e1", "{'m:port': [{'name': 'e1'}], 'm:owner': 'o'}", "wrong-shape"
                    "/m:ports/port=e1/id", "{}", "wrong-shape"
                ] do
                Expect.equal (codes (Instance.validate (body path text)).Errors) [ code ] text
        }
        test "what lies inside is checked, and what reads outside is said to be not" {
            let entry = "{'m:port': [{'name': 'e1', 'backup': 'e9', 'limits': {'low': 1}}]}"
            let at = "/m:ports/port[name='e1']"
            let inside = [ $"must-violation {at}/limits"; $"missing-mandatory {at}/limits/high" ]
            Expect.equal
                (told (Instance.validate (body "/m:ports/port=e1" entry)))
                ($"not-checked {at}/backup" :: inside)
                ""
            Expect.containsAll
                (told (Instance.validate (body "/m:ports" $"{{'m:ports': {entry}}}")))
                [ $"instance-required {at}/backup"; "missing-mandatory /m:ports/owner" ]
                ""
        }
        test "with a datastore, what the body breaks in it is found, and what was broken before is not" {
            let store =
                named
                    "store"
                    id
                    "{'m:uplink': 1, 'm:ports': {'port': [{'name': 'e0', 'id': 7}, {'name': 'e1', 'id': 1}]}}"
            let against text =
                Instance.validateWith
                    { ValidateOptions.Default with Datastore = Some store }
                    (body "/m:ports/port=e1" text)
            Expect.isEmpty (told (against "{'backup': 'e0'}")) "children are merged"
            Expect.equal
                (codes (against "{'m:port': [{'name': 'e1', 'id': 7}]}").Errors |> List.sort)
                [ "data-not-unique"; "instance-required" ]
                "the node is replaced"
            let dangling = (against "{\n'backup': 'e9'}").Errors.Head
            Expect.equal (dangling.Code, dangling.Position.Value.Line) ("instance-required", 2) ""
        }
    ]

let private merges =
    let merged texts = texts |> List.mapi (fun index -> named $"{index}" id) |> Document.merge |> get
    let start = "{'m:licence': 'l', 'm:ports': {'owner': 'o', 'port': [{'name': 'e1', 'id': 1}]}}"
    let places texts =
        [
            for one in (Instance.validate (merged texts)).Errors ->
                $"{one.Code} {one.Position.Value.File}:{one.Position.Value.Line}"
        ]
    [
        test "a later value wins, and entries match by key" {
            Expect.equal
                (compact (
                    merged
                        [
                            start
                            "<ports xmlns='urn:m'><port><name>e0</name></port><port><name>e1</name><id>2</id></port></ports>"
                        ]
                ))
                (json "{'m:licence':'l','m:ports':{'owner':'o','port':[{'name':'e1','id':2},{'name':'e0'}]}}")
                ""
        }
        test "each fault keeps its file and line, and merging mends none" {
            Expect.equal
                (places [ start; "{'m:ports': {'port': [\n{'name': 'e1'},\n{'name': 'e1'}]}}" ])
                [ "non-unique-key 1:3" ]
                ""
            Expect.equal (places [ "{'m:ports': {\n'odd': 1}}"; start ]) [ "unknown-member 0:2" ] ""
            Expect.equal (places [ "{\n\n'm:ports': 'text'}"; start ]) [ "wrong-shape 0:3" ] ""
            Expect.equal
                (places [ "{'m:ports': {'port': [{'name': 'e2'}, {'name': 'e1',\n'backup': 'e9'}]}}"; start ])
                [ "instance-required 0:2" ]
                ""
        }
    ]

[<Tests>]
let tests = testList "resources" [ testList "paths" paths; testList "bodies" bodies; testList "merging" merges ]

[<Tests>]
let keyless =
    test "the children of an entry whose keys the path does not give must have them" {
        let settings = ReadSettings.ofType DocumentType.Config |> ReadSettings.forResource "/m:ports/port"
        let body = Document.load model.Value settings (DocumentSource.Text(json "{'id':1}")) |> get
        Expect.equal (codes (Instance.validate body).Errors) [ "missing-key" ] "errors"
    }
