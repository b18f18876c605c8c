module Yang.Core.Tests.YinTests

open Expecto
open Yang.Core

let private marks (revision: string) (body: string) =
    $"module marks {{ yang-version 1.1; namespace \"urn:other\"; prefix k; revision {revision}; {body} }}"

let private source =
    ModuleSource.texts
        [
            marks "2024-01-01" "extension flag { argument old; }"
            marks "2025-01-01" "extension flag { argument new { yin-element true; } }"
        ]

let private throughYin (text: string) =
    let statement = Statement.parse text |> get
    let yin = Statement.toYin source statement
    Expect.equal (Statement.parse yin |> get |> Statement.toYang) (Statement.toYang statement) yin
    yin

[<Tests>]
let tests =
    testList
        "YIN"
        [
            test "each imported revision keeps its prefix and its form of argument" {
                let yin =
                    throughYin (
                        moduleText
                            "m"
                            "import marks { prefix a; revision-date 2024-01-01; } import marks { prefix b; revision-date 2025-01-01; } a:flag x; b:flag y;"
                    )
                Expect.stringContains yin "<a:flag old=\"x\"/>" "the older"
                Expect.stringContains yin "<b:new>y</b:new>" "the newer"
            }
            test "the prefixes that XML reserves survive" {
                for own, imported in [ "xml", "xmlns"; "xmlns", "xml"; "_xml", "xml" ] do
                    let yin =
                        throughYin
                            $"module m {{ yang-version 1.1; namespace \"urn:m\"; prefix {own}; import marks {{ prefix {imported}; }} extension e; {own}:e; {imported}:flag y; }}"
                    let names = System.Xml.Linq.XElement.Parse(yin).Elements() |> Seq.map (_.Name >> string)
                    Expect.containsAll names [ "{urn:m}e"; "{urn:other}flag" ] "namespaces"
            }
            test "plain data that would print as other statements is refused" {
                for syntax in
                    [
                        StatementSyntax.Extension("", "e", None, [])
                        StatementSyntax.Builtin("leaf", Some "a", [ StatementSyntax.Builtin("a; b", None, []) ])
                        StatementSyntax.Builtin("description", Some "\u0001", [])
                    ] do
                    Expect.throwsT<System.ArgumentException>
                        (fun () -> Statement.ofSyntax syntax |> ignore)
                        (string syntax)
            }
        ]
