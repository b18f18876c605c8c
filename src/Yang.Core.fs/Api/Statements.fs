namespace Yang.Core

open System

/// Builds the sources in which a load looks for modules.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ModuleSource =
    /// The .yang and .yin files in these folders and their subfolders. A file is named `name` or `name@revision`.
    let folders (paths: string list) : ModuleSource = Sources.folders true paths

    /// The files in the folders of these files, without subfolders.
    let besideFiles (paths: string list) : ModuleSource = Sources.folders false (List.map Files.folderOf paths)

    let private declaredName (file: ModuleFile) : string =
        file.Parse(Limits.Default).Root |> Option.fold (fun _ root -> root.Arg) file.ClaimedName

    /// A module file for a text. It is named after the module if a quick search finds the name, and otherwise by
    /// `index`.
    let internal fileOfText (index: int) (text: string) : ModuleFile =
        let name =
            Text.RegularExpressions.Regex
                .Match(text, """module\s+(?:name=)?["']?([A-Za-z_][\w.-]*)["']?\s*(?:\{|xmlns|>)""")
                .Groups[1].Value
        ModuleFile(
            (if name = "" then $"text {index + 1}" else name + ".yang"),
            (fun _ -> text),
            fun () -> ModuleContent.Text text
        )

    /// Modules and submodules given as YANG or YIN text.
    let texts (texts: string list) : ModuleSource =
        Sources.ofFiles [] declaredName (fun () -> List.mapi fileOfText texts)

    /// The assembly's embedded resources whose names end in .yang or .yin.
    let embedded (assembly: Reflection.Assembly) : ModuleSource =
        let read (name: string) () =
            use input = nonNull (assembly.GetManifestResourceStream name)
            use copy = new IO.MemoryStream()
            input.CopyTo copy
            ModuleContent.Bytes(copy.ToArray())
        Sources.ofFiles [] declaredName (fun () ->
            [
                for name in Array.sort (assembly.GetManifestResourceNames()) do
                    if ModuleParser.isModuleFileName name then
                        ModuleFile(name + " (resource)", id, read name)
            ])

    /// A source that asks a function for the text of a module, by its name and, if one is required, its revision. The
    /// function may be called from several threads.
    let ofFunction (find: string -> string option -> string option) : ModuleSource =
        let known = Collections.Concurrent.ConcurrentDictionary<string * string option, Lazy<ModuleFile list>>()
        let ask (name, revision) =
            lazy
                [
                    for text in Option.toList (find name revision) ->
                        ModuleFile(name + ".yang", (fun _ -> text), fun () -> ModuleContent.Text text)
                ]
        ModuleSource((fun name revision -> known.GetOrAdd((name, revision), ask).Value), (fun () -> []), [])

    /// The sources as one search path. The newest revision in any of them is used, from the first source that has it.
    let combine (sources: ModuleSource list) : ModuleSource = Sources.combine sources

    /// Looks in `fallback` only for what `source` does not have.
    let withFallback (fallback: ModuleSource) (source: ModuleSource) : ModuleSource =
        Sources.withFallback fallback source

/// Reads, searches, builds and prints statements. An edit gives a new tree, whose root has no parent.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Statement =
    let private parseWith (limits: Limits) (name: string) (read: unit -> string) : Result<Statement, Diagnostic list> =
        Problem.guard (fun () -> ModuleParser.statements limits name (read ()))
        |> Result.bind (fun (root, problems) -> if Problem.anyError problems then Error problems else Ok root)
        |> Diagnostics.ofResults

    /// One statement from YANG or YIN text. Only the syntax is checked.
    let parse (text: string) : Result<Statement, Diagnostic list> = parseWith Limits.Default "text" (fun () -> text)

    /// One statement from the bytes of a file, in any encoding. `name` is the file's name in diagnostics.
    let parseBytes (limits: Limits) (name: string) (bytes: ReadOnlyMemory<byte>) : Result<Statement, Diagnostic list> =
        parseWith limits name (fun () -> fst (Decoding.moduleText name bytes))

    /// The statement in a file.
    let readFile (path: string) : Result<Statement, Diagnostic list> =
        parseWith Limits.Default path (fun () -> fst (Files.moduleFile(path).Read()))

    /// The newest revision date of a module or submodule.
    let revision (root: Statement) : string option = Some(Statements.revision root) |> Option.filter ((<>) "")

    /// Checks that the statement is a module or submodule, with this name and newest revision where they are given.
    let expect (name: string option) (newest: string option) (root: Statement) : Result<Statement, Diagnostic list> =
        let mismatch message =
            Diagnostics.fail (Statements.locate root (Problem.error ErrorCodes.ModuleMismatch message))
        match name, newest with
        | _ when root.Kind <> Keyword.Module && root.Kind <> Keyword.Submodule ->
            mismatch $"expected a module, but found {Statements.describe root}"
        | Some name, _ when name <> root.Arg -> mismatch $"expected the module '{name}', but found '{root.Arg}'"
        | _, Some date when date <> Statements.revision root ->
            mismatch $"expected revision '{date}' of '{root.Arg}', but found '{Statements.revision root}'"
        | _ -> Ok root

    /// The substatements with this keyword; an extension's is written `prefix:name`.
    let findAll (keyword: string) (parent: Statement) : Statement list =
        [
            for child in parent.Children do
                if child.Word = keyword then
                    child
        ]

    /// The first substatement with this keyword, and this argument if one is given.
    let tryFind (keyword: string) (argument: string option) (parent: Statement) : Statement option =
        findAll keyword parent |> List.tryFind (fun child -> argument.IsNone || child.Argument = argument)

    /// Like `tryFind`, with an error that names what is missing.
    let find (keyword: string) (argument: string option) (parent: Statement) : Result<Statement, Diagnostic list> =
        let wanted = Option.fold (fun keyword text -> keyword + " " + text) keyword argument
        match tryFind keyword argument parent with
        | Some found -> Ok found
        | None ->
            Problem.error ErrorCodes.MissingStatement $"{Statements.describe parent} has no '{wanted}'"
            |> Statements.locate parent
            |> Diagnostics.fail

    /// The statement as plain data.
    let toSyntax (statement: Statement) : StatementSyntax = Statements.toSyntax statement

    // These two checks refuse text that would be printed as other statements, or that could not be parsed again.
    let private requireKeyword (parameter: string) (keyword: string) : unit =
        ArgumentNullException.ThrowIfNull(keyword, parameter)
        if not (Names.isPrefixedIdentifier keyword) then
            invalidArg
                parameter
                $"{Names.quote keyword} is not a keyword: an identifier, with a prefix for an extension."

    let private requireArgument (parameter: string) (argument: string option) : unit =
        for text in Option.toList argument do
            match Names.illegalCharacter (text.AsSpan()) with
            | -1 -> ()
            | index ->
                invalidArg parameter $"YANG does not allow the character {Names.codePoint (text.AsSpan()) index}."

    /// The statement that plain data describes. Raises `ArgumentException` as `create` does.
    let ofSyntax (syntax: StatementSyntax) : Statement =
        let rec check (statement: Statement) =
            requireKeyword (nameof syntax) statement.Word
            requireArgument (nameof syntax) statement.Argument
            Array.iter check statement.Children
        let built = Statements.ofSyntax syntax
        check built
        built

    let private assemble (keyword: string) (argument: string option) (substatements: Statement list) : Statement =
        Statements.ofSyntax (StatementSyntax.Builtin(keyword, argument, List.map toSyntax substatements))

    /// A new statement; an extension's keyword is written `prefix:name`. Raises `ArgumentException` if the keyword is
    /// not an identifier, or the argument has a character that YANG excludes.
    let create (keyword: string) (argument: string option) (substatements: Statement list) : Statement =
        requireKeyword (nameof keyword) keyword
        requireArgument (nameof argument) argument
        assemble keyword argument substatements

    /// The statement with another argument. Raises `ArgumentException` as `create` does.
    let withArgument (argument: string option) (statement: Statement) : Statement =
        create statement.Word argument (List.ofArray statement.Children)
    /// The statement with other substatements.
    let withSubstatements (substatements: Statement list) (statement: Statement) : Statement =
        assemble statement.Word statement.Argument substatements
    /// The statement with one more substatement, at the end.
    let add (substatement: Statement) (statement: Statement) : Statement =
        withSubstatements [ yield! statement.Children; substatement ] statement

    let rec private splice (old: Statement) (replacements: Statement list) (statement: Statement) : Statement list =
        let rec holdsOld (inner: Statement) =
            inner.Parent |> Option.exists (fun up -> Lookup.same up statement || holdsOld up)
        if Lookup.same old statement then
            replacements
        elif holdsOld old then
            [
                withSubstatements (statement.Children |> Seq.collect (splice old replacements) |> List.ofSeq) statement
            ]
        else
            [ statement ]

    /// The statement with `old`, which may be at any depth in it, replaced.
    let replace (old: Statement) (replacement: Statement) (statement: Statement) : Statement =
        (splice old [ replacement ] statement).Head
    /// The statement without `old`, which may be at any depth below it.
    let remove (old: Statement) (statement: Statement) : Statement =
        splice old [] statement |> List.tryHead |> Option.defaultValue statement

    /// YANG text.
    let toYang (statement: Statement) : string = StatementPrinter.yang statement

    /// YIN text. The source supplies the namespaces of imported modules and the arguments of their extensions.
    let toYin (source: ModuleSource) (root: Statement) : string = YinText.print source root

    /// The statement as a Hiccup tree, such as `[:leaf [:identifier "x"] [:type [:identifier "int8"]]]`.
    let toHiccup (statement: Statement) : string = StatementPrinter.hiccup statement
    /// An rpc or any other node with names and types as attributes, such as `[:leaf {:type :int8, :name :x}]`.
    let toCompactHiccup (statement: Statement) : string = StatementPrinter.compactHiccup statement

/// The arguments of if-feature.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module FeatureExpr =
    /// The expression in a text.
    let parse (text: string) : Result<FeatureExpr, Diagnostic list> =
        FeatureSyntax.parse Limits.Default text |> Diagnostics.ofResult
    /// The expression as text.
    let print (expression: FeatureExpr) : string = FeatureSyntax.print expression
