/// Strings that a regular expression matches.
module internal Yang.Core.PatternStrings

open System
open System.Runtime.CompilerServices
open System.Text

/// No string is made longer than this.
[<Literal>]
let Longest: int = 100_000

let private alphabets: ConditionalWeakTable<CharSet, int[][]> = ConditionalWeakTable()
let private minima: ConditionalWeakTable<Regexp, StrongBox<int>> = ConditionalWeakTable()

let private isLegal (code: int) : bool =
    Rune.IsValid code && Names.illegalCharacter (Char.ConvertFromUtf32(code).AsSpan()) < 0

let private fromEachCategory: Lazy<int[]> =
    lazy
        (seq { 9..0xFFFF }
         |> Seq.groupBy Globalization.CharUnicodeInfo.GetUnicodeCategory
         |> Seq.collect (snd >> Seq.truncate 4)
         |> Array.ofSeq)

/// Code points that are likely to be in the set, so that not all of Unicode has to be searched.
let rec private likely (set: CharSet) : int seq =
    match set with
    | CharSet.Range(first, last) ->
        Seq.append (seq { first .. min last (first + 255) }) [ last; min 0x10FFFF (last + 1) ]
    | CharSet.Categories _ -> fromEachCategory.Value
    | CharSet.AnyOf sets -> Seq.collect likely sets
    | CharSet.Except(kept, removed) -> Seq.collect likely [ kept; removed ]

/// Some members of the set, in tiers from the most readable to the least. No tier is empty.
let private alphabet (set: CharSet) : int[][] =
    let among (codes: int seq) =
        codes
        |> Seq.filter (fun code -> CharSets.contains set code && isLegal code)
        |> Seq.truncate 64
        |> Array.ofSeq
    let make (_: CharSet) =
        [
            Seq.map int "abcdefghijklmnopqrstuvwxyz0123456789"
            seq { 33..126 } |> Seq.filter (char >> Char.IsAsciiLetterOrDigit >> not)
            seq { int 'A' .. int 'Z' }
            [ 32; 0xE9; 0x3A9; 0x4E2D; 0x1D11E ]
        ]
        |> List.map among
        |> List.filter (Array.isEmpty >> not)
        |> function
            | [] -> [| among (Seq.truncate 4096 (likely set)) |] |> Array.filter (Array.isEmpty >> not)
            | tiers -> Array.ofList tiers
    alphabets.GetValue(set, make)

/// The length of the shortest match, or more than `Longest` if there is none within that.
let rec private shortest (regexp: Regexp) : int =
    let measure (_: Regexp) : StrongBox<int> =
        match regexp with
        | Regexp.Chars set -> if (alphabet set).Length = 0 then int64 Longest + 1L else 1L
        | Regexp.Sequence parts -> parts |> List.sumBy (shortest >> int64)
        | Regexp.Choice alternatives -> alternatives |> List.map (shortest >> int64) |> List.fold min Int64.MaxValue
        | Regexp.Repeat(body, least, _) -> int64 least * int64 (shortest body)
        |> min (int64 Longest + 1L)
        |> int
        |> StrongBox
    minima.GetValue(regexp, measure).Value

/// A random match, of at least `length` characters if possible. Once it is that long, a repetition continues with a
/// probability of `eagerness` percent. A character comes from any tier of the alphabet with a probability of `oddness`
/// percent, and otherwise from the most readable one.
let draw (random: SeededRandom) (length: int) (eagerness: int) (oddness: int) (regexp: Regexp) : string option =
    let output = StringBuilder()
    let lack = ref (length - shortest regexp)
    let steps = ref (4 * Longest)
    let rec emit (regexp: Regexp) =
        steps.Value <- steps.Value - 1
        match regexp with
        | _ when steps.Value < 0 -> ()
        | Regexp.Chars set ->
            let tiers = alphabet set
            let tier = if random.Percent oddness then random.Pick tiers else tiers[0]
            output.Append(Char.ConvertFromUtf32(random.Pick tier)) |> ignore
        | Regexp.Sequence parts -> List.iter emit parts
        | Regexp.Choice alternatives ->
            let alternative =
                random.Pick(alternatives |> List.filter (fun one -> shortest one <= Longest) |> Array.ofList)
            lack.Value <- lack.Value - (shortest alternative - shortest regexp)
            emit alternative
        | Regexp.Repeat(body, least, most) ->
            let mutable count = 0
            while steps.Value >= 0
                  && (count < least
                      || (count < defaultArg most Longest
                          && shortest body <= Longest
                          && (if lack.Value > 0 then random.Below(8 * length) > 0 else random.Percent eagerness))) do
                let before = output.Length
                if count >= least then
                    lack.Value <- lack.Value - shortest body
                emit body
                count <- if output.Length = before && count > least + 8 then Int32.MaxValue else count + 1
    if shortest regexp > Longest then
        None
    else
        emit regexp
        if steps.Value < 0 then None else Some(output.ToString())
