module Yang.Core.Tests.PrefixedTextTests

open Expecto
open Yang.Core

let private model =
    lazy
        ([
            moduleText "ietf-yang-types" "typedef xpath1.0 { type string; }"
            moduleText "m" "import ietf-yang-types { prefix y; } leaf p { type y:xpath1.0; }"
         ]
         |> Model.fromTexts LoadOptions.Default
         |> get)

[<Tests>]
let tests =
    testList
        "values of type xpath1.0"
        [
            test "XML prefixes become module names, outside literals and in a lone identity" {
                let read =
                    parse model.Value """<p xmlns="urn:m" xmlns:a="urn:m">/a:x[child::a:k='a:b c'][.='a:id']</p>"""
                Expect.equal (compact read) """{"m:p":"/m:x[child::m:k='a:b c'][.='m:id']"}""" "JSON"
            }
            test "XML output declares the prefixes, those of unknown namespaces too" {
                let read = parse model.Value """<p xmlns="urn:m" xmlns:a="urn:m" xmlns:o="urn:other">/a:x/o:y/u:z</p>"""
                Expect.equal
                    (Document.print DataFormat.Xml false read)
                    """<p xmlns="urn:m" xmlns:m="urn:m" xmlns:o="urn:other">/m:x/o:y/u:z</p>"""
                    "XML"
            }
        ]
