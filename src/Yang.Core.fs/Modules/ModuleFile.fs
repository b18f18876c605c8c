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

module internal ModuleParser =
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

    let parse (limits: Limits) (origin: string) (read: unit -> string * Problem list) : ParsedFile =
        try
            let text, encoding = read ()
            let root, lexical = statements limits origin text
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

/// One module text, read and parsed at most once.
[<Sealed>]
type internal ModuleFile(origin: string, read: unit -> string * Problem list) =
    let gate = Threading.Lock()
    let name, revision = ModuleParser.claim origin
    let mutable parsed: (Limits * ParsedFile) option = None

    /// The file's path, or another name for the text in diagnostics.
    member _.Origin: string = origin
    /// Identifies the file, so that one reached by two paths is loaded once.
    member val Key: string = origin with get, set
    /// The module name according to the file name.
    member _.ClaimedName: string = name
    member _.ClaimedRevision: string option = revision
    member _.Read() : string * Problem list = read ()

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
