/// The value of a statement's argument, by the rules for quotes, escapes and indentation of RFC 7950 section 6.1.3.
/// The parser has already checked the text, so nothing here can fail.
module internal Yang.Core.Strings

open System
open System.Text

type Chars = ReadOnlySpan<char>

/// The offset of the first `wanted` from `start` on, or -1.
let indexFrom (text: Chars) (start: int) (wanted: string) : int =
    match text.Slice(start).IndexOf(wanted.AsSpan()) with
    | -1 -> -1
    | step -> start + step

/// Columns that a tab counts for when indentation is stripped.
[<Literal>]
let private TabWidth: int = 8

/// The offset after any white space and comments. It stops at a comment that is never closed.
let skipSeparators (text: Chars) (start: int) : int =
    let mutable index = start
    let mutable more = true
    while more do
        while index < text.Length && Names.isSpace text[index] do
            index <- index + 1
        more <- index + 1 < text.Length && text[index] = '/' && (text[index + 1] = '/' || text[index + 1] = '*')
        if more && text[index + 1] = '/' then
            let lineEnd = indexFrom text index "\n"
            index <- if lineEnd < 0 then text.Length else lineEnd
        elif more then
            let commentEnd = indexFrom text (index + 2) "*/"
            more <- commentEnd >= 0
            if more then
                index <- commentEnd + 2
    index

/// The character that a backslash followed by `letter` stands for, if that is an escape.
let escaped (letter: char) : char voption =
    match letter with
    | 'n' -> ValueSome '\n'
    | 't' -> ValueSome '\t'
    | '"'
    | '\\' -> ValueSome letter
    | _ -> ValueNone

/// The column just after an opening quote. Later lines of the string lose their indentation up to there.
let private columnAfter (text: Chars) (quote: int) : int =
    let lineStart = text.Slice(0, quote).LastIndexOf '\n' + 1
    let line = text.Slice(lineStart, quote - lineStart + 1)
    Names.length line + (TabWidth - 1) * line.Count '\t'

/// Skips a line's indentation up to a column, and gives the offset after it. What is left of a tab becomes spaces.
let private stripIndentation (value: StringBuilder) (text: Chars) (lineStart: int) (limit: int) : int =
    let mutable index = lineStart
    let mutable column = 0
    while column < limit && (text[index] = ' ' || text[index] = '\t') do
        column <- column + (if text[index] = '\t' then TabWidth else 1)
        index <- index + 1
    value.Append(' ', max 0 (column - limit)) |> ignore
    index

/// Appends the text from `start` to a line break, without the blanks before the break.
let private appendLine (value: StringBuilder) (text: Chars) (start: int) (lineEnd: int) : unit =
    let kept = text.Slice(start, lineEnd - start).TrimEnd(" \t".AsSpan())
    // A blank line must end up empty, so also remove the spaces that `stripIndentation` made of a tab.
    if kept.IsEmpty && Names.isSpace text[start - 1] then
        while value.Length > 0 && value[value.Length - 1] = ' ' do
            value.Length <- value.Length - 1
    value.Append(kept).Append '\n' |> ignore

/// Appends the value of the double-quoted string at `quote`, and gives the offset after it.
let private appendDoubleQuoted (value: StringBuilder) (text: Chars) (quote: int) : int =
    let mutable index = quote + 1
    let mutable indentation = -1
    let mutable isClosed = false
    while not isClosed do
        let special = index + text.Slice(index).IndexOfAny('"', '\\', '\n')
        if text[special] = '\n' then
            appendLine value text index special
            if indentation < 0 then
                indentation <- columnAfter text quote
            index <- stripIndentation value text (special + 1) indentation
        else
            value.Append(text.Slice(index, special - index)) |> ignore
            isClosed <- text[special] = '"'
            index <- special + 1
            if not isClosed then
                let meaning = escaped text[index]
                value.Append(ValueOption.defaultValue '\\' meaning) |> ignore
                if meaning.IsSome then
                    index <- index + 1
    index

let private appendSingleQuoted (value: StringBuilder) (text: Chars) (quote: int) : int =
    let closing = indexFrom text (quote + 1) "'"
    value.Append(text.Slice(quote + 1, closing - quote - 1)) |> ignore
    closing + 1

/// Whether a quoted argument is one string with nothing in it to decode.
let private isVerbatim (text: Chars) (start: int) (finish: int) : bool =
    not (text.Slice(start + 1, finish - start - 2).ContainsAny(text[start], '\\', '\n'))

/// The value of the argument that runs from `start` to just before `finish`.
let valueOf (text: Chars) (start: int) (finish: int) : string =
    let quote = text[start]
    if quote <> '"' && quote <> '\'' then
        text.Slice(start, finish - start).ToString()
    elif isVerbatim text start finish then
        text.Slice(start + 1, finish - start - 2).ToString()
    else
        let value = StringBuilder(finish - start)
        let mutable index = start
        while index < finish do
            index <-
                match text[index] with
                | '"' -> appendDoubleQuoted value text index
                | '\'' -> appendSingleQuoted value text index
                | '+' -> index + 1
                | _ -> skipSeparators text index
        value.ToString()

/// Decodes the arguments of one file. Repeated arguments, such as names of types, share one string to save memory.
[<Sealed>]
type WordCache(textLength: int) =
    let recent: (string | null)[] =
        Array.zeroCreate (
            int (Numerics.BitOperations.RoundUpToPowerOf2(uint32 (Math.Clamp(textLength / 128, 16, 4096))))
        )

    member _.ValueOf(text: Chars, start: int, finish: int) : string =
        let quotes = if text[start] = '"' || text[start] = '\'' then 1 else 0
        if quotes > 0 && not (isVerbatim text start finish) then
            valueOf text start finish
        else
            let word = text.Slice(start + quotes, finish - start - 2 * quotes)
            let slot = String.GetHashCode word &&& (recent.Length - 1)
            if isNull recent[slot] || not (word.SequenceEqual(recent[slot].AsSpan())) then
                recent[slot] <- word.ToString()
            nonNull recent[slot]
