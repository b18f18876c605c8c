/// The lexical forms of numbers and binary (RFC 7950 sections 9.2.1, 9.3.1 and 9.8.2).
module internal Yang.Core.Lexical

open System

/// The result of parsing a number.
[<Struct>]
type ParsedNumber =
    | Exactly of negative: bool * magnitude: uint64
    | TooLarge
    | TooPrecise
    | NotANumber

let private signLength (text: ReadOnlySpan<char>) : int =
    if not text.IsEmpty && (text[0] = '-' || text[0] = '+') then 1 else 0

/// Parses a decimal number, and scales it by ten to the power `fractionDigits`. A point is allowed only if that is not
/// 0.
let number (text: ReadOnlySpan<char>) (fractionDigits: int) : ParsedNumber =
    let first = signLength text
    let mutable magnitude = 0UL
    let mutable afterPoint = -1
    let mutable malformed = first = text.Length
    let mutable overflow = false
    let mutable inexact = false
    for index in first .. text.Length - 1 do
        let digit = uint64 (int text[index] - int '0')
        if digit > 9UL then
            malformed <-
                malformed
                || text[index] <> '.'
                || fractionDigits = 0
                || afterPoint >= 0
                || index = first
                || index = text.Length - 1
            afterPoint <- 0
        elif afterPoint >= fractionDigits then
            inexact <- inexact || digit <> 0UL
        else
            overflow <- overflow || (magnitude >= 1844674407370955161UL && magnitude > (UInt64.MaxValue - digit) / 10UL)
            magnitude <- magnitude * 10UL + digit
            if afterPoint >= 0 then
                afterPoint <- afterPoint + 1
    for _ in max afterPoint 0 + 1 .. fractionDigits do
        overflow <- overflow || magnitude > UInt64.MaxValue / 10UL
        magnitude <- magnitude * 10UL
    if malformed then NotANumber
    elif overflow then TooLarge
    elif inexact then TooPrecise
    else Exactly(text[0] = '-', magnitude)

/// Parses an integer in a `default` statement, which may also be hexadecimal or octal.
let moduleInteger (text: ReadOnlySpan<char>) : ParsedNumber =
    let digits = text.Slice(signLength text).ToString()
    let negative = text.StartsWith '-'
    let inBase (radix: int) (isDigit: char -> bool) (digits: string) =
        if digits = "" || not (String.forall isDigit digits) then
            NotANumber
        else
            try
                Exactly(negative, Convert.ToUInt64(digits, radix))
            with :? OverflowException ->
                TooLarge
    if digits.StartsWith("0x", StringComparison.Ordinal) then
        inBase 16 Char.IsAsciiHexDigit (digits.Substring 2)
    elif digits.Length > 1 && digits[0] = '0' then
        inBase 8 (fun c -> c >= '0' && c <= '7') digits
    else
        number text 0

/// The octets of base64 text. RFC 4648 section 3.3 allows nothing outside the alphabet, line breaks included.
let base64 (text: string) : byte[] option =
    let octets = Array.zeroCreate (text.Length / 4 * 3)
    let mutable length = 0
    if text.IndexOfAny Names.spaces < 0 && Convert.TryFromBase64String(text, octets.AsSpan(), &length) then
        Some(Array.truncate length octets)
    else
        None
