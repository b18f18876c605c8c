namespace Yang.Core

/// The result of an XPath expression.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type XPathValue =
    /// A node-set, in document order. It includes defaults in use, and a text node is given as its leaf.
    | Nodes of Instance list
    | Boolean of bool
    | Number of float
    | String of string

/// Evaluates XPath expressions that come from a caller and not from a module.
module internal Queries =
    /// The scope with the prefixes of the module `sourceModule`. Without a module, prefixes are module names, and a
    /// name without a prefix is in its parent's module, or else in any.
    let scopeFor (sourceModule: YangModule option) (focus: Instance) : XPathScope =
        let set = focus.Model.Set
        match sourceModule with
        | Some sourceModule -> Nodes.scopeOf set sourceModule [ sourceModule.Primary ]
        | None ->
            {
                Resolve = (fun prefix -> if prefix = "" then focus.Schema.Module else set.Named prefix)
                PrefixOf = _.Name
                DefaultModules = []
                Limits = set.Limits
            }

    /// Checks and compiles an expression. A type error or an unknown prefix is a refusal.
    let compile (scope: XPathScope) (tuned: bool) (expression: XPathExpr) : Operand =
        XPathTyping.faults expression |> List.iter Problem.refuse
        for prefix in XPathTyping.prefixes expression do
            if (scope.Resolve prefix).IsNone then
                Problem.refuse (Problem.error ErrorCodes.UnknownPrefix $"the prefix '{prefix}' stands for no module")
        XPathCompiler(scope, tuned).Compile expression

    let run (tuned: bool) (code: Code<'T>) (focus: Instance) : 'T =
        Evaluator(tuned).Run(code, AccessibleTree.ofInstance focus, focus.DocumentType.IsConfigOnly, None)

    /// The instance at a cursor, in the document of `like`. A default gets an instance too, though its parent does not
    /// store it.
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

    /// A document with only the given nodes of `context`'s document, and their ancestors with their keys.
    let extract (context: Instance) (nodes: Instance list) : Instance =
        let rec cursorOf (at: Instance) =
            match at.Parent with
            | null -> Cursor(null, at.Schema, at.Datum, -1)
            | parent ->
                Cursor(
                    cursorOf (if at.EntryIndex >= 0 then nonNull parent.Parent else parent),
                    at.Schema,
                    at.Datum,
                    at.EntryIndex
                )
        let kind =
            if context.DocumentType.IsConfigOnly then DocumentType.GetConfig
            elif context.DocumentType.IsOperation then context.DocumentType
            else DocumentType.Get
        Zipper.ofRoot
            { context.Context with Type = kind; Source = None }
            (Selection.keep (AccessibleTree.root (AccessibleTree.ofInstance context)) (List.map cursorOf nodes))
