namespace Yang.Core

open System

/// The text of a file. Everything else keeps offsets, which become lines and columns only for a diagnostic.
type internal SourceText(file: string, text: string) =
    let lineStarts =
        lazy
            [|
                0
                let mutable index = text.IndexOf '\n'
                while index >= 0 do
                    index + 1
                    index <- text.IndexOf('\n', index + 1)
            |]

    // The offsets of low surrogates. A column counts a surrogate pair as one character, and this avoids scanning the
    // line, which may be the whole file.
    let pairEnds =
        lazy
            [|
                if Names.length (text.AsSpan()) < text.Length then
                    for index in 0 .. text.Length - 1 do
                        if Char.IsLowSurrogate text[index] then
                            index
            |]

    let countBelow (sorted: int[]) (value: int) =
        let found = Array.BinarySearch(sorted, value)
        if found >= 0 then found else ~~~found

    member _.File: string = file
    member _.Text: string = text

    member _.PositionAt(offset: int) : Position =
        let offset = Math.Clamp(offset, 0, text.Length)
        let starts = lineStarts.Value
        let line = countBelow starts (offset + 1)
        let start = starts[line - 1]
        let finish = if line < starts.Length then starts[line] - 1 else text.Length
        let first = if offset - start > 100 then offset - 60 else start
        {
            File = file
            Line = line
            Column = offset - start + 1 - (countBelow pairEnds.Value offset - countBelow pairEnds.Value start)
            Excerpt = text.Substring(first, min (finish - first) 160).TrimEnd '\r'
            ExcerptOffset = offset - first
        }

    /// The offset of a line and a UTF-16 column, as XmlReader counts them.
    member _.OffsetOf(line: int, column: int) : int =
        lineStarts.Value[Math.Clamp(line, 1, lineStarts.Value.Length) - 1] + max 0 (column - 1)
