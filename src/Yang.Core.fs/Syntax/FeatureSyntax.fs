namespace Yang.Core

/// The argument of an if-feature statement.
[<RequireQualifiedAccess>]
type FeatureExpr =
    | Feature of prefix: string option * name: string
    | Not of FeatureExpr
    | And of FeatureExpr * FeatureExpr
    | Or of FeatureExpr * FeatureExpr

module internal FeatureSyntax =
    open FParsec

    let private grammar: Parsing.Grammar<FeatureExpr> =
        let expression, expressionRef = createParserForwardedToRef ()
        let factor, factorRef = createParserForwardedToRef ()
        let operator word = skipString word >>? spaces1
        factorRef.Value <-
            choice
                [
                    operator "not" >>. Parsing.nested factor |>> FeatureExpr.Not
                    skipChar '(' >>. spaces >>. Parsing.nested expression .>> skipChar ')' .>> spaces
                    Parsing.prefixedName .>> spaces |>> FeatureExpr.Feature
                ]
        let infix word make =
            previousCharSatisfies Names.isSpace >>? operator word >>% (fun left right -> make (left, right))
        expressionRef.Value <- chainl1 (chainl1 factor (infix "and" FeatureExpr.And)) (infix "or" FeatureExpr.Or)
        spaces >>. expression

    let private operands (expression: FeatureExpr) : FeatureExpr list =
        match expression with
        | FeatureExpr.Feature _ -> []
        | FeatureExpr.Not inner -> [ inner ]
        | FeatureExpr.And(left, right)
        | FeatureExpr.Or(left, right) -> [ left; right ]

    let parse (limits: Limits) (text: string) : Result<FeatureExpr, Problem> =
        Parsing.run limits ErrorCodes.InvalidArgument "a feature expression" grammar text
        |> Result.bind (Parsing.boundDepth limits operands)

    let rec names (expression: FeatureExpr) : (string option * string) list =
        match expression with
        | FeatureExpr.Feature(prefix, name) -> [ prefix, name ]
        | _ -> List.collect names (operands expression)

    let rec evaluate (enabled: string option -> string -> bool) (expression: FeatureExpr) : bool =
        match expression with
        | FeatureExpr.Feature(prefix, name) -> enabled prefix name
        | FeatureExpr.Not inner -> not (evaluate enabled inner)
        | FeatureExpr.And(left, right) -> evaluate enabled left && evaluate enabled right
        | FeatureExpr.Or(left, right) -> evaluate enabled left || evaluate enabled right

    let print (whole: FeatureExpr) : string =
        // `level` is the precedence that the context needs: 0 for `or`, 1 for `and` and 2 for `not`.
        let rec at level expression =
            let wrap own text = if own < level then "(" + text + ")" else text
            match expression with
            | FeatureExpr.Feature(Some prefix, name) -> prefix + ":" + name
            // A feature named "not" needs parentheses, or it would be read as the operator.
            | FeatureExpr.Feature(None, "not") when not whole.IsFeature -> "(not)"
            | FeatureExpr.Feature(None, name) -> name
            | FeatureExpr.Not inner -> "not " + at 2 inner
            | FeatureExpr.And(left, right) -> wrap 1 (at 1 left + " and " + at 2 right)
            | FeatureExpr.Or(left, right) -> wrap 0 (at 0 left + " or " + at 1 right)
        at 0 whole
