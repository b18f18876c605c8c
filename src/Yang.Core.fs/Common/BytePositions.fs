/// Finds lines and columns in UTF-8 text without decoding all of it.
module internal Yang.Core.BytePositions

open System
open System.Text

let inline private continuesCharacter (value: byte) : bool = value &&& 0xC0uy = 0x80uy

let private countCharacters (text: ReadOnlySpan<byte>) : int =
    let mutable count = text.Length
    if not (Ascii.IsValid text) then
        for value in text do
            if continuesCharacter value then
                count <- count - 1
    count

/// The position of an offset within a part of its line, which is long enough for the excerpt to come out as it would for
/// the whole line.
let private nearby (file: string) (text: ReadOnlySpan<byte>) (lineStart: int) (offset: int) : Position =
    let rest = text.Slice(offset, min 640 (text.Length - offset))
    let mutable first = max lineStart (offset - 400)
    while first < offset && continuesCharacter text[first] do
        first <- first + 1
    let limit = offset + (if rest.Contains '\n'B then rest.IndexOf '\n'B else rest.Length)
    SourceText(file, Encoding.UTF8.GetString(text.Slice(first, limit - first)))
        .PositionAt(Encoding.UTF8.GetCharCount(text.Slice(first, offset - first)))

/// The positions of byte offsets, which may be in any order.
let find (file: string) (bytes: ReadOnlyMemory<byte>) (offsets: int[]) : Position[] =
    let text = bytes.Span
    let positions = Array.zeroCreate offsets.Length
    let order = Array.init offsets.Length id
    Array.Sort(Array.copy offsets, order)
    let mutable reached = 0
    let mutable line = 1
    let mutable lineStart = 0
    let mutable column = 1
    for index in order do
        let offset = Math.Clamp(offsets[index], 0, text.Length)
        let passed = text.Slice(reached, offset - reached)
        let lastBreak = passed.LastIndexOf '\n'B
        if lastBreak >= 0 then
            line <- line + passed.Count '\n'B
            lineStart <- reached + lastBreak + 1
            column <- 1
        column <- column + countCharacters (passed.Slice(lastBreak + 1))
        reached <- offset
        positions[index] <- { nearby file text lineStart offset with Line = line; Column = column }
    positions
