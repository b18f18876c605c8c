namespace Yang.Core

open System

/// The result of parsing one file: its top statement, if it has a usable one, and the faults found without other files.
type internal ParsedFile =
    {
        Root: Statement option
        Problems: Problem list
        /// The errors that a lenient load recovers from, each with a phrase that says how.
        Recoverable: (Problem * string) list
    }

/// The content of a module's file.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal ModuleContent =
    | Text of string
    | Bytes of byte[]

module internal ModuleParser =
    /// The text, with a warning if some of it had to be read as Latin-1.
    let decode (origin: string) (content: ModuleContent) : string * Problem list =
        match content with
        | ModuleContent.Text text -> text, []
        | ModuleContent.Bytes bytes -> Decoding.moduleText origin (ReadOnlyMemory bytes)

    /// Whether the bytes are YANG, not YIN, in UTF-8 that needs no conversion: without a byte order mark, a zero that
    /// would show a wider encoding, or a carriage return.
    let private isPlainYang (bytes: byte[]) : bool =
        let text = ReadOnlySpan bytes
        let first = ByteScan.at text (ByteScan.skipSpace text 0)
        (Char.IsAsciiLetter(char first) || first = '/'B)
        && not (text.ContainsAny(0uy, '\r'B))
        && Text.Unicode.Utf8.IsValid text

    /// Statements from YANG or YIN, whichever the text is.
    let statements (limits: Limits) (origin: string) (text: string) : Statement * Problem list =
        let source = SourceText(origin, Decoding.normalize text)
        if Decoding.looksLikeHtml source.Text then
            Problem.error ErrorCodes.SyntaxError "this is an HTML page, not a YANG module"
            |> Problem.hint (Some "a download probably saved an error page or a web view; get the raw file")
            |> Problem.at (source.PositionAt 0)
            |> Problem.refuse
        if source.Text.AsSpan().TrimStart().StartsWith '<' then
            Yin.parse limits source, []
        else
            StatementParser.parse limits source

    /// The module name and revision in a file name such as `name@2020-01-01.yang`. The content may disagree.
    let claim (origin: string) : string * string option =
        let stem = string (IO.Path.GetFileNameWithoutExtension origin)
        match stem.Split '@' with
        | [| name; revision |] -> name, Some revision
        | _ -> stem, None

    let isModuleFileName (path: string) : bool =
        path.EndsWith(".yang", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".yin", StringComparison.OrdinalIgnoreCase)

    let private fileNameProblems (origin: string) (root: Statement) : Problem list =
        let warn message = [ Statements.locate root (Problem.warning ErrorCodes.FileName message) ]
        match claim origin with
        | _ when not (isModuleFileName origin) -> []
        | name, _ when name <> root.Arg ->
            warn $"the file of {Statements.describe root} is named '{name}', so imports will not find it"
        | _, Some revision when revision <> Statements.revision root ->
            warn $"the file name says revision {revision}, but the newest in the file is '{Statements.revision root}'"
        | _ -> []

    let parse (limits: Limits) (origin: string) (read: unit -> ModuleContent) : ParsedFile =
        try
            let (root, lexical), encoding =
                match read () with
                | ModuleContent.Bytes bytes when isPlainYang bytes -> StatementParser.parseUtf8 limits origin bytes, []
                | content ->
                    let text, encoding = decode origin content
                    statements limits origin text, encoding
            if root.Kind <> Keyword.Module && root.Kind <> Keyword.Submodule then
                Problem.error ErrorCodes.SyntaxError $"expected 'module' or 'submodule', but found '{root.Word}'"
                |> Statements.locate root
                |> Problem.refuse
            let grammar = GrammarCheck.check root
            {
                Root = if grammar.Root.Rejected then None else Some grammar.Root
                Problems = encoding @ lexical @ grammar.Problems @ fileNameProblems origin grammar.Root
                Recoverable = grammar.Recoverable
            }
        with :? Refusal as refusal ->
            { Root = None; Problems = [ refusal.Problem ]; Recoverable = [] }

/// One module text, read and parsed at most once. `identify` gives its `Key` from its origin.
[<Sealed>]
type internal ModuleFile(origin: string, identify: string -> string, read: unit -> ModuleContent) =
    let mutable key: string | null = null
    let gate = Threading.Lock()
    let name, revision = ModuleParser.claim origin
    let mutable parsed: (Limits * ParsedFile) option = None

    /// The file's path, or another name for the text in diagnostics.
    member _.Origin: string = origin
    /// Identifies the file, so that one reached by two paths is loaded once. It is worked out on first use, since few of
    /// the files on a search path are ever needed.
    member _.Key: string =
        if isNull key then
            key <- identify origin
        Unchecked.nonNull key

    /// The module name according to the file name.
    member _.ClaimedName: string = name
    member _.ClaimedRevision: string option = revision
    member _.Read() : string * Problem list = ModuleParser.decode origin (read ())

    member _.Parse(limits: Limits) : ParsedFile =
        lock gate (fun () ->
            match parsed with
            | Some(used, file) when used = limits -> file
            | _ ->
                let file = ModuleParser.parse limits origin read
                parsed <- Some(limits, file)
                file)

/// Where module texts come from. A source remembers what it has read, so models that share one parse each file once.
[<Sealed>]
type ModuleSource
    internal (find: string -> string option -> ModuleFile list, all: unit -> ModuleFile list, places: string list) =
    /// The files that may hold this module, in the order of the search path.
    member internal _.Find(name: string, revision: string option) : ModuleFile list = find name revision
    member internal _.All() : ModuleFile list = all ()
    /// The folders that are searched, in order.
    member _.Folders: string list = places
    override _.ToString() : string = "modules in [" + String.Join("; ", places) + "]"
