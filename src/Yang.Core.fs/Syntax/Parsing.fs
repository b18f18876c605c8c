/// What the FParsec grammars of arguments share.
module internal Yang.Core.Parsing

open System
open FParsec

/// A parser of an argument. Its user state is the nesting depth that remains before the limit.
type Grammar<'T> = Parser<'T, int>

[<Literal>]
let private TooDeep: string = "nested too deeply"

/// Runs a parser one level deeper, within the nesting limit. FParsec recurses on the stack, so every recursive rule
/// must use this.
let nested (inner: Grammar<'T>) : Grammar<'T> =
    fun stream ->
        if
            stream.UserState <= 0
            || not (Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack())
        then
            Reply(FatalError, messageError TooDeep)
        else
            let index, tag = stream.Index, stream.StateTag
            stream.UserState <- stream.UserState - 1
            let reply = inner stream
            stream.UserState <- stream.UserState + 1
            // A change of user state counts as input consumed, which would keep alternatives from being tried.
            if stream.Index = index then
                stream.StateTag <- tag
            reply

let identifier: Grammar<string> =
    many1Satisfy2L (fun c -> Names.isIdentifierStart c) (fun c -> Names.isIdentifierPart c) "a name"

/// An optional prefix and a name.
let prefixedName: Grammar<string option * string> =
    pipe2 identifier (opt (skipChar ':' >>? identifier)) (fun first second ->
        match second with
        | Some name -> Some first, name
        | None -> None, first)

let quotedText: Grammar<string> =
    // manySatisfy would turn a carriage return into a line feed, which would change the value of a key.
    let content (quote: char) (stream: CharStream<_>) =
        Reply(stream.ReadCharsOrNewlinesWhile((fun c -> c <> quote), false))
    let within quote = skipChar quote >>. content quote .>> skipChar quote
    within '\'' <|> within '"' <?> "a quoted string"

/// FParsec's errors as one phrase, such as "expected a name or '('".
let private reason (errors: ErrorMessageList) : string =
    let all = ErrorMessageList.ToSortedArray errors
    let expected =
        all
        |> Array.choose (function
            | Expected label -> Some label
            | ExpectedString text -> Some("'" + text + "'")
            | _ -> None)
    match
        all
        |> Array.tryPick (function
            | Message text -> Some text
            | _ -> None)
    with
    | Some message -> message
    | None when expected.Length > 0 -> "expected " + String.Join(" or ", Array.distinct expected)
    | None -> "unexpected text"

/// Parses the whole text. `what` names it in the message, with its article.
let run (limits: Limits) (code: string) (what: string) (grammar: Grammar<'T>) (text: string) : Result<'T, Problem> =
    use stream = new CharStream<int>(text, 0, text.Length, UserState = limits.Nesting)
    let reply = (grammar .>> eof) stream
    if reply.Status = ReplyStatus.Ok then
        Result.Ok reply.Result
    else
        match reason reply.Error with
        | TooDeep -> Result.Error(Limit.nesting limits what)
        | cause ->
            let place = if stream.IsEndOfStream then "at the end" else $"at character {stream.Index + 1L}"
            Result.Error(Problem.error code $"{Names.quote text} is not {what}: {cause} {place}")

/// Refuses a tree deeper than the chain limit, since all later passes recurse over it.
let boundDepth (limits: Limits) (children: 'T -> 'T list) (root: 'T) : Result<'T, Problem> =
    let rec fits depth node =
        not (Limit.isExceeded limits.Chain depth) && List.forall (fits (depth + 1)) (children node)
    if fits 0 root then Result.Ok root else Result.Error(Limit.chain limits "operators")
