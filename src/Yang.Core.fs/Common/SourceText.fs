namespace Yang.Core

open System

/// Where the lines of a text start.
[<Sealed>]
type internal Lines(text: string) =
    member val Starts: int[] =
        [|
            0
            let mutable index = text.IndexOf '\n'
            while index >= 0 do
                index + 1
                index <- text.IndexOf('\n', index + 1)
        |]

    /// The offsets of low surrogates. A column counts a surrogate pair as one character, and this avoids scanning the
    /// line, which may be the whole file.
    member val PairEnds: int[] =
        [|
            if Names.length (text.AsSpan()) < text.Length then
                for index in 0 .. text.Length - 1 do
                    if Char.IsLowSurrogate text[index] then
                        index
        |]

/// Where a statement of a module comes from: its file's text, or an `OtherKeyword`, which leads to that.
[<AbstractClass>]
type internal StatementOrigin() = class end

/// The text of a file. Everything else keeps offsets, which become lines and columns only for a diagnostic.
type internal SourceText private (file: string, decoded: string | null, utf8: byte[]) =
    inherit StatementOrigin()
    let mutable decoded = decoded
    let mutable lines: Lines | null = null

    new(file: string, text: string) = SourceText(file, text, Array.Empty())
    /// A text that is kept as UTF-8, in half the memory, until something asks for it.
    new(file: string, utf8: byte[]) = SourceText(file, null, utf8)

    member _.File: string = file

    member _.Text: string =
        if isNull decoded then
            decoded <- Text.Encoding.UTF8.GetString utf8
        Unchecked.nonNull decoded

    member private this.Lines: Lines =
        if isNull lines then
            lines <- Lines this.Text
        Unchecked.nonNull lines

    member this.PositionAt(offset: int) : Position =
        let text, starts, pairEnds = this.Text, this.Lines.Starts, this.Lines.PairEnds
        let countBelow (sorted: int[]) (value: int) =
            let found = Array.BinarySearch(sorted, value)
            if found >= 0 then found else ~~~found
        let offset = Math.Clamp(offset, 0, text.Length)
        let line = countBelow starts (offset + 1)
        let start = starts[line - 1]
        let finish = if line < starts.Length then starts[line] - 1 else text.Length
        let first = if offset - start > 100 then offset - 60 else start
        {
            File = file
            Line = line
            Column = offset - start + 1 - (countBelow pairEnds offset - countBelow pairEnds start)
            Excerpt = text.Substring(first, min (finish - first) 160).TrimEnd '\r'
            ExcerptOffset = offset - first
        }

    /// The offset of a line and a UTF-16 column, as XmlReader counts them.
    member this.OffsetOf(line: int, column: int) : int =
        this.Lines.Starts[Math.Clamp(line, 1, this.Lines.Starts.Length) - 1] + max 0 (column - 1)
