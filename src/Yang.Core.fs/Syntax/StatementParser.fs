/// YANG text to statements (RFC 7950 section 6). The tokens are functions on FParsec's CharStream, because
/// combinators are four times slower here.
module internal Yang.Core.StatementParser

open System
open System.Buffers
open System.Text

let private wordEnds: SearchValues<char> = SearchValues.Create(" \t\r\n;{}\"'/*".AsSpan())

[<Sealed>]
type private Reader(limits: Limits, source: SourceText, stream: FParsec.CharStream) =
    let text = source.Text
    let factory = StatementFactory source
    let pending = ResizeArray<Statement>()
    let buffer = StringBuilder()
    // What these mean depends on the YANG version, which is known only at the end.
    let unknownEscapes = ResizeArray<int>()
    let strayQuotes = ResizeArray<int>()

    let here () = int stream.Index
    let seek (offset: int) = stream.Seek(int64 offset)
    let problemAt (offset: int) (problem: Problem) = Problem.at (source.PositionAt offset) problem
    let fail (offset: int) (message: string) : 'T =
        Problem.refuse (problemAt offset (Problem.error Codes.SyntaxError message))

    let found () =
        if stream.IsEndOfStream then
            "the end of the file"
        elif Char.IsAscii(stream.Peek()) then
            "'" + string (stream.Peek()) + "'"
        else
            // A no-break space or a curly quote looks like the character that was meant.
            $"'{Rune.GetRuneAt(text, here ()).ToString()}' ({Names.codePoint (text.AsSpan()) (here ())}), which is not ASCII"

    let skipSeparators () =
        let mutable index = here ()
        let mutable more = true
        while more do
            while index < text.Length && Names.isSpace text[index] do
                index <- index + 1
            more <- index + 1 < text.Length && text[index] = '/' && (text[index + 1] = '/' || text[index + 1] = '*')
            if more && text[index + 1] = '/' then
                let finish = text.IndexOf('\n', index)
                index <- if finish < 0 then text.Length else finish
            elif more then
                match text.IndexOf("*/", index + 2, StringComparison.Ordinal) with
                | -1 -> fail index "this comment is never closed with '*/'"
                | finish -> index <- finish + 2
        seek index

    let skipWord () =
        let mutable index = here ()
        let mutable more = true
        while more do
            let step = text.AsSpan(index).IndexOfAny wordEnds
            index <- if step < 0 then text.Length else index + step
            let next = if index + 1 < text.Length then text[index + 1] else ' '
            match (if step < 0 then ' ' else text[index]) with
            | '"'
            | '\'' -> strayQuotes.Add index
            | '*' when next = '/' -> fail index "'*/' must be in quotes, since it ends a comment"
            | '*' -> ()
            | '/' when next <> '/' && next <> '*' -> ()
            | _ -> more <- false
            if more then
                index <- index + 1
        seek index

    let columnAfter (quote: int) =
        let start = text.LastIndexOf('\n', quote) + 1
        let line = text.AsSpan(start, quote - start + 1)
        Names.length line + 7 * line.Count '\t'

    let skipIndentation (start: int) (indent: int) =
        let mutable index = start
        let mutable column = 0
        while column < indent && index < text.Length && (text[index] = ' ' || text[index] = '\t') do
            column <- column + (if text[index] = '\t' then 8 else 1)
            index <- index + 1
        buffer.Append(' ', max 0 (column - indent)) |> ignore
        index

    let unescape (backslash: int) =
        match text[backslash + 1] with
        | 'n' ->
            buffer.Append '\n' |> ignore
            backslash + 2
        | 't' ->
            buffer.Append '\t' |> ignore
            backslash + 2
        | '"'
        | '\\' ->
            buffer.Append text[backslash + 1] |> ignore
            backslash + 2
        | _ ->
            unknownEscapes.Add backslash
            buffer.Append '\\' |> ignore
            backslash + 1

    let doubleQuoted (quote: int) =
        let mutable index = quote + 1
        let mutable indent = -1
        let mutable result: string | null = null
        buffer.Clear() |> ignore
        while isNull result do
            let step = text.AsSpan(index).IndexOfAny('"', '\\', '\n')
            if step < 0 || (text[index + step] = '\\' && index + step + 1 = text.Length) then
                fail quote "this string is never closed with '\"'"
            let run = text.AsSpan(index, step)
            match text[index + step] with
            | '"' ->
                result <- if index = quote + 1 then run.ToString() else buffer.Append(run).ToString()
                seek (index + step + 1)
            | '\\' ->
                buffer.Append run |> ignore
                index <- unescape (index + step)
            | _ ->
                let mutable kept = step
                while kept > 0 && (run[kept - 1] = ' ' || run[kept - 1] = '\t') do
                    kept <- kept - 1
                let blanksOnly = kept = 0 && text[index - 1] <> '"' && Names.isSpace text[index - 1]
                while blanksOnly && buffer.Length > 0 && buffer[buffer.Length - 1] = ' ' do
                    buffer.Length <- buffer.Length - 1
                buffer.Append(run.Slice(0, kept)).Append '\n' |> ignore
                if indent < 0 then
                    indent <- columnAfter quote
                index <- skipIndentation (index + step + 1) indent
        nonNull result

    let quoted () =
        let quote = here ()
        match stream.Peek() with
        | '"' -> doubleQuoted quote
        | '\'' ->
            match text.IndexOf('\'', quote + 1) with
            | -1 -> fail quote "this string is never closed with \"'\""
            | finish ->
                seek (finish + 1)
                text.Substring(quote + 1, finish - quote - 1)
        | _ -> fail quote $"expected a quoted string after '+', but found {found ()}"

    let concatenation () =
        let first = quoted ()
        skipSeparators ()
        if stream.Peek() <> '+' then
            first
        else
            let whole = StringBuilder first
            while stream.Skip '+' do
                skipSeparators ()
                whole.Append(quoted ()) |> ignore
                skipSeparators ()
            whole.ToString()

    let argument () : string | null =
        match stream.Peek() with
        | ';'
        | '{'
        | '}' -> null
        | '"'
        | '\'' -> concatenation ()
        | _ when stream.IsEndOfStream -> null
        | _ ->
            let start = here ()
            skipWord ()
            let word = text.Substring(start, here () - start)
            skipSeparators ()
            word

    let rec statement (depth: int) : Statement =
        let start = here ()
        if Limit.passed limits.Nesting depth then
            Problem.refuse (problemAt start (Limit.nesting limits "the statement"))
        let mutable finish = start
        while finish < text.Length && (Names.isIdentifierPart text[finish] || text[finish] = ':') do
            finish <- finish + 1
        let kind = Keywords.find (text.AsSpan(start, finish - start))
        let word = if kind < Keyword.Prefixed then Keywords.name kind else text.Substring(start, finish - start)
        if kind >= Keyword.Prefixed && not (Names.isPrefixedIdentifier word) then
            fail
                start
                $"expected a statement's keyword, but found {if word = String.Empty then found () else Names.quote word}"
        seek finish
        skipSeparators ()
        if here () = finish && not stream.IsEndOfStream && stream.Peek() <> ';' && stream.Peek() <> '{' then
            fail finish $"expected a space, ';' or '{{' after '{word}', but found {found ()}"
        let value = argument ()
        let children = if stream.Skip ';' then Array.Empty() else block depth start word
        skipSeparators ()
        factory.Create(kind, word, value, children, start)

    and block (depth: int) (start: int) (word: string) : Statement[] =
        if not (stream.Skip '{') then
            let line = source.PositionAt(start).Line
            fail (here ()) $"expected ';' or '{{' to end the '{word}' statement of line {line}, but found {found ()}"
        skipSeparators ()
        let first = pending.Count
        while not (stream.Skip '}') do
            if stream.IsEndOfStream then
                fail start $"the file ends before the '}}' that closes this '{word}' statement"
            pending.Add(statement (depth + 1))
        let children = Array.zeroCreate (pending.Count - first)
        pending.CopyTo(first, children, 0, children.Length)
        pending.RemoveRange(first, children.Length)
        children

    let versionProblems (root: Statement) =
        let strict = Statements.isYang11 root
        [
            for offset in unknownEscapes do
                let escape = text.Substring(offset, 2)
                if strict then
                    Problem.error Codes.UnknownEscape $"'{escape}' is not an escape of YANG 1.1"
                else
                    Problem.warning Codes.UnknownEscape $"'{escape}' is not an escape; the backslash is kept"
                |> Problem.hint (Some "use single quotes, or double the backslash")
                |> problemAt offset
            if strict then
                for offset in strayQuotes do
                    problemAt
                        offset
                        (Problem.error Codes.SyntaxError "a string that holds a quote must be quoted in YANG 1.1")
        ]

    member _.Read() : Statement * Problem list =
        match Names.illegalCharacter (text.AsSpan()) with
        | -1 -> ()
        | offset -> fail offset $"the character {Names.codePoint (text.AsSpan()) offset} is not allowed in YANG"
        skipSeparators ()
        if stream.IsEndOfStream then
            fail 0 "the file is empty; expected a module"
        let root = statement 1
        if not stream.IsEndOfStream then
            fail (here ()) $"expected nothing after the end of '{root.Word}', but found {found ()}"
        root, versionProblems root

/// One statement with all below it, and the faults that did not stop the parser.
let parse (limits: Limits) (source: SourceText) : Statement * Problem list =
    use stream = new FParsec.CharStream(source.Text, 0, source.Text.Length)
    Reader(limits, source, stream).Read()
