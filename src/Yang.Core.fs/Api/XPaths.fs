namespace Yang.Core

/// The result of an XPath expression.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type XPathValue =
    /// In document order. Defaults in use are among them; a text node stands as its leaf.
    | Nodes of Instance list
    | Boolean of bool
    | Number of float
    | String of string

/// XPath from user code, evaluated where a module's expressions are.
module internal Queries =
    /// With no module, prefixes are module names, and a bare name is in its parent's module or else in any.
    let scopeFor (text: YangModule option) (focus: Instance) : XPathScope =
        let set = focus.Model.Set
        match text with
        | Some text -> Nodes.scopeOf set text [ text.Primary ]
        | None ->
            {
                Resolve = (fun prefix -> if prefix = "" then focus.Schema.Module else set.Named prefix)
                PrefixOf = _.Name
                Homes = []
                Limits = set.Limits
            }

    let compile (scope: XPathScope) (tuned: bool) (expression: XPathExpr) : Operand =
        XPathTyping.faults expression |> List.iter Problem.refuse
        for prefix in XPathTyping.prefixes expression do
            if (scope.Resolve prefix).IsNone then
                Problem.refuse (Problem.error Codes.UnknownPrefix $"the prefix '{prefix}' stands for no module")
        XPathCompiler(scope, tuned).Compile expression

    let run (tuned: bool) (code: Code<'T>) (focus: Instance) : 'T =
        Evaluator(tuned).Run(code, AccessibleTree.ofInstance focus, focus.DocumentType.IsConfigOnly, None)

    /// The zipper at a cursor. A default gets one too, though its parent does not hold it.
    let rec instanceAt (like: Instance) (at: Cursor) : Instance =
        let under (parent: Instance | null) (value: Datum) (index: int) =
            Instance(like.Context, parent, at.Node, value, index, false, like.Now)
        match at.Parent with
        | null -> under null at.Value -1
        | parent when at.IsText -> instanceAt like parent
        | parent when at.Index < 0 -> under (instanceAt like parent) at.Value -1
        | parent ->
            let list: Datum =
                match (parent.Value :?> ObjectValue).Find at.Node with
                | NonNull stored when Lists.exists stored -> stored
                | _ -> Lists.ofDefaults at.Node
            under (under (instanceAt like parent) list -1) at.Value at.Index

    let evaluate (scope: XPathScope) (tuned: bool) (expression: XPathExpr) (focus: Instance) : XPathValue =
        match compile scope tuned expression with
        | Operand.Nodes code ->
            XPathValue.Nodes [ for node in NodeSets.toSeq (run tuned code focus) -> instanceAt focus node ]
        | Operand.Boolean code -> XPathValue.Boolean(run tuned code focus)
        | Operand.Number code -> XPathValue.Number(run tuned code focus)
        | Operand.Text code -> XPathValue.String(run tuned code focus)

/// XPath 1.0 with the functions of YANG. A list as a whole is no node; as the context, it stands for its parent.
[<RequireQualifiedAccess>]
module XPath =
    /// The expression in a text.
    let parse (text: string) : Result<XPathExpr, Diagnostic list> =
        XPathParser.parse Limits.Default text |> Diagnostics.ofResult
    /// The expression as text.
    let print (expression: XPathExpr) : string = XPathPrinter.print expression
    /// The expression's parts, one a line.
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
            | _ -> Diagnostics.fail (Problem.error Codes.InvalidXPath $"{Names.quote expression} does not select nodes"))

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
        select expression context
        |> Result.map (fun nodes ->
            let rec cursorOf (at: Instance) =
                match at.Above with
                | null -> Cursor(null, at.Schema, at.Datum, -1)
                | parent ->
                    Cursor(
                        cursorOf (if at.Slot >= 0 then nonNull parent.Above else parent),
                        at.Schema,
                        at.Datum,
                        at.Slot
                    )
            let kind =
                if context.DocumentType.IsConfigOnly then DocumentType.GetConfig
                elif context.DocumentType.IsOperation then context.DocumentType
                else DocumentType.Get
            Zipper.ofRoot
                { context.Context with Type = kind; Source = None }
                (Selection.keep (AccessibleTree.root (AccessibleTree.ofInstance context)) (List.map cursorOf nodes)))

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

    /// Nothing if the constraint holds with this context node, and otherwise the error that validation would give.
    let check (context: Instance) (condition: Condition) : Result<unit, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let scope = defaultArg condition.Scope (Queries.scopeFor None context)
            if not (Queries.run true (Operands.boolean (Queries.compile scope true condition.Expression)) context) then
                Problem.refuse (Problem.on context.Path (Findings.mustViolation condition)))
