namespace Yang.Core

open System
open System.Collections.Concurrent
open System.Globalization
open System.Text.RegularExpressions

/// A set of code points in a pattern.
[<RequireQualifiedAccess; ReferenceEquality>]
type internal CharSet =
    | Range of first: int * last: int
    /// One bit for each UnicodeCategory.
    | Categories of mask: int
    | AnyOf of CharSet list
    | Except of CharSet * CharSet

/// The named classes of XML Schema part 2, appendix F.
module internal CharSets =
    let rec contains (set: CharSet) (code: int) : bool =
        match set with
        | CharSet.Range(first, last) -> code >= first && code <= last
        | CharSet.Categories mask -> mask &&& (1 <<< int (CharUnicodeInfo.GetUnicodeCategory code)) <> 0
        | CharSet.AnyOf sets -> sets |> List.exists (fun one -> contains one code)
        | CharSet.Except(kept, removed) -> contains kept code && not (contains removed code)

    let single (code: int) : CharSet = CharSet.Range(code, code)
    let complement (set: CharSet) : CharSet = CharSet.Except(CharSet.Range(0, 0x10FFFF), set)
    let private oneOf (chars: string) : CharSet = CharSet.AnyOf [ for c in chars -> single (int c) ]

    /// In the order of UnicodeCategory.
    let private categoryNames: string[] =
        Names.words "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn"

    /// The bits of a category such as `Lu`, or of all categories in a group such as `L`. It is 0 for an unknown name.
    let private mask (name: string) : int =
        let matches (category: string) = category = name || (name.Length = 1 && category[0] = name[0])
        categoryNames
        |> Array.mapi (fun bit category -> if matches category then 1 <<< bit else 0)
        |> Array.sum

    /// The blocks above the basic plane that XML Schema lists; .NET's Regex knows all the others.
    let private astralBlocks: Map<string, int * int> =
        Map
            [
                "IsOldItalic", (0x10300, 0x1032F)
                "IsGothic", (0x10330, 0x1034F)
                "IsDeseret", (0x10400, 0x1044F)
                "IsByzantineMusicalSymbols", (0x1D000, 0x1D0FF)
                "IsMusicalSymbols", (0x1D100, 0x1D1FF)
                "IsMathematicalAlphanumericSymbols", (0x1D400, 0x1D7FF)
                "IsCJKUnifiedIdeographsExtensionB", (0x20000, 0x2A6D6)
                "IsCJKCompatibilityIdeographsSupplement", (0x2F800, 0x2FA1F)
                "IsTags", (0xE0000, 0xE007F)
            ]

    let private blocks: ConcurrentDictionary<string, CharSet option> = ConcurrentDictionary()

    let private basicBlock (name: string) : CharSet option =
        try
            let found = Regex.Match(String(Array.init 0x10000 char), "\\p{" + name + "}+")
            Some(CharSet.Range(found.Index, found.Index + found.Length - 1))
        with :? ArgumentException ->
            None

    /// What `\p{name}` stands for.
    let property (name: string) : CharSet option =
        match astralBlocks.TryFind name with
        | Some(first, last) -> Some(CharSet.Range(first, last))
        | None when name.StartsWith("Is", StringComparison.Ordinal) -> blocks.GetOrAdd(name, basicBlock)
        | None when mask name <> 0 -> Some(CharSet.Categories(mask name))
        | None -> None

    /// The set for an unescaped `^`, which XML Schema treats as a plain character. `withoutAnchors` recognizes it and
    /// `dollar` by reference.
    let caret: CharSet = single (int '^')
    let dollar: CharSet = single (int '$')

    /// The set that `.` stands for.
    let wildcard: CharSet = complement (oneOf "\n\r")

    let private nameStart: CharSet =
        CharSet.AnyOf
            [
                CharSet.Categories(mask "Ll" ||| mask "Lu" ||| mask "Lo" ||| mask "Lt" ||| mask "Nl")
                oneOf "_:"
            ]

    /// What `\s`, `\d`, `\w`, `\i` and `\c` stand for; the capital letter is the complement.
    let shorthand (letter: char) : CharSet =
        let set =
            match Char.ToLowerInvariant letter with
            | 's' -> oneOf " \t\n\r"
            | 'd' -> CharSet.Categories(mask "Nd")
            | 'w' -> complement (CharSet.Categories(mask "P" ||| mask "Z" ||| mask "C"))
            | 'i' -> nameStart
            | _ ->
                CharSet.AnyOf [ nameStart; CharSet.Categories(mask "M" ||| mask "Lm" ||| mask "Nd"); oneOf ".-\u00B7" ]
        if Char.IsUpper letter then complement set else set
