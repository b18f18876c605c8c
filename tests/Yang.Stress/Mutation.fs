/// Random changes to an input. Most change whole words or lines, so that the input gets past the parser to the later
/// stages.
module internal Yang.Stress.Mutation

open System
open System.Text
open System.Text.RegularExpressions
open Yang.Core

let private longest: int = 200_000

let private oddities: string[] =
    Array.append
        ("0 -1 -0 +1 007 255 256 65536 2147483647 2147483648 9223372036854775808 18446744073709551616 1e400 0x 1. .5 \
          99999999999999999999999999999999 min max null true [null] {} [] \"\" '' .. . * / // : :: @ % %00 %ff \\ \
          \\u0000 \\ud800 &#0; &#xD800; &x; <![CDATA[ ]]> <!-- /* */ <!DOCTYPE ( ) [ ] { } < > \" ' | , = ; é 𝄞"
            .Split(' ', StringSplitOptions.RemoveEmptyEntries))
        [| ""; " "; "\t"; "\r"; "\n"; "\000"; "\uFEFF"; "\uFFFF"; "\u2028" |]

let private word: Regex = Regex(@"[\w.-]+")
let private quoted: Regex = Regex("\"[^\"\n]*\"|'[^'\n]*'|(?<=>)[^<\n]+(?=<)")
let private line: Regex = Regex(@"[^\n]*\n")

/// An indented line with all that is indented below it, and the line that closes it.
let private block: Regex = Regex(@"^( +)\S.*\n(\1 .*\n)+\1\S.*\n", RegexOptions.Multiline)

/// The start and length of a random match, or else of a few random characters.
let private part (random: SeededRandom) (shape: Regex option) (text: string) : int * int =
    let start = random.Below(text.Length + 1)
    let boundary = if start = 0 then 0 else text.LastIndexOfAny([| '\n'; ' ' |], start - 1) + 1
    let from =
        if shape = Some line && start > 0 then
            text.LastIndexOf('\n', start - 1) + 1
        else
            max boundary (start - 8)
    match shape |> Option.map (fun regex -> regex.Match(text, from)) with
    | Some found when found.Success -> found.Index, found.Length
    | _ -> start, min (text.Length - start) (random.Below 9)

let private ofText (random: SeededRandom) (donor: string) (text: string) : string =
    let shape = random.Pick [| None; Some word; Some word; Some quoted; Some line; Some line; Some block |]
    let start, length = part random shape text
    let old = text.Substring(start, length)
    let borrow (source: string) =
        let first, count = part random shape source
        source.Substring(first, count)
    let replacement =
        match random.Below 20 with
        | 0
        | 1
        | 2 -> ""
        | 3
        | 4
        | 5 -> random.Pick oddities
        | 6 -> old + random.Pick oddities
        | 7 -> old + old
        | 8 when random.Percent 30 ->
            String.replicate (min (random.Pick [| 30; 300; 20_000 |]) (longest / (length + 1))) old
        | 9
        | 10
        | 11 -> borrow donor + old
        | 12
        | 13
        | 14 -> borrow text
        | _ -> borrow donor
    text.Remove(start, length).Insert(start, replacement)

let private ofBytes (random: SeededRandom) (bytes: byte[]) : byte[] =
    let index = random.Below bytes.Length
    match random.Below 8 with
    | _ when bytes.Length = 0 -> bytes
    | 0
    | 1 -> bytes[..index]
    | 2 ->
        Array.append
            (random.Pick [| [| 0xFFuy; 0xFEuy |]; [| 0xFEuy; 0xFFuy |]; [||] |])
            (Encoding.Convert(Encoding.UTF8, Encoding.Unicode, bytes))
    | 3
    | 4 -> Array.updateAt index (byte (random.Below 256)) bytes
    | _ -> Array.updateAt index (bytes[index] ^^^ (1uy <<< random.Below 8)) bytes

/// An input from the pool with a few changes, which may copy text from other inputs.
let next (random: SeededRandom) (pool: ResizeArray<string>) : byte[] =
    let any () = pool[random.Below pool.Count]
    let mutable text = any ()
    for _ in 1 .. random.Pick [| 1; 1; 1; 2; 2; 3; 6 |] do
        if text.Length < longest then
            text <- ofText random (any ()) text
    let bytes = Encoding.UTF8.GetBytes text
    if random.Percent 10 then ofBytes random bytes else bytes
