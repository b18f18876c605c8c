/// Input past a limit is refused by the limit's name, on the small stack of a thread-pool thread.
module Yang.Core.Tests.LimitTests

open System.Threading.Tasks
open Expecto
open Yang.Core

let private times count (text: string) = String.replicate count text
let private each count (part: int -> string) = String.init count part
let private within limits = { LoadOptions.Default with Limits = limits }
let private load limits body = Model.fromTexts (within limits) [ moduleText "m" body ] |> errorsOf
let private read limits text =
    Model.fromTexts (within limits) [ moduleText "m" "anydata a; anyxml x;" ]
    |> get
    |> fun model -> errorsOf (Document.parse model text)

/// Each case has a function that makes input of a given size, and gives the errors for it under the limits.
let private cases: (string * string * (Limits -> int -> Diagnostic list)) list =
    [
        "nesting", "statements", fun limits n -> load limits (times n "container c {" + times n "}")
        "nesting",
        "YIN",
        fun limits n ->
            Model.fromTexts
                (within limits)
                [
                    "<module name='m' xmlns='urn:ietf:params:xml:ns:yang:yin:1'><namespace uri='urn:m'/><prefix value='m'/>"
                    + times n "<container name='c'>"
                    + times n "</container>"
                    + "</module>"
                ]
            |> errorsOf
        "nesting",
        "XPath brackets",
        fun limits n -> load limits ("container c { must '" + times n "(" + "1" + times n ")" + "'; }")
        "nesting",
        "XPath predicates",
        fun limits n -> load limits ("container c { must '" + times n "../c[" + "1" + times n "]" + "'; }")
        "nesting",
        "feature expressions",
        fun limits n -> load limits ("feature f; container c { if-feature '" + times n "not " + "f'; }")
        "nesting",
        "patterns",
        fun limits n -> load limits ("leaf l { type string { pattern '" + times n "(" + "a" + times n ")" + "'; } }")
        "nesting", "JSON", fun limits n -> read limits ("{\"m:a\":" + times n "{\"m:b\":" + "1" + times n "}" + "}")
        "nesting", "XML", fun limits n -> read limits ("<x xmlns='urn:m'>" + times n "<b>" + times n "</b>" + "</x>")
        "chain", "XPath operators", fun limits n -> load limits ("container c { must '1" + times n " + 1" + "'; }")
        "chain",
        "feature operators",
        fun limits n -> load limits ("feature f; container c { if-feature 'f" + times n " or f" + "'; }")
        "chain",
        "typedefs",
        fun limits n ->
            load limits (each n (fun i -> $"typedef t{i} {{ type t{i + 1}; }}\n") + $"typedef t{n} {{ type int8; }}")
        "chain",
        "groupings",
        fun limits n ->
            load limits ("uses g0;" + each n (fun i -> $"grouping g{i} {{ uses g{i + 1}; }}\n") + $"grouping g{n};")
        "chain",
        "identities",
        fun limits n -> load limits (each n (fun i -> $"identity i{i} {{ base i{i + 1}; }}\n") + $"identity i{n};")
        "chain",
        "features",
        fun limits n -> load limits (each n (fun i -> $"feature f{i} {{ if-feature f{i + 1}; }}\n") + $"feature f{n};")
        "chain",
        "leafrefs",
        fun limits n ->
            load
                limits
                (each n (fun i -> $"leaf l{i} {{ type leafref {{ path /l{i + 1}; }} }}\n")
                 + $"leaf l{n} {{ type int8; }}")
        "chain",
        "imports",
        fun limits n ->
            let text (name: string) _ =
                let next = int name[1..] + 1
                Some(moduleText name (if next > n then "" else $"import m{next} {{ prefix n; }}"))
            Model.fromModules { within limits with Source = ModuleSource.ofFunction text } [ "m0" ] |> errorsOf
    ]

let private refusedBy (limit: string) (work: unit -> Diagnostic list) =
    let errors = Task.Run(work).Result
    Expect.exists
        errors
        (fun error -> error.Code = "limit-exceeded" && error.Message.Contains $"'{limit}'")
        $"%A{List.truncate 2 errors}"

[<Tests>]
let tests =
    testList
        "limits"
        [
            for limit, what, attempt in cases do
                test $"{limit} of {what}" {
                    Expect.isEmpty (attempt Limits.Default 60) "within the limit"
                    refusedBy limit (fun () -> attempt { Limits.Default with Nesting = 20; Chain = 20 } 60)
                    refusedBy limit (fun () -> attempt Limits.Default 5000)
                }
                test $"{limit} of {what} does not overflow the stack when raised" {
                    let errors =
                        Task
                            .Run(fun () -> attempt { Limits.Default with Nesting = 1_000_000; Chain = 1_000_000 } 5000)
                            .Result
                    Expect.all errors (fun error -> error.Code = "limit-exceeded") ""
                }
            test "forty groupings that each use the one before twice" {
                let doubling =
                    each 40 (fun i ->
                        $"grouping g{i + 1} {{ container a {{ uses g{i}; }} container b {{ uses g{i}; }} }}\n")
                refusedBy "schema-nodes" (fun () ->
                    load { Limits.Default with SchemaNodes = 100_000 } ("grouping g0; uses g40;" + doubling))
            }
            test "groupings that double without making a node" {
                let doubling = each 60 (fun i -> $"grouping g{i + 1} {{ uses g{i}; uses g{i}; }}\n")
                refusedBy "schema-nodes" (fun () -> load Limits.Default ("grouping g0; uses g60;" + doubling))
            }
            test "unions that each hold the one before twice" {
                let doubling = each 40 (fun i -> $"typedef t{i + 1} {{ type union {{ type t{i}; type t{i}; }} }}\n")
                refusedBy "chain" (fun () ->
                    load
                        Limits.Default
                        ("typedef t0 { type leafref { path /a; } } leaf a { type int8; } leaf b { type t40; }"
                         + doubling))
            }
            test "the size of a pattern" {
                refusedBy "pattern-size" (fun () ->
                    load Limits.Default "leaf l { type string { pattern '((a{1000}){1000}){1000}'; } }")
            }
            test "a pattern that makes other engines backtrack" {
                let pattern = get (Pattern.create "(a*)*(a|aa)+b")
                Expect.isFalse (pattern.Allows(times 1_000_000 "a")) ""
            }
            test "the number of errors" {
                let model =
                    Model.fromTexts
                        (within { Limits.Default with Errors = 3 })
                        [ moduleText "m" "leaf-list n { type int8; }" ]
                    |> get
                let errors = (Instance.validate (parse model """{"m:n": [200, 201, 202, 203, 204]}""")).Errors
                Expect.equal (codes errors) [ "invalid-value"; "invalid-value"; "invalid-value"; "limit-exceeded" ] ""
            }
        ]
