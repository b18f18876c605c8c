namespace Yang.Core

open System
open System.Collections.Generic
open System.Threading

/// Finds the files of the requested modules and of all they import and include (RFC 7950 sections 5.1 and 12).
/// If `substitutes`, another revision may stand in for the one asked for, with a warning.
[<Sealed>]
type internal Linker
    (
        source: ModuleSource,
        requests: ModuleRequest list,
        limits: Limits,
        substitutes: bool,
        log: Log,
        cancellation: CancellationToken
    ) =
    let locator = Locator(source, requests, limits, substitutes)
    // The requests whose module could not be found, each with its error.
    let unmet = ResizeArray<ModuleRequest * Problem>()
    // Each import that got a newer revision than the listed one: the module's name, the newer revision, the definition
    // that the listed one lacks, and the importer.
    let upgrades = ResizeArray<string * string * (Keyword * string) * string>()
    let modules = Dictionary<string * string, YangModule>()
    // The work list: every module found so far, in the order in which its links are followed.
    let workList = ResizeArray<YangModule>()
    // The files that each file imports or includes directly.
    let needs = Dictionary<ModuleFile, ResizeArray<ModuleFile>>()

    /// The top statement of a file. The first call for a file logs its problems.
    let rootOf (file: ModuleFile) =
        let parsed = file.Parse limits
        if needs.TryAdd(file, ResizeArray()) then
            List.iter log.Add parsed.Problems
            for problem, instead in parsed.Recoverable do
                log.Recover(problem, instead)
        parsed.Root

    let wantedBy (link: Statement) = link.Arg, Statements.argument Keyword.RevisionDate link
    let links (root: Statement) = Statements.all Keyword.Import root @ Statements.all Keyword.Include root

    /// Parses the wanted files and all that they import and include on all cores, since linking itself is sequential.
    let prefetch (wanted: (string * string option) list) =
        let seen = HashSet()
        let mutable wave = wanted |> List.filter seen.Add
        while not wave.IsEmpty do
            cancellation.ThrowIfCancellationRequested()
            let roots =
                wave
                |> Array.ofList
                |> Cores.map (locator.Locate >> Option.bind (fun file -> file.Parse(limits).Root))
            wave <- roots |> Seq.choose id |> Seq.collect links |> Seq.map wantedBy |> Seq.filter seen.Add |> List.ofSeq

    /// Finds and parses a module or submodule, and checks that the file holds it. `referrer` is the file that refers to
    /// it.
    let fetch
        (report: Problem -> unit)
        (kind: Keyword)
        (referrer: ModuleFile option)
        (name: string, revision: string option)
        =
        let wanted = locator.Wanted(name, revision)
        match locator.Locate(name, revision) with
        | None ->
            report (Sources.notFound limits source (Keywords.name kind) name wanted)
            None
        | Some file ->
            referrer |> Option.iter (fun referrer -> needs[referrer].Add file)
            match rootOf file with
            | Some root when root.Arg <> name || root.Kind <> kind ->
                report (
                    Problem.error
                        ErrorCodes.ModuleMismatch
                        $"expected {Keywords.name kind} '{name}', but {file.Origin} holds {Statements.describe root}"
                )
                None
            | Some root ->
                if substitutes && wanted |> Option.exists ((<>) (Statements.revision root)) then
                    let found =
                        if Statements.revision root = "" then "without a revision" else "of " + Statements.revision root
                    log.Omit(
                        Problem.warning
                            ErrorCodes.ModuleNotFound
                            $"{root.Word} '{name}@{wanted.Value}' was not found; the revision {found} is used instead"
                    )
                Some(file, root)
            | None -> None

    let register (file: ModuleFile, root: Statement) =
        Lookup.getOrAdd modules (root.Arg, Statements.revision root) (fun () ->
            let created = YangModule(root, file, None)
            workList.Add created
            created)

    /// Loads the submodule that an `include` in `part` names, and checks that it may be a part of `main`.
    let loadSubmodule (main: YangModule) (part: YangModule) (link: Statement) : YangModule option =
        fetch (fun problem -> log.At(link, problem)) Keyword.Submodule (Some part.File) (wantedBy link)
        |> Option.bind (fun (file, root) ->
            match Statements.argument Keyword.BelongsTo root with
            | Some owner when owner <> main.Name ->
                log.Error(
                    link,
                    ErrorCodes.ModuleMismatch,
                    $"submodule '{link.Arg}' belongs to '{owner}', not to '{main.Name}'"
                )
                None
            | _ ->
                let added = YangModule(root, file, Some main)
                let wrongVersion (message: string) =
                    log.Recover(link, ErrorCodes.YangVersion, message, "the submodule is still included")
                if added.IsYang11 <> main.IsYang11 then
                    wrongVersion
                        $"a YANG {main.YangVersion} module cannot include the YANG {added.YangVersion} submodule '{link.Arg}'"
                elif main.IsYang11 && part.IsSubmodule then
                    wrongVersion $"in YANG 1.1, module '{main.Name}' must itself include '{link.Arg}'"
                Some added)

    let linkIncludes (main: YangModule) =
        let parts = ResizeArray [ main ]
        let mutable next = 0
        while next < parts.Count do
            let part = parts[next]
            next <- next + 1
            for link in Statements.all Keyword.Include part.Statement do
                match parts |> Seq.skip 1 |> Seq.tryFind (fun known -> known.Name = link.Arg), snd (wantedBy link) with
                | Some known, Some date when known.Revision <> Some date ->
                    log.Error(link, ErrorCodes.ModuleMismatch, $"two revisions of submodule '{link.Arg}' are included")
                | Some known, _ -> part.Includes <- known :: part.Includes
                | None, _ ->
                    for added in Option.toList (loadSubmodule main part link) do
                        part.Includes <- added :: part.Includes
                        parts.Add added
        main.Submodules <- List.ofSeq (Seq.skip 1 parts)

    let linkImports (part: YangModule) =
        part.Prefixes[part.Prefix] <- Some part.Main
        let references = lazy References.byPrefix part.Statement
        let revisionFor (link: Statement) =
            snd (wantedBy link)
            |> Option.orElseWith (fun () ->
                locator.Newer(link.Arg, fun () -> references.Value[Statements.argumentOrEmpty Keyword.Prefix link])
                |> Option.map (fun (newest, lacking) ->
                    upgrades.Add((link.Arg, newest, lacking, part.Name))
                    newest))
        for link in Statements.all Keyword.Import part.Statement do
            let imported =
                fetch
                    (fun problem -> log.At(link, problem))
                    Keyword.Module
                    (Some part.File)
                    (link.Arg, revisionFor link)
                |> Option.map register
            for other in Option.toList imported do
                if other.IsYang11 && not part.IsYang11 && (snd (wantedBy link)).IsSome then
                    log.Recover(
                        link,
                        ErrorCodes.YangVersion,
                        $"a YANG 1 module cannot import the YANG 1.1 module '{link.Arg}' by revision",
                        "the import is accepted"
                    )
            for prefix in Option.toList (Statements.find Keyword.Prefix link) do
                if not (part.Prefixes.TryAdd(prefix.Arg, imported)) then
                    log.Error(
                        prefix,
                        ErrorCodes.DuplicateName,
                        $"the prefix '{prefix.Arg}' is already in use in this module"
                    )

    let checkCircles (all: YangModule[]) =
        let circle what (link: Statement) (members: YangModule list) =
            let chain = String.Join(" -> ", members |> List.map _.Name)
            log.Error(link, ErrorCodes.CircularDependency, $"the {what} form a circle: {chain}")
        let imports (main: YangModule) =
            [
                for part in main.Parts do
                    for link in Statements.all Keyword.Import part.Statement do
                        match Lookup.find part.Prefixes (Statements.argumentOrEmpty Keyword.Prefix link) with
                        | Some(Some other) when other.Name = link.Arg ->
                            link, (if other.Name = main.Name then main else other)
                        | _ -> ()
            ]
        let includes (part: YangModule) =
            [
                for link in Statements.all Keyword.Include part.Statement do
                    for other in part.Includes do
                        if other.Name = link.Arg && (not part.IsYang11 || Lookup.same other part) then
                            link, other
            ]
        Lookup.checkGraph
            limits.Chain
            imports
            (circle "imports")
            (fun link -> log.At(link, Limit.chain limits "imports"))
            all
        Lookup.checkGraph
            limits.Chain
            includes
            (circle "includes")
            (fun link -> log.At(link, Limit.chain limits "includes"))
            (Seq.collect (fun (main: YangModule) -> main.Parts) all)

    /// The module of a submodule that the caller gave by path. A revision that includes this revision of the submodule
    /// is preferred.
    let ownerOf (file: ModuleFile) (root: Statement) =
        Statements.find Keyword.BelongsTo root
        |> Option.bind (fun belongsTo ->
            let accepts (link: Statement) =
                link.Arg = root.Arg && snd (wantedBy link) |> Option.forall ((=) (Statements.revision root))
            let fitting =
                source.Find(belongsTo.Arg, None)
                |> List.filter (fun one -> one.Parse(limits).Root |> Option.exists (links >> List.exists accepts))
            let revision =
                if locator.IsNamed belongsTo.Arg then
                    None
                else
                    Sources.pick limits None fitting |> Option.map (Sources.revisionOf limits)
            fetch (fun problem -> log.At(belongsTo, problem)) Keyword.Module (Some file) (belongsTo.Arg, revision))

    /// Finds and registers the module of a request.
    let start (request: ModuleRequest) =
        let report (problem: Problem) =
            let placed = { problem with Position = request.Position.Value }
            unmet.Add((request, placed))
            log.Add placed
        let found =
            match request.File with
            | None -> fetch report Keyword.Module None (request.Name, request.Revision)
            | Some file ->
                rootOf file
                |> Option.bind (fun root -> if root.Kind = Keyword.Module then Some(file, root) else ownerOf file root)
        for main in Option.toList (Option.map register found) do
            main.Implemented <- main.Implemented || request.Implemented

    /// Chooses the primary revision of each module, and checks that no two modules share a namespace.
    let choosePrimaries (all: YangModule[]) =
        for _, revisions in Array.groupBy (fun (one: YangModule) -> one.Name) all do
            let implemented = revisions |> Array.filter _.Implemented
            if implemented.Length > 1 then
                let message =
                    $"only one revision of a module can be implemented, but {implemented[0]} and {implemented[1]} are"
                if substitutes then
                    log.Omit(Problem.warning ErrorCodes.ModuleMismatch (message + "; only the newest is implemented"))
                else
                    log.Error(implemented[1].Statement, ErrorCodes.ModuleMismatch, message)
            let primary = Array.last (if implemented.Length > 0 then implemented else revisions)
            for one in revisions do
                one.PrimaryRevision <- Some primary
                one.Implemented <- one.Implemented && Lookup.same one primary
        for uri, sharing in all |> Array.distinctBy _.Name |> Array.groupBy _.Namespace do
            for other in Array.skip 1 sharing do
                for statement in Option.toList (Statements.find Keyword.Namespace other.Statement) do
                    log.Error(
                        statement,
                        ErrorCodes.DuplicateName,
                        $"the namespace '{uri}' is also that of module '{sharing[0].Name}'"
                    )

    /// Checks that each submodule that the caller gave by path is included by its module.
    let checkNamedSubmodules (all: YangModule[]) =
        let includesFile file =
            all
            |> Array.exists (fun main -> main.Submodules |> List.exists (fun part -> Lookup.same part.File file))
        for file, root in locator.NamedFiles do
            for belongsTo in root |> Option.bind (Statements.find Keyword.BelongsTo) |> Option.toList do
                if all |> Array.exists (fun main -> main.Name = belongsTo.Arg) && not (includesFile file) then
                    log.Error(
                        belongsTo,
                        ErrorCodes.ModuleMismatch,
                        $"module '{belongsTo.Arg}' does not include this revision of submodule '{root.Value.Arg}'"
                    )

    /// Warns once for each module that was imported in a newer revision than the listed one.
    let reportUpgrades () =
        for (name, newest), all in upgrades |> Seq.groupBy (fun (name, newest, _, _) -> name, newest) do
            let _, _, (kind, lacking), _ = Seq.head all
            let importers = Names.commaList (all |> Seq.map (fun (_, _, _, importer) -> importer))
            log.Omit(
                Problem.warning
                    ErrorCodes.UndefinedName
                    $"the listed revision of '{name}' has no {Keywords.name kind} '{lacking}', so revision {newest} is imported instead by {importers}"
            )

    member _.Link() : ModuleSet =
        prefetch
            [
                for request in requests do
                    if request.File.IsNone then
                        request.Name, request.Revision
                for _, root in locator.NamedFiles do
                    yield! root |> Option.toList |> List.collect links |> List.map wantedBy
            ]
        List.iter start requests
        let mutable next = 0
        while next < workList.Count do
            linkIncludes workList[next]
            List.iter linkImports workList[next].Parts
            next <- next + 1
        let all = workList.ToArray() |> Array.sortBy (fun one -> one.Name, one.Revision)
        checkNamedSubmodules all
        reportUpgrades ()
        choosePrimaries all
        checkCircles all
        ModuleSet(all, limits, log)

    /// The origins of a file and of all files that it imports or includes, directly or not. Call it after `Link`.
    member _.Needed(file: ModuleFile) : HashSet<string> =
        let seen = HashSet<ModuleFile>()
        let pending = Stack [ file ]
        while pending.Count > 0 do
            let one = pending.Pop()
            if seen.Add one then
                Lookup.find needs one |> Option.iter (Seq.iter pending.Push)
        HashSet(seen |> Seq.map _.Origin)

    /// Gives a function from an error to the requests that fail because of it. Call it after `Link`.
    member this.RequestsFailedBy() : Problem -> ModuleRequest list =
        let needed =
            [
                for request in requests ->
                    request,
                    request.File
                    |> Option.orElseWith (fun () -> locator.Locate(request.Name, request.Revision))
                    |> Option.fold (fun _ file -> this.Needed file) (HashSet())
            ]
        fun error ->
            let broken = log.FilesBrokenBy error
            [
                for request, cause in unmet do
                    if cause = error then
                        request
                for request, files in needed do
                    if List.exists files.Contains broken then
                        request
            ]
