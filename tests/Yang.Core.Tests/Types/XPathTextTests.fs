module Yang.Core.Tests.XPathTextTests

open Expecto
open Yang.Core

let private model =
    lazy
        ([
            moduleText "ietf-yang-types" "typedef xpath1.0 { type string; }"
            moduleText "n" "import m { prefix m; } augment /m:c { leaf far { type string; } }"
            moduleText
                "m"
                "import ietf-yang-types { prefix y; } identity kind; identity id { base kind; }
                 leaf p { type y:xpath1.0; }
                 container c { leaf text { type string; } leaf kind { type identityref { base kind; } }
                   leaf at { type instance-identifier; } }"
         ]
         |> Model.fromTexts LoadOptions.Default
         |> get)

let private ofXml (text: string) =
    parse model.Value $"""<p xmlns="urn:m" xmlns:a="urn:m" xmlns:b="urn:n" xmlns:o="urn:other">{text}</p>"""

let private ofJson (text: string) = parse model.Value ("{\"m:p\":\"" + text + "\"}")
let private textOf document = (Instance.child "m:p" document |> get |> Instance.text).Value
let private xmlOf document = Document.print DataFormat.Xml false document

[<Tests>]
let tests =
    testList
        "values of type xpath1.0"
        [
            for xml, expected in
                [
                    "/a:c/a:text", "/m:c/text"
                    "/a:c/b:far/../a:text", "/m:c/n:far/../m:text"
                    "/a:c[b:far = 1]/child::a:text", "/m:c[n:far = 1]/child::text"
                    "/a:c[a:text or /a:p] | /a:c//a:text", "/m:c[text or /m:p] | /m:c//text"
                    "count(/a:c/a:*) * 2 div /a:c/@a:tag", "count(/m:c/m:*) * 2 div /m:c/@m:tag"
                    "/a:c[a:text='a:id']", "/m:c[text='a:id']"
                    "/a:c[a:kind='a:id']", "/m:c[kind='m:id']"
                    "/a:c/a:kind[. != 'a:id']", "/m:c/kind[. != 'm:id']"
                    "/a:c[a:at='/a:c/b:far']", "/m:c[at='/m:c/n:far']"
                    "/a:c[derived-from(a:kind, 'a:id')]", "/m:c[derived-from(kind, 'm:id')]"
                    "/a:c[a:text=$USER]/text()", "/m:c[text=$USER]/text()"
                    "'a:id' = /a:c/a:text", "'a:id' = /m:c/text"
                    "/a:c['a:id' = a:text or 'a:id' != a:kind]", "/m:c['a:id' = text or 'm:id' != kind]"
                    "/a:c['/a:c/b:far' = a:at]", "/m:c['/m:c/n:far' = at]"
                    "/a:p[. = '/a:c/b:far']", "/m:p[. = '/m:c/n:far']"
                    "/a:c[a:text=$a:v]", "/m:c[text=$m:v]"
                    "/a:c[a:text='open", "/m:c[text='open"
                ] do
                test xml {
                    Expect.equal (textOf (ofXml xml)) expected "in JSON"
                    Expect.isTrue (Instance.contentEquals (ofJson expected) (ofXml xml)) "the same value"
                    Expect.equal (textOf (parse model.Value (xmlOf (ofJson expected)))) expected "through XML"
                }
            test "XML has a prefix on every name, and on an identity that JSON gave without its module" {
                Expect.equal
                    (xmlOf (ofJson "/m:c[kind='id' and text='id']/n:far"))
                    """<p xmlns="urn:m" xmlns:m="urn:m" xmlns:n="urn:n">/m:c[m:kind='m:id' and m:text='id']/n:far</p>"""
                    "XML"
            }
            test "an unknown namespace and an undeclared prefix stay as they are in XML" {
                Expect.equal
                    (xmlOf (ofXml "/a:x/o:y/u:z"))
                    """<p xmlns="urn:m" xmlns:m="urn:m" xmlns:o="urn:other">/m:x/o:y/u:z</p>"""
                    "XML"
            }
            test "a literal of unknown type keeps its text and its declaration" {
                let document = ofXml "//a:k[. = 'a:other']"
                Expect.stringContains (xmlOf document) """xmlns:a="urn:m">//a:k[. = 'a:other']<""" "XML"
                Expect.equal (codes (Document.losses DataFormat.Json document)) [ "inexact-encoding" ] "JSON"
            }
            test "what JSON cannot say is kept as it was written, with a warning" {
                for xml, inJson in
                    [
                        "starts-with(/a:c/a:text, 'a:id')", "starts-with(/m:c/text, 'a:id')"
                        "'a:id' = /a:c/a:text | /a:c/a:kind", "'a:id' = /m:c/text | /m:c/kind"
                        "//a:k[. = '/a:c/a:text']", "//m:k[. = '/a:c/a:text']"
                        "/a:c/text", "/m:c/text"
                    ] do
                    let document = ofXml xml
                    Expect.equal (textOf document) inJson "in JSON"
                    Expect.equal (codes (Document.losses DataFormat.Json document)) [ "inexact-encoding" ] xml
                    Expect.isFalse (Instance.contentEquals (ofJson inJson) document) xml
                    Expect.isTrue (Instance.contentEquals (parse model.Value (xmlOf document)) document) xml
            }
            test "XML declares a module's name that a literal of unknown type has" {
                Expect.stringContains (xmlOf (ofJson "//n:k[. = 'm:id']")) "xmlns:m=\"urn:m\"" "XML"
            }
            test "JSON refuses an unknown namespace, unless it may lose it" {
                Expect.throwsT<DiagnosticException> (fun () -> compact (ofXml "/o:y") |> ignore) "refused"
                let warnings = Document.writeLossy DataFormat.Json false System.IO.Stream.Null (ofXml "/o:y")
                Expect.equal
                    [ for one in warnings -> one.Code, one.IsError, one.Path ]
                    [ "not-encodable", false, Some "/m:p" ]
                    "said"
            }
            test "unknown namespaces compare by URI, and not by prefix" {
                let withPrefix (prefix: string) (uri: string) =
                    parse model.Value $"<p xmlns='urn:m' xmlns:{prefix}='{uri}'>/{prefix}:c</p>"
                let same = Instance.contentEquals (withPrefix "m" "urn:x")
                Expect.equal
                    [ same (withPrefix "z" "urn:x"); same (withPrefix "m" "urn:y"); same (withPrefix "m" "urn:m") ]
                    [ true; false; false ]
                    "equal"
            }
        ]
