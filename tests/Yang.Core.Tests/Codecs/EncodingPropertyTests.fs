module Yang.Core.Tests.EncodingPropertyTests

open Expecto
open FsCheck.FSharp
open Yang.Core

let private model =
    Model.fromTexts
        LoadOptions.Default
        [
            moduleText
                "m"
                "identity base; identity own { base base; }
                 list row { key 'text huge'; leaf text { type string; } leaf huge { type uint64; } leaf small { type int8; }
                   leaf ratio { type decimal64 { fraction-digits 18; } } leaf price { type decimal64 { fraction-digits 2; } }
                   leaf blob { type binary; } leaf mark { type empty; } leaf on { type boolean; }
                   leaf flags { type bits { bit b { position 2; } bit a { position 5; } } }
                   leaf-list kind { type identityref { base base; } }
                   leaf either { type union { type int8; type enumeration { enum 'a b'; } type decimal64 { fraction-digits 1; range 200..max; } } } }"
            "module n { yang-version 1.1; namespace 'urn:n'; prefix m; import m { prefix other; } identity foreign { base other:base; }
               augment /other:row { leaf place { type instance-identifier { require-instance false; } } } }"
        ]
    |> get

let private joined pieces = Gen.elements pieces |> Gen.listOf |> Gen.resize 5 |> Gen.map (String.concat "")
let private numbers = joined [ "0"; "0"; "1"; "9"; "."; "+"; "-" ]

/// Texts for each leaf, of which many are valid but not canonical.
let private lexical =
    [
        "text", joined [ "a"; " "; "\n"; "\r"; "\t"; "<"; "&"; "]]>"; "\""; "\\"; "é"; "😀" ]
        "huge", Gen.oneof [ numbers; Gen.constant "18446744073709551615" ]
        "small", numbers
        "ratio", Gen.oneof [ numbers; Gen.constant "-9.223372036854775808" ]
        "price", numbers
        "either", Gen.oneof [ numbers; Gen.constant "a b" ]
        "blob", joined [ "AAAA"; "/+9z"; "QQ=="; "QR==" ]
        "mark", Gen.constant ""
        "on", Gen.elements [ "true"; "false" ]
        "flags", joined [ "a "; "b "; " " ]
        "kind", Gen.elements [ "own"; "m:own"; "n:foreign" ]
        "n:place",
        Gen.elements [ "/m:row[huge='+01'][text=\"'\"]/n:place"; "/m:row[text = 'a'][huge='2']/kind[.='n:foreign']" ]
    ]

let private typeOf name = (Model.tryDataNode ("/m:row/" + name) model).Value.DataType

let private valueOf (name: string, texts) =
    texts
    |> Gen.map (fun text -> DataType.parse model text (typeOf name))
    |> Gen.filter Result.isOk
    |> Gen.map get

let private documents =
    let present (name, texts) =
        valueOf (name, texts)
        |> Gen.map (fun value -> name, (if name = "kind" then Value.Array [ value ] else value))
    let row =
        Gen.subListOf (List.skip 2 lexical)
        |> Gen.bind (fun others -> List.take 2 lexical @ others |> List.map present |> Gen.sequenceToList)
    Gen.nonEmptyListOf row
    |> Gen.resize 4
    |> Gen.map (fun rows ->
        Document.empty model ReadOptions.Default
        |> Instance.put "m:row" (Value.Array(List.map Value.Object rows))
        |> get
        |> Instance.top)

[<Tests>]
let tests =
    testList
        "encoding properties"
        [
            property "JSON to XML to JSON changes nothing" 300 documents (fun root ->
                for indented in [ true; false ] do
                    let xml = parse model (compact root) |> Document.print DataFormat.Xml indented
                    Expect.equal (compact (parse model xml)) (compact root) xml)
            for name, texts in lexical do
                property
                    $"the canonical form of {name} is its own canonical form"
                    100
                    (valueOf (name, texts))
                    (fun value ->
                        let canonical = get (DataType.print model value (typeOf name))
                        let again = get (DataType.parse model canonical (typeOf name))
                        Expect.equal (again, DataType.print model again (typeOf name)) (value, Ok canonical) "")
        ]
