namespace Yang.Core

open System.Collections.Concurrent
open System.Collections.Generic

/// A module that a model is asked to hold.
[<NoEquality; NoComparison>]
type internal ModuleRequest =
    {
        Name: string
        Revision: string option
        /// The file, if the caller gave a path. The module's name is then taken from the file's content.
        File: ModuleFile option
        Implemented: bool
        /// Whether the module was listed by library data or a hello. A lenient load may leave such a module out.
        IsListed: bool
        /// The features that library data lists for the module. If none, `LoadOptions.Features` alone decides.
        Features: string list option
        /// The names and revisions that library data lists for the module's submodules.
        Submodules: (string * string option) list
        /// The position of the entry in library data that lists the module.
        Position: Position option Lazy
    }

    static member Named(name: string, revision: string option) : ModuleRequest =
        {
            Name = name
            Revision = revision
            File = None
            Implemented = true
            IsListed = false
            Features = None
            Submodules = []
            Position = lazy None
        }

/// Chooses the file for each name that a request, an import or an include gives. If `substitutes`, another revision
/// may stand in for one that is missing or too old.
[<Sealed>]
type internal Locator(source: ModuleSource, requests: ModuleRequest list, limits: Limits, substitutes: bool) =
    // The files that the caller gave by path, by module name.
    let named = Dictionary<string, ModuleFile list>()
    // The revision that the requests give for each module or submodule name.
    let preferred = Dictionary<string, string option>()
    let located = ConcurrentDictionary<string * string option, ModuleFile option>()
    let definitions = Dictionary<ModuleFile, HashSet<Keyword * string>>()

    let roots =
        requests
        |> List.choose _.File
        |> Array.ofList
        |> Cores.map (fun file -> file, file.Parse(limits).Root)

    do
        for file, root in roots do
            let name = root |> Option.fold (fun _ root -> root.Arg) file.ClaimedName
            named[name] <- defaultArg (Lookup.find named name) [] @ [ file ]
        for request in requests |> List.sortBy (fun one -> one.Implemented, one.Revision) do
            if request.File.IsNone then
                preferred[request.Name] <- request.Revision
            for name, revision in request.Submodules do
                preferred[name] <- revision

    let wanted (name: string, revision: string option) =
        revision |> Option.orElse (Option.flatten (Lookup.find preferred name))

    /// One file for each revision of a module, the oldest first.
    let byAge (name: string) : ModuleFile list =
        source.Find(name, None) @ (source.All() |> List.filter (fun file -> file.ClaimedName = name))
        |> List.distinctBy (Sources.revisionOf limits)
        |> List.sortBy (Sources.revisionOf limits)

    /// The substitute for a missing revision: the next later one, which has all its definitions (RFC 7950 section 11),
    /// or else the newest.
    let closest (name: string) (revision: string) : ModuleFile option =
        let files = byAge name
        files
        |> List.tryFind (fun file -> Sources.revisionOf limits file > revision)
        |> Option.orElse (List.tryLast files)

    let locate (name: string, revision: string option) =
        located.GetOrAdd(
            (name, revision),
            fun key ->
                let date = wanted key
                Sources.pick limits date (defaultArg (Lookup.find named name) [])
                |> Option.orElseWith (fun () -> Sources.pick limits date (source.Find(name, date)))
                |> Option.orElseWith (fun () -> if substitutes then Option.bind (closest name) date else None)
        )

    /// The top-level statements of a module and of its submodules, by keyword and argument.
    let rec definitionsIn (file: ModuleFile) : HashSet<Keyword * string> =
        if definitions.TryAdd(file, HashSet()) then
            for root in Option.toList (file.Parse(limits).Root) do
                definitions[file].UnionWith(root.Children |> Seq.map (fun child -> child.Kind, child.Arg))
                for link in Statements.all Keyword.Include root do
                    for part in Option.toList (locate (link.Arg, Statements.argument Keyword.RevisionDate link)) do
                        definitions[file].UnionWith(definitionsIn part)
        definitions[file]

    /// The files that the caller named, each with its top statement if it parses.
    member _.NamedFiles: (ModuleFile * Statement option)[] = roots
    member _.IsNamed(name: string) : bool = named.ContainsKey name
    /// The revision that is looked for: the one given, or else the one that was requested.
    member _.Wanted(name: string, revision: string option) : string option = wanted (name, revision)
    member _.Locate(name: string, revision: string option) : ModuleFile option = locate (name, revision)

    /// Finds a substitute for a listed revision that lacks one of the definitions that an importer has `needed`. Gives
    /// the newest revision's date and that definition, if the newest revision has it.
    member _.Newer(name: string, needed: unit -> (Keyword * string) seq) : (string * (Keyword * string)) option =
        match
            wanted (name, None)
            |> Option.filter (fun _ -> substitutes)
            |> Option.bind (fun _ -> locate (name, None))
        with
        | None -> None
        | Some listed ->
            needed ()
            |> Seq.filter ((definitionsIn listed).Contains >> not)
            |> Seq.tryPick (fun lacking ->
                List.tryLast (byAge name)
                |> Option.filter (fun newest -> (definitionsIn newest).Contains lacking)
                |> Option.map (fun newest -> Sources.revisionOf limits newest, lacking))

module internal References =
    /// The typedefs, groupings, identities, extensions and features that a module refers to with a prefix, by that
    /// prefix.
    let byPrefix (root: Statement) : System.Linq.ILookup<string, Keyword * string> =
        let found = ResizeArray<string * (Keyword * string)>()
        let add (kind: Keyword) (reference: string) =
            match Names.split reference with
            | "", _ -> ()
            | prefix, name -> found.Add((prefix, (kind, name)))
        let rec visit (statement: Statement) =
            match statement.Kind with
            | Keyword.Type -> add Keyword.Typedef statement.Arg
            | Keyword.Uses -> add Keyword.Grouping statement.Arg
            | Keyword.Base -> add Keyword.Identity statement.Arg
            | Keyword.Prefixed -> add Keyword.Extension statement.Word
            | Keyword.IfFeature ->
                Names.words (statement.Arg.Replace('(', ' ').Replace(')', ' ')) |> Array.iter (add Keyword.Feature)
            | _ -> ()
            Array.iter visit statement.Children
        visit root
        System.Linq.Enumerable.ToLookup(found, fst, snd)
