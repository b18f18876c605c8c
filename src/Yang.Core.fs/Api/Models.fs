namespace Yang.Core

open System

/// Loads models, and asks about them. A module is named as `name`, `name@revision`, or the path of a .yang or .yin
/// file.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Model =
    /// The model that implements these modules. The folder of each named file joins the search path.
    let fromModules (options: LoadOptions) (modules: string list) : Result<Model, Diagnostic list> =
        ModelLoader.build options modules (fun () -> { Requests = []; Id = None; Warnings = [] })
        |> Diagnostics.ofResults

    /// The model that implements the modules in these YANG or YIN texts.
    let fromTexts (options: LoadOptions) (texts: string list) : Result<Model, Diagnostic list> =
        Loader.build (
            ModelLoader.loadRequestOf
                options
                (texts |> List.mapi (fun index text -> ModelLoader.ofFile (ModuleSource.fileOfText index text)))
        )
        |> Diagnostics.ofResults

    /// The model that implements these modules, which may have been built or edited.
    let fromStatements (options: LoadOptions) (modules: Statement list) : Result<Model, Diagnostic list> =
        fromTexts options (List.map StatementPrinter.yang modules)

    /// The model that YANG library data (RFC 7895 or 8525, JSON or XML) or a NETCONF hello describes; the
    /// hello may be plain text, with a capability on each line. A lenient load leaves out the modules that are missing
    /// or do not compile, and says so in the model's warnings.
    let fromLibrary (options: LoadOptions) (text: string) : Result<Model, Diagnostic list> =
        ModelLoader.build options [] (fun () ->
            LibraryReader.read options.Limits options.Lenient "library" (Decoder.bytesOf text))
        |> Diagnostics.ofResults

    /// Like `fromLibrary`, from a file whose folder joins the search path. `also` names more modules to implement.
    let fromLibraryFile (options: LoadOptions) (also: string list) (path: string) : Result<Model, Diagnostic list> =
        ModelLoader.build (ModelLoader.beside [ path ] options) also (fun () ->
            LibraryReader.read options.Limits options.Lenient path (ReadOnlyMemory(Files.read path)))
        |> Diagnostics.ofResults

    /// Like `listedIn`, under the options' limits. With lenient options, faulty entries are skipped as in a load.
    let listedWith (options: LoadOptions) (library: string) : Result<(string * string option) list, Diagnostic list> =
        Diagnostics.guard (fun () ->
            [
                for request in
                    (LibraryReader.read options.Limits options.Lenient "library" (Decoder.bytesOf library)).Requests do
                    request.Name, request.Revision
                    yield! request.Submodules
            ])

    /// The modules that library data or a hello lists, each with its revision, and its submodules after it.
    let listedIn (library: string) : Result<(string * string option) list, Diagnostic list> =
        listedWith LoadOptions.Default library

    /// The model of the modules that these documents mention, each document being read with its settings. A module is
    /// mentioned by a node's name, or by a value such as an identity. Plain strings and the content of anydata do not
    /// count.
    let discover
        (options: LoadOptions)
        (documents: (ReadSettings * ReadOnlyMemory<byte>) list)
        : Result<Model, Diagnostic list> =
        let mentionsOf (settings: ReadSettings, bytes) =
            let tolerated = settings.FaultPolicy.Tolerated
            let mentions = ModuleMentions.inDocument options.Limits settings.Options.Name settings.Resource bytes
            // With these tolerances, a top-level name need not belong to a module that exists.
            if List.contains Tolerance.Unknown tolerated || List.contains Tolerance.Names tolerated then
                mentions |> List.map (fun one -> { one with Required = None })
            else
                mentions
        Problem.guard (fun () -> List.collect mentionsOf documents)
        |> Result.bind (Discovery.model options (ModelLoader.loadRequestOf options >> Loader.build))
        |> Diagnostics.ofResults

    /// The model of the modules that these documents name. Each is given with its name for diagnostics.
    let fromDocuments
        (options: LoadOptions)
        (documents: (string * ReadOnlyMemory<byte>) list)
        : Result<Model, Diagnostic list> =
        discover
            options
            [
                for name, bytes in documents -> ReadSettings.ofOptions { ReadOptions.Default with Name = name }, bytes
            ]

    /// Checks the modules as one model, and gives a report for each. A submodule is checked within its module.
    let check (options: LoadOptions) (modules: string list) : FileReport list =
        let requests = modules |> List.distinct |> List.map (fun name -> name, ModelLoader.requestOf name)
        let all = List.map snd requests
        let reports =
            if modules.IsEmpty then
                []
            else
                FileReports.distribute
                    requests
                    (Loader.load (ModelLoader.loadRequestOf (ModelLoader.beside (ModelLoader.pathsOf all) options) all))
        modules |> List.map (fun name -> reports |> List.find (fun report -> report.File = name))

    /// Checks each module as a model of its own.
    let checkEach (options: LoadOptions) (modules: string list) : FileReport list =
        let shared = ModelLoader.beside (ModelLoader.pathsOf (List.map ModelLoader.requestOf modules)) options
        modules |> Array.ofList |> Cores.map (fun name -> (check shared [ name ]).Head) |> List.ofArray

    /// The implemented module of that name, or else its newest revision; a submodule is found too.
    let tryModule (name: string) (model: Model) : YangModule option =
        model.Set.Named name
        |> Option.orElseWith (fun () ->
            model.Modules |> Seq.collect _.Primary.Submodules |> Seq.tryFind (fun part -> part.Name = name))

    /// Every revision of a module or submodule in the model, the newest last.
    let revisionsOf (name: string) (model: Model) : YangModule list =
        model.Modules
        |> List.collect _.Parts
        |> List.filter (fun part -> part.Name = name)
        |> List.sortBy _.Revision

    /// The module or submodule whose text holds the statement.
    let moduleOf (statement: Statement) (model: Model) : YangModule option = model.Set.TryOf statement
    /// The identity of that name.
    let tryIdentity (name: QualifiedName) (model: Model) : Identity option =
        model.Set.Named name.Module |> Option.bind (fun owner -> Identities.find owner name.Name)

    /// What a `uses`, `type`, `base` or extension statement of the model refers to; none for a built-in type.
    let definitionOf (statement: Statement) (model: Model) : Statement option =
        match statement.Kind with
        | _ when (moduleOf statement model).IsNone -> None
        | Keyword.Uses -> Scopes.tryFind model.Set Keyword.Grouping statement statement.Arg
        | Keyword.Type -> Scopes.tryFind model.Set Keyword.Typedef statement statement.Arg
        | Keyword.Base -> Scopes.tryFind model.Set Keyword.Identity statement statement.Arg
        | Keyword.Prefixed -> Scopes.tryFind model.Set Keyword.Extension statement statement.Word
        | _ -> None

    /// Whether every if-feature of a statement of the model holds.
    let isEnabled (statement: Statement) (model: Model) : bool =
        (moduleOf statement model).IsSome && Features.allHold model.Set statement

    /// The node at a path through every schema node, choices and cases included.
    let trySchemaNode (path: string) (model: Model) : SchemaNode option =
        SchemaPath.parse path
        |> Result.toOption
        |> Option.bind (fun steps -> SchemaNode.descendant steps model.Schema)

    /// The node at a path through data nodes only.
    let tryDataNode (path: string) (model: Model) : SchemaNode option =
        let descend =
            List.fold
                (fun found (step: QualifiedName) -> found |> Option.bind (SchemaNode.dataChild (step.ToString())))
                (Some model.Schema)
        SchemaPath.parse path |> Result.toOption |> Option.bind descend

    /// A new model without the node. It fails if something else needs the node.
    let deleteNode (node: SchemaNode) (model: Model) : Result<Model, Diagnostic list> =
        if node.Kind.IsRoot then
            Diagnostics.fail (Problem.error ErrorCodes.MissingTarget "the root cannot be deleted")
        else
            ModelEdits.apply node DeleteNode model |> Diagnostics.ofResults

    /// A new model in which `parent` has the node that the statement defines, as if the module `owner` had written it.
    let addNode
        (parent: SchemaNode)
        (owner: YangModule)
        (definition: Statement)
        (model: Model)
        : Result<Model, Diagnostic list> =
        ModelEdits.addNode parent owner definition model |> Diagnostics.ofResults

    /// The whole schema as one tree, with or without the types of leaves.
    let tree (types: bool) (model: Model) : string = TreeDiagram.full model types None
    /// The whole schema as one tree, with how often each node was used.
    let coverageTree (types: bool) (coverage: Coverage) (model: Model) : string =
        TreeDiagram.full model types (Some coverage.Count)
    /// One module's tree diagram, by RFC 8340.
    let moduleTree (main: YangModule) (model: Model) : string = TreeDiagram.standard model main.Primary
    /// The data nodes as compact JSON, in yangson's format.
    let digest (model: Model) : string = Digest.write model
    /// The model's YANG library data as JSON, by RFC 8525.
    let library (model: Model) : string = LibraryWriter.write model true
    /// The model's YANG library data as JSON, by RFC 7895.
    let modulesState (model: Model) : string = LibraryWriter.write model false
