/// The parser of XPath 1.0. A word such as `div` is an operator only after an operand (section 3.7).
module internal Yang.Core.XPathParser

open System
open FParsec
open Yang.Core.Parsing

let private isNamePart (c: char) : bool = Names.isIdentifierPart c || (c > '\127' && Char.IsLetterOrDigit c)
let private name: Grammar<string> = many1Satisfy2L (fun c -> c = '_' || Char.IsLetter c) isNamePart "a name"
let private symbol (text: string) : Grammar<unit> = skipString text >>. spaces
let private literal: Grammar<string> = quotedText .>> spaces

let private qualifiedName: Grammar<string> =
    pipe2 name (opt (skipChar ':' >>? name)) (fun first second ->
        Option.fold (fun all part -> all + ":" + part) first second)

let private number: Grammar<XPathExpr> =
    let digits = skipManySatisfy isDigit
    let whole = skipMany1Satisfy isDigit >>. optional (skipChar '.' >>. digits)
    let fraction = skipChar '.' >>? skipMany1Satisfy isDigit
    skipped (whole <|> fraction) .>> spaces
    |>> fun text -> XPathExpr.Number(Double.Parse(text, Globalization.CultureInfo.InvariantCulture))

let private isNodeType (word: string) : bool =
    word = "node" || word = "text" || word = "comment" || word = "processing-instruction"

let private nodeTest: Grammar<XPathTest> =
    let local = (skipChar ':' >>. (charReturn '*' "*" <|> name) <|>% "") .>> spaces
    let byName (first: string) (local: string) =
        match local with
        | "" -> XPathTest.Name(None, first)
        | "*" -> XPathTest.Wildcard(Some first)
        | _ -> XPathTest.Name(Some first, local)
    let nodeType (word: string) =
        let inside =
            match word with
            | "node" -> preturn XPathTest.Node
            | "text" -> preturn XPathTest.Text
            | "comment" -> preturn XPathTest.Comment
            | _ -> opt literal |>> XPathTest.ProcessingInstruction
        symbol "(" >>. inside .>> symbol ")"
    // This is `>>=` written out, so that no parser is made for an ordinary name.
    let nameTest = pipe2 name local byName
    let named (stream: CharStream<int>) =
        let reply = nameTest stream
        match (if reply.Status = Ok then reply.Result else XPathTest.Node) with
        | XPathTest.Name(None, word) when isNodeType word && stream.Peek() = '(' -> nodeType word stream
        | _ -> reply
    (symbol "*" >>% XPathTest.Wildcard None) <|> named

let private axis: Grammar<XPathAxis> =
    let named word =
        match List.tryFind (fst >> (=) word) XPathExprs.axes with
        | Some(_, axis) -> preturn axis
        | None -> failFatally $"'{word}' is not an axis"
    (symbol "@" >>% XPathAxis.Attribute) <|> (name .>> spaces .>>? symbol "::" >>= named)
    <|>% XPathAxis.Child

let private grammar: Grammar<XPathExpr> =
    let expression: Grammar<XPathExpr> ref = ref pzero
    let inner = nested (fun stream -> expression.Value stream)
    let predicates = many (symbol "[" >>. inner .>> symbol "]")
    let step =
        choiceL
            [
                symbol ".." >>% XPathExprs.parent
                symbol "." >>% XPathExprs.self
                pipe3 axis nodeTest predicates (fun axis test all -> { Axis = axis; Test = test; Predicates = all })
            ]
            "a step"
    let laterStep =
        (symbol "//" >>. step |>> fun next -> [ XPathExprs.anyDepth; next ])
        <|> (symbol "/" >>. step |>> List.singleton)
    let laterSteps = many laterStep |>> List.concat
    let relative = pipe2 step laterSteps (fun first rest -> first :: rest)
    let functionName =
        attempt (
            qualifiedName .>> spaces .>> symbol "("
            >>= fun word -> if isNodeType word then pzero else preturn word
        )
    let primary =
        choice
            [
                symbol "(" >>. inner .>> symbol ")"
                literal |>> XPathExpr.Literal
                number
                skipChar '$' >>. qualifiedName .>> spaces |>> XPathExpr.Variable
                functionName .>>. sepBy inner (symbol ",") .>> symbol ")" |>> XPathExpr.Call
            ]
    let filtered =
        pipe3 primary predicates laterSteps (fun start filters steps ->
            let start = if filters.IsEmpty then start else XPathExpr.Filter(start, filters)
            if steps.IsEmpty then start else XPathExpr.Path(XPathStart.From start, steps))
    let path =
        choiceL
            [
                symbol "//" >>. relative
                |>> fun steps -> XPathExpr.Path(XPathStart.Root, XPathExprs.anyDepth :: steps)
                symbol "/" >>. (relative <|>% []) |>> fun steps -> XPathExpr.Path(XPathStart.Root, steps)
                filtered
                relative |>> fun steps -> XPathExpr.Path(XPathStart.Context, steps)
            ]
            "an expression"
    let operator (text: string, kind) =
        let token =
            if Char.IsLetter text[0] then
                skipString text >>? nextCharSatisfiesNot isNamePart >>. spaces
            else
                symbol text
        token >>% fun left right -> XPathExpr.Binary(kind, left, right)
    let level operand operators = chainl1 operand (choiceL (List.map operator operators) "an operator")
    let unary =
        pipe2 (many (symbol "-" <?> "an expression")) (level path [ "|", XPathOperator.Union ]) (fun signs operand ->
            List.fold (fun negated () -> XPathExpr.Negate negated) operand signs)
    expression.Value <- List.fold level unary (List.rev XPathExprs.levels)
    spaces >>. expression.Value

/// Refuses an expression that has more steps, predicates or arguments in one place than the chain limit allows.
let private boundSteps (limits: Limits) (expression: XPathExpr) : Result<XPathExpr, Problem> =
    let longest = ref 0
    expression
    |> XPathExprs.iterate (fun part ->
        let own =
            match part with
            | XPathExpr.Path(_, steps) -> steps.Length
            | _ -> 0
        longest.Value <- max longest.Value (max own (XPathExprs.children part).Length))
    if longest.Value > limits.Chain then
        Result.Error(Limit.chain limits "steps or predicates")
    else
        Result.Ok expression

let parse (limits: Limits) (text: string) : Result<XPathExpr, Problem> =
    Parsing.run limits ErrorCodes.InvalidXPath "an XPath expression" grammar text
    |> Result.bind (boundDepth limits XPathExprs.children)
    |> Result.bind (boundSteps limits)
