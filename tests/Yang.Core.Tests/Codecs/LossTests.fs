/// Content that an encoding cannot carry, or that the schema has no place for, is never lost in silence.
module Yang.Core.Tests.LossTests

open Expecto
open Yang.Core

let private model =
    lazy
        ([
            Versions.metadata
            moduleText
                "m"
                "import ietf-yang-metadata { prefix md; } typedef mixed { type union { type int8; type string; } }
                 md:annotation tag { type mixed; }
                 container c { leaf id { type mixed; } leaf late { type union { type string; type int8; type boolean; } }
                   leaf name { type string; } leaf-list names { type string; } anydata data;
                   list row { key id; ordered-by user; leaf id { type mixed; } } }"
         ]
         |> Model.fromTexts LoadOptions.Default
         |> get)

let private read (inner: string) =
    parse
        model.Value
        (if inner.StartsWith '<' then
             $"<c xmlns='urn:m' xmlns:q='urn:q'>{inner}</c>"
         else
             json ("{'m:c':{" + inner + "}}"))

let private lossesOf format (inner: string) = codes (Document.losses format (read inner))

let private unions =
    [
        test "XML warns of a value that it reads back as another member of its union" {
            for inner in
                [
                    "'id':'05'"
                    "'id':'5'"
                    "'late':5"
                    "'late':true"
                    "'name':'a','@name':{'m:tag':'5'}"
                    "'id':'5','@id':{'m:tag':1}"
                    "'row':[{'id':'5'}]"
                    "'data':{'m:c':{'id':'5'}}"
                ] do
                let diff = get (Diff.between (read "") (read inner))
                let patched = get (Change.apply (compact (read inner)) (read ""))
                for losses in
                    [
                        lossesOf DataFormat.Xml inner
                        codes (Diff.losses DataFormat.Xml diff)
                        codes (Document.losses DataFormat.Xml patched)
                    ] do
                    Expect.equal losses [ "inexact-encoding" ] inner
                Expect.isEmpty (lossesOf DataFormat.Json inner) inner
        }
        test "a value that a program sets is warned of too" {
            let changed = Instance.child "m:c" (read "") |> Result.bind (Instance.put "id" (Value.String "05")) |> get
            Expect.equal (codes (Document.losses DataFormat.Xml (Instance.top changed))) [ "inexact-encoding" ] "losses"
        }
        test "a document without such a value is not searched for losses" {
            Expect.isFalse
                ((read "'id':'five','late':'5','row':[{'id':5}]").Datum.Has Traits.EncodingDependent)
                "the trait"
        }
        test "a change does not name an entry by a key that would be read as another" {
            let before = read "'row':[{'id':5},{'id':'05'},{'id':7}]"
            let deleting = get (Diff.between before (read "'row':[{'id':5},{'id':7}]"))
            Expect.equal
                (codes (errorsOf (Diff.toYangPatch DataFormat.Json "p" deleting)))
                [ "not-encodable" ]
                "a target"
            let after = read "'row':[{'id':5},{'id':'05'},{'id':6},{'id':7}]"
            let edit = Diff.between before after |> Result.bind Diff.toEdit |> get
            Expect.equal (compact (get (Change.apply (compact edit) before))) (compact after) "the point of an insert"
        }
    ]

/// Pairs of documents that differ only in what reading drops.
let private dropped =
    [
        "'name':'a','@name':{'q:z':'1'}", "'name':'a','@name':{'q:z':'2'}"
        "'@':{'q:z':'1'}", ""
        "'names':['a'],'@names':[{'q:z':'1'}]", "'names':['a']"
        "'data':{'@':{'q:z':'1'}}", "'data':{}"
        "'@name':{'m:tag':1}", "'@name':{'m:tag':2}"
        "'name':'a','@name':{'m:tag':[1]}", "'name':'a','@name':{'m:tag':[2]}"
        "'name':'a','name':'b'", "'name':'a','name':'c'"
        "<name q:z='1'>a</name>", "<name q:z='2'>a</name>"
        "<other><x>1</x></other>", "<other><x>2</x></other>"
        "<name>a</name>text", "<name>a</name>"
    ]

let private unknowns =
    [
        test "what reading drops is a loss in both encodings" {
            for inner, _ in dropped do
                for format in [ DataFormat.Json; DataFormat.Xml ] do
                    Expect.equal (lossesOf format inner) [ "inexact-encoding" ] inner
        }
        test "what reading drops counts for equality and entity-tags" {
            let same (one: string) (other: string) =
                Instance.contentEquals (read one) (read other),
                Instance.entityTag (read one) = Instance.entityTag (read other)
            for one, other in dropped do
                Expect.equal (same one one, same one other) ((true, true), (false, false)) one
            Expect.equal
                (same "<q:a>\n <q:b/></q:a>" "<a xmlns='urn:q'><b/></a>")
                (true, true)
                "other prefixes and indentation"
        }
        test "an update of a leaf-list keeps the annotations of the entries that stay" {
            let names = get (Instance.gotoPath "/m:c/names" (read "'names':['a','b'],'@names':[null,{'m:tag':1}]"))
            let updated (text: string) = Instance.top (get (Instance.update (Value.Json(json text)) names))
            Expect.equal (compact (updated (Document.toJsonValue names))) (compact (Instance.top names)) "its own value"
            Expect.equal
                (compact (updated "['b','c']"))
                (compact (read "'names':['b','c'],'@names':[{'m:tag':1}]"))
                "other entries"
        }
    ]

[<Tests>]
let tests = testList "losses" (unions @ unknowns)
