/// Splits a large XML text so that it can be read on all cores. A cut is a long run of sibling elements. It is taken
/// out of the text, divided into blocks that are read in parallel, and replaced by a placeholder element. The scan is
/// approximate, so the decoder falls back to reading the whole text if a block is not well formed or a placeholder
/// turns up where no members are expected.
module internal Yang.Core.XmlSplitter

open System

/// The name of the element that replaces a cut in the text.
[<Literal>]
let Placeholder: string = "yang-cut-here"

[<Literal>]
let private Block: int = 512 * 1024

let private placeholderBytes: byte[] = Text.Encoding.ASCII.GetBytes $"<{Placeholder}/>"

/// The offset just past the markup that starts at `start`, or -1.
let private endOfMarkup (text: ReadOnlySpan<byte>) (start: int) : int =
    let rest = text.Slice start
    if rest.Length > 2 && (rest[1] = '!'B || rest[1] = '?'B) then
        let closer =
            if rest[1] = '?'B then "?>"B
            elif rest[2] = '-'B then "-->"B
            else "]]>"B
        let found = rest.IndexOf(ReadOnlySpan closer)
        if found < 0 then -1 else start + found + closer.Length
    else
        let found = rest.IndexOf '>'B
        if found < 0 then -1 else start + found + 1

/// Finds the cuts. Each is given as the offsets that bound its two or more blocks of whole elements.
let private scan (text: ReadOnlySpan<byte>) (deepest: int) : int[] list =
    let cuts = ResizeArray<ResizeArray<int>>()
    // For each open element: where it starts, and where the content starts that no block has taken yet.
    let starts, uncut = Array.zeroCreate<int>(deepest + 2), Array.zeroCreate<int>(deepest + 2)
    let mutable depth = 0
    let mutable lastCut = -1
    let mutable position = 0
    while position >= 0 && depth >= 0 && depth <= deepest do
        let found = text.Slice(position).IndexOf '<'B
        let start = position + found
        position <- if found < 0 then -1 else endOfMarkup text start
        if position >= 0 && text[start + 1] <> '!'B && text[start + 1] <> '?'B then
            let closes = text[start + 1] = '/'B
            if not closes then
                depth <- depth + 1
                starts[depth] <- start
                uncut[depth] <- position
            if closes || text[position - 2] = '/'B then
                depth <- depth - 1
                if depth >= 1 && lastCut > starts[depth + 1] then
                    uncut[depth] <- position
                elif depth >= 1 && position - uncut[depth] >= Block then
                    if lastCut <> uncut[depth] then
                        cuts.Add(ResizeArray [ uncut[depth] ])
                    cuts[cuts.Count - 1].Add position
                    uncut[depth] <- position
                    lastCut <- position
    [
        for cut in cuts do
            if cut.Count > 2 then
                cut.ToArray()
    ]

/// The pieces of the text with a placeholder for each cut, and the blocks of each cut. None if the text is not worth
/// splitting.
let split
    (utf8: ReadOnlyMemory<byte>)
    (deepest: int)
    : (ReadOnlyMemory<byte> list * ReadOnlyMemory<byte>[] list) option =
    let between (start: int, limit: int) = utf8.Slice(start, limit - start)
    let isWorthIt =
        utf8.Length > 2 * Block
        && Environment.ProcessorCount > 1
        && utf8.Span.IndexOf(ReadOnlySpan(placeholderBytes, 1, Placeholder.Length)) < 0
    match (if isWorthIt then scan utf8.Span (min deepest 1000) else []) with
    | [] -> None
    | cuts ->
        let kept =
            List.zip (0 :: List.map Array.last cuts) (List.map Array.head cuts @ [ utf8.Length ])
            |> List.map between
        Some(
            kept |> List.collect (fun part -> [ ReadOnlyMemory placeholderBytes; part ]) |> List.tail,
            cuts |> List.map (Array.pairwise >> Array.map between)
        )
