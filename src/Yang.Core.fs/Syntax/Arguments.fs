/// The forms that the arguments of built-in statements must have (RFC 7950 section 14).
module internal Yang.Core.Arguments

open System
open System.Globalization
open Yang.Core.Grammar

let isDate (text: string) : bool =
    text.Length = 10
    && fst (DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None))

let private isInteger (least: int64) (most: int64) (text: string) : bool =
    match Int64.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture) with
    | true, value ->
        value >= least
        && value <= most
        && (value.ToString CultureInfo.InvariantCulture = text || (text = "-0" && least < 0L))
    | _ -> false

let private isDescendantPath (text: string) : bool =
    text.Split '/' |> Array.forall (fun step -> Names.isPrefixedIdentifier (step.Trim()))
let isAbsolutePath (text: string) : bool = text.StartsWith '/' && isDescendantPath (text.Substring 1)

let private isUri (text: string) : bool =
    let colon = text.IndexOf ':'
    colon > 0
    && Char.IsAsciiLetter text[0]
    && text.Substring(0, colon) |> String.forall (fun c -> Char.IsAsciiLetterOrDigit c || "+-.".Contains c)
    && text |> String.forall (fun c -> c > ' ' && not ("\"<>\\^`{|}".Contains c))

/// What the argument should have been, if it is wrong.
let expectation (statement: Statement) (argument: Argument) : string option =
    let text = statement.Arg
    let inline unless ok (wanted: string) = if ok then None else Some wanted
    let listOf isItem = (Names.words text).Length > 0 && Array.forall isItem (Names.words text)
    let absolute () = unless (isAbsolutePath text) "an absolute schema path such as /p:a/p:b"
    let descendant () = unless (isDescendantPath text) "a relative schema path such as a/b"
    match argument with
    | NoArgument
    | AnyText -> None
    | Identifier ->
        unless (Names.isIdentifier text) "an identifier: a letter or '_', then letters, digits, '_', '-' or '.'"
    | PrefixedIdentifier -> unless (Names.isPrefixedIdentifier text) "an identifier, with or without a prefix"
    | Date -> unless (isDate text) "a date as YYYY-MM-DD"
    | Uri -> unless (isUri text) "a URI such as urn:example:name"
    | OneOf words -> if List.contains text words then None else Some(String.Join(" or ", words))
    | Integer(least, most) -> if isInteger least most text then None else Some $"an integer from {least} to {most}"
    | ElementLimit ->
        unless (text = "unbounded" || isInteger 1L Int64.MaxValue text) "a positive integer or 'unbounded'"
    | KeyList -> unless (listOf Names.isPrefixedIdentifier) "leaf names separated by spaces"
    | UniqueList -> unless (listOf isDescendantPath) "relative schema paths separated by spaces"
    | AbsolutePath -> absolute ()
    | DescendantPath -> descendant ()
    | AugmentPath ->
        if statement.Parent |> Option.exists (fun parent -> parent.Kind = Keyword.Uses) then
            descendant ()
        else
            absolute ()
    | EnumName ->
        unless
            (text <> "" && text.Trim().Length = text.Length)
            "a non-empty name without leading or trailing white space"
