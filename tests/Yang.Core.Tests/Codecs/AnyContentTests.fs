module Yang.Core.Tests.AnyContentTests

open Expecto
open Yang.Core

let private model =
    lazy
        Versions.annotatedModel
            "identity kind; identity copper { base kind; } anydata d; anyxml x;
             container c { leaf n { type int8; } leaf on { type boolean; } leaf e { type empty; } container inner;
               leaf kind { type identityref { base kind; } } list l { key k; leaf v { type string; } leaf k { type int8; } } }"

let private read (text: string) = parse model.Value (if text.StartsWith '<' then text else json text)
let private inD (xml: string) = $"<d xmlns='urn:m'>{xml}</d>"

/// The output, and the severity of each loss.
let private lossy format (text: string) =
    use output = new System.IO.MemoryStream()
    Document.writeLossy format false output (read text) |> ignore
    System.Text.Encoding.UTF8.GetString(output.ToArray()).Replace('"', '\''),
    [ for loss in Document.losses format (read text) -> if loss.IsError then "dropped" else "altered" ]

let private converts format (text: string, expected: string, losses: string list) =
    test text {
        Expect.equal (lossy format text) (expected, losses) "output and losses"
        let again = parse model.Value (json expected)
        Expect.isTrue (Instance.validate again).IsValid "the output can be read"
        Expect.isTrue
            (not losses.IsEmpty || Instance.contentEquals again (read text))
            "it is the same, unless it says so"
    }

let private toJson =
    [
        inD "<c><n> 5 </n><on>true</on><e/><inner/><kind xmlns:p='urn:m'>p:copper</kind><l><k>1</k></l></c>",
        "{'m:d':{'m:c':{'n':5,'on':true,'e':[null],'inner':{},'kind':'m:copper','l':[{'k':1}]}}}",
        []
        inD "<c><n>big</n><other>1</other></c>", "{'m:d':{'m:c':{'n':'big','other':'1'}}}", []
        inD "<p><up>1</up></p><q/><p/>", "{'m:d':{'p':[{'up':'1'},{}],'q':''}}", []
        inD "<a xmlns:t='urn:m' t:rank='3'>x</a><a>y</a>", "{'m:d':{'a':['x','y'],'@a':[{'m:rank':3}]}}", []
        inD "<rpc xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><get/></rpc>",
        "{'m:d':{'ietf-netconf:rpc':{'get':''}}}",
        []
        inD "<a xmlns='urn:vendor:far'>1</a>", "{'m:d':{'far:a':'1'}}", [ "altered" ]
        inD "<a xmlns:p='urn:m'>p:copper</a>", "{'m:d':{'a':'m:copper'}}", [ "altered" ]
        inD "<a xmlns:p='urn:far'>p:x</a>", "{'m:d':{'a':'p:x'}}", [ "altered" ]
        inD "<né>1</né>", "{'m:d':{'n_':'1'}}", [ "altered" ]
        inD "<a force='yes'>1</a>", "{'m:d':{'a':'1'}}", [ "dropped" ]
        inD "<a>one<b/>two</a>", "{'m:d':{'a':{'b':''}}}", [ "dropped" ]
        inD "<a>text</a><a><b/></a>", "{'m:d':{'a':[{},{'b':''}]}}", [ "dropped" ]
        "<x xmlns='urn:m'>R&amp;D</x>", "{'m:x':'R&D'}", []
        "<x xmlns='urn:m' lang='en'>a</x>", "{'m:x':'a'}", [ "dropped" ]
    ]

let private toXml =
    [
        "{'m:d':{'c':{'n':5,'kind':'copper','l':[{'v':'a','k':1}]}}}",
        inD "<c><n>5</n><kind xmlns:m='urn:m'>m:copper</kind><l><k>1</k><v>a</v></l></c>",
        []
        "{'m:d':{'@':{'m:tag':'own'},'a':'5','@a':{'m:tag':'t'}}}",
        "<d xmlns='urn:m' xmlns:m='urn:m' m:tag='own'><a m:tag='t'>5</a></d>",
        []
        "{'m:d':{'a':'m:copper'}}", inD "<a xmlns:m='urn:m'>m:copper</a>", []
        "{'m:d':{'a':5}}", inD "<a>5</a>", [ "altered" ]
        "{'m:d':{'a':['x']}}", inD "<a>x</a>", [ "altered" ]
        "{'m:d':{'a':[],'b':'1'}}", inD "<b>1</b>", [ "altered" ]
        "{'m:d':{'far:a':'1'}}", inD "<a xmlns='urn:yang:module:far'>1</a>", [ "altered" ]
        "{'m:d':{'a':'\\u001b'}}", inD "<a>\\u001B</a>", [ "dropped" ]
        "{'m:x':'a<b>'}", "<x xmlns='urn:m'>a&lt;b&gt;</x>", []
        "{'m:x':{'a b':[[1]]}}", "<x xmlns='urn:m'><a_x0020_b>[1]</a_x0020_b></x>", [ "altered" ]
    ]

let private comparisons =
    [
        "{'m:d':{'a':1,'b':2}}", "{'m:d':{ 'b':2, 'm:a':1 }}", true
        "{'m:d':{'a':[1,2]}}", "{'m:d':{'a':[2,1]}}", false
        "{'m:d':{'a':1}}", "{'m:d':{'a':'1'}}", false
        "{'m:d':{'a':'1'}}", inD "\n <a>1</a>\n", true
        inD "<a>1</a>", "<p:d xmlns:p='urn:m'><p:a>1</p:a></p:d>", true
        inD "<a> </a>", inD "<a>&#9;</a>", false
        inD "<a b='1'/>", inD "<a b='2'/>", false
        inD "<a xmlns:p='urn:x'>p:v</a>", inD "<a xmlns:q='urn:x'>q:v</a>", true
        inD "<a xmlns:p='urn:x'>p:v</a>", inD "<a xmlns:p='urn:y'>p:v</a>", false
        "<x xmlns='urn:m'><a/><b/></x>", "<x xmlns='urn:m'><b/><a/></x>", false
        "<x xmlns='urn:m'><a/></x>", "<x xmlns='urn:m'> <a/></x>", false
        "<x xmlns='urn:m' tag='1'/>", "<x xmlns='urn:m' xmlns:p='urn:m' p:tag='1'/>", false
    ]

[<Tests>]
let tests =
    testList
        "anydata and anyxml"
        [
            testList "to JSON" (List.map (converts DataFormat.Json) toJson)
            testList "to XML" (List.map (converts DataFormat.Xml) toXml)
            for one, other, same in comparisons do
                test $"{one} and {other}" {
                    let left, right = read one, read other
                    Expect.equal
                        [
                            Instance.contentEquals left right
                            Instance.entityTag left = Instance.entityTag right
                            (get (Diff.between left right)).IsEmpty
                        ]
                        [ same; same; same ]
                        "equality, entity-tags and diff"
                }
            for format, text in
                [
                    DataFormat.Xml,
                    "<x xmlns='urn:m' xmlns:v='urn:v' select='/v:a'>v:b <v:c xml:lang='en' v:d='1'> </v:c>&#13;<e xmlns=''/></x>"
                    DataFormat.Json, "{'m:x':{'@':1,'a b':[[null],[]],'c':null,'@d':{'e':1},'f':1.50e3}}"
                    DataFormat.Json, "{'m:d':{'a':[1,2],'@a':[null,{'far:b':true}],'@gone':{'m:tag':'t'}}}"
                ] do
                test ("its own encoding gives back " + text) {
                    Expect.equal (lossy format text) (text, []) "the same text"
                }
            test "markup in anyxml becomes a string, with a warning" {
                let document = read "<x xmlns='urn:m'>a<b/></x>"
                Expect.equal (compact document) """{"m:x":"a<b xmlns=\"urn:m\"/>"}""" "JSON"
                Expect.equal (codes (Document.losses DataFormat.Json document)) [ "inexact-encoding" ] "losses"
            }
            test "what would be dropped is refused by a write and by a patch" {
                let document = read (inD "<a force='yes'/>")
                Expect.throwsT<DiagnosticException> (fun () -> compact document |> ignore) "a write"
                let diff = get (Diff.between (read "{}") document)
                Expect.equal
                    (codes (errorsOf (Diff.toYangPatch DataFormat.Json "p" diff)))
                    [ "not-encodable" ]
                    "a patch"
                Expect.stringContains (string diff) "force" "the text of the diff shows it"
                Expect.isOk
                    (Diff.toYangPatch DataFormat.Json "p" (get (Diff.between document (read "{}"))))
                    "its deletion"
            }
            test "a bad value with a character that XML cannot hold is refused" {
                let document = read "{'m:c':{'n':'\\u0001'}}"
                Expect.throwsT<DiagnosticException> (fun () -> Document.toXml document |> ignore) "XML"
            }
            test "an unknown member that XML leaves out is a loss" {
                Expect.equal (lossy DataFormat.Xml "{'m:c':{'zz':1}}") ("<c xmlns='urn:m'/>", [ "altered" ]) "XML"
            }
        ]
