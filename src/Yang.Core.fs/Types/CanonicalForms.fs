namespace Yang.Core

open System
open System.Globalization

/// The canonical form of a string type of RFC 6991, in which equal values have the same text.
type internal CanonicalForm =
    /// The type has no canonical form, so different texts are different values.
    | None = 0
    | LowerCase = 1
    /// An IPv6 address, with any zone or prefix length.
    | Ipv6 = 2

/// The canonical forms that RFC 6991 gives in prose. Values are compared in them, and stored as they were written.
module internal CanonicalForms =
    /// Each form, at the index of its number.
    let all: CanonicalForm[] = [| CanonicalForm.None; CanonicalForm.LowerCase; CanonicalForm.Ipv6 |]

    let ofTypedef (name: QualifiedName) : CanonicalForm =
        match name.Module, name.Name with
        | "ietf-inet-types", ("ipv6-address" | "ipv6-prefix" | "ipv6-address-and-prefix") -> CanonicalForm.Ipv6
        | "ietf-inet-types", "domain-name"
        | "ietf-yang-types", ("phys-address" | "mac-address" | "hex-string" | "uuid") -> CanonicalForm.LowerCase
        | _ -> CanonicalForm.None

    /// A quick test that an address is already canonical (RFC 5952 section 4). It may be false for a canonical one.
    let private isPlainIpv6 (text: ReadOnlySpan<char>) : bool =
        let mutable plain = true
        let mutable index = 0
        let mutable groups = 0
        let mutable compressed = false
        // Zeros next to a zero group or to "::" belong inside the "::".
        let mutable afterZeros = false
        while plain && index < text.Length && text[index] <> '/' do
            let start = index
            while index < text.Length && Char.IsAsciiHexDigitLower text[index] do
                index <- index + 1
            if index > start then
                let isZero = text[start] = '0'
                plain <- not (isZero && (afterZeros || index > start + 1))
                afterZeros <- isZero
                groups <- groups + 1
            elif text[index] <> ':' then
                plain <- false
            elif index + 1 < text.Length && text[index + 1] = ':' then
                plain <- not afterZeros
                compressed <- true
                afterZeros <- true
                index <- index + 2
            else
                index <- index + 1
        plain && (groups <= 6 || not compressed) && not (index + 2 < text.Length && text[index + 1] = '0')

    /// The 16-bit groups on one side of a "::". A malformed group is -1.
    let private groupsOf (side: string) : int[] =
        let number (style: NumberStyles) (most: int) (digits: string) =
            match Int32.TryParse(digits, style, CultureInfo.InvariantCulture) with
            | true, value when value >= 0 && value <= most && digits.Length <= 4 -> value
            | _ -> -1
        let ofPart (part: string) =
            match part.Split '.' |> Array.map (number NumberStyles.None 255) with
            | [| a; b; c; d |] when min (min a b) (min c d) >= 0 -> [| a * 256 + b; c * 256 + d |]
            | _ -> [| number NumberStyles.AllowHexSpecifier 0xFFFF part |]
        if side = "" then [||] else Array.collect ofPart (side.Split ':')

    /// Prints eight groups. The first longest run of two or more zero groups becomes "::".
    let private printIpv6 (groups: int[]) : string =
        let join (part: int[]) = String.Join(':', part |> Array.map _.ToString("x", CultureInfo.InvariantCulture))
        let zerosAt (start: int) = (Array.takeWhile ((=) 0) groups[start..]).Length
        let start = List.maxBy zerosAt [ 0..7 ]
        match zerosAt start with
        | 0
        | 1 -> join groups
        | zeros -> join groups[.. start - 1] + "::" + join groups[start + zeros ..]

    /// The canonical form of an IPv6 address or prefix. A prefix keeps its host bits, since devices use the type for an
    /// address with its mask.
    let private ipv6 (text: string) : string =
        let address, suffix =
            match text.AsSpan().IndexOfAny('%', '/') with
            | -1 -> text, ""
            | cut when text[cut] = '/' && text.Length = cut + 3 && text[cut + 1] = '0' ->
                text.Substring(0, cut), "/" + text.Substring(cut + 2)
            | cut -> text.Substring(0, cut), text.Substring cut
        let groups =
            match address.Split "::" |> Array.map groupsOf with
            | [| all |] -> all
            | [| left; right |] when left.Length + right.Length < 8 ->
                Array.concat [ left; Array.zeroCreate (8 - left.Length - right.Length); right ]
            | _ -> [||]
        if groups.Length = 8 && Array.min groups >= 0 then printIpv6 groups + suffix else text

    /// A quick test that the text is already canonical, as nearly all is. It may be false for a canonical text.
    let isPlain (form: CanonicalForm) (text: ReadOnlySpan<char>) : bool =
        match form with
        | CanonicalForm.LowerCase -> not (text.ContainsAnyInRange('A', 'Z'))
        | CanonicalForm.Ipv6 -> isPlainIpv6 text
        | _ -> true

    /// The text in canonical form. A text that is not a value of that form is returned unchanged.
    let apply (form: CanonicalForm) (text: string) : string =
        if isPlain form (text.AsSpan()) then text
        elif form = CanonicalForm.Ipv6 then ipv6 text
        else String.map (fun c -> if Char.IsAsciiLetterUpper c then Char.ToLowerInvariant c else c) text
