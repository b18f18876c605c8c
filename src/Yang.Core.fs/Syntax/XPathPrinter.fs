/// Expressions back to text.
module internal Yang.Core.XPathPrinter

open System

/// The precedence of unary minus. It continues the indexes of `XPathExprs.levels`, as do the two below.
[<Literal>]
let private Unary: int = 6

[<Literal>]
let private Union: int = 7

[<Literal>]
let private Primary: int = 9

/// The symbol and the precedence of an operator.
let private spelling (operator: XPathOperator) : string * int =
    XPathExprs.levels
    |> List.indexed
    |> List.tryPick (fun (level, all) ->
        all |> List.tryFind (snd >> (=) operator) |> Option.map (fun (text, _) -> text, level))
    |> Option.defaultValue ("|", Union)

/// A string as an XPath literal. XPath has no escapes, so a string with both kinds of quote becomes a call of concat().
let literal (text: string) : string =
    if not (text.Contains '\'') then "'" + text + "'"
    elif not (text.Contains '"') then "\"" + text + "\""
    else "concat('" + text.Replace("'", "', \"'\", '") + "')"

let private test (test: XPathTest) : string =
    let prefixed prefix name = Option.fold (fun name prefix -> prefix + ":" + name) name prefix
    match test with
    | XPathTest.Name(prefix, name) -> prefixed prefix name
    | XPathTest.Wildcard prefix -> prefixed prefix "*"
    | XPathTest.Node -> "node()"
    | XPathTest.Text -> "text()"
    | XPathTest.Comment -> "comment()"
    | XPathTest.ProcessingInstruction target ->
        "processing-instruction(" + defaultArg (Option.map literal target) "" + ")"

let private axisName (axis: XPathAxis) : string = XPathExprs.axes |> List.find (snd >> (=) axis) |> fst

/// Prints an expression, in parentheses if its precedence is below `level`. Nothing is below -1.
let rec private at (level: int) (expression: XPathExpr) : string =
    let wrap own text = if own < level then "(" + text + ")" else text
    match expression with
    | XPathExpr.Literal text -> literal text
    | XPathExpr.Number value -> XPathExprs.numberText value
    | XPathExpr.Variable name -> "$" + name
    | XPathExpr.Call(name, arguments) -> name + "(" + String.Join(", ", List.map (at -1) arguments) + ")"
    | XPathExpr.Negate inner -> wrap Unary ("-" + at Unary inner)
    | XPathExpr.Binary(operator, left, right) ->
        let text, own = spelling operator
        wrap own (at own left + " " + text + " " + at (own + 1) right)
    | XPathExpr.Filter(nodes, filters) -> wrap Primary (at (Primary + 1) nodes + predicates filters)
    // A lone `/` needs parentheses as an operand, or a following `*` or `or` would be parsed as its step.
    | XPathExpr.Path(XPathStart.Root, []) -> wrap -1 "/"
    | XPathExpr.Path(start, steps) ->
        let head =
            match start with
            | XPathStart.Root -> "/"
            | XPathStart.Context -> ""
            | XPathStart.From nodes -> at Primary nodes + "/"
        wrap (Union + 1) (head + String.Join("/", List.map step steps))

and private predicates (all: XPathExpr list) : string =
    String.Concat(all |> List.map (fun one -> "[" + at -1 one + "]"))

and private step (step: XPathStep) : string =
    if XPathExprs.isSelf step then
        "."
    elif XPathExprs.isParent step then
        ".."
    else
        (if step.Axis.IsChild then "" else axisName step.Axis + "::")
        + test step.Test
        + predicates step.Predicates

let print (expression: XPathExpr) : string = at -1 expression

/// The syntax tree as indented text, with one node on each line.
let outline (expression: XPathExpr) : string =
    let rec lines (indent: string) expression =
        let below = List.collect (lines (indent + "  "))
        match expression with
        | XPathExpr.Literal text -> [ indent + "Literal " + literal text ]
        | XPathExpr.Number value -> [ indent + "Number " + XPathExprs.numberText value ]
        | XPathExpr.Variable name -> [ indent + "Variable " + name ]
        | XPathExpr.Call(name, arguments) -> indent + "Call " + name :: below arguments
        | XPathExpr.Negate inner -> indent + "Negate" :: below [ inner ]
        | XPathExpr.Binary(operator, left, right) ->
            indent + "Binary " + fst (spelling operator) :: below [ left; right ]
        | XPathExpr.Filter(nodes, filters) -> indent + "Filter" :: below (nodes :: filters)
        | XPathExpr.Path(start, steps) ->
            [
                indent + "Path"
                match start with
                | XPathStart.Root -> indent + "  Root"
                | XPathStart.Context -> ()
                | XPathStart.From nodes -> yield! below [ nodes ]
                for step in steps do
                    indent + "  Step " + axisName step.Axis + "::" + test step.Test
                    yield! List.collect (lines (indent + "    ")) step.Predicates
            ]
    String.Join("\n", lines "" expression) + "\n"
