/// Instance identifiers (RFC 7950 section 9.13) and RESTCONF resource identifiers (RFC 8040 section 3.5.3).
module internal Yang.Core.RouteSyntax

open System
open FParsec

type Predicate =
    | KeyIs of prefix: string option * name: string * value: string
    | ValueIs of string
    | PositionIs of int

type Segment =
    | Predicated of prefix: string option * name: string * Predicate list
    /// The values after `=`, already percent-decoded.
    | Resource of prefix: string option * name: string * string list option

let private predicates: Parsing.Grammar<Predicate list> =
    let blanks = skipManySatisfy (fun c -> c = ' ' || c = '\t')
    let value = blanks >>. skipChar '=' >>. blanks >>. Parsing.quotedText
    let position = nextCharSatisfies (fun c -> c >= '1' && c <= '9') >>. pint32 <?> "a position from 1"
    let key = pipe2 Parsing.prefixedName value (fun (prefix, name) text -> KeyIs(prefix, name, text))
    let inside = choice [ skipChar '.' >>. value |>> ValueIs; position |>> PositionIs; key ]
    many (skipChar '[' >>. blanks >>. inside .>> blanks .>> skipChar ']')

let private instanceIdGrammar: Parsing.Grammar<Segment list> =
    many1 (
        pipe2 (skipChar '/' >>. Parsing.prefixedName) predicates (fun (prefix, name) all ->
            Predicated(prefix, name, all))
    )

let private percentDecoded: Parsing.Grammar<string> =
    let plain = many1Satisfy (fun c -> c <> ',' && c <> '/' && c <> '%')
    let decode (octets: byte list) =
        let bytes = Array.ofList octets
        if Text.Unicode.Utf8.IsValid(ReadOnlySpan bytes) then
            preturn (Text.Encoding.UTF8.GetString bytes)
        else
            failFatally "the percent-encoded bytes are not UTF-8"
    let octet = skipChar '%' >>. pipe2 hex hex (fun high low -> Convert.ToByte(String [| high; low |], 16))
    manyStrings (plain <|> (many1 octet >>= decode))

let private resourceIdGrammar: Parsing.Grammar<Segment list> =
    let values = opt (skipChar '=' >>. sepBy1 percentDecoded (skipChar ','))
    let segment = pipe2 Parsing.prefixedName values (fun (prefix, name) all -> Resource(prefix, name, all))
    optional (skipChar '/') >>. sepEndBy segment (skipChar '/')

let instanceId (text: string) : Result<Segment list, Diagnostic> =
    Parsing.run Limits.Default Codes.InvalidRoute "an instance identifier" instanceIdGrammar text

let resourceId (text: string) : Result<Segment list, Diagnostic> =
    Parsing.run Limits.Default Codes.InvalidRoute "a resource identifier" resourceIdGrammar text
    |> Result.mapError (
        Problem.hint (Some "write an entry as list=key1,key2, with a '/' in a key as %2F and a ',' as %2C")
    )

/// The value of the attribute `yang:key` (RFC 7950 section 7.8.6).
let keyPredicates (text: string) : Result<Predicate list, Diagnostic> =
    Parsing.run Limits.Default Codes.InvalidRoute "a list of key predicates" predicates text
