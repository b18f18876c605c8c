/// The built-in types: restrictions, lexical and canonical forms (RFC 7950 section 9, RFC 7951 section 6).
module Yang.Core.Tests.TypeTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private restrictions =
    let leaf name text =
        body
            name
            ("typedef n { type int8 { range '1..4 | 5..9 | 20'; } } typedef d { type decimal64 { fraction-digits 2; } }
                    typedef e { type enumeration { enum a; enum b; } } typedef s { type string { length 2..4; } }\nleaf x { "
             + text
             + " }")
    [
        leaf "range across parts that touch" "type n { range 'min..9 | max'; }"
        leaf "range across a gap" "type n { «invalid-restriction»range 9..20; }"
        leaf "range beyond the built-in type" "type uint8 { «invalid-restriction»range -1..1; }"
        leaf "range descending" "type int8 { «invalid-restriction»range '5 | 1'; }"
        leaf "range overlapping" "type int8 { «invalid-restriction»range '1..3 | 3..5'; }"
        leaf "range backwards" "type int8 { «invalid-restriction»range max..min; }"
        leaf "range with a fraction" "type int8 { «invalid-restriction»range 1.0..2; }"
        leaf "range too precise" "type d { «invalid-restriction»range 0.001..1; }"
        leaf "range of a string" "type string { «invalid-restriction»range 1; }"
        leaf "length wider" "type s { «invalid-restriction»length 1..4; }"
        leaf "length negative" "type binary { «invalid-restriction»length -1..4; }"
        leaf "pattern of binary" "type binary { «invalid-restriction»pattern a; }"
        leaf "no fraction-digits" "«missing-statement»type decimal64;"
        leaf "fraction-digits again" "type d { «invalid-restriction»fraction-digits 2; }"
        leaf "fraction-digits 19" "type decimal64 { «invalid-argument»fraction-digits 19; }"
        leaf "no enum" "«missing-statement»type enumeration;"
        leaf "enum twice" "type enumeration { enum a; «duplicate-name»enum a; }"
        leaf "enum with a blank" "type enumeration { enum a; «invalid-argument»enum 'b\u00A0'; }"
        leaf "value taken" "type enumeration { enum a { value -3; } enum b; enum c { «invalid-restriction»value -2; } }"
        leaf "no value left" "type enumeration { enum a { value 2147483647; } «invalid-restriction»enum b; }"
        leaf "new enum" "type e { «invalid-restriction»enum c; }"
        leaf "value changed" "type e { enum b { «invalid-restriction»value 0; } }"
        leaf "position taken" "type bits { bit a; bit b { «invalid-restriction»position 0; } }"
        leaf "no base" "«missing-statement»type identityref;"
        leaf "no member" "«missing-statement»type union;"
        leaf "no path" "«missing-statement»type leafref;"
        leaf "require-instance of a string" "type string { «invalid-restriction»require-instance true; }"
        for pattern in [ "a**"; "a*?"; "(?:a)"; "\\b"; "[b-a]"; "[]"; "a{2,1}"; "(a"; "\\p{Nope}"; "\\$" ] do
            leaf
                ("pattern " + pattern.Replace("\\", "backslash "))
                ("type string { «invalid-pattern»pattern '" + pattern + "'; }")
        leaf "dash in a class" "type string { ‹invalid-pattern›pattern '[a-z-_]'; }"
    ]

let private modelFor (text: string) =
    load
        [
            usingLib ("identity own { base lib:i; } leaf x { type " + text + " }")
            lib "identity i; identity far { base i; }"
        ]

/// Each value as it is written, with its canonical JSON; none if it must be refused.
let private values (wrap: string -> string -> string) name (text: string) (cases: (string * string option) list) =
    test name {
        let model = modelFor text
        for written, canonical in cases do
            let document = wrap (if canonical.IsSome then "" else "«invalid-value»") written
            expectDataMarks ValidateOptions.Default DocumentType.Data model document
            for wanted in Option.toList canonical do
                Expect.equal (compact (read DocumentType.Data model document)) (json ("{'m:x':" + wanted + "}")) written
    }

let private inJson = values (fun mark value -> "{" + mark + "'m:x': " + value + "}")
let private inXml = values (fun mark value -> mark + "<x xmlns='urn:m' xmlns:p='urn:m'>" + value + "</x>")
let private (=>) (written: string) (canonical: string) = written, Some canonical
let private same (written: string) = written => written
let private bad (written: string) : string * string option = written, None

let private jsonValues =
    [
        inJson "int8" "int8;" [ same "-128"; same "127"; "-0" => "0"; bad "128"; bad "'1'"; bad "1.5"; bad "true" ]
        inJson "uint32" "uint32;" [ same "4294967295"; bad "4294967296"; bad "-1" ]
        inJson
            "int64"
            "int64;"
            [
                same "'-9223372036854775808'"
                "'+007'" => "'7'"
                bad "'9223372036854775808'"
                bad "1"
                bad "' 1'"
                bad "'0x1'"
                bad "''"
            ]
        inJson
            "uint64"
            "uint64 { range '1 | 9223372036854775808..max'; }"
            [ same "'18446744073709551615'"; same "'1'"; bad "'18446744073709551616'"; bad "'2'"; bad "'-1'" ]
        inJson
            "decimal64"
            "decimal64 { fraction-digits 2; }"
            [
                "'+01.500'" => "'1.5'"
                "'3'" => "'3.0'"
                "'-0.00'" => "'0.0'"
                bad "'1.005'"
                bad "'.5'"
                bad "'5.'"
                bad "'1e2'"
                bad "1.5"
            ]
        inJson
            "decimal64 at its ends"
            "decimal64 { fraction-digits 18; }"
            [
                same "'-9.223372036854775808'"
                same "'9.223372036854775807'"
                bad "'9.223372036854775808'"
                bad "'10'"
            ]
        inJson
            "string"
            "string { length 1; }"
            [
                same "'é'"
                "'\\ud83d\\ude00'" => "'😀'"
                bad "'e\u0301'"
                bad "'\\u0000'"
                bad "'\\ufffe'"
                bad "1"
            ]
        inJson "boolean" "boolean;" [ same "false"; bad "'true'"; bad "1" ]
        inJson "empty" "empty;" [ "[ null ]" => "[null]"; bad "''"; bad "true" ]
        inJson "enumeration" "enumeration { enum 1; enum 'a b'; }" [ same "'1'"; same "'a b'"; bad "1"; bad "'A b'" ]
        inJson
            "bits"
            "bits { bit hi { position 9; } bit lo { position 2; } }"
            [ "'hi  lo'" => "'lo hi'"; same "''"; bad "'lo lo'"; bad "'mid'" ]
        inJson
            "binary"
            "binary { length 0..2; }"
            [ same "'AAE='"; same "''"; bad "'AAE'"; bad "'AA E='"; bad "'AAEC'"; bad "'-_8='" ]
        inJson
            "identityref"
            "identityref { base lib:i; }"
            [ "'own'" => "'m:own'"; same "'m:own'"; bad "'lib:i'"; bad "'far'"; bad "'lib:far'"; bad "':own'" ]
        inJson
            "union"
            "union { type int8; type int64; type boolean; type empty; }"
            [ same "5"; "'+5'" => "'5'"; same "true"; same "[null]"; bad "200"; bad "'true'" ]
    ]

let private xmlValues =
    [
        inXml
            "integer"
            "int8;"
            [ "+010" => "10"; "\n 7 " => "7"; "<![CDATA[1]]>2" => "12"; bad "0x10"; bad "- 1"; bad "" ]
        inXml "string" "string { length 3; }" [ " a " => "' a '"; "&lt;<!-- c -->&#65;b" => "'<Ab'"; bad " abc " ]
        inXml "empty" "empty;" [ "" => "[null]"; bad "x" ]
        inXml "identityref" "identityref { base lib:i; }" [ "own" => "'m:own'"; "p:own" => "'m:own'"; bad "m:own" ]
        inXml
            "union"
            "union { type int8; type identityref { base lib:i; } type string; }"
            [ "05" => "5"; "0200" => "'0200'"; "p:own" => "'m:own'"; "q:own" => "'q:own'" ]
    ]

let private patterns =
    [
        for pattern, matching, others in
            [
                "a|bc", [ "a"; "bc" ], [ "ab"; "abc"; "" ]
                "^a$", [ "^a$" ], [ "a" ]
                ".", [ "😀"; "\t" ], [ "\n"; "\r"; "" ]
                "\\d\\s\\w", [ "٣ é"; "1\t+" ], [ "1\u00A0a"; "1 _" ]
                "\\i\\c*", [ "_a-1"; ":é." ], [ "1a"; "a b" ]
                "[a-z-[aeiou]]+", [ "xyz" ], [ "xa" ]
                "[^\\p{Lu}-]", [ "a"; "\n" ], [ "É"; "-" ]
                "\\p{IsGreek}\\P{L}", [ "λ1" ], [ "λλ"; "a1" ]
                "(ab){2,3}|", [ "abab"; "ababab"; "" ], [ "ab"; "abababab" ]
                "a{0}b{2,}", [ "bb"; "bbb" ], [ "abb"; "b" ]
            ] do
            test pattern {
                let compiled =
                    (modelFor ("string { pattern '" + pattern + "'; }")).Schema.Children[0].Type.Value.Patterns.Head
                Expect.equal (List.filter compiled.Allows (matching @ others)) matching ""
            }
        inJson
            "all along the chain, and inverted"
            "string { pattern '[a-z]+'; pattern 'x.*' { modifier invert-match; } }"
            [ same "'ax'"; bad "'xa'"; bad "'A'" ]
    ]

let private ownTexts =
    test "a restriction's error-message and error-app-tag" {
        let model = modelFor "int8 { range 1..2 { error-message 'too far'; error-app-tag far; } }"
        let error = (Instance.validate (read DocumentType.Data model "{'m:x': 3}")).Errors.Head
        Expect.equal (error.Message, error.ErrorTag, error.AppTag) ("too far", Some "invalid-value", Some "far") ""
    }

[<Tests>]
let tests =
    testList
        "types"
        [
            testList "restrictions" restrictions
            testList "JSON" jsonValues
            testList "XML" xmlValues
            testList "patterns" patterns
            ownTexts
        ]
