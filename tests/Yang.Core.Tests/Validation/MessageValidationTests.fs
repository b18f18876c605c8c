module Yang.Core.Tests.MessageValidationTests

open Expecto
open Yang.Core

let private model =
    lazy
        Versions.annotatedModel
            """leaf mode { type string; }
               list port { key id; leaf id { type int8; }
                 action reset { input { leaf delay { type int8; must "../../id != 0"; } leaf why { type string; } } } }
               container box { choice how { mandatory true; leaf a { type int8; } leaf b { type int8; } } presence p; }
               rpc go { input {
                 leaf name { type string; mandatory true; }
                 leaf speed { when "/mode = 'fast'"; type int8; mandatory true; }
                 leaf low { type int8; must ". < ../high"; }
                 leaf high { type int8; must "/mode"; }
                 leaf port { type leafref { path /port/id; } } } }"""

let private request (text: string) = parseAs DocumentType.Rpc model.Value (json text)
let private alone (text: string) = Instance.validateMessage ValidateOptions.Default (request text)
let private paths (problems: Diagnostic list) = problems |> List.map _.Path.Value |> List.sort

let private namesOf kind (text: string) =
    [
        for error in (Instance.validate (parseAs kind model.Value (json text))).Errors ->
            Diagnostic.badElement error, Diagnostic.badAttribute error, Diagnostic.missingChoice error
    ]

[<Tests>]
let tests =
    testList
        "a message without its datastore"
        [
            test "what reads only the message is checked, and the rest is listed" {
                let report = alone "{'m:go':{'low':2,'high':1,'port':7}}"
                Expect.equal (paths report.Errors) [ "/m:go/low"; "/m:go/name" ] "errors"
                Expect.equal (paths report.NotChecked) [ "/m:go/high"; "/m:go/port"; "/m:go/speed" ] "not checked"
            }
            test "with a datastore all is checked" {
                let options =
                    { ValidateOptions.Default with Datastore = Some(parse model.Value (json "{'m:mode':'fast'}")) }
                let report = Instance.validateMessage options (request "{'m:go':{'name':'a','port':7}}")
                Expect.equal (paths report.Errors, report.NotChecked) ([ "/m:go/port"; "/m:go/speed" ], []) "all"
            }
            test "a bare action input stays valid when it is edited" {
                let input = request "{'m:input':{'why':'a'}}"
                let entry = input |> Instance.child "m:port" |> Result.bind (Instance.entry 0) |> get
                let edited =
                    Instance.at (System.DateTimeOffset.UnixEpoch.AddDays 1) entry
                    |> Instance.child "reset"
                    |> Result.bind (Instance.put "why" (Value.String "b"))
                    |> get
                Expect.isEmpty (Instance.validate (Instance.top edited)).Errors "errors"
            }
            for kind, text, expected in
                [
                    DocumentType.Data, "{'m:box':{'a':1,'far:it`s':1}}", (Some "it`s", None, None)
                    DocumentType.Data, "{'m:port':[{}]}", (Some "id", None, None)
                    DocumentType.Data, "{'m:box':{}}", (Some "box", None, Some "how")
                    DocumentType.Data, "{'m:mode':'a','@m:mode':{'m:none':1}}", (Some "mode", Some "none", None)
                    DocumentType.Data, "{'m:mode':'a','@m:mode':{'m:rank':'x'}}", (Some "mode", Some "rank", None)
                    DocumentType.Rpc, "{'m:go':{}}", (Some "name", None, None)
                ] do
                test ("an error carries its names: " + text) { Expect.equal (namesOf kind text) [ expected ] "names" }
        ]
