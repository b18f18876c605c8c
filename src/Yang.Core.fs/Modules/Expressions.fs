/// The XPath arguments of must, when and path, parsed and checked once for each statement.
module internal Yang.Core.Expressions

let private checkIdentityLiterals (set: ModuleSet) (statement: Statement) (part: XPathExpr) : unit =
    match part with
    | XPathExpr.Call(("derived-from" | "derived-from-or-self"), [ _; XPathExpr.Literal text ]) ->
        let struct (prefix, name) = Names.split text
        match Scopes.tryPrefix (set.Of statement) prefix with
        | None ->
            set.Log.Warn(
                statement,
                ErrorCodes.UnknownPrefix,
                $"the prefix of {Names.quote text} is not declared, so nothing derives from it"
            )
        | Some owner when (Identities.find owner name).IsNone ->
            set.Log.Warn(
                statement,
                ErrorCodes.UndefinedName,
                $"there is no identity {Names.quote text}, so nothing derives from it"
            )
        | _ -> ()
    | _ -> ()

/// Reports the faults of an expression, and says whether it can be evaluated.
let private check (set: ModuleSet) (statement: Statement) (expression: XPathExpr) : bool =
    let faults = XPathTyping.faults expression
    for fault in faults do
        set.Log.Recover(Statements.locate statement fault, "the expression is ignored")
    expression
    |> XPathExprs.iterate (fun part ->
        checkIdentityLiterals set statement part
        match part with
        | XPathExpr.Call(name, _) when XPathTyping.needsYang11 name && not (set.Of statement).Main.IsYang11 ->
            set.Log.Recover(
                statement,
                ErrorCodes.YangVersion,
                $"{name}() needs 'yang-version 1.1'",
                "the function is available in YANG 1 too"
            )
        | XPathExpr.Call("re-match", [ _; XPathExpr.Literal pattern ]) ->
            match PatternSyntax.parse set.Limits pattern with
            | Error problem -> set.Log.Recover(Statements.locate statement problem, "the pattern matches nothing")
            | Ok _ -> ()
        | _ -> ())
    let known = XPathTyping.prefixes expression |> List.map (Scopes.prefixAt set statement)
    faults.IsEmpty && List.forall Option.isSome known

/// Checks the rules for a leafref path that the syntax tree cannot show: the text names no axis, and its only
/// parentheses are those of one `current()` in each predicate.
let private isAbbreviated (path: string) : bool =
    let count (wanted: char) = System.MemoryExtensions.Count(System.MemoryExtensions.AsSpan path, wanted)
    not (path.Contains "::") && count '(' = count '['

/// The expression of a `must`, `when` or `path`. It is none if the expression is faulty, which is reported once.
let ofStatement (set: ModuleSet) (statement: Statement) : XPathExpr option =
    set.XPathExpressions.GetOrAdd(
        statement,
        fun () ->
            let isPath = statement.Kind = Keyword.Path
            match set.ParseXPath statement.Arg with
            | Error problem when problem.Code = ErrorCodes.LimitExceeded ->
                set.Log.At(statement, problem)
                None
            | Error problem ->
                set.Log.Recover(Statements.locate statement problem, "the expression is ignored")
                None
            | Ok expression when isPath && not (XPathTyping.isLeafrefPath expression && isAbbreviated statement.Arg) ->
                let message =
                    $"{Names.quote statement.Arg} is not a leafref path: expected /a/b or ../a/b, with predicates as [key = current()/../leaf]"
                set.Log.Recover(statement, ErrorCodes.InvalidLeafref, message, "the leaf takes any value")
                None
            | Ok expression -> if check set statement expression then Some expression else None
    )
