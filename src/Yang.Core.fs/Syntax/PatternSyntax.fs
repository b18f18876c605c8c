namespace Yang.Core

/// A regular expression of XML Schema, over code points.
[<RequireQualifiedAccess; ReferenceEquality>]
type internal Regexp =
    | Chars of CharSet
    | Sequence of Regexp list
    | Choice of Regexp list
    | Repeat of Regexp * least: int * most: int option

module internal PatternSyntax =
    open System
    open FParsec

    /// An item inside a character class: one code point, a set such as `\d`, or an unescaped `-`.
    type private ClassItem =
        | Single of int
        | Many of CharSet
        | Dash

    let private codePoint (allowed: char -> bool) : Parsing.Grammar<int> =
        pipe2 (satisfy Char.IsHighSurrogate) anyChar (fun high low ->
            0x10000 + ((int high - 0xD800) <<< 10) + (int low &&& 0x3FF))
        // FParsec would read a carriage return as a line feed.
        <|> (fun stream -> if stream.Skip '\r' then Reply 13 else Reply(Error, NoErrorMessages))
        <|> (satisfy allowed |>> int)
        <?> "a character"

    let private escape: Parsing.Grammar<ClassItem> =
        let property negate =
            skipChar '{' >>. manySatisfy (fun c -> Char.IsAsciiLetterOrDigit c || c = '-') .>> skipChar '}'
            >>= fun name ->
                match CharSets.property name with
                | Some set -> preturn (Many(if negate then CharSets.complement set else set))
                | None -> failFatally $"'{name}' is not a Unicode category or block"
        skipChar '\\' >>. anyChar
        >>= function
            | 'n' -> preturn (Single 10)
            | 'r' -> preturn (Single 13)
            | 't' -> preturn (Single 9)
            | 'p' -> property false
            | 'P' -> property true
            | c when "sSdDwWiIcC".Contains c -> preturn (Many(CharSets.shorthand c))
            | c when "\\|.?*+(){}-[]^".Contains c -> preturn (Single(int c))
            | c -> failFatally $"'\\{c}' is not an escape of XML Schema"

    /// The set that the items of a class make, and whether it has a `-` that XML Schema requires to be escaped.
    let private group (items: ClassItem list) : Result<CharSet * bool, string> =
        let rec gather sets stray items =
            match items with
            | [] -> Result.Ok(CharSet.AnyOf sets, stray)
            | Single first :: Dash :: Single last :: _ when first > last ->
                Result.Error "a character range runs backwards"
            | Single first :: Dash :: Single last :: rest -> gather (CharSet.Range(first, last) :: sets) stray rest
            | Single code :: rest -> gather (CharSets.single code :: sets) stray rest
            | Many set :: rest -> gather (set :: sets) stray rest
            | Dash :: rest ->
                gather (CharSets.single (int '-') :: sets) (stray || not (sets.IsEmpty || rest.IsEmpty)) rest
        gather [] false items

    let private charClass: Parsing.Grammar<CharSet * bool> =
        let whole, wholeRef = createParserForwardedToRef ()
        let item =
            choice
                [
                    escape
                    skipChar '-' >>? notFollowedByString "[" >>% Dash
                    codePoint (fun c -> c <> '[' && c <> ']' && c <> '-') |>> Single
                ]
        let items =
            many1 item
            >>= fun all ->
                match group all with
                | Result.Ok found -> preturn found
                | Result.Error why -> failFatally why
        wholeRef.Value <-
            pipe3
                (skipChar '[' >>. opt (skipChar '^'))
                items
                (opt (skipChar '-' >>. Parsing.nested whole) .>> skipChar ']')
                (fun negated (set, stray) removed ->
                    let set = if negated.IsSome then CharSets.complement set else set
                    match removed with
                    | Some(other, alsoStray) -> CharSet.Except(set, other), stray || alsoStray
                    | None -> set, stray)
        whole

    let private quantifier: Parsing.Grammar<int * int option> =
        let count = nextCharSatisfies isDigit >>. pint32 <?> "a count"
        let counted =
            pipe2 (skipChar '{' >>. count) (opt (skipChar ',' >>. opt count) .>> skipChar '}') (fun least most ->
                least, defaultArg most (Some least))
            >>= function
                | least, Some most when most < least -> failFatally "a repeat's minimum is above its maximum"
                | bounds -> preturn bounds
        choiceL
            [ charReturn '?' (0, Some 1); charReturn '*' (0, None); charReturn '+' (1, None); counted ]
            "a quantifier"

    let private grammar: Parsing.Grammar<Regexp * bool> =
        let whole, wholeRef = createParserForwardedToRef ()
        let chars set = Regexp.Chars set, false
        let atom =
            choiceL
                [
                    skipChar '(' >>. Parsing.nested whole .>> skipChar ')'
                    charClass |>> fun (set, stray) -> Regexp.Chars set, stray
                    charReturn '.' (chars CharSets.wildcard)
                    charReturn '^' (chars CharSets.caret)
                    charReturn '$' (chars CharSets.dollar)
                    escape
                    |>> function
                        | Many set -> chars set
                        | Single code -> chars (CharSets.single code)
                        | Dash -> chars (CharSets.single 45)
                    // Some published modules have a stray `]` after a class. It is read as a literal.
                    previousCharSatisfies ((=) ']') >>? charReturn ']' (Regexp.Chars(CharSets.single (int ']')), true)
                    codePoint (fun c -> not ("?*+()|[]".Contains c)) |>> (CharSets.single >> chars)
                ]
                "a character, class or group"
        let piece =
            pipe2 atom (opt quantifier) (fun (inner, stray) bounds ->
                Option.fold (fun inner (least, most) -> Regexp.Repeat(inner, least, most)) inner bounds, stray)
        let join make =
            function
            | [ one ] -> one
            | parts -> make (List.map fst parts), List.exists snd parts
        wholeRef.Value <- sepBy1 (many piece |>> join Regexp.Sequence) (skipChar '|') |>> join Regexp.Choice
        whole

    /// The number of automaton states that the expression needs.
    let rec private size (regexp: Regexp) : float =
        match regexp with
        | Regexp.Chars _ -> 1.0
        | Regexp.Sequence parts
        | Regexp.Choice parts -> 1.0 + List.sumBy size parts
        | Regexp.Repeat(inner, least, most) ->
            (size inner + 1.0) * max 1.0 (float (defaultArg most least) + (if most.IsNone then 1.0 else 0.0))

    /// The expression as POSIX reads it: without the `^` that starts each alternative, and the `$` that ends it.
    let withoutAnchors (regexp: Regexp) : Regexp =
        let rec strip (anchor: CharSet) (order: Regexp list -> Regexp list) (part: Regexp) =
            match part with
            | Regexp.Chars set when Lookup.same set anchor -> Regexp.Sequence []
            | Regexp.Choice alternatives -> Regexp.Choice(List.map (strip anchor order) alternatives)
            | Regexp.Sequence parts ->
                match order parts with
                | outermost :: rest -> Regexp.Sequence(order (strip anchor order outermost :: rest))
                | [] -> part
            | _ -> part
        regexp |> strip CharSets.caret id |> strip CharSets.dollar List.rev

    /// Parses a pattern. The flag says that it has a `-` or `]` that should have been escaped.
    let parse (limits: Limits) (text: string) : Result<Regexp * bool, Problem> =
        if text.Length > limits.PatternSize then
            Result.Error(Limit.patternSize limits)
        else
            Parsing.run limits ErrorCodes.InvalidPattern "an XML Schema pattern" grammar text
            |> Result.bind (fun parsed ->
                if size (fst parsed) > float limits.PatternSize then
                    Result.Error(Limit.patternSize limits)
                else
                    Result.Ok parsed)
