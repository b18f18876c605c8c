module Yang.Core.Tests.PatchTests

open System.Xml.Linq
open Expecto
open Yang.Core

let private model =
    lazy
        modelOf
            """
            identity kind; identity tea { base kind; }
            leaf open { type boolean; }
            container shop {
              leaf best { type leafref { path "../shelf/name"; } }
              leaf sign { when "/m:open = 'true'"; type string; }
              list shelf {
                key name; leaf name { type string; }
                list jar { key n; ordered-by user; leaf n { type uint8; } leaf kind { type identityref { base kind; } } leaf grams { type uint16; } }
              }
            }"""

let private start =
    "{'m:open':true,'m:shop':{'best':'top row','sign':'hi','shelf':[{'name':'top row','jar':[{'n':1,'grams':5},{'n':2}]}]}}"
let private data = lazy parseAs DocumentType.Config model.Value (json start)
let private at (resource: string) = Instance.goto (Route.parseResourceId model.Value resource |> get) data.Value |> get
let private shelf = "/m:shop/shelf=top%20row"

/// A patch with each edit on a line of its own, starting at line 2.
let private patchOf (edits: string list) =
    let numbered = edits |> List.mapi (fun index edit -> $"\n{{'edit-id':'e{index + 1}',{edit}}}")
    json ("{'ietf-yang-patch:yang-patch':{'patch-id':'p','edit':[" + String.concat "," numbered + "]}}")

let private status resource edits =
    YangPatch.applyWith ChangeOptions.Default (get (YangPatch.parse (patchOf edits))) (at resource)
let private squeezed (text: string) = System.Text.Json.Nodes.JsonNode.Parse(text).ToJsonString()

let private jars name edits (expected: string) =
    test name {
        let root = (status shelf edits).Result |> get
        let list = Instance.goto (Route.parseResourceId model.Value (shelf + "/jar") |> get) root |> get
        Expect.equal (Document.toJsonValue list) (json expected) "jars"
    }

let private fails name resource edits (failed: int, code: string) =
    test name {
        let outcome = status resource edits
        let errors = errorsOf outcome.Result
        Expect.equal (outcome.FailedEdits |> List.map _.Id, codes errors) ([ $"e{failed}" ], [ code ]) "failure"
        Expect.stringStarts errors.Head.Message $"edit 'e{failed}'" "message"
        Expect.equal errors.Head.Position.Value.Line (failed + 1) "line"
        Expect.equal (compact data.Value) (json start) "the input"
    }

let private create (n: int) = $"'operation':'create','target':'/jar={n}','value':{{'jar':[{{'n':{n}}}]}}"

[<Tests>]
let tests =
    testList
        "YANG Patch"
        [
            jars "create adds entries last" [ create 4; create 3 ] "[{'n':1,'grams':5},{'n':2},{'n':4},{'n':3}]"
            jars
                "insert after a point"
                [
                    "'operation':'insert','target':'/jar=3','where':'after','point':'/jar=1','value':{'m:jar':[{'n':3}]}"
                ]
                "[{'n':1,'grams':5},{'n':3},{'n':2}]"
            jars
                "move before a point given from the root"
                [ $"'operation':'move','target':'/jar=2','where':'before','point':'{shelf}/jar=1'" ]
                "[{'n':2},{'n':1,'grams':5}]"
            jars "move goes last by default" [ "'operation':'move','target':'/jar=1'" ] "[{'n':2},{'n':1,'grams':5}]"
            jars
                "merge takes an entry without its array or key"
                [ "'operation':'merge','target':'/jar=1','value':{'jar':{'kind':'tea'}}" ]
                "[{'n':1,'kind':'m:tea','grams':5},{'n':2}]"
            jars
                "replace of the resource itself"
                [ "'operation':'replace','target':'/','value':{'shelf':[{'name':'top row','jar':[{'n':9}]}]}" ]
                "[{'n':9}]"
            jars
                "delete, and remove of what is absent"
                [
                    "'operation':'delete','target':'/jar=1/grams'"
                    "'operation':'remove','target':'/jar=7/grams'"
                    "'operation':'remove','target':'/jar=2'"
                ]
                "[{'n':1}]"
            fails "data that exists" shelf [ create 3; create 1; create 4 ] (2, "data-exists")
            fails "a missing target" shelf [ "'operation':'delete','target':'/jar=7'" ] (1, "data-missing")
            fails
                "a missing parent"
                shelf
                [ "'operation':'merge','target':'/jar=7/grams','value':{'grams':1}" ]
                (1, "data-missing")
            fails
                "a missing point"
                shelf
                [ "'operation':'move','target':'/jar=1','where':'after','point':'/jar=7'" ]
                (1, "missing-instance")
            fails
                "a point in another list"
                "/m:shop"
                [ "'operation':'move','target':'/shelf=top%20row/jar=1','where':'after','point':'/shelf=x/jar=2'" ]
                (1, "invalid-route")
            fails
                "a move in a list ordered by the system"
                shelf
                [ "'operation':'move','target':'/'" ]
                (1, "invalid-change")
            fails
                "a key that differs from the target's"
                shelf
                [ "'operation':'create','target':'/jar=3','value':{'jar':[{'n':4}]}" ]
                (1, "invalid-value")
            fails
                "a change of a key"
                shelf
                [ "'operation':'merge','target':'/jar=1/n','value':{'n':4}" ]
                (1, "invalid-value")
            fails "a delete of a key" shelf [ "'operation':'delete','target':'/jar=1/n'" ] (1, "invalid-annotation")
            fails
                "a value of another node"
                shelf
                [ "'operation':'merge','target':'/jar=1/grams','value':{'kind':'tea'}" ]
                (1, "invalid-change")
            fails
                "a bad value"
                shelf
                [ "'operation':'merge','target':'/jar=1/grams','value':{'grams':-1}" ]
                (1, "invalid-value")
            fails "a whole list" shelf [ "'operation':'delete','target':'/jar'" ] (1, "invalid-route")
            fails "the datastore" "/" [ "'operation':'delete','target':'/'" ] (1, "invalid-route")
            fails
                "the edit that broke a reference elsewhere"
                "/m:shop"
                [
                    "'operation':'create','target':'/shelf=b','value':{'shelf':[{}]}"
                    "'operation':'delete','target':'/shelf=top%20row'"
                    "'operation':'delete','target':'/sign'"
                ]
                (2, "instance-required")
            fails
                "a node written under a false when"
                "/"
                [
                    "'operation':'merge','target':'/m:shop','value':{'m:shop':{'sign':'x'}}"
                    "'operation':'delete','target':'/m:open'"
                ]
                (1, "when-false")
            test "several top-level nodes at once, with a when that turns false" {
                let edits =
                    [
                        "'operation':'replace','target':'/m:open','value':{'m:open':false}"
                        "'operation':'delete','target':'/m:shop/best'"
                        $"'operation':'delete','target':'{shelf}'"
                    ]
                let outcome = status "/" edits
                Expect.equal (compact (get outcome.Result)) (json "{'m:open':false}") "result"
                Expect.equal
                    (squeezed (YangPatch.printStatus DataFormat.Json outcome))
                    (json "{'ietf-yang-patch:yang-patch-status':{'patch-id':'p','ok':[null]}}")
                    "status"
            }
            test "the status lists the edits that were tried" {
                let reply =
                    XElement.Parse(YangPatch.printStatus DataFormat.Xml (status shelf [ create 3; create 1; create 4 ]))
                let all (name: string) = [ for one in reply.Descendants(reply.Name.Namespace + name) -> one ]
                Expect.equal
                    (all "edit" |> List.map (fun edit -> [ for part in edit.Elements() -> part.Name.LocalName ]))
                    [ [ "edit-id"; "ok" ]; [ "edit-id"; "errors" ] ]
                    "edits"
                let path = (all "error-path").Head
                Expect.equal
                    ((all "error-tag").Head.Value, path.Value, path.GetNamespaceOfPrefix("m").NamespaceName)
                    ("data-exists", "/m:shop/m:shelf[m:name='top row']/m:jar[m:n='1']", "urn:m")
                    "error"
            }
            test "each of many faults is laid at its own edit" {
                let text = "list l { key k; leaf k { type uint16; } leaf v { type uint16; must '. mod 3 != 0'; } }"
                let edits =
                    [ for n in 1..600 -> $"'operation':'create','target':'/m:l={n}','value':{{'m:l':[{{'v':{n}}}]}}" ]
                let outcome =
                    YangPatch.applyWith
                        ChangeOptions.Default
                        (get (YangPatch.parse (patchOf edits)))
                        (parse (modelOf text) "{}")
                Expect.equal (outcome.FailedEdits |> List.map _.Id) [ for n in 3..3..600 -> $"e{n}" ] "edits"
            }
            test "a fault that was there before is no edit's" {
                let broken = parse model.Value (json "{'m:shop':{'best':'z'}}")
                let outcome =
                    YangPatch.applyWith
                        ChangeOptions.Default
                        (get (
                            YangPatch.parse (
                                patchOf [ "'operation':'create','target':'/m:open','value':{'m:open':true}" ]
                            )
                        ))
                        broken
                Expect.isEmpty outcome.FailedEdits "edits"
                Expect.stringContains
                    (squeezed (YangPatch.printStatus DataFormat.Json outcome))
                    (json
                        "'patch-id':'p','errors':{'error':[{'error-type':'application','error-tag':'data-missing','error-app-tag':'instance-required'")
                    "status"
            }
            test "a value in XML may use prefixes declared above it" {
                let patch =
                    """<yang-patch xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch" xmlns:s="urn:m"><patch-id>p</patch-id>
                       <edit><edit-id>1</edit-id><operation>create</operation><target>/jar=2/kind</target><value><s:kind>s:tea</s:kind></value></edit></yang-patch>"""
                Expect.stringContains
                    (Change.apply patch (at shelf) |> get |> compact)
                    (json "{'n':2,'kind':'m:tea'}")
                    "result"
            }
            test "an edit-config brings its default operation in its envelope" {
                let edit =
                    """<rpc message-id="1" xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><edit-config><target><running/></target>
                       <default-operation>replace</default-operation><config><open xmlns="urn:m">false</open></config></edit-config></rpc>"""
                Expect.equal (Change.apply edit data.Value |> get |> compact) (json "{'m:open':false}") "result"
            }
            test "a malformed patch says what is wrong" {
                for text, expected in
                    [
                        patchOf [ "'operation':'set','target':'/a'" ], "is not one of create"
                        patchOf [ "'operation':'merge','target':'/a'" ], "lacks its 'value'"
                        patchOf [ "'operation':'delete','target':'/a','value':{}" ], "has a 'value'"
                        patchOf [ "'operation':'delete'" ], "lacks its 'target'"
                        patchOf [ "'operation':'move','target':'/a','where':'after'" ], "lacks its 'point'"
                        patchOf [ "'operation':'move','target':'/a','where':'up'" ], "is not one of first"
                        patchOf [ "'operation':'delete','traget':'/a'" ], "no member 'traget'"
                        (patchOf [ create 1; create 2 ]).Replace("e2", "e1"), "already an edit 'e1'"
                        json "{'ietf-yang-patch:yang-patch':{}}", "lacks its 'patch-id'"
                        "[]", "is not a YANG Patch"
                        "<yang-patch>", "not closed"
                    ] do
                    Expect.stringContains (errorsOf (YangPatch.parse text)).Head.Message expected text
            }
        ]
