namespace Yang.Core

open System

/// A name with the module whose namespace it is in.
type QualifiedName =
    {
        Module: string
        Name: string
    }

    override this.ToString() : string = this.Module + ":" + this.Name

/// Identifiers, and how text from the input is shown in messages.
module internal Names =
    let inline isIdentifierStart (c: char) : bool = Char.IsAsciiLetter c || c = '_'
    let inline isIdentifierPart (c: char) : bool = Char.IsAsciiLetterOrDigit c || c = '_' || c = '-' || c = '.'
    let inline isSpace (c: char) : bool = c = ' ' || c = '\n' || c = '\t' || c = '\r'
    let spaces: char[] = [| ' '; '\t'; '\n'; '\r' |]

    let private identifierParts: Buffers.SearchValues<char> =
        Buffers.SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.".AsSpan())

    let private isIdentifierSpan (text: ReadOnlySpan<char>) : bool =
        text.Length > 0 && isIdentifierStart text[0] && not (text.ContainsAnyExcept identifierParts)

    let isIdentifier (text: string) : bool = isIdentifierSpan (text.AsSpan())

    /// Splits `prefix:name` into its two parts. The prefix is empty if there is none.
    let split (text: string) : struct (string * string) =
        match text.IndexOf ':' with
        | colon when colon <= 0 -> struct ("", text)
        | colon -> struct (text.Substring(0, colon), text.Substring(colon + 1))

    /// The name without its prefix.
    let local (text: string) : string = text.Substring(text.IndexOf ':' + 1)

    let isPrefixedIdentifier (text: string) : bool =
        let colon = text.IndexOf ':'
        (colon < 0 || isIdentifierSpan (text.AsSpan(0, colon))) && isIdentifierSpan (text.AsSpan(colon + 1))

    let words (text: string) : string[] = text.Split(spaces, StringSplitOptions.RemoveEmptyEntries)

    /// The text in quotes, shortened when it is long.
    let quote (text: string) : string =
        if text.Length <= 120 then
            "'" + text + "'"
        else
            "'" + text.Substring(0, (if Char.IsHighSurrogate text[99] then 99 else 100)) + "...'"

    /// The names separated by commas, for a message. After eight, the rest become "...".
    let commaList (names: string seq) : string =
        let first = names |> Seq.truncate 9 |> Array.ofSeq
        String.Join(", ", Array.truncate 8 first) + (if first.Length > 8 then ", ..." else "")

    /// The edit distance between two texts. Swapping two adjacent characters is one edit, and case is ignored.
    let private distance (left: string) (right: string) : int =
        let mutable before = Array.zeroCreate<int>(right.Length + 1)
        let mutable above = Array.init (right.Length + 1) id
        let mutable row = Array.zeroCreate<int>(right.Length + 1)
        for i in 1 .. left.Length do
            row[0] <- i
            for j in 1 .. right.Length do
                let same = Char.ToLowerInvariant left[i - 1] = Char.ToLowerInvariant right[j - 1]
                row[j] <- min (min above[j] row[j - 1] + 1) (above[j - 1] + (if same then 0 else 1))
                if i > 1 && j > 1 && left[i - 1] = right[j - 2] && left[i - 2] = right[j - 1] then
                    row[j] <- min row[j] (before[j - 2] + 1)
            let spare = before
            before <- above
            above <- row
            row <- spare
        above[right.Length]

    /// The candidate that `wrong` is most likely a misspelling of.
    let nearestBy (name: 'T -> string) (wrong: string) (candidates: 'T seq) : 'T option =
        let mutable best = None
        let mutable bound = min 4 (max 1 (wrong.Length / 3)) + 1
        if wrong.Length <= 200 then
            for candidate in candidates do
                if abs ((name candidate).Length - wrong.Length) < bound then
                    let edits = distance wrong (name candidate)
                    if edits < bound && edits < wrong.Length then
                        best <- Some candidate
                        bound <- edits
        best

    let didYouMean (name: string) : string = "did you mean '" + name + "'?"

    /// A "did you mean" hint with the candidate nearest to `wrong`, if one is near enough and is not `wrong` itself.
    let suggest (wrong: string) (candidates: string seq) : string option =
        nearestBy id wrong (candidates |> Seq.filter ((<>) wrong)) |> Option.map didYouMean

    let private plainCharacters: Buffers.SearchValues<char> =
        Buffers.SearchValues.Create(ReadOnlySpan(Array.append [| '\t'; '\n'; '\r' |] [| ' ' .. '\127' |]))

    /// The index of the first character that YANG excludes (RFC 7950 section 9.4), or -1.
    let illegalCharacter (text: ReadOnlySpan<char>) : int =
        let mutable index = text.IndexOfAnyExcept plainCharacters
        let mutable found = -1
        while found < 0 && index >= 0 && index < text.Length do
            let c = text[index]
            if index + 1 < text.Length && Char.IsSurrogatePair(c, text[index + 1]) then
                if Char.ConvertToUtf32(c, text[index + 1]) &&& 0xFFFE = 0xFFFE then
                    found <- index
                index <- index + 1
            elif
                (c < ' ' && not (isSpace c))
                || Char.IsSurrogate c
                || (c >= '\uFDD0' && c <= '\uFDEF')
                || c >= '\uFFFE'
            then
                found <- index
            index <- index + 1
        found

    /// The character at an index, written as U+XXXX.
    let codePoint (text: ReadOnlySpan<char>) (index: int) : string =
        let pair = index + 1 < text.Length && Char.IsSurrogatePair(text[index], text[index + 1])
        "U+"
        + (if pair then Char.ConvertToUtf32(text[index], text[index + 1]) else int text[index]).ToString "X4"

    /// The number of characters, where a surrogate pair is one.
    let length (text: ReadOnlySpan<char>) : int =
        let mutable count = text.Length
        if text.ContainsAnyInRange(char 0xDC00, char 0xDFFF) then
            for c in text do
                if Char.IsLowSurrogate c then
                    count <- count - 1
        count
