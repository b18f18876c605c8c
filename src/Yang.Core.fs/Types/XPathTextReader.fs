namespace Yang.Core

open System

module internal Prefixes =
    /// The words in the text that come before a colon, and so may be prefixes.
    let possibleIn (text: string) : string list =
        [
            for colon in 1 .. text.Length - 1 do
                if text[colon] = ':' then
                    let mutable start = colon
                    while start > 0 && (Names.isIdentifierPart text[start - 1] || Char.IsLetter text[start - 1]) do
                        start <- start - 1
                    text.Substring(start, colon - start).TrimStart("-.0123456789".ToCharArray())
        ]
        |> List.filter (fun word -> word <> "" && word <> "xml" && word <> "xmlns")
        |> List.distinct

/// What the names and literals of an XPath value mean where it was written.
[<NoEquality; NoComparison>]
type internal XPathTextScope =
    {
        Modules: ModuleSet
        /// Whether prefixes are module names, and a name without one is in the module of the step before it.
        IsJson: bool
        /// The namespace that a prefix is declared for.
        Declared: string -> Namespace option
        /// The type and module of the leaf at a path of modules and names from the root, if the model has one there.
        LeafAt: (string * string) list -> (DataType * YangModule) option
    }

/// What is known about the node that the steps of a location path have reached.
[<NoEquality; NoComparison>]
type private PathPlace =
    {
        /// The names so far, the latest first.
        Names: (Namespace option * string) list
        /// Whether the names lead from the root, child by child.
        IsFromRoot: bool
        /// Whether the next name may inherit its module in JSON. It is false after steps such as `..`, where
        /// implementations disagree.
        PassesModuleOn: bool
    }

/// An open `[` or `(`: the context node inside it, and the function that it calls, if any.
[<NoEquality; NoComparison>]
type private Bracket = { Context: PathPlace; Function: string }

/// A string literal. Its meaning is decided after the whole text is read, since what it is compared with may follow it.
[<NoEquality; NoComparison>]
type private StringLiteral =
    {
        Content: string
        /// Whether it is an argument of `derived-from` or `derived-from-or-self`, and so names an identity.
        NamesIdentity: bool
        /// The path on the other side of its `=` or `!=`.
        mutable ComparedWith: PathPlace option
    }

/// Finds the names in an XPath value by the lexical rules of XPath 1.0 section 3.7, and keeps the rest as written. The
/// value's type is a string, so text that is not a valid expression is accepted too.
[<Sealed>]
type internal XPathTextReader private (scope: XPathTextScope, text: string, literalPrefixes: ResizeArray<LiteralPrefix>)
    =
    static let nowhere = { Names = []; IsFromRoot = false; PassesModuleOn = false }
    static let root = { nowhere with IsFromRoot = true }

    let pieces = ResizeArray<XPathPiece>()
    /// Each literal, by the index in `pieces` of its content.
    let literals = Collections.Generic.Dictionary<int, StringLiteral>()
    let mutable index = 0
    let mutable brackets: Bracket list = []
    let mutable place = nowhere
    let mutable afterOperand = false
    let mutable axis = "child"
    let mutable calledFunction = ""
    /// The path on the left of the `=` or `!=` that was just read.
    let mutable compared: PathPlace option = None
    /// The literal that was just read.
    let mutable lastLiteral: StringLiteral option = None
    /// The literals on the left of a comparison whose right side is being read, each with its depth of brackets.
    let mutable awaiting: (StringLiteral * int) list = []

    let peek (ahead: int) = if index + ahead < text.Length then text[index + ahead] else '\000'
    let isNameStart (c: char) = Char.IsLetter c || c = '_'
    let isNamePart (c: char) = Char.IsLetterOrDigit c || c = '_' || c = '-' || c = '.'
    let verbatim (run: string) = pieces.Add(XPathPiece.Verbatim run)
    let context () = List.tryHead brackets |> Option.fold (fun _ bracket -> bracket.Context) nowhere
    /// The place after a step whose result is not known.
    let unsure (from: PathPlace) = { from with IsFromRoot = false; PassesModuleOn = false }

    let take (length: int) : string =
        index <- index + length
        text.Substring(index - length, length)

    let takeWhile (fits: char -> bool) : string =
        let mutable length = 0
        while index + length < text.Length && fits (peek length) do
            length <- length + 1
        take length

    let comesNext (symbol: string) = text.AsSpan(index).TrimStart().StartsWith(symbol.AsSpan())

    /// The namespace of a prefix. Devices also use a module's name as an XML prefix without declaring it.
    let namespaceOf (prefix: string) : Namespace =
        match scope.Declared prefix with
        | Some space when space.Module.IsNone && (scope.Modules.Named prefix).IsSome ->
            Namespace(space.Uri, None, "_" + prefix)
        | Some space -> space
        | None when scope.IsJson || (scope.Modules.Named prefix).IsSome -> Namespaces.ofName scope.Modules prefix
        | None -> Namespace("", Some prefix, prefix)

    let isIdentity (space: Namespace) (name: string) =
        space.Module
        |> Option.bind scope.Modules.Named
        |> Option.exists (fun owner -> (Identities.find owner name).IsSome)

    let leafAt (path: PathPlace) : (DataType * YangModule) option =
        let names = [ for space, name in List.rev path.Names -> defaultArg (space |> Option.bind _.Module) "", name ]
        if path.IsFromRoot then scope.LeafAt names else None

    /// The pieces of a literal's content. Its prefixes are resolved only if it is known to be an identity, an instance
    /// identifier or an XPath value.
    let piecesOf (literal: StringLiteral) : XPathPiece[] =
        let content = literal.Content
        let struct (prefix, name) = Names.split content
        let qualified (space: Namespace) = [| XPathPiece.Qualifier(space, false); XPathPiece.Verbatim name |]
        let space = if prefix = "" || not (Names.isPrefixedIdentifier content) then None else Some(namespaceOf prefix)
        let has (test: MemberType -> bool) (dataType: DataType) = Array.exists test dataType.MemberTypes
        match literal.ComparedWith |> Option.bind leafAt, space with
        | Some(dataType, _), Some space when
            has _.Builtin.IsIdentityref dataType
            && (isIdentity space name || not (has (_.Builtin.IsIdentityref >> not) dataType))
            ->
            qualified space
        | Some(dataType, owner), None when
            has _.Builtin.IsIdentityref dataType && isIdentity (Namespaces.ofModule owner) content
            ->
            qualified (Namespaces.ofModule owner)
        | Some(dataType, _), _ when
            has _.IsXPath dataType || (has _.Builtin.IsInstanceIdentifier dataType && content.StartsWith '/')
            ->
            XPathTextReader(scope, content, literalPrefixes).Pieces()
        | Some _, _ -> [| XPathPiece.Verbatim content |]
        | None, Some space when literal.NamesIdentity -> qualified space
        | None, _ ->
            for word in Prefixes.possibleIn content do
                for declared in Option.toList (scope.Declared word) do
                    literalPrefixes.Add { Word = word; Declared = declared }
            [| XPathPiece.Verbatim content |]

    let quoted (quote: char) =
        verbatim (take 1)
        let literal =
            {
                Content = takeWhile ((<>) quote)
                NamesIdentity = List.tryHead brackets |> Option.exists _.Function.StartsWith("derived-from")
                ComparedWith = compared
            }
        literals[pieces.Count] <- literal
        lastLiteral <- Some literal
        verbatim literal.Content
        verbatim (take (min 1 (text.Length - index)))

    /// Ends the right side of a comparison that has a literal on its left, if one is being read at this depth.
    /// `isWhole` is false if the path so far is only a part of that side, as before `|` or `+`.
    let endComparison (isWhole: bool) =
        match awaiting with
        | (literal, depth) :: outer when depth = brackets.Length ->
            literal.ComparedWith <- if isWhole && afterOperand then Some place else None
            awaiting <- outer
        | _ -> ()

    /// A name test, or `prefix:*`, whose prefix has been read.
    let nameTest (prefix: string) (name: string) =
        let before = List.tryHead place.Names |> Option.bind fst
        let isNode = axis <> "attribute" && axis <> "namespace" && name <> "*"
        let space =
            if prefix <> "" then Some(namespaceOf prefix)
            elif isNode then before
            else None
        for known in Option.toList space do
            let isInherited = isNode && place.PassesModuleOn && before |> Option.exists (fun one -> one.Key = known.Key)
            // XML puts a name without a prefix in no namespace, so it must not get one.
            pieces.Add(
                if prefix = "" && not scope.IsJson then
                    XPathPiece.NoNamespace name
                else
                    XPathPiece.Qualifier(known, isInherited)
            )
        verbatim name
        place <-
            if isNode then
                {
                    Names = (space, name) :: place.Names
                    IsFromRoot = place.IsFromRoot && axis = "child"
                    PassesModuleOn = true
                }
            else
                unsure place
        axis <- "child"

    /// Reads an axis, a function name or a name test, and says whether that ends an operand.
    let named () : bool =
        let first = takeWhile isNamePart
        let hasPrefix = peek 0 = ':' && (isNameStart (peek 1) || peek 1 = '*')
        let prefix, name =
            if hasPrefix then
                index <- index + 1
                first, (if peek 0 = '*' then take 1 else takeWhile isNamePart)
            else
                "", first
        if comesNext "::" && not hasPrefix then
            axis <- name
            verbatim (name + takeWhile Names.isSpace + take 2)
            false
        elif comesNext "(" then
            calledFunction <- name
            if hasPrefix then
                pieces.Add(XPathPiece.Qualifier(namespaceOf prefix, false))
            verbatim name
            false
        else
            nameTest prefix name
            true

    let variable () =
        verbatim (take 1)
        let first = takeWhile isNamePart
        if first <> "" && peek 0 = ':' && isNameStart (peek 1) then
            index <- index + 1
            pieces.Add(XPathPiece.Qualifier(namespaceOf first, false))
            verbatim (takeWhile isNamePart)
        else
            verbatim first

    let operator (symbol: string) =
        endComparison (List.contains symbol [ "and"; "or"; ","; "="; "!=" ])
        verbatim symbol
        place <- context ()

    let close () : bool =
        endComparison true
        place <- if peek 0 = ']' then context () else unsure (context ())
        brackets <- if brackets.IsEmpty then [] else brackets.Tail
        verbatim (take 1)
        true

    /// Reads punctuation or an operator, and says whether that ends an operand.
    let symbol () : bool =
        match peek 0 with
        | ']'
        | ')' -> close ()
        | '['
        | '(' ->
            brackets <-
                { Context = (if peek 0 = '[' then place else context ()); Function = calledFunction } :: brackets
            calledFunction <- ""
            axis <- "child"
            verbatim (take 1)
            false
        | '/' ->
            let start = if afterOperand then place else root
            place <- if peek 1 = '/' then { start with IsFromRoot = false } else start
            verbatim (take (if peek 1 = '/' then 2 else 1))
            false
        | '.' when peek 1 = '.' ->
            place <- { place with Names = List.skip (min 1 place.Names.Length) place.Names; PassesModuleOn = false }
            verbatim (take 2)
            true
        | '.' ->
            verbatim (take 1)
            true
        | '*' when not afterOperand ->
            nameTest "" (take 1)
            true
        | '@' ->
            axis <- "attribute"
            verbatim (take 1)
            false
        | '$' ->
            variable ()
            place <- unsure place
            true
        | _ ->
            operator (take (if peek 1 = '=' then 2 else 1))
            false

    /// Reads the next token, and says whether that ends an operand.
    let token () : bool =
        match peek 0 with
        | '\''
        | '"' ->
            quoted (peek 0)
            place <- unsure place
            true
        | c when Char.IsAsciiDigit c ->
            verbatim (takeWhile (fun c -> Char.IsAsciiDigit c || c = '.'))
            place <- unsure place
            true
        | c when isNameStart c && afterOperand ->
            operator (takeWhile isNamePart)
            false
        | c when isNameStart c -> named ()
        | _ -> symbol ()

    member private _.Pieces() : XPathPiece[] =
        while index < text.Length do
            if Names.isSpace (peek 0) then
                verbatim (takeWhile Names.isSpace)
            else
                let isComparison = afterOperand && (comesNext "=" || comesNext "!=")
                let leftPath, leftLiteral = place, lastLiteral
                lastLiteral <- None
                afterOperand <- token ()
                compared <- if isComparison then Some leftPath else None
                if isComparison && leftLiteral.IsSome then
                    awaiting <- (leftLiteral.Value, brackets.Length) :: awaiting
        endComparison true
        [|
            for position in 0 .. pieces.Count - 1 do
                match Lookup.find literals position with
                | Some literal -> yield! piecesOf literal
                | None -> pieces[position]
        |]

    static member Read(scope: XPathTextScope, text: string) : XPathText =
        let literalPrefixes = ResizeArray()
        let pieces = XPathTextReader(scope, text, literalPrefixes).Pieces()
        let declarations =
            [
                for word in (if scope.IsJson then [] else Prefixes.possibleIn text) do
                    for declared in Option.toList (scope.Declared word) -> word, declared.Uri
            ]
        XPathText(
            pieces,
            literalPrefixes |> Seq.distinctBy _.Word |> List.ofSeq,
            { Written = text; IsJson = scope.IsJson; Declarations = declarations }
        )
