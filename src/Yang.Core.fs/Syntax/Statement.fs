namespace Yang.Core

open System.Collections.Generic

/// A statement as plain data, for building, pattern matching, comparing and JSON.
[<RequireQualifiedAccess>]
type StatementSyntax =
    | Builtin of keyword: string * argument: string option * substatements: StatementSyntax list
    | Extension of prefix: string * keyword: string * argument: string option * substatements: StatementSyntax list

/// A range of offsets in a file's text, with `Finish` exclusive. An absent argument has an empty range.
[<Struct>]
type internal Extent =
    {
        Start: int
        Finish: int
    }

    member this.IsEmpty: bool = this.Finish = this.Start
    static member Absent: Extent = { Start = 0; Finish = 0 }

/// The keyword of a statement that is not built in, with the statement's file. Any other statement refers to its file
/// directly, which keeps it small.
[<Sealed>]
type internal OtherKeyword(word: string, source: SourceText) =
    inherit StatementOrigin()
    member _.Word: string = word
    member _.Source: SourceText = source

/// A statement of a module. Unlike `StatementSyntax`, it knows its parent, its file and its line.
[<Sealed>]
type Statement
    private
    (
        kind: byte,
        origin: StatementOrigin,
        argument: string | null,
        undecoded: Extent,
        children: Statement[],
        offset: int,
        isRejected: bool
    ) =
    let mutable argument = argument

    let isScope = children |> Lookup.any (fun child -> child.Kind = Keyword.Typedef || child.Kind = Keyword.Grouping)

    [<DefaultValue(false)>]
    val mutable private parent: Statement | null

    /// Makes the statement the parent of its children, and returns it.
    static member private AsParent(statement: Statement) : Statement =
        for child in statement.Children do
            child.parent <- statement
        statement

    static member private OriginOf(kind: Keyword, word: string, source: SourceText) : StatementOrigin =
        if kind < Keyword.Prefixed then source else OtherKeyword(word, source)

    /// A new statement. Its children must not have a parent yet.
    static member internal Create
        (kind: Keyword, word: string, argument: string | null, children: Statement[], source: SourceText, offset: int)
        : Statement =
        Statement.AsParent(
            Statement(
                byte kind,
                Statement.OriginOf(kind, word, source),
                argument,
                Extent.Absent,
                children,
                offset,
                false
            )
        )

    /// Like `Create`, with the argument given as a range of `text`, the source's characters. Descriptions and other
    /// prose are most of a module's text and are seldom read, so they are decoded on first use.
    static member internal InSource
        (
            kind: Keyword,
            word: string,
            argument: Extent,
            children: Statement[],
            source: SourceText,
            offset: int,
            words: Strings.WordCache,
            text: Strings.Chars
        ) : Statement =
        let isDeferred = argument.IsEmpty || Keywords.isProse kind
        let value: string | null = if isDeferred then null else words.ValueOf(text, argument.Start, argument.Finish)
        Statement.AsParent(
            Statement(byte kind, Statement.OriginOf(kind, word, source), value, argument, children, offset, false)
        )

    /// A copy of the whole tree in which these statements are rejected.
    member internal this.WithRejected(rejected: HashSet<Statement>) : Statement =
        let copies = children |> Array.map (fun child -> child.WithRejected rejected)
        Statement.AsParent(Statement(kind, origin, argument, undecoded, copies, offset, rejected.Contains this))

    member internal _.Kind: Keyword = enum (int kind)

    /// The keyword as written, with any prefix.
    member internal this.Word: string =
        match origin with
        | :? OtherKeyword as other -> other.Word
        | _ -> Keywords.name this.Kind

    member internal _.Source: SourceText =
        match origin with
        | :? OtherKeyword as other -> other.Source
        | source -> source :?> SourceText

    /// The argument, or the empty string if there is none.
    member internal this.Arg: string =
        match argument with
        | null when undecoded.IsEmpty -> ""
        | null ->
            let value =
                Strings.valueOf (System.MemoryExtensions.AsSpan this.Source.Text) undecoded.Start undecoded.Finish
            argument <- value
            value
        | value -> value

    member internal _.HasArgument: bool = not (isNull argument && undecoded.IsEmpty)
    member internal _.Children: Statement[] = children
    member internal _.Offset: int = offset
    member internal this.ParentOrNull: Statement | null = this.parent
    /// Whether the statement failed the grammar check. Later stages skip it, so that one fault gives one error.
    member internal _.Rejected: bool = isRejected
    /// Whether a typedef or grouping is among the substatements.
    member internal _.IsScope: bool = isScope

    /// The keyword; for an extension, its local part.
    member this.Keyword: string = Names.local this.Word

    /// The prefix of an extension's keyword.
    member this.Prefix: string option =
        if this.Kind = Keyword.Prefixed then Some(this.Word.Substring(0, this.Word.IndexOf ':')) else None

    /// The argument, with quoting, escapes and concatenation resolved.
    member this.Argument: string option = if this.HasArgument then Some this.Arg else None
    /// The statement that holds this one.
    member this.Parent: Statement option = Option.ofObj this.parent
    /// The substatements, in order.
    member _.Substatements: IReadOnlyList<Statement> = System.Array.AsReadOnly children
    /// Where the statement was read; none for one that was built.
    member this.Position: Position option = if this.Source.Text = "" then None else Some(this.Source.PositionAt offset)

    override this.ToString() : string =
        this.Word
        + (if this.HasArgument then " \"" + this.Arg + "\"" else "")
        + (if children.Length > 0 then " { ... }" else ";")

/// Look-ups among the statements that passed the grammar check.
module internal Statements =
    /// The index of the first statement with this keyword, or -1.
    let indexIn (kind: Keyword) (statements: Statement[]) : int =
        statements |> Lookup.indexWhere (fun one -> one.Kind = kind && not one.Rejected)

    let findIn (kind: Keyword) (statements: Statement[]) : Statement option =
        let index = indexIn kind statements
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


    let argumentOrEmpty (kind: Keyword) (parent: Statement) : string =
        match indexIn kind parent.Children with
        | -1 -> ""
        | index -> parent.Children[index].Arg


    /// Whether the parent has such a substatement, counting rejected ones, so that a rejected statement is not also
    /// reported as missing.
    let mentions (kind: Keyword) (parent: Statement) : bool =
        parent.Children |> Lookup.any (fun child -> child.Kind = kind)

    let isYang11 (root: Statement) : bool =
        root.Children |> Array.exists (fun child -> child.Kind = Keyword.YangVersion && child.Arg <> "1")

    /// The newest revision date, or the empty string.
    let revision (root: Statement) : string =
        let mutable newest = ""
        for child in root.Children do
            if child.Kind = Keyword.Revision && not child.Rejected then
                newest <- max newest child.Arg
        newest

    /// Gives the problem the position of the statement.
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
        let nowhere = SourceText("", "")
        let rec build (syntax: StatementSyntax) =
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack()
            let word, argument, children =
                match syntax with
                | StatementSyntax.Builtin(keyword, argument, children) -> keyword, argument, children
                | StatementSyntax.Extension(prefix, keyword, argument, children) ->
                    prefix + ":" + keyword, argument, children
            let kind = Keywords.find (System.MemoryExtensions.AsSpan word)
            Statement.Create(kind, word, Option.toObj argument, children |> List.map build |> Array.ofList, nowhere, 0)
        build syntax
