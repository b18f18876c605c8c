/// What is printed parses back, and patterns match as a plain engine says they do.
module Yang.Core.Tests.SyntaxPropertyTests

open System.Text.RegularExpressions
open Expecto
open FsCheck.FSharp
open Yang.Core

let private joined pieces = Gen.elements pieces |> Gen.listOf |> Gen.resize 8 |> Gen.map (String.concat "")
let private few generator = Gen.listOf generator |> Gen.resize 3
let private prefixes = Gen.elements [ None; Some "p" ]

let private texts =
    joined
        [
            "a"
            " "
            "  "
            "\t"
            "\n"
            "\""
            "'"
            "\\"
            "\\n"
            ";"
            "{"
            "}"
            "//"
            "/*"
            "*/"
            "+"
            "é"
            "😀"
            "<&>"
        ]

let rec private statements depth =
    gen {
        let! argument = Gen.optionOf texts
        let! inner = if depth = 0 then Gen.constant [] else few (statements (depth - 1))
        return!
            Gen.elements
                [
                    StatementSyntax.Builtin("description", argument, inner)
                    StatementSyntax.Builtin("container", argument, inner)
                    StatementSyntax.Extension("p", "note", argument, inner)
                ]
    }

let rec private features depth =
    let name =
        Gen.map2 (fun prefix name -> FeatureExpr.Feature(prefix, name)) prefixes (Gen.elements [ "a"; "nota"; "or-b" ])
    if depth = 0 then
        name
    else
        let inner = features (depth - 1)
        Gen.oneof
            [
                name
                Gen.map FeatureExpr.Not inner
                Gen.map FeatureExpr.And (Gen.two inner)
                Gen.map FeatureExpr.Or (Gen.two inner)
            ]

let rec private expressions depth =
    let simple =
        Gen.elements
            [
                XPathExpr.Literal "it's"
                XPathExpr.Literal "\""
                XPathExpr.Number 2.5
                XPathExpr.Number 0.0
                XPathExprs.current
                XPathExpr.Path(XPathStart.Root, [])
            ]
    if depth = 0 then
        simple
    else
        let inner = expressions (depth - 1)
        let tests =
            Gen.oneof
                [
                    Gen.map2
                        (fun prefix name -> XPathTest.Name(prefix, name))
                        prefixes
                        (Gen.elements [ "a"; "div"; "or"; "node"; "a-b" ])
                    Gen.map XPathTest.Wildcard prefixes
                    Gen.elements [ XPathTest.Node; XPathTest.Text; XPathTest.ProcessingInstruction(Some "x") ]
                ]
        let step =
            Gen.map3
                (fun axis test predicates -> { Axis = axis; Test = test; Predicates = predicates })
                (Gen.elements (List.map snd XPathExprs.axes))
                tests
                (Gen.listOf inner |> Gen.resize 1)
        let starts = Gen.elements [ XPathStart.Root; XPathStart.Context; XPathStart.From XPathExprs.current ]
        let operators = Gen.elements (XPathOperator.Union :: List.collect (List.map snd) XPathExprs.levels)
        Gen.oneof
            [
                simple
                Gen.map XPathExpr.Negate inner
                Gen.map (fun arguments -> XPathExpr.Call("concat", arguments)) (few inner)
                Gen.map3 (fun operator left right -> XPathExpr.Binary(operator, left, right)) operators inner inner
                Gen.map (fun predicate -> XPathExpr.Filter(XPathExprs.current, [ predicate ])) inner
                Gen.map3 (fun start first rest -> XPathExpr.Path(start, first :: rest)) starts step (few step)
            ]

/// Patterns that mean the same to XML Schema and to .NET.
let rec private patterns depth =
    let atom = Gen.elements [ "a"; "b"; "."; "[ab]"; "[^a]"; "[a-c-[b]]"; @"\d"; @"\."; @"\p{Lu}" ]
    if depth = 0 then
        atom
    else
        let inner = patterns (depth - 1)
        Gen.oneof
            [
                atom
                Gen.map2 (+) inner inner
                Gen.map2 (fun left right -> $"({left}|{right})") inner inner
                Gen.map2
                    (fun body count -> $"({body}){count}")
                    inner
                    (Gen.elements [ "?"; "*"; "+"; "{2}"; "{0,2}"; "{2,}"; "{0}" ])
            ]

[<Tests>]
let tests =
    testList
        "syntax properties"
        [
            property "a printed statement parses back" 500 (statements 3) (fun syntax ->
                let parsed = Statement.ofSyntax syntax |> Statement.toYang |> Statement.parse |> get
                Expect.equal (Statement.toSyntax parsed) syntax "")
            property "a printed feature expression parses back" 300 (features 4) (fun expression ->
                Expect.equal (FeatureExpr.parse (FeatureExpr.print expression)) (Ok expression) "")
            property "a printed XPath parses back" 1000 (expressions 3) (fun expression ->
                Expect.equal (XPath.parse (XPath.print expression)) (Ok expression) (XPath.print expression))
            property
                "syntax goes to JSON and back"
                100
                (Gen.zip3 (statements 2) (features 3) (expressions 2))
                (fun (statement, feature, xpath) ->
                    Expect.equal (SyntaxJson.deserialize (SyntaxJson.serialize statement)) (Ok statement) ""
                    Expect.equal (SyntaxJson.deserialize (SyntaxJson.serialize feature)) (Ok feature) ""
                    Expect.equal (SyntaxJson.deserialize (SyntaxJson.serialize xpath)) (Ok xpath) "")
            test "diagnostics go to JSON and back" {
                let problems = errorsOf (Statement.parse "leaf {")
                Expect.isSome problems.Head.Position ""
                Expect.equal (SyntaxJson.deserialize (SyntaxJson.serialize problems)) (Ok problems) ""
            }
            property
                "the automaton agrees with Regex"
                300
                (Gen.zip
                    (patterns 3)
                    (Gen.listOfLength 40 (Gen.resize 4 (joined [ "a"; "a"; "b"; "c"; "1"; "."; "É" ]))))
                (fun (text, inputs) ->
                    let ours, plain = get (Pattern.create text), Regex($@"^(?:{text})\z", RegexOptions.NonBacktracking)
                    for input in inputs do
                        Expect.equal (ours.Allows input) (plain.IsMatch input) $"{text} on {input}")
        ]
