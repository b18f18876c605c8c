/// What fuzzing and the differential run have found.
module Yang.Core.Tests.FuzzFindTests

open Expecto
open Yang.Core

let private model = lazy modelOf "anydata data; anyxml markup; leaf text { type string; }"

[<Tests>]
let tests =
    testList
        "finds"
        [
            test "a feature named 'not' is printed so that it parses" {
                for text in [ "not"; "(not) and c"; "(not) or c"; "not (not) and c" ] do
                    Expect.equal (FeatureExpr.print (get (FeatureExpr.parse text))) text "printed as written"
            }
            test "a YIN element whose name is no identifier is refused" {
                for element in [ "<oräy/>"; "<é:x xmlns:é='urn:e'/>" ] do
                    let text = $"<module name='m' xmlns='urn:ietf:params:xml:ns:yang:yin:1'>{element}</module>"
                    Expect.equal (codes (errorsOf (Statement.parse text))) [ "syntax-error" ] element
            }
            test "half a surrogate pair is refused in JSON that is kept as text" {
                for name in [ "m:data"; "m:markup"; "m:text"; "m:unknown" ] do
                    let text = json ("{'" + name + "': {'m:a': '\\ud834'}}")
                    Expect.equal (codes (errorsOf (Document.parse model.Value text))) [ "malformed-document" ] name
            }
            test "half a surrogate pair is refused in the value of a patch" {
                let edit = "{'edit-id': '1', 'operation': 'merge', 'target': '/m:text', 'value': {'\\ud80a': ''}}"
                let patch = json ("{'ietf-yang-patch:yang-patch': {'patch-id': 'p', 'edit': [" + edit + "]}}")
                Expect.equal (codes (errorsOf (YangPatch.parse patch))) [ "malformed-document" ] "when it is read"
            }
            test "characters beyond the basic plane are written as they are" {
                let text = json "{'m:text':'a\U0001D11E\\n\\'\U0001F600'}"
                Expect.equal (compact (parse model.Value text)) text "only what JSON needs is escaped"
            }
            test "defaults are not added to the ancestors of an action" {
                let model =
                    modelOf
                        "container a { leaf d { type int8; default 1; }
                           list b { key k; leaf k { type int8; } leaf e { type int8; default 2; }
                             container c { action go { input { leaf f { type int8; default 3; } } } } } }
                         leaf g { type int8; default 4; }"
                let full =
                    Instance.addDefaults (parseAs DocumentType.Rpc model (json "{'m:a':{'b':[{'k':1,'c':{'go':{}}}]}}"))
                Expect.equal
                    (compact full)
                    (json "{'m:a':{'b':[{'k':1,'c':{'go':{'f':3}}}]}}")
                    "only the input has defaults"
            }
        ]
