/// The tokens of YANG (RFC 7950 section 6.1) as FParsec parsers. They scan the text by hand, since nearly all of
/// parsing is spent in them. Each also skips the separators that follow it, and fails without consuming anything if
/// the text does not start as the token does.
module internal Yang.Core.Tokens

open System
open System.Buffers
open FParsec

/// What the parsers of one file share. The text is the first `length` of `characters`.
[<Sealed>]
type FileState(limits: Limits, source: SourceText, characters: string, length: int) =
    member _.Limits: Limits = limits
    member _.Source: SourceText = source
    member _.Text: Strings.Chars = characters.AsSpan(0, length)
    member val Words: Strings.WordCache = Strings.WordCache length
    /// The offsets of backslashes that start no escape, which only YANG 1 allows.
    member val UnknownEscapes: ResizeArray<int> = ResizeArray()
    /// The offsets of quotes inside unquoted strings, which only YANG 1 allows.
    member val InnerQuotes: ResizeArray<int> = ResizeArray()
    /// The statements of the blocks that are still open, the innermost block's last.
    member val Pending: ResizeArray<Statement> = ResizeArray()
    /// The number of statements that are still open.
    member val Depth: int = 0 with get, set

type Token<'T> = Parser<'T, FileState>

/// A keyword as it is written, and where.
[<Struct; NoComparison>]
type KeywordToken = { Kind: Keyword; Word: string; Offset: int }

let inline offsetOf (stream: CharStream<FileState>) : int = int stream.Index

/// Fails with a problem at this offset, and keeps FParsec from trying alternatives.
let fatal (stream: CharStream<FileState>) (offset: int) (problem: Problem) : Reply<'T> =
    Reply(FatalError, otherError (Problem.at (stream.UserState.Source.PositionAt offset) problem))

let syntaxError (stream: CharStream<FileState>) (offset: int) (message: string) : Reply<'T> =
    fatal stream offset (Problem.error ErrorCodes.SyntaxError message)

let inline private noMatch () : Reply<'T> = Reply(Error, NoErrorMessages)

/// Describes the next character for the "but found ..." part of a message.
let found (stream: CharStream<FileState>) : string =
    let text, offset = stream.UserState.Source.Text, offsetOf stream
    if offset = text.Length then
        "the end of the file"
    elif Char.IsAscii text[offset] then
        "'" + string text[offset] + "'"
    else
        // A no-break space or a curly quote looks like the character that was meant.
        $"'{Text.Rune.GetRuneAt(text, offset).ToString()}' ({Names.codePoint (text.AsSpan()) offset}), which is not ASCII"

/// Succeeds with a token that ends before `finish`, and moves past the separators after it.
let inline private accept (stream: CharStream<FileState>) (finish: int) (value: 'T) : Reply<'T> =
    let text = stream.UserState.Text
    let next = Strings.skipSeparators text finish
    stream.Skip(next - offsetOf stream)
    if next + 1 < text.Length && text[next] = '/' && text[next + 1] = '*' then
        syntaxError stream next "this comment is never closed with '*/'"
    else
        Reply value

/// White space and comments, if there are any.
let separators: Token<unit> = fun stream -> accept stream (offsetOf stream) ()

/// Matches the end of the file. Unlike FParsec's `eof`, it adds no "expected end of input" to error messages.
let endOfFile: Token<unit> = fun stream -> if stream.IsEndOfStream then Reply(()) else noMatch ()

let symbol (wanted: char) : Token<unit> =
    let parser (stream: CharStream<FileState>) =
        if stream.Peek() = wanted then accept stream (offsetOf stream + 1) () else noMatch ()
    parser

/// A built-in keyword, an extension's `prefix:name`, or an unknown word, which the grammar check reports later.
let keyword: Token<KeywordToken> =
    fun stream ->
        let text = stream.UserState.Text
        let start = offsetOf stream
        let mutable finish = start
        while finish < text.Length && (Names.isIdentifierPart text[finish] || text[finish] = ':') do
            finish <- finish + 1
        let kind = Keywords.find (text.Slice(start, finish - start))
        let word =
            if kind < Keyword.Prefixed then Keywords.name kind
            elif finish = start then ""
            else stream.UserState.Words.ValueOf(text, start, finish)
        if kind >= Keyword.Prefixed && not (Names.isPrefixedIdentifier word) then
            let other = if word = "" then found stream else Names.quote word
            syntaxError stream start $"expected a statement's keyword, but found {other}"
        else
            let reply = accept stream finish { Kind = kind; Word = word; Offset = start }
            let isSeparated =
                offsetOf stream > finish || finish = text.Length || text[finish] = ';' || text[finish] = '{'
            if isSeparated || reply.Status <> Ok then
                reply
            else
                syntaxError stream finish $"expected a space, ';' or '{{' after '{word}', but found {found stream}"

/// The characters at which an unquoted string may end.
let private delimiters: SearchValues<char> = SearchValues.Create(" \t\r\n;{}\"'/*".AsSpan())

let private unquotedFrom (stream: CharStream<FileState>) (start: int) : Reply<Extent> =
    let text = stream.UserState.Text
    let mutable index = start
    let mutable delimiter = ' '
    let mutable more = true
    while more do
        let step = text.Slice(index).IndexOfAny delimiters
        index <- if step < 0 then text.Length else index + step
        delimiter <- if step < 0 then ' ' else text[index]
        let next = if index + 1 < text.Length then text[index + 1] else ' '
        more <-
            match delimiter with
            | '"'
            | '\'' ->
                stream.UserState.InnerQuotes.Add index
                true
            | '*' -> next <> '/'
            | '/' -> next <> '/' && next <> '*'
            | _ -> false
        if more then
            index <- index + 1
    if delimiter = '*' then syntaxError stream index "'*/' must be in quotes, since it ends a comment"
    elif index = start then noMatch ()
    else accept stream index { Start = start; Finish = index }

let unquotedString: Token<Extent> = fun stream -> unquotedFrom stream (offsetOf stream)

let singleQuotedString: Token<Extent> =
    fun stream ->
        let start = offsetOf stream
        if stream.Peek() <> '\'' then
            noMatch ()
        else
            match Strings.indexFrom stream.UserState.Text (start + 1) "'" with
            | -1 -> syntaxError stream start "this string is never closed with \"'\""
            | closing -> accept stream (closing + 1) { Start = start; Finish = closing + 1 }

/// The offset of the quote that closes a double-quoted string, or -1.
let private closingQuote (state: FileState) (opening: int) : int =
    let text = state.Text
    let inline nextSpecial (from: int) =
        match state.Text.Slice(min from state.Text.Length).IndexOfAny('"', '\\') with
        | -1 -> -1
        | step -> from + step
    let mutable index = nextSpecial (opening + 1)
    while index >= 0 && text[index] = '\\' do
        if index + 1 < text.Length && (Strings.escaped text[index + 1]).IsNone then
            state.UnknownEscapes.Add index
        index <- nextSpecial (index + 2)
    index

let doubleQuotedString: Token<Extent> =
    fun stream ->
        let start = offsetOf stream
        if stream.Peek() <> '"' then
            noMatch ()
        else
            match closingQuote stream.UserState start with
            | -1 -> syntaxError stream start "this string is never closed with '\"'"
            | closing -> accept stream (closing + 1) { Start = start; Finish = closing + 1 }

/// Like FParsec's `manyTill`, with the statements in an array. All blocks share one buffer, so that nothing else
/// is allocated.
let statementsTill (statement: Token<Statement>) (terminator: Token<unit>) : Token<Statement[]> =
    fun stream ->
        let pending = stream.UserState.Pending
        let first = pending.Count
        let mutable outcome = terminator stream
        while outcome.Status = Error do
            let reply = statement stream
            if reply.Status = Ok then
                pending.Add reply.Result
                outcome <- terminator stream
            else
                outcome <- Reply(FatalError, reply.Error)
        let statements = Runtime.InteropServices.CollectionsMarshal.AsSpan(pending).Slice(first).ToArray()
        pending.RemoveRange(first, statements.Length)
        Reply(outcome.Status, statements, outcome.Error)

/// A parser that is defined in terms of itself. FParsec's `createParserForwardedToRef` would allocate on each call.
[<Runtime.CompilerServices.MethodImpl(Runtime.CompilerServices.MethodImplOptions.NoInlining)>]
let recursive (define: Token<'T> -> Token<'T>) : Token<'T> =
    let definition = ref Unchecked.defaultof<Token<'T>>
    definition.Value <- define (fun stream -> definition.Value stream)
    definition.Value
