/// Checks one file's statements against the grammar table. Later stages get a tree in which each faulty statement is
/// marked as rejected.
module internal Yang.Core.GrammarCheck

open System
open System.Collections.Generic
open Yang.Core.Grammar

/// The index of the module section that a keyword belongs to: header, linkage, meta, revision or body. Sections must be
/// in this order.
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

/// The entry of `schemaExtensions` that a top-level statement uses, if any. The prefix is resolved by the file's own
/// imports, since modules are not linked yet.
let private schemaExtensionOf (statement: Statement) : (QualifiedName * Substatements) option =
    match statement.ParentOrNull with
    | null -> None
    | root when isNull root.ParentOrNull && statement.HasArgument ->
        let struct (prefix, name) = Names.split statement.Word
        root :: Statements.all Keyword.BelongsTo root @ Statements.all Keyword.Import root
        |> List.tryFind (fun link -> Statements.argument Keyword.Prefix link = Some prefix)
        |> Option.bind (fun link -> schemaExtensions |> List.tryFind (fst >> (=) { Module = link.Arg; Name = name }))
    | _ -> None

/// Checks statements and collects the rejected ones. `report` gets errors and warnings. `recoverable` gets each error
/// that a lenient load recovers from, with a phrase that says how.
[<Sealed>]
type private Checker(yang11: bool, report: Problem -> unit, recoverable: Problem * string -> unit) =
    let rejected = HashSet<Statement>()
    let accepted (kind: Keyword) (parent: Statement) =
        Statements.all kind parent |> List.filter (rejected.Contains >> not)
    let error (statement: Statement) code message = report (Statements.locate statement (Problem.error code message))

    let reject (statement: Statement) code message =
        error statement code message
        rejected.Add statement |> ignore

    let checkArgument (statement: Statement) =
        match (rule statement.Kind).Argument with
        | NoArgument ->
            if statement.HasArgument then
                error statement ErrorCodes.InvalidArgument $"'{statement.Word}' takes no argument"
        | _ when not statement.HasArgument ->
            reject statement ErrorCodes.InvalidArgument $"'{statement.Word}' needs an argument"
        | AnyText -> ()
        | Identifier when not yang11 && statement.Arg.StartsWith("xml", StringComparison.OrdinalIgnoreCase) ->
            Problem.warning
                ErrorCodes.InvalidArgument
                $"YANG 1 reserves identifiers that start with 'xml', such as '{statement.Arg}'"
            |> Statements.locate statement
            |> report
        | argument ->
            match Arguments.expectation statement argument with
            | Some wanted ->
                reject
                    statement
                    ErrorCodes.InvalidArgument
                    $"{Names.quote statement.Arg} is not a valid argument for '{statement.Word}': expected {wanted}"
            | None -> ()

    /// Checks the rules that the table cannot express, such as that a list needs at least one data node.
    let checkContent (statement: Statement) =
        let needs (wanted: string) (isWanted: Keyword -> bool) =
            if
                not (
                    statement.Children
                    |> Array.exists (fun child -> isWanted child.Kind || child.Kind >= Keyword.Prefixed)
                )
            then
                let problem =
                    Problem.error ErrorCodes.MissingStatement $"{Statements.describe statement} needs {wanted}"
                    |> Statements.locate statement
                match statement.Kind with
                | Keyword.List -> recoverable (problem, "the list is kept, with empty entries")
                | Keyword.Augment -> recoverable (problem, "the augment adds nothing")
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
            match accepted Keyword.Deviate statement with
            | _ :: _ :: _ as all ->
                for deviate in all do
                    if deviate.Arg = "not-supported" then
                        reject
                            deviate
                            ErrorCodes.InvalidDeviation
                            "'deviate not-supported' must be the only deviate of its deviation"
            | _ -> ()
        | _ -> ()

    let unknown (statement: Statement) =
        rejected.Add statement |> ignore
        Problem.error ErrorCodes.UnknownStatement $"'{statement.Word}' is not a YANG keyword"
        |> Problem.hint (
            Names.suggest statement.Word Keywords.names
            |> Option.orElse (Some "an extension is written with its prefix, as prefix:name")
        )
        |> Statements.locate statement
        |> report

    /// Checks a statement inside an extension. It must be a YANG statement (section 7.19), but any one is allowed.
    let rec checkInExtension (statement: Statement) =
        if statement.Kind = Keyword.Unknown then
            unknown statement
        elif statement.Kind < Keyword.Prefixed && not statement.HasArgument then
            checkArgument statement
        Array.iter checkInExtension statement.Children

    member _.Rejected: HashSet<Statement> = rejected

    /// Checks that each substatement is allowed, and checks its cardinality.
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
                        ErrorCodes.UnexpectedStatement
                        $"'{child.Word}' is not allowed in {Statements.describe statement}"
                | Never, _ ->
                    reject child ErrorCodes.YangVersion $"'{child.Word}' in '{statement.Word}' needs 'yang-version 1.1'"
                | AtMostOnce, Many when repeated ->
                    reject child ErrorCodes.YangVersion $"more than one '{child.Word}' needs 'yang-version 1.1'"
                | (Once | AtMostOnce), _ when repeated ->
                    reject
                        child
                        ErrorCodes.DuplicateStatement
                        $"{Statements.describe statement} may have only one '{child.Word}'"
                | _ -> ()
        for keyword in body.Required do
            if (seen &&& (UInt128.One <<< int keyword)) = UInt128.Zero then
                let name = Keywords.name keyword
                let misspelt (child: Statement) =
                    child.Kind = Keyword.Unknown && (Names.suggest child.Word [ name ]).IsSome
                if not (Array.exists misspelt statement.Children) then
                    error
                        statement
                        ErrorCodes.MissingStatement
                        $"{Statements.describe statement} needs a '{name}' statement"

    member this.Check(statement: Statement) : unit =
        match statement.Kind with
        | Keyword.Unknown -> unknown statement
        | Keyword.Prefixed ->
            match schemaExtensionOf statement with
            | Some(name, body) ->
                let isValid = if name.Name = "augment-structure" then Arguments.isAbsolutePath else Names.isIdentifier
                if not (isValid statement.Arg) then
                    reject
                        statement
                        ErrorCodes.InvalidArgument
                        $"{Names.quote statement.Arg} is not a valid argument for '{statement.Word}'"
                this.Counts(statement, body)
                Array.iter this.Check statement.Children
            | None -> Array.iter checkInExtension statement.Children
        | _ ->
            checkArgument statement
            if not (rejected.Contains statement && statement.Kind = Keyword.Deviate) then
                this.Counts(statement, bodyOf statement)
            checkContent statement
            for child in statement.Children do
                this.Check child

    /// Checks the order of the sections of a module, and that no revision is listed twice.
    member _.Order(root: Statement) : unit =
        let mutable furthest = None
        for child in root.Children do
            if child.Kind < Keyword.Prefixed && not (rejected.Contains child) then
                match furthest with
                | Some(before: Statement) when section before.Kind > section child.Kind ->
                    error
                        child
                        ErrorCodes.StatementOrder
                        $"'{child.Word}' must come before {Statements.describe before}"
                | Some before when section before.Kind = section child.Kind -> ()
                | _ -> furthest <- Some child
        let dates = HashSet<string>()
        for revision in accepted Keyword.Revision root do
            if not (dates.Add revision.Arg) then
                report (
                    Statements.locate
                        revision
                        (Problem.warning ErrorCodes.DuplicateRevision $"the revision {revision.Arg} is listed twice")
                )

/// A file after the check.
[<NoEquality; NoComparison>]
type Checked =
    {
        Root: Statement
        Problems: Problem list
        /// The errors that a lenient load recovers from, each with a phrase that says how.
        Recoverable: (Problem * string) list
    }

let check (root: Statement) : Checked =
    let found, recoverable = ResizeArray(), ResizeArray()
    let checker = Checker(Statements.isYang11 root, found.Add, recoverable.Add)
    checker.Check root
    checker.Order root
    {
        Root = if checker.Rejected.Count = 0 then root else root.WithRejected checker.Rejected
        Problems = List.ofSeq found
        Recoverable = List.ofSeq recoverable
    }
