namespace Yang.Core

open System
open System.Globalization

/// The numbers that a `range` or `length` allows.
[<Sealed>]
type Intervals
    internal
    (parts: (decimal * decimal) list, fractionDigits: int, errorMessage: string option, errorAppTag: string option) =
    let mutable text: string | null = null

    /// The least and greatest number of each interval, ascending.
    member _.Parts: (decimal * decimal) list = parts
    /// The digits that a bound may have after the point.
    member _.FractionDigits: int = fractionDigits
    /// The constraint's own error-message.
    member _.ErrorMessage: string option = errorMessage
    /// The constraint's own error-app-tag.
    member _.ErrorAppTag: string option = errorAppTag
    /// Whether the number is in one of the intervals.
    member _.Contains(number: decimal) : bool =
        parts |> List.exists (fun (low, high) -> low <= number && number <= high)

    override _.ToString() : string =
        let show (number: decimal) = number.ToString("0.##################", CultureInfo.InvariantCulture)
        if isNull text then
            text <-
                String.Join(
                    " | ",
                    parts |> List.map (fun (low, high) -> if low = high then show low else show low + ".." + show high)
                )
        nonNull text

/// A `pattern`: an XML Schema regular expression that the whole of a string must match, or must not.
[<Sealed>]
type Pattern
    internal
    (
        text: string,
        regexp: Regexp,
        automaton: Lazy<Automaton>,
        inverted: bool,
        errorMessage: string option,
        errorAppTag: string option
    ) =
    let mutable anchored: Automaton option = None

    /// The regular expression as written.
    member _.Text: string = text
    /// True under `modifier invert-match`.
    member _.IsInverted: bool = inverted
    /// The constraint's own error-message.
    member _.ErrorMessage: string option = errorMessage
    /// The constraint's own error-app-tag.
    member _.ErrorAppTag: string option = errorAppTag
    /// The parsed expression, from which samples are generated.
    member internal _.Regexp: Regexp = regexp
    /// `Allows` for a span.
    member internal _.Permits(value: ReadOnlySpan<char>) : bool = automaton.Value.IsMatch value <> inverted
    /// Like `Permits`, with a leading `^` and a trailing `$` read as anchors.
    member internal _.PermitsAnchored(value: string) : bool =
        if anchored.IsNone then
            anchored <-
                Some(
                    if text.AsSpan().ContainsAny('^', '$') then
                        Automaton(PatternSyntax.withoutAnchors regexp)
                    else
                        automaton.Value
                )
        anchored.Value.IsMatch(value.AsSpan()) <> inverted
    /// Whether the string meets the constraint, inversion included.
    member this.Allows(value: string) : bool = this.Permits(value.AsSpan())
    override _.ToString() : string = if inverted then "not " + text else text

/// Narrows intervals by the argument of a `range` or `length` (RFC 7950 section 9.2.4).
module internal Ranges =
    /// The step between adjacent numbers that have this many fraction digits.
    let unitOf (fractionDigits: int) : decimal = Decimal(1, 0, 0, false, byte fractionDigits)

    /// Merges adjacent intervals, such as 1..4 and 5..9.
    let private joined (outer: Intervals) : (decimal * decimal) list =
        ([], outer.Parts)
        ||> List.fold (fun merged (low, high) ->
            match merged with
            | (first, last) :: rest when low - last <= unitOf outer.FractionDigits -> (first, high) :: rest
            | _ -> (low, high) :: merged)

    let restrict
        (outer: Intervals)
        (text: string)
        (message: string option)
        (appTag: string option)
        : Result<Intervals, Problem> =
        let fail (cause: string) : 'T =
            Problem.refuse (
                Problem.error ErrorCodes.InvalidRestriction $"{Names.quote text} is not a valid restriction: {cause}"
            )
        let value bound =
            match bound with
            | RangeSyntax.Min -> fst outer.Parts.Head
            | RangeSyntax.Max -> snd (List.last outer.Parts)
            | RangeSyntax.Exact digits when outer.FractionDigits = 0 && digits.Contains '.' ->
                fail $"{digits} is not an integer"
            | RangeSyntax.Exact digits when
                digits.Contains '.' && digits.TrimEnd('0').Length - digits.IndexOf '.' - 1 > outer.FractionDigits
                ->
                fail $"{digits} has more than {outer.FractionDigits} fraction digits"
            | RangeSyntax.Exact digits ->
                match
                    Decimal.TryParse(
                        digits,
                        NumberStyles.AllowLeadingSign ||| NumberStyles.AllowDecimalPoint,
                        CultureInfo.InvariantCulture
                    )
                with
                | true, number -> number
                | _ -> fail $"{digits} is outside {outer}"
        Problem.attempt (fun () ->
            let parts =
                RangeSyntax.parse text |> Problem.orRefuse |> List.map (fun (low, high) -> value low, value high)
            let allowed = joined outer
            for low, high in parts do
                if low > high then
                    fail "a lower bound is above its upper bound"
                if not (allowed |> List.exists (fun (first, last) -> first <= low && high <= last)) then
                    fail $"it allows values outside {outer}"
            if parts |> List.pairwise |> List.exists (fun ((_, high), (low, _)) -> low <= high) then
                fail "its parts must be disjoint and ascending"
            Intervals(parts, outer.FractionDigits, message, appTag))
