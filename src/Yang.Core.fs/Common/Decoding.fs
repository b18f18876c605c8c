/// Decodes the bytes of files. This is the only place that deals with byte-order marks and character encodings.
module internal Yang.Core.Decoding

open System
open System.Text
open System.Text.RegularExpressions

/// Detects UTF-16 and UTF-32, by a byte-order mark or by the zero bytes in ASCII text. Gives the encoding, or none for
/// any other, and the length of the mark.
let private detect (bytes: ReadOnlySpan<byte>) : struct (Encoding option * int) =
    let head = Array.append (bytes.Slice(0, min 4 bytes.Length).ToArray()) [| 1uy; 1uy; 1uy; 1uy |]
    let utf16 bigEndian : Encoding option = Some(UnicodeEncoding(bigEndian, false, true))
    let utf32 bigEndian : Encoding option = Some(UTF32Encoding(bigEndian, false, true))
    match head[0], head[1], head[2], head[3] with
    | 0xEFuy, 0xBBuy, 0xBFuy, _ -> None, 3
    | 0xFFuy, 0xFEuy, 0uy, 0uy -> utf32 false, 4
    | 0uy, 0uy, 0xFEuy, 0xFFuy -> utf32 true, 4
    | 0xFFuy, 0xFEuy, _, _ -> utf16 false, 2
    | 0xFEuy, 0xFFuy, _, _ -> utf16 true, 2
    | 0uy, 0uy, 0uy, first when first <> 0uy -> utf32 true, 0
    | first, 0uy, 0uy, 0uy when first <> 0uy -> utf32 false, 0
    | 0uy, first, 0uy, _ when first <> 0uy -> utf16 true, 0
    | first, 0uy, _, 0uy when first <> 0uy -> utf16 false, 0
    | _ -> None, 0

let private legacyEncoding (name: string) : Encoding option =
    match CodePagesEncodingProvider.Instance.GetEncoding name with
    | null ->
        try
            Some(Encoding.GetEncoding name)
        with
        | :? ArgumentException
        | :? NotSupportedException -> None
    | encoding -> Some encoding

/// The legacy encoding that an XML declaration names. A declared UTF-16 is ignored, since `detect` has found that the
/// file is not UTF-16.
let private declared (file: string) (bytes: ReadOnlySpan<byte>) : Encoding option =
    if not (bytes.StartsWith(ReadOnlySpan "<?xml"B)) then
        None
    else
        let head = Encoding.Latin1.GetString(bytes.Slice(0, min 200 bytes.Length))
        let found = Regex.Match(head, """^[^>]*encoding\s*=\s*["']([^"']+)["']""")
        let name = found.Groups[1].Value
        if
            not found.Success
            || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith("ascii", StringComparison.OrdinalIgnoreCase)
        then
            None
        else
            match legacyEncoding name with
            | Some encoding -> Some encoding
            | None ->
                Problem.error
                    ErrorCodes.BadEncoding
                    $"the declared encoding '{name}' is unknown; save the file as UTF-8"
                |> Problem.at (SourceText(file, head).PositionAt found.Groups[1].Index)
                |> Problem.refuse

/// The bytes as UTF-8 without a byte-order mark. The result is not checked for invalid sequences.
let private transcode (file: string) (bytes: ReadOnlyMemory<byte>) : ReadOnlyMemory<byte> =
    let struct (wide, mark) = detect bytes.Span
    let body = bytes.Slice mark
    match (if wide.IsSome || mark > 0 then wide else declared file body.Span) with
    | None -> body
    | Some encoding ->
        try
            ReadOnlyMemory(Encoding.UTF8.GetBytes(encoding.GetString body.Span))
        with :? DecoderFallbackException ->
            Problem.error ErrorCodes.BadEncoding $"the file is encoded as {encoding.WebName}, but is cut off or damaged"
            |> Problem.at (SourceText(file, "").PositionAt 0)
            |> Problem.refuse

/// Decodes UTF-8, reading each invalid byte as Latin-1. Gives the text and the offset in it of the first such byte.
let private decodeLeniently (bytes: ReadOnlySpan<byte>) : string * int =
    let chars = Array.zeroCreate<char> bytes.Length
    let mutable position = 0
    let mutable length = 0
    let mutable first = -1
    while position < bytes.Length do
        let mutable read = 0
        let mutable written = 0
        Unicode.Utf8.ToUtf16(bytes.Slice position, chars.AsSpan length, &read, &written, false) |> ignore
        position <- position + read
        length <- length + written
        if position < bytes.Length then
            if first < 0 then
                first <- length
            chars[length] <- char bytes[position]
            position <- position + 1
            length <- length + 1
    String(chars, 0, length), first

let private notUtf8 (file: string) (text: string) (offset: int) (outcome: string) : Problem =
    let hex = (int text[offset]).ToString "X2"
    Problem.error ErrorCodes.BadEncoding $"the byte 0x{hex} is not UTF-8{outcome}"
    |> Problem.at (SourceText(file, text).PositionAt offset)
    |> Problem.hint (Some "save the file as UTF-8")

/// Removes the `]]>]]>` that ends XML saved from a NETCONF 1.0 session (RFC 6242 section 4.3).
let private withoutEndOfMessage (utf8: ReadOnlyMemory<byte>) : ReadOnlyMemory<byte> =
    let trimmed, mark = utf8.Trim(ReadOnlySpan " \t\r\n"B), "]]>]]>"B
    if trimmed.Span.EndsWith(ReadOnlySpan mark) && trimmed.Span[0] = '<'B then
        utf8.Slice(0, utf8.Span.LastIndexOf(ReadOnlySpan mark))
    else
        utf8

/// A document as valid UTF-8. An undeclared legacy encoding is refused, since a wrong guess would corrupt data.
let document (file: string) (bytes: ReadOnlyMemory<byte>) : ReadOnlyMemory<byte> =
    let utf8 = transcode file bytes
    if not (Unicode.Utf8.IsValid utf8.Span) then
        let text, offset = decodeLeniently utf8.Span
        Problem.refuse (notUtf8 file text offset "")
    withoutEndOfMessage utf8

/// The text with line feeds as line ends, and without a byte-order mark.
let normalize (text: string) : string =
    let text = text.TrimStart '\uFEFF'
    if not (text.Contains '\r') then text
    elif text.Contains '\n' then text.Replace("\r\n", "\n")
    else text.Replace('\r', '\n')

/// A module's text, with a warning if some of it had to be read as Latin-1.
let moduleText (file: string) (bytes: ReadOnlyMemory<byte>) : string * Problem list =
    let utf8 = transcode file bytes
    if Unicode.Utf8.IsValid utf8.Span then
        Encoding.UTF8.GetString utf8.Span, []
    else
        let text, offset = decodeLeniently utf8.Span
        text, [ Problem.asWarning (notUtf8 file text offset "; it was read as Latin-1") ]

let looksLikeHtml (text: string) : bool =
    let head = text.Substring(0, min 400 text.Length).TrimStart()
    [ "<!doctype html"; "<html" ]
    |> List.exists (fun start -> head.StartsWith(start, StringComparison.OrdinalIgnoreCase))
