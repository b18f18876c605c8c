/// Validation reuses cursors and stops at the limit on errors, and neither may change a result.
module Yang.Core.Tests.ShortcutTests

open Expecto
open Yang.Core

let private limitedTo errors body =
    Model.fromTexts
        { LoadOptions.Default with Limits = { Limits.Default with Errors = errors } }
        [ moduleText "m" body ]
    |> get

let private joined (parts: string list) = String.concat "," parts

let private tagErrors (must: string) (entries: string) =
    let model =
        modelOf
            $"""container c {{
                  leaf-list tag {{ type string; }}
                  list l {{ key k; must "{must}"; leaf k {{ type string; }} leaf-list tag {{ type string; }} }}
                }}"""
    let tags = joined [ for n in 1..30 -> $"'t{n}'" ]
    (Instance.validate (parse model (json ("{'m:c':{'tag':[" + tags + "],'l':[" + entries + "]}}")))).Errors

[<Tests>]
let tests =
    testList
        "shortcuts of validation"
        [
            for nodes in [ "(.. | .)"; "ancestor-or-self::*" ] do
                test $"a result cached for {nodes} is not given to the next entry" {
                    let refused = tagErrors $"not({nodes}/tag = 'bad')" "{'k':'a'},{'k':'b','tag':['bad']}"
                    Expect.equal (codes refused) [ ErrorCodes.MustViolation ] "the second entry is invalid"
                    Expect.isEmpty (tagErrors $"{nodes}/tag = k" "{'k':'a','tag':['a']},{'k':'b','tag':['b']}") "valid"
                }
            test "the limit on errors does not change what a false when deletes" {
                let model =
                    limitedTo
                        2
                        """container c {
                             leaf on { type boolean; }
                             list l { key k; leaf k { type int8; } leaf v { when "../../on = 'true' or not(../../z)"; type int8; } }
                             leaf z { when "../on = 'true'"; type int8; }
                             leaf-list n { type int8; }
                           }"""
                let entries = joined [ for k in 1..5 -> $"{{'k':{k},'v':1}}" ]
                let numbers = joined [ for n in 1..9 -> string n ]
                let read kind (inner: string) = parseAs kind model (json ("{'m:c':{" + inner + "}}"))
                let edited =
                    read DocumentType.Config $"'on':true,'l':[{entries}],'z':1"
                    |> EditConfig.apply (read DocumentType.Edit $"'on':false,'n':[{numbers}]")
                let expected = read DocumentType.Config $"'on':false,'l':[{entries}],'n':[{numbers}]"
                Expect.equal (compact (get edited)) (compact expected) "only z goes"
            }
            test "the limit on errors does not hide the first edit that fails" {
                let model =
                    limitedTo
                        2
                        """list l { key k; leaf k { type int8; } leaf r { type leafref { path "/t"; } } }
                           leaf-list t { type int8; }"""
                let entries = joined [ for k in 0..19 -> $"{{'k':{k},'r':{1 + k / 10}}}" ]
                let edits =
                    joined [ for t in [ 2; 1 ] -> $"{{'edit-id':'e{t}','operation':'delete','target':'/m:t={t}'}}" ]
                let patch =
                    YangPatch.parse (json ("{'ietf-yang-patch:yang-patch':{'patch-id':'p','edit':[" + edits + "]}}"))
                let outcome =
                    parse model (json ("{'m:t':[1,2],'m:l':[" + entries + "]}"))
                    |> YangPatch.applyWith ChangeOptions.Default (get patch)
                Expect.equal (outcome.FailedEdits |> List.map _.Id) [ "e2"; "e1" ] "edits"
            }
            test "the limit on errors does not change which operation a reply is read for" {
                let model =
                    limitedTo
                        1
                        "rpc p { output { leaf-list v { type int8; } } } rpc q { output { leaf-list v { type boolean; } } }"
                let values = [ for value in "x" :: "y" :: List.replicate 8 "true" -> $"<v xmlns='urn:m'>{value}</v>" ]
                let reply =
                    "<rpc-reply xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'>"
                    + String.concat "" values
                    + "</rpc-reply>"
                let errors = (Instance.validate (parseAs DocumentType.Reply model reply)).Errors
                Expect.stringContains (string errors.Head) "/m:q/v" "path"
            }
            test "an error after the annotations of a leaf-list has its own line" {
                let model = modelOf "container c { leaf-list n { type int8; } leaf x { type int8; } }"
                let errors =
                    (Instance.validate (parse model (json "{'m:c':{\n'n':[1,2,3],\n'@n':[null,null,null],\n'@x':{}}}")))
                        .Errors
                Expect.stringContains (string errors.Head) "4:6" "position"
            }
        ]
