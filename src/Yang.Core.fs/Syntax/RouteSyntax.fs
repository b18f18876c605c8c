/// The parsers of instance identifiers (RFC 7950 section 9.13), RESTCONF resource identifiers (RFC 8040 section 3.5.3)
/// and gNMI paths.
module internal Yang.Core.RouteSyntax

open System
open FParsec

type Predicate =
    | KeyIs of prefix: string option * name: string * value: string
    | ValueIs of string
    | PositionIs of int

/// One step of a parsed path, not yet bound to a schema.
type Segment =
    /// A step such as `list[key='a']`.
    | Predicated of prefix: string option * name: string * Predicate list
    /// A step such as `list=a,b`, with its key values percent-decoded.
    | Resource of prefix: string option * name: string * string list option

let private blanks: Parsing.Grammar<unit> = skipManySatisfy (fun c -> c = ' ' || c = '\t')

let private predicatesOf (text: Parsing.Grammar<string>) : Parsing.Grammar<Predicate list> =
    let value = blanks >>. skipChar '=' >>. text
    let position = nextCharSatisfies (fun c -> c >= '1' && c <= '9') >>. pint32 <?> "a position from 1"
    let key = pipe2 Parsing.prefixedName value (fun (prefix, name) text -> KeyIs(prefix, name, text))
    let inside = choice [ skipChar '.' >>. value |>> ValueIs; position |>> PositionIs; key ]
    many (skipChar '[' >>. blanks >>. inside .>> blanks .>> skipChar ']')

let private predicates: Parsing.Grammar<Predicate list> = predicatesOf (blanks >>. Parsing.quotedText)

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

let private keyValues: Parsing.Grammar<string list> = skipChar '=' >>. sepBy1 percentDecoded (skipChar ',')

let private resourceIdGrammar: Parsing.Grammar<Segment list> =
    let segment = pipe2 Parsing.prefixedName (opt keyValues) (fun (prefix, name) all -> Resource(prefix, name, all))
    optional (skipChar '/') >>. sepEndBy segment (skipChar '/')

/// A key as gNMI writes it: without quotes, and with a backslash before `]` and `\`.
let private gnmiKey: Parsing.Grammar<string> =
    let unicode =
        anyOf "uU" >>. manyMinMaxSatisfyL 4 4 isHex "four hexadecimal digits"
        |>> fun digits -> char (Convert.ToInt32(digits, 16))
    let escaped = skipChar '\\' >>. choice [ charReturn 'n' '\n'; charReturn 'r' '\r'; unicode; anyChar ]
    manyChars (escaped <|> noneOf "]")

let private pathGrammar: Parsing.Grammar<Segment list> =
    // Errors print a key that holds both kinds of quote as a call of concat().
    let concatenated =
        skipString "concat(" >>. sepBy1 Parsing.quotedText (skipChar ',' >>. blanks) .>> skipChar ')'
        |>> String.concat ""
    let quoted = attempt (blanks >>. (Parsing.quotedText <|> concatenated) .>> blanks .>> followedByString "]")
    let everyEntry = attempt (skipChar '[' >>. Parsing.prefixedName >>. skipString "=*]")
    let selection: Parsing.Grammar<string option * string -> Segment> =
        choice
            [
                keyValues |>> fun values (prefix, name) -> Resource(prefix, name, Some values)
                skipMany1 everyEntry >>% fun (prefix, name) -> Resource(prefix, name, None)
                predicatesOf (quoted <|> gnmiKey) |>> fun all (prefix, name) -> Predicated(prefix, name, all)
            ]
    let origin = attempt (Parsing.identifier >>. skipChar ':' >>. followedByString "/")
    optional origin
    >>. optional (skipChar '/')
    >>. sepEndBy (pipe2 Parsing.prefixedName selection (|>)) (skipChar '/')

let private gnmiPathGrammar: Parsing.Grammar<string option * (string * (string * string) list) list> =
    let name = many1Satisfy (fun c -> Names.isIdentifierPart c || c = ':' || c = '*') <?> "a name"
    let key = skipChar '[' >>. name .>> skipChar '=' .>>. gnmiKey .>> skipChar ']'
    let origin = attempt (Parsing.identifier .>> skipChar ':' .>> followedByString "/")
    opt origin .>> optional (skipChar '/') .>>. sepEndBy (name .>>. many key) (skipChar '/')

/// The origin of a gNMI path string, and the name and keys of each element. It may have wildcards.
let gnmiPath (text: string) : Result<string option * (string * (string * string) list) list, Problem> =
    Parsing.run Limits.Default ErrorCodes.InvalidRoute "a gNMI path" gnmiPathGrammar text

let instanceId (text: string) : Result<Segment list, Problem> =
    Parsing.run Limits.Default ErrorCodes.InvalidRoute "an instance identifier" instanceIdGrammar text

let resourceId (text: string) : Result<Segment list, Problem> =
    Parsing.run Limits.Default ErrorCodes.InvalidRoute "a resource identifier" resourceIdGrammar text
    |> Result.mapError (
        Problem.hint (Some "write an entry as list=key1,key2, with a '/' in a key as %2F and a ',' as %2C")
    )

/// A resource identifier, an instance identifier or a gNMI path; each step may be in any of the forms.
let path (text: string) : Result<Segment list, Problem> =
    Parsing.run Limits.Default ErrorCodes.InvalidRoute "a path" pathGrammar text
    |> Result.mapError (
        Problem.hint (Some "write an entry as list[key=value], or as list=key1,key2 with a '/' in a key as %2F")
    )

let nameOf (segment: Segment) : string option * string =
    match segment with
    | Predicated(prefix, name, _)
    | Resource(prefix, name, _) -> prefix, name

/// The value of the attribute `yang:key` (RFC 7950 section 7.8.6).
let keyPredicates (text: string) : Result<Predicate list, Problem> =
    Parsing.run Limits.Default ErrorCodes.InvalidRoute "a list of key predicates" predicates text
