namespace Yang.Core

open System.Collections.Generic

/// A statement as plain data, for building, pattern matching, comparing and JSON.
[<RequireQualifiedAccess>]
type StatementSyntax =
    | Builtin of keyword: string * argument: string option * substatements: StatementSyntax list
    | Extension of prefix: string * keyword: string * argument: string option * substatements: StatementSyntax list

/// A statement in its place: it knows its parent, its file and its line.
[<Sealed>]
type Statement
    internal
    (
        kind: Keyword,
        word: string,
        argument: string | null,
        children: Statement[],
        source: SourceText,
        offset: int,
        index: int
    ) =
    let mutable parent: Statement | null = null
    let defines =
        children
        |> Array.exists (fun child -> child.Kind = Keyword.Typedef || child.Kind = Keyword.Grouping)

    member internal _.Kind: Keyword = kind
    /// The keyword as written, with any prefix.
    member internal _.Word: string = word

    member internal _.Arg: string =
        match argument with
        | null -> ""
        | text -> text

    member internal _.HasArgument: bool = not (isNull argument)
    member internal _.Children: Statement[] = children
    member internal _.Source: SourceText = source
    member internal _.Offset: int = offset
    /// Counts from 0 within the file, in post-order, so that what is learnt about a statement fits in an array.
    member internal _.Index: int = index
    member internal _.ParentOrNull: Statement | null = parent
    /// Set by the grammar check. Later stages pass over such a statement, so that one fault gives one error.
    member val internal Rejected: bool = false with get, set
    /// Whether a typedef or grouping is among the substatements.
    member internal _.IsScope: bool = defines
    member internal _.Adopt(owner: Statement) : unit = parent <- owner

    /// The keyword; for an extension, its local part.
    member _.Keyword: string = Names.local word

    /// The prefix of an extension's keyword.
    member _.Prefix: string option = if kind = Keyword.Prefixed then Some(word.Substring(0, word.IndexOf ':')) else None

    /// The argument, with quoting, escapes and concatenation resolved.
    member _.Argument: string option = Option.ofObj argument
    /// The statement that holds this one.
    member _.Parent: Statement option = Option.ofObj parent
    /// The substatements, in order.
    member _.Substatements: IReadOnlyList<Statement> = System.Array.AsReadOnly children
    /// Where the statement was read; none for one that was built.
    member _.Position: Position option = if source.Text = "" then None else Some(source.PositionAt offset)

    override this.ToString() : string =
        word
        + (if this.HasArgument then " \"" + this.Arg + "\"" else "")
        + (if children.Length > 0 then " { ... }" else ";")

/// Makes the statements of one file, children first.
[<Sealed>]
type internal StatementFactory(source: SourceText) =
    let mutable count = 0

    member _.Create
        (kind: Keyword, word: string, argument: string | null, children: Statement[], offset: int)
        : Statement =
        let statement = Statement(kind, word, argument, children, source, offset, count)
        count <- count + 1
        for child in children do
            child.Adopt statement
        statement

/// Look-ups among the statements that passed the grammar check.
module internal Statements =
    let findIn (kind: Keyword) (statements: Statement[]) : Statement option =
        let index = statements |> Lookup.indexWhere (fun one -> one.Kind = kind && not one.Rejected)
        if index < 0 then None else Some statements[index]

    let allIn (kind: Keyword) (statements: Statement[]) : Statement list =
        let mutable found = []
        for index in statements.Length - 1 .. -1 .. 0 do
            if statements[index].Kind = kind && not statements[index].Rejected then
                found <- statements[index] :: found
        found

    let find (kind: Keyword) (parent: Statement) : Statement option = findIn kind parent.Children
    let all (kind: Keyword) (parent: Statement) : Statement list = allIn kind parent.Children
    let argument (kind: Keyword) (parent: Statement) : string option = find kind parent |> Option.map _.Arg

    let argumentOrEmpty (kind: Keyword) (parent: Statement) : string = defaultArg (argument kind parent) ""

    /// True also for a rejected substatement.
    let mentions (kind: Keyword) (parent: Statement) : bool =
        parent.Children |> Lookup.any (fun child -> child.Kind = kind)

    let isYang11 (root: Statement) : bool =
        root.Children |> Array.exists (fun child -> child.Kind = Keyword.YangVersion && child.Arg <> "1")

    /// The newest revision date, or the empty string.
    let revision (root: Statement) : string =
        all Keyword.Revision root |> List.fold (fun newest r -> max newest r.Arg) ""

    let locate (statement: Statement) (problem: Problem) : Problem = { problem with Position = statement.Position }

    let describe (statement: Statement) : string =
        if statement.HasArgument then statement.Word + " " + Names.quote statement.Arg else statement.Word

    /// `file:line`, for naming a second place in a message.
    let place (statement: Statement) : string =
        match statement.Position with
        | Some position -> $"{System.IO.Path.GetFileName position.File}:{position.Line}"
        | None -> describe statement

    let rec toSyntax (statement: Statement) : StatementSyntax =
        let children = statement.Children |> Seq.map toSyntax |> List.ofSeq
        match statement.Prefix with
        | Some prefix -> StatementSyntax.Extension(prefix, statement.Keyword, statement.Argument, children)
        | None -> StatementSyntax.Builtin(statement.Word, statement.Argument, children)

    let ofSyntax (syntax: StatementSyntax) : Statement =
        let factory = StatementFactory(SourceText("", ""))
        let rec build (syntax: StatementSyntax) =
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack()
            let word, argument, children =
                match syntax with
                | StatementSyntax.Builtin(keyword, argument, children) -> keyword, argument, children
                | StatementSyntax.Extension(prefix, keyword, argument, children) ->
                    prefix + ":" + keyword, argument, children
            let kind = Keywords.find (System.MemoryExtensions.AsSpan word)
            factory.Create(kind, word, Option.toObj argument, children |> List.map build |> Array.ofList, 0)
        build syntax
