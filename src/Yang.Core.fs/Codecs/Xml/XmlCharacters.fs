/// The names and character data of ordinary XML in UTF-8 (XML 1.0 sections 2.2 to 2.4, 2.11 and 4.1).
module internal Yang.Core.XmlCharacters

open System
open System.Globalization
open System.Text
open System.Xml

/// Abandons the fast reading, because the text is unusual or is not well formed. `XmlReader` then decides which.
let unusual () : 'T = raise (XmlException "the XML is not ordinary")

/// The offset just past the name without a colon that is at `start`. Only ASCII names are ordinary.
let endOfName (text: ReadOnlySpan<byte>) (start: int) : int =
    let first = ByteScan.at text start
    if (first ||| 0x20uy) - 'a'B > 25uy && first <> '_'B then
        unusual ()
    ByteScan.find text start (fun block ->
        let inline within (values: ByteScan.Block) (low: byte) (count: byte) =
            ByteScan.below (values - Runtime.Intrinsics.Vector128.Create low) count
        let letters = within (block ||| Runtime.Intrinsics.Vector128.Create 0x20uy) 'a'B 26uy
        // The hyphen and the full stop are neighbours in ASCII.
        Runtime.Intrinsics.Vector128.OnesComplement(
            letters ||| within block '0'B 10uy ||| within block '-'B 2uy ||| ByteScan.equal block '_'B
        ))

/// The offset of the first byte from `start` on that ends a text or needs a closer look: a reference, a control
/// character, the `>` of a forbidden `]]>`, or the first byte of the forbidden U+FFFE and U+FFFF.
let endOfPlainText (text: ReadOnlySpan<byte>) (start: int) : int =
    ByteScan.find text start (fun block ->
        ByteScan.equal block '<'B
        ||| ByteScan.equal block '&'B
        ||| ByteScan.equal block '>'B
        ||| ByteScan.equal block 0xEFuy
        ||| ByteScan.below block ' 'B)

/// The characters as they are written, with line ends made line feeds.
let literal (utf8: ReadOnlySpan<byte>) : string =
    let text = Encoding.UTF8.GetString utf8
    if XmlText.illegalCharacter text >= 0 then
        unusual ()
    text.Replace("\r\n", "\n").Replace('\r', '\n')

let private referenced (name: string) : string =
    let character (digits: string) (style: NumberStyles) =
        match Int32.TryParse(digits, style, CultureInfo.InvariantCulture) with
        | true, code when Rune.IsValid code && XmlText.illegalCharacter (Char.ConvertFromUtf32 code) < 0 ->
            Char.ConvertFromUtf32 code
        | _ -> unusual ()
    match name with
    | "lt" -> "<"
    | "gt" -> ">"
    | "amp" -> "&"
    | "quot" -> "\""
    | "apos" -> "'"
    | _ when name.StartsWith("#x", StringComparison.Ordinal) ->
        character (name.Substring 2) NumberStyles.AllowHexSpecifier
    | _ when name.StartsWith '#' -> character (name.Substring 1) NumberStyles.None
    | _ -> unusual ()

/// The text with each reference replaced by its character.
let withoutReferences (text: string) : string =
    let parts = text.Split '&'
    for index in 1 .. parts.Length - 1 do
        match parts[index].IndexOf ';' with
        | -1 -> unusual ()
        | limit -> parts[index] <- referenced (parts[index].Substring(0, limit)) + parts[index].Substring(limit + 1)
    String.Concat parts

/// The length of the XML declaration that the text starts with, or 0 if it has none of the usual form.
let declarationLength (text: ReadOnlySpan<byte>) : int =
    let limit =
        if text.StartsWith(ReadOnlySpan "<?xml "B) then
            text.Slice(0, min 80 text.Length).IndexOf(ReadOnlySpan "?>"B)
        else
            -1
    let words = Encoding.ASCII.GetString(text.Slice(0, max 0 limit)).Split(' ', StringSplitOptions.RemoveEmptyEntries)
    let skip (name: string) (values: string list) (rest: string list) =
        let isIt (word: string) =
            values |> List.exists (fun value -> word = $"{name}=\"{value}\"" || word = $"{name}='{value}'")
        if not rest.IsEmpty && isIt rest.Head then rest.Tail else rest
    match List.ofArray words with
    | _ :: ("version=\"1.0\"" | "version='1.0'") :: rest when
        rest |> skip "encoding" [ "UTF-8"; "utf-8" ] |> skip "standalone" [ "yes"; "no" ] |> List.isEmpty
        ->
        limit + 2
    | _ -> 0
