/// YANG text to statements: the grammar of RFC 7950 section 6, over the tokens of `Tokens.fs`.
module internal Yang.Core.StatementParser

open System
open FParsec
open Yang.Core.Tokens

/// A missing `;`, `{` or `}`. The message has to name the statement, so `withinStatement` makes it from this marker.
type private BadEnding =
    | NoTerminator
    | UnclosedBlock

let private failEnding (ending: BadEnding) : Token<'T> = fun _ -> Reply(FatalError, otherError ending)

let private expected (wanted: string) : Token<'T> =
    fun stream -> syntaxError stream (offsetOf stream) $"expected {wanted}, but found {found stream}"

let private endingProblem (stream: CharStream<FileState>) (start: int) (ending: BadEnding) : Reply<Statement> =
    let place, other = offsetOf stream, found stream
    stream.Seek(int64 start)
    let word = (keyword stream).Result.Word
    match ending with
    | UnclosedBlock -> syntaxError stream start $"the file ends before the '}}' that closes this '{word}' statement"
    | NoTerminator ->
        let line = stream.UserState.Source.PositionAt(start).Line
        syntaxError stream place $"expected ';' or '{{' to end the '{word}' statement of line {line}, but found {other}"

/// Runs the parser of one statement within the limit on nesting, since FParsec recurses on the stack.
let private withinStatement (parser: Token<Statement>) : Token<Statement> =
    fun stream ->
        let state, start = stream.UserState, offsetOf stream
        if Limit.isExceeded state.Limits.Nesting (state.Depth + 1) then
            fatal stream start (Limit.nesting state.Limits "the statement")
        else
            state.Depth <- state.Depth + 1
            let reply = parser stream
            state.Depth <- state.Depth - 1
            match reply.Error with
            | null -> reply
            | ErrorMessageList(OtherErrorMessage(:? BadEnding as ending), _) -> endingProblem stream start ending
            | _ -> reply

/// quoted-string = double-quoted-string / single-quoted-string
let private quotedString: Token<Extent> = doubleQuotedString <|> singleQuotedString

/// concatenation = quoted-string *("+" quoted-string)
let private concatenation: Token<Extent> =
    let continuation = symbol '+' >>. (quotedString <|> expected "a quoted string after '+'")
    pipe2 quotedString (many continuation) (fun first rest ->
        if rest.IsEmpty then first else { first with Finish = (List.last rest).Finish })

/// argument = concatenation / unquoted-string
let private argument: Token<Extent> = concatenation <|> unquotedString

/// "{" *statement "}"
let private block (statement: Token<Statement>) : Token<Statement[]> =
    symbol '{' >>. statementsTill statement (symbol '}' <|> (endOfFile >>. failEnding UnclosedBlock))

/// statement = keyword [argument] (";" / block)
let private statement: Token<Statement> =
    let create (file: FileState) (keyword: KeywordToken) (argument: Extent) (children: Statement[]) =
        Statement.InSource(
            keyword.Kind,
            keyword.Word,
            argument,
            children,
            file.Source,
            keyword.Offset,
            file.Words,
            file.Text
        )
    recursive (fun statement ->
        let substatements = (symbol ';' >>% [||]) <|> block statement <|> failEnding NoTerminator
        withinStatement (pipe4 getUserState keyword (argument <|>% Extent.Absent) substatements create))

/// file = separators statement
let private file: Token<Statement> =
    let empty = endOfFile >>. fun stream -> syntaxError stream 0 "the file is empty; expected a module"
    let nothingAfter (root: Statement) = (endOfFile >>% root) <|> expected $"nothing after the end of '{root.Word}'"
    separators >>. (empty <|> statement) >>= nothingAfter

/// The faults that depend on the YANG version, which is known only once the file has been read.
let private versionProblems (state: FileState) (root: Statement) : Problem list =
    let at (offset: int) = Problem.at (state.Source.PositionAt offset)
    let isYang11 = Statements.isYang11 root
    [
        for offset in state.UnknownEscapes do
            let escape = state.Source.Text.Substring(offset, 2)
            if isYang11 then
                Problem.error ErrorCodes.UnknownEscape $"'{escape}' is not an escape of YANG 1.1"
            else
                Problem.warning ErrorCodes.UnknownEscape $"'{escape}' is not an escape; the backslash is kept"
            |> Problem.hint (Some "use single quotes, or double the backslash")
            |> at offset
        if isYang11 then
            for offset in state.InnerQuotes do
                at
                    offset
                    (Problem.error ErrorCodes.SyntaxError "a string that holds a quote must be quoted in YANG 1.1")
    ]

let private checkCharacters (state: FileState) : unit =
    match Names.illegalCharacter state.Text with
    | -1 -> ()
    | offset ->
        let character = Names.codePoint state.Text offset
        Problem.error ErrorCodes.SyntaxError $"the character {character} is not allowed in YANG"
        |> Problem.at (state.Source.PositionAt offset)
        |> Problem.refuse

let private run (limits: Limits) (source: SourceText) (characters: string) (length: int) : Statement * Problem list =
    use stream =
        new CharStream<FileState>(characters, 0, length, UserState = FileState(limits, source, characters, length))
    checkCharacters stream.UserState
    let reply = file stream
    if reply.Status = Ok then
        reply.Result, versionProblems stream.UserState reply.Result
    else
        ErrorMessageList.ToSortedArray reply.Error
        |> Array.pick (function
            | OtherErrorMessage(:? Problem as problem) -> Some problem
            | _ -> None)
        |> Problem.refuse

/// Parses one statement with its substatements. Also gives the faults that do not stop parsing; any other fault is a
/// refusal.
let parse (limits: Limits) (source: SourceText) : Statement * Problem list =
    run limits source source.Text source.Text.Length

/// A buffer for each thread, which the garbage collector may take back. It is a string because FParsec reads nothing
/// else without copying it. No other code sees the string, so it can be overwritten.
let private buffers: Threading.ThreadLocal<WeakReference<string>> =
    new Threading.ThreadLocal<_>(fun () -> WeakReference<string> "")

/// Like `parse`, for valid UTF-8. The statements keep only the bytes, which are half the size of the characters.
let parseUtf8 (limits: Limits) (file: string) (utf8: byte[]) : Statement * Problem list =
    let buffer =
        match buffers.Value.TryGetTarget() with
        | true, known when known.Length >= utf8.Length -> known
        | _ -> String('\000', max 65536 (utf8.Length + min (utf8.Length / 2) 500_000))
    buffers.Value.SetTarget buffer
    let length =
        Text.Encoding.UTF8.GetChars(
            ReadOnlySpan utf8,
            Runtime.InteropServices.MemoryMarshal.AsMemory(buffer.AsMemory()).Span
        )
    run limits (SourceText(file, utf8)) buffer length
