/// Edits that meet defaults, non-presence containers and repeated state values.
module Yang.Core.Tests.DefaultEditTests

open System
open Expecto
open Yang.Core

let private model =
    lazy
        Versions.annotatedModel
            """
            container top {
              leaf name { type string; } leaf mtu { type uint16; default 1500; }
              leaf id { type union { type int8; type string; } default 5; }
              leaf-list hop { type uint8; default 1; default 2; }
              choice source { default free;
                case free { leaf drift { type uint8; default 3; } }
                container radio { container band { leaf n { type uint8; } leaf width { type uint8; default 20; } leaf gated { when "/top/name = 'a'"; type uint8; } } } }
              leaf-list seen { config false; type uint8; }
            }"""

let private top (inner: string) = json (if inner = "" then "{}" else "{'m:top':{" + inner + "}}")
let private read (inner: string) = parse model.Value (top inner)

let private edit (before: string) (inner: string) =
    let spaces =
        "xmlns:nc='urn:ietf:params:xml:ns:netconf:base:1.0' xmlns:wd='urn:ietf:params:xml:ns:netconf:default:1.0'"
    Change.apply $"<top xmlns='urn:m' {spaces}>{inner}</top>" (read before)

let private patch (operation: string) (target: string) =
    YangPatch.parse (
        json
            $"{{'ietf-yang-patch:yang-patch':{{'patch-id':'p','edit':[{{'edit-id':'1','operation':'{operation}','target':'{target}'}}]}}}}"
    )
    |> get

[<Tests>]
let tests =
    testList
        "edits and defaults"
        [
            test "the default attribute returns a node to its default" {
                for before, inner, after in
                    [
                        "'name':'a','mtu':9", "<mtu wd:default='true'>1500</mtu>", "'name':'a'"
                        "'name':'a'", "<mtu nc:operation='create' wd:default='1'>1500</mtu>", "'name':'a'"
                        "'name':'a','hop':[7]",
                        "<hop wd:default='true'>2</hop><hop wd:default='true'>1</hop>",
                        "'name':'a'"
                        "'radio':{'band':{'n':1}}", "<drift wd:default='true'>3</drift>", ""
                        "", "<mtu wd:default='true'>1500</mtu>", ""
                    ] do
                    Expect.equal (compact (get (edit before inner))) (top after) inner
            }
            test "the default attribute needs the default's value and an operation that writes" {
                for inner, tag in
                    [
                        "<mtu wd:default='true'>1400</mtu>", "invalid-value"
                        "<name wd:default='true'>a</name>", "invalid-value"
                        "<radio wd:default='true'/>", "invalid-value"
                        "<hop wd:default='true'>1</hop>", "invalid-value"
                        "<hop wd:default='true'>1</hop><hop>2</hop>", "invalid-value"
                        "<mtu nc:operation='delete' wd:default='true'>1500</mtu>", "invalid-value"
                        "<mtu nc:operation='create' wd:default='true'>1500</mtu>", "data-exists"
                    ] do
                    Expect.equal (errorsOf (edit "'mtu':9" inner) |> List.map _.ErrorTag) [ Some tag ] inner
            }
            test "the default attribute in another case puts that default in use, or is an error" {
                let drift, width = "<drift wd:default='true'>3</drift>", "<width wd:default='true'>20</width>"
                let switched = get (edit "'name':'a','radio':{'band':{'n':1}}" drift)
                Expect.equal (compact switched) (top "'name':'a'") "the other case is gone"
                Expect.stringContains (compact (Instance.addDefaults switched)) "\"drift\":3" "the default applies"
                Expect.equal
                    (compact (get (edit "'drift':1" $"<radio><band><n>1</n>{width}</band></radio>")))
                    (top "'radio':{'band':{'n':1}}")
                    "other data selects the case"
                for inner, code in
                    [
                        $"<radio><band>{width}</band></radio>", "invalid-value"
                        drift + "<radio><band><n>1</n></band></radio>", "multiple-cases"
                    ] do
                    Expect.equal (codes (errorsOf (edit "'drift':1" inner))) [ code ] inner
            }
            test "a diff sets a tagged default without its tag, and says so" {
                let tag = "{'ietf-netconf-with-defaults:default':true}"
                for before, tagged, plain, path in
                    [
                        "", $"'id':5,'@id':{tag}", "'id':5", "/m:top/id"
                        "'id':1", $"'id':5,'@id':{tag}", "'id':5", "/m:top/id"
                        "'hop':[1]", $"'hop':[1,2],'@hop':[null,{tag}]", "'hop':[1,2]", "/m:top/hop[.='2']"
                    ] do
                    let diff = get (Diff.between (read before) (read tagged))
                    for format in [ DataFormat.Json; DataFormat.Xml ] do
                        let losses = Diff.losses format diff |> List.map (fun one -> one.Code, one.Path)
                        Expect.equal losses [ "inexact-encoding", Some path ] tagged
                        for change in [ Diff.toYangPatch format "p" diff; Diff.toEditConfig diff ] do
                            Expect.equal (compact (get (Change.apply (get change) (read before)))) (top plain) tagged
            }
            test "trim takes out tagged defaults, and keeps other union members and annotations" {
                let trimmed (root: Instance) = compact (Instance.trimDefaults root)
                Expect.equal (trimmed (Instance.tagDefaults (read "'name':'a'"))) (top "'name':'a'") "tagged"
                Expect.equal (trimmed (read "'id':5")) "{}" "the default"
                for kept in [ "'id':'5'"; "'mtu':1500,'@mtu':{'m:tag':'t'}"; "'unknown':1" ] do
                    Expect.equal (trimmed (read ("'drift':3," + kept))) (top kept) kept
            }
            test "a container that a change empties is gone, and holds no case" {
                let before = "'name':'a','radio':{'band':{'n':1}}"
                for result in
                    [
                        edit before "<radio><band><n nc:operation='delete'/></band></radio>"
                        edit before "<radio nc:operation='replace'/>"
                        YangPatch.apply (patch "delete" "/m:top/radio/band/n") (read before)
                    ] do
                    Expect.equal (compact (get result)) (top "'name':'a'") "result"
                    Expect.stringContains (compact (Instance.addDefaults (get result))) "\"drift\":3" "the default case"
                Expect.equal
                    (compact (get (edit "'name':'a','radio':{'band':{'gated':1}}" "<name>b</name>")))
                    (top "'name':'b'")
                    "emptied by a when"
            }
            property
                "an edit of repeated state values does what its entries do one by one"
                200
                Versions.seeds
                (fun seed ->
                    let random = Random seed
                    let values = List.init (random.Next 80 + 1) (fun _ -> random.Next 4)
                    let steps =
                        List.init (random.Next 40 + 5) (fun _ ->
                            Versions.pick random [ "create"; "remove"; "merge" ], random.Next 5)
                    let step (all: int list) (operation, value) =
                        match operation, List.tryFindIndex ((=) value) all with
                        | "remove", Some index -> List.removeAt index all
                        | "remove", None
                        | "merge", Some _ -> all
                        | _ -> all @ [ value ]
                    let seen (all: int list) = "'name':'a','seen':[" + String.Join(',', all) + "]"
                    let text =
                        String.Join(
                            "",
                            [ for operation, value in steps -> $"<seen nc:operation='{operation}'>{value}</seen>" ]
                        )
                    Expect.equal
                        (compact (get (edit (seen values) text)))
                        (compact (read (seen (List.fold step values steps))))
                        text)
            test "a patch status is well-formed XML whatever its target held" {
                let status = YangPatch.applyWith ChangeOptions.Default (patch "delete" "/m:top/seen=%01") (read "")
                let reply = Xml.Linq.XElement.Parse(YangPatch.printStatus DataFormat.Xml status)
                Expect.stringContains reply.Value "\\u0001" "the character is spelt out"
            }
        ]
