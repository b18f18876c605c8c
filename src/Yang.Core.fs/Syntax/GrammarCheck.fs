/// Holds one file's statements against the grammar table. A statement at fault is marked as rejected.
module internal Yang.Core.GrammarCheck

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
let private expectation (statement: Statement) (argument: Argument) : string option =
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
            "a name that neither is empty nor starts or ends with white space"

/// Header, linkage, meta, revision and body statements come in that order.
let private section (keyword: Keyword) : int =
    match keyword with
    | Keyword.YangVersion
    | Keyword.Namespace
    | Keyword.Prefix
    | Keyword.BelongsTo -> 0
    | Keyword.Import
    | Keyword.Include -> 1
    | Keyword.Organization
    | Keyword.Contact
    | Keyword.Description
    | Keyword.Reference -> 2
    | Keyword.Revision -> 3
    | _ -> 4

/// The extensions whose bodies are YANG: their module, their name and their grammar.
let schemaExtensions: (QualifiedName * Substatements) list =
    let named owner name body = { Module = owner; Name = name }, substatements body
    [
        named "ietf-yang-metadata" "annotation" ("type if-feature* units?" + Described)
        named "ietf-restconf" "yang-data" DataDefinitions
        named "ietf-yang-structure-ext" "structure" ("must*" + Described + Scoped + DataDefinitions)
        named "ietf-yang-structure-ext" "augment-structure" ("case*" + Described + DataDefinitions)
    ]

/// The one of them that a statement at the top level of a file uses. The file's own imports say what its prefix means.
let private schemaExtensionOf (statement: Statement) : (QualifiedName * Substatements) option =
    match statement.ParentOrNull with
    | NonNull root when isNull root.ParentOrNull && statement.HasArgument ->
        let struct (prefix, name) = Names.split statement.Word
        root :: Statements.all Keyword.BelongsTo root @ Statements.all Keyword.Import root
        |> List.tryFind (fun link -> Statements.argument Keyword.Prefix link = Some prefix)
        |> Option.bind (fun link -> schemaExtensions |> List.tryFind (fst >> (=) { Module = link.Arg; Name = name }))
    | _ -> None

/// `tolerable` takes a fault that a lenient load passes over, and what that does instead.
[<Sealed>]
type private Checker(yang11: bool, report: Problem -> unit, tolerable: Problem * string -> unit) =
    let error (statement: Statement) code message = report (Statements.locate statement (Problem.error code message))

    let reject (statement: Statement) code message =
        error statement code message
        statement.Rejected <- true

    let checkArgument (statement: Statement) =
        match (rule statement.Kind).Argument with
        | NoArgument ->
            if statement.HasArgument then
                error statement Codes.InvalidArgument $"'{statement.Word}' takes no argument"
        | _ when not statement.HasArgument ->
            reject statement Codes.InvalidArgument $"'{statement.Word}' needs an argument"
        | Identifier when not yang11 && statement.Arg.StartsWith("xml", StringComparison.OrdinalIgnoreCase) ->
            Problem.warning
                Codes.InvalidArgument
                $"YANG 1 reserves identifiers that start with 'xml', such as '{statement.Arg}'"
            |> Statements.locate statement
            |> report
        | argument ->
            match expectation statement argument with
            | Some wanted ->
                reject
                    statement
                    Codes.InvalidArgument
                    $"{Names.quote statement.Arg} is no argument for '{statement.Word}': expected {wanted}"
            | None -> ()

    let checkContent (statement: Statement) =
        let needs (wanted: string) (isWanted: Keyword -> bool) =
            if
                not (
                    statement.Children
                    |> Array.exists (fun child -> isWanted child.Kind || child.Kind >= Keyword.Prefixed)
                )
            then
                let problem =
                    Problem.error Codes.MissingStatement $"{Statements.describe statement} needs {wanted}"
                    |> Statements.locate statement
                match statement.Kind with
                | Keyword.List -> tolerable (problem, "its entries are empty")
                | Keyword.Augment -> tolerable (problem, "it adds nothing")
                | _ -> report problem
        match statement.Kind with
        | Keyword.List
        | Keyword.Input
        | Keyword.Output -> needs "at least one data node" isDataDefinition
        | Keyword.Augment ->
            needs "at least one node to add" (fun kind ->
                isDataDefinition kind || kind = Keyword.Case || kind = Keyword.Action || kind = Keyword.Notification)
        | Keyword.Deviation ->
            needs "a 'deviate' statement" (fun kind -> kind = Keyword.Deviate)
            match Statements.all Keyword.Deviate statement with
            | _ :: _ :: _ as all ->
                for deviate in all do
                    if deviate.Arg = "not-supported" then
                        reject
                            deviate
                            Codes.InvalidDeviation
                            "'deviate not-supported' must be the only deviate of its deviation"
            | _ -> ()
        | _ -> ()

    let unknown (statement: Statement) =
        statement.Rejected <- true
        Problem.error Codes.UnknownStatement $"'{statement.Word}' is not a YANG keyword"
        |> Problem.hint (
            Names.suggest statement.Word Keywords.names
            |> Option.orElse (Some "an extension is written with its prefix, as prefix:name")
        )
        |> Statements.locate statement
        |> report

    /// Section 7.19: an extension holds YANG statements. Which ones is its own affair, unless it is one that defines schema.
    let rec checkInExtension (statement: Statement) =
        if statement.Kind = Keyword.Unknown then
            unknown statement
        elif statement.Kind < Keyword.Prefixed && not statement.HasArgument then
            checkArgument statement
        Array.iter checkInExtension statement.Children

    member _.Counts(statement: Statement, body: Substatements) : unit =
        let counts = if yang11 then body.Yang11 else body.Yang1
        let mutable seen = UInt128.Zero
        for child in statement.Children do
            if child.Kind < Keyword.Prefixed then
                let bit = UInt128.One <<< int child.Kind
                let repeated = (seen &&& bit) <> UInt128.Zero
                seen <- seen ||| bit
                match counts[int child.Kind], body.Yang11[int child.Kind] with
                | Never, Never ->
                    reject
                        child
                        Codes.UnexpectedStatement
                        $"'{child.Word}' is not allowed in {Statements.describe statement}"
                | Never, _ ->
                    reject child Codes.YangVersion $"'{child.Word}' in '{statement.Word}' needs 'yang-version 1.1'"
                | AtMostOnce, Many when repeated ->
                    reject child Codes.YangVersion $"more than one '{child.Word}' needs 'yang-version 1.1'"
                | (Once | AtMostOnce), _ when repeated ->
                    reject
                        child
                        Codes.DuplicateStatement
                        $"{Statements.describe statement} may have only one '{child.Word}'"
                | _ -> ()
        for keyword in body.Required do
            if (seen &&& (UInt128.One <<< int keyword)) = UInt128.Zero then
                let name = Keywords.name keyword
                let misspelt (child: Statement) =
                    child.Kind = Keyword.Unknown && (Names.suggest child.Word [ name ]).IsSome
                if not (Array.exists misspelt statement.Children) then
                    error statement Codes.MissingStatement $"{Statements.describe statement} needs a '{name}' statement"

    member this.Check(statement: Statement) : unit =
        match statement.Kind with
        | Keyword.Unknown -> unknown statement
        | Keyword.Prefixed ->
            match schemaExtensionOf statement with
            | Some(name, body) ->
                if
                    not (
                        if name.Name = "augment-structure" then
                            isAbsolutePath statement.Arg
                        else
                            Names.isIdentifier statement.Arg
                    )
                then
                    reject
                        statement
                        Codes.InvalidArgument
                        $"{Names.quote statement.Arg} is no argument for '{statement.Word}'"
                this.Counts(statement, body)
                Array.iter this.Check statement.Children
            | None -> Array.iter checkInExtension statement.Children
        | _ ->
            checkArgument statement
            if not (statement.Rejected && statement.Kind = Keyword.Deviate) then
                this.Counts(statement, bodyOf statement)
            checkContent statement
            for child in statement.Children do
                this.Check child

    member _.Order(root: Statement) : unit =
        let mutable furthest = None
        for child in root.Children do
            if child.Kind < Keyword.Prefixed && not child.Rejected then
                match furthest with
                | Some(before: Statement) when section before.Kind > section child.Kind ->
                    error child Codes.StatementOrder $"'{child.Word}' must come before {Statements.describe before}"
                | Some before when section before.Kind = section child.Kind -> ()
                | _ -> furthest <- Some child
        for date, revisions in Statements.all Keyword.Revision root |> List.groupBy _.Arg do
            for again in revisions.Tail do
                report (
                    Statements.locate
                        again
                        (Problem.warning Codes.DuplicateRevision $"the revision {date} is listed twice")
                )

/// The faults of a file, and apart from them those that a lenient load passes over, each with what it does instead.
/// Statements are marked only here, before any load shares them.
let check (root: Statement) : Problem list * (Problem * string) list =
    let found, tolerable = ResizeArray(), ResizeArray()
    let checker = Checker(Statements.isYang11 root, found.Add, tolerable.Add)
    checker.Check root
    checker.Order root
    List.ofSeq found, List.ofSeq tolerable
