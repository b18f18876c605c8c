/// The arguments of range and length.
module internal Yang.Core.RangeSyntax

open FParsec

type Bound =
    | Min
    | Max
    | Exact of text: string

let private grammar: Parsing.Grammar<(Bound * Bound) list> =
    let digits = skipMany1SatisfyL isDigit "a digit"
    let number = skipped (optional (skipAnyOf "+-") >>. digits >>. optional (skipChar '.' >>? digits))
    let bound =
        choiceL [ stringReturn "min" Min; stringReturn "max" Max; number |>> Exact ] "a number, 'min' or 'max'"
        .>> spaces
    let part = pipe2 bound (opt (skipString ".." >>. spaces >>. bound)) (fun low high -> low, defaultArg high low)
    spaces >>. sepBy1 part (skipChar '|' >>. spaces)

let parse (text: string) : Result<(Bound * Bound) list, Problem> =
    Parsing.run Limits.Default ErrorCodes.InvalidRestriction "a range" grammar text
