namespace Yang.Core

[<RequireQualifiedAccess>]
type internal XPathType =
    | Nodes
    | Boolean
    | Number
    | Text

/// Without variables XPath 1.0 is statically typed, so a wrong call or operand is found before any data is seen.
module internal XPathTyping =
    /// The type of a function. `Least` and `Most` bound its number of arguments, `TakesNodes` says that the first must
    /// be a node-set, and `Yang11` that the function is new in YANG 1.1.
    type private Signature = { Result: XPathType; Least: int; Most: int; TakesNodes: bool; Yang11: bool }

    let private signatures: Map<string, Signature> =
        let plain result least most =
            { Result = result; Least = least; Most = most; TakesNodes = false; Yang11 = false }
        let onNodes result least most = { plain result least most with TakesNodes = true }
        let yang11 signature = { signature with Yang11 = true }
        [
            "last position", plain XPathType.Number 0 0
            "count sum", onNodes XPathType.Number 1 1
            "id", plain XPathType.Nodes 1 1
            "current", plain XPathType.Nodes 0 0
            "local-name namespace-uri name", onNodes XPathType.Text 0 1
            "string normalize-space", plain XPathType.Text 0 1
            "concat", plain XPathType.Text 2 System.Int32.MaxValue
            "starts-with contains", plain XPathType.Boolean 2 2
            "substring-before substring-after", plain XPathType.Text 2 2
            "substring", plain XPathType.Text 2 3
            "string-length number", plain XPathType.Number 0 1
            "translate", plain XPathType.Text 3 3
            "boolean not lang", plain XPathType.Boolean 1 1
            "true false", plain XPathType.Boolean 0 0
            "floor ceiling round", plain XPathType.Number 1 1
            "re-match", yang11 (plain XPathType.Boolean 2 2)
            "deref", yang11 (onNodes XPathType.Nodes 1 1)
            "derived-from derived-from-or-self bit-is-set", yang11 (onNodes XPathType.Boolean 2 2)
            "enum-value", yang11 (onNodes XPathType.Number 1 1)
        ]
        |> List.collect (fun (names, signature) -> [ for name in Names.words names -> name, signature ])
        |> Map.ofList

    let needsYang11 (name: string) : bool = signatures.TryFind name |> Option.exists _.Yang11

    /// The type of an expression in which `faults` found nothing.
    let typeOf (expression: XPathExpr) : XPathType =
        match expression with
        | XPathExpr.Literal _ -> XPathType.Text
        | XPathExpr.Number _
        | XPathExpr.Negate _ -> XPathType.Number
        | XPathExpr.Call(name, _) ->
            signatures.TryFind name |> Option.fold (fun _ found -> found.Result) XPathType.Nodes
        | XPathExpr.Variable _
        | XPathExpr.Filter _
        | XPathExpr.Path _
        | XPathExpr.Binary(XPathOperator.Union, _, _) -> XPathType.Nodes
        | XPathExpr.Binary((XPathOperator.Add | XPathOperator.Subtract | XPathOperator.Multiply | XPathOperator.Divide | XPathOperator.Modulo),
                           _,
                           _) -> XPathType.Number
        | XPathExpr.Binary _ -> XPathType.Boolean

    /// The type errors in an expression: variables, unknown functions, wrong numbers of arguments, and other types
    /// where a node-set is needed.
    let faults (expression: XPathExpr) : Problem list =
        let found = ResizeArray()
        let report hint message = found.Add(Problem.error ErrorCodes.InvalidXPath message |> Problem.hint hint)
        let needNodes (user: string) operand =
            if not (typeOf operand).IsNodes then
                report None $"{user} needs a node-set, and {Names.quote (XPathPrinter.print operand)} is not one"
        expression
        |> XPathExprs.iterate (function
            | XPathExpr.Variable name -> report None $"the variable ${name} is not bound; YANG has no variables"
            | XPathExpr.Binary(XPathOperator.Union, left, right) -> List.iter (needNodes "'|'") [ left; right ]
            | XPathExpr.Filter(nodes, _) -> needNodes "a predicate" nodes
            | XPathExpr.Path(XPathStart.From nodes, _) -> needNodes "'/'" nodes
            | XPathExpr.Call(name, arguments) ->
                match signatures.TryFind name with
                | None -> report (Names.suggest name signatures.Keys) $"there is no XPath function {name}()"
                | Some signature when arguments.Length < signature.Least ->
                    report None $"{name}() needs at least {signature.Least} argument(s), but has {arguments.Length}"
                | Some signature when arguments.Length > signature.Most ->
                    report None $"{name}() takes at most {signature.Most} argument(s), but has {arguments.Length}"
                | Some signature ->
                    if signature.TakesNodes then
                        List.iter (needNodes (name + "()")) (List.truncate 1 arguments)
            | _ -> ())
        List.ofSeq found

    /// The distinct prefixes of the expression's name tests.
    let prefixes (expression: XPathExpr) : string list =
        let found = ResizeArray()
        expression
        |> XPathExprs.iterate (function
            | XPathExpr.Path(_, steps) ->
                for step in steps do
                    match step.Test with
                    | XPathTest.Name(Some prefix, _)
                    | XPathTest.Wildcard(Some prefix) when not (found.Contains prefix) -> found.Add prefix
                    | _ -> ()
            | _ -> ())
        List.ofSeq found

    /// Whether the expression has the shape of a leafref's path-arg (RFC 7950 section 14).
    let isLeafrefPath (expression: XPathExpr) : bool =
        let isName (step: XPathStep) = step.Axis.IsChild && step.Test.IsName
        let isBareName (step: XPathStep) = isName step && step.Predicates.IsEmpty
        let upThenDown isDown steps =
            let down = List.skipWhile XPathExprs.isParent steps
            down.Length < steps.Length && not down.IsEmpty && List.forall isDown down
        let isKeyTest =
            function
            | XPathExpr.Binary(XPathOperator.Equal,
                               XPathExpr.Path(XPathStart.Context, [ key ]),
                               XPathExpr.Path(XPathStart.From(XPathExpr.Call("current", [])), steps)) ->
                isBareName key && upThenDown isBareName steps
            | _ -> false
        let isStep step = isName step && List.forall isKeyTest step.Predicates
        match expression with
        | XPathExpr.Path(XPathStart.Root, steps) -> not steps.IsEmpty && List.forall isStep steps
        | XPathExpr.Path(XPathStart.Context, steps) -> upThenDown isStep steps
        | _ -> false
