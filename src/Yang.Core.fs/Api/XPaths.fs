namespace Yang.Core

/// XPath 1.0 with the functions of YANG. A whole list is not an XPath node, so as the context it stands for its parent.
[<RequireQualifiedAccess>]
module XPath =
    /// The expression in a text.
    let parse (text: string) : Result<XPathExpr, Diagnostic list> =
        XPathParser.parse Limits.Default text |> Diagnostics.ofResult
    /// The expression as text.
    let print (expression: XPathExpr) : string = XPathPrinter.print expression
    /// The expression's syntax tree as indented text, with one node on each line.
    let outline (expression: XPathExpr) : string = XPathPrinter.outline expression

    /// The expression's value. Prefixes are those of the module `text`; without one they are module names.
    let evaluateIn
        (text: YangModule option)
        (expression: XPathExpr)
        (context: Instance)
        : Result<XPathValue, Diagnostic list> =
        Diagnostics.guard (fun () -> Queries.evaluate (Queries.scopeFor text context) true expression context)

    /// The value of the expression in a text, whose prefixes are module names.
    let evaluate (expression: string) (context: Instance) : Result<XPathValue, Diagnostic list> =
        XPathParser.parse context.Model.Limits expression
        |> Diagnostics.ofResult
        |> Result.bind (fun parsed -> evaluateIn None parsed context)

    /// The nodes that the expression in a text selects.
    let select (expression: string) (context: Instance) : Result<Instance list, Diagnostic list> =
        evaluate expression context
        |> Result.bind (function
            | XPathValue.Nodes nodes -> Ok nodes
            | _ ->
                Diagnostics.fail (
                    Problem.error ErrorCodes.InvalidXPath $"{Names.quote expression} does not select nodes"
                ))

    /// The expression's value as XPath's `string()` gives it.
    let text (expression: string) (context: Instance) : Result<string, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let scope = Queries.scopeFor None context
            Queries.run
                true
                (Operands.text
                    scope
                    (Queries.compile scope true (Problem.orRefuse (XPathParser.parse scope.Limits expression))))
                context)

    /// A document with only the nodes that the expression selects, and their ancestors with their keys.
    let extract (expression: string) (context: Instance) : Result<Instance, Diagnostic list> =
        select expression context |> Result.map (Queries.extract context)

/// Builds and tests `must` constraints.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Condition =
    /// A constraint whose prefixes are module names, with its error-message and error-app-tag.
    let must
        (message: string option)
        (appTag: string option)
        (expression: string)
        : Result<Condition, Diagnostic list> =
        XPath.parse expression
        |> Result.bind (fun parsed ->
            match XPathTyping.faults parsed with
            | [] -> Ok(Condition(expression, parsed, None, message, appTag))
            | faults -> Error(Diagnostics.ofProblems faults))

    /// Evaluates the constraint with this context node. If it is false, gives the error that validation would give.
    let check (context: Instance) (condition: Condition) : Result<unit, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let scope = defaultArg condition.Scope (Queries.scopeFor None context)
            if not (Queries.run true (Operands.boolean (Queries.compile scope true condition.Expression)) context) then
                Problem.refuse (Problem.on context.Path (Violations.mustViolation condition)))
