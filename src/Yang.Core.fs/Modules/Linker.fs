namespace Yang.Core

open System
open System.Collections.Generic
open System.Threading

/// A module that a model is asked to hold.
[<NoEquality; NoComparison>]
type internal ModuleRequest =
    {
        Name: string
        Revision: string option
        /// Set when the caller named a file; its content then decides the name.
        File: ModuleFile option
        Implemented: bool
        /// None leaves the choice to the options.
        Features: string list option
        Submodules: (string * string option) list
        /// Where it was asked for, if in a file.
        Position: Position option Lazy
    }

    static member Named(name: string, revision: string option) : ModuleRequest =
        {
            Name = name
            Revision = revision
            File = None
            Implemented = true
            Features = None
            Submodules = []
            Position = lazy None
        }

/// Finds the files of the requested modules and of all they import and include (RFC 7950 sections 5.1 and 12).
[<Sealed>]
type internal Linker
    (source: ModuleSource, requests: ModuleRequest list, limits: Limits, log: Log, cancellation: CancellationToken) =
    let named = Dictionary<string, ModuleFile list>()
    let preferred = Dictionary<string, string option>()
    let located = System.Collections.Concurrent.ConcurrentDictionary<string * string option, ModuleFile option>()
    let modules = Dictionary<string * string, YangModule>()
    let unlinked = ResizeArray<YangModule>()
    let needs = Dictionary<ModuleFile, ResizeArray<ModuleFile>>()

    let rootOf (file: ModuleFile) =
        let parsed = file.Parse limits
        if needs.TryAdd(file, ResizeArray()) then
            List.iter log.Add parsed.Problems
        parsed.Root

    let locate (name: string, revision: string option) =
        located.GetOrAdd(
            (name, revision),
            fun _ ->
                let wanted = revision |> Option.orElse (Option.flatten (Lookup.find preferred name))
                Sources.pick limits wanted (defaultArg (Lookup.find named name) [])
                |> Option.orElseWith (fun () -> Sources.pick limits wanted (source.Find(name, wanted)))
        )

    let wantedBy (link: Statement) = link.Arg, Statements.argument Keyword.RevisionDate link
    let links (root: Statement) = Statements.all Keyword.Import root @ Statements.all Keyword.Include root

    /// Parses on all cores what linking will then ask for one by one.
    let prefetch (wanted: (string * string option) list) =
        let seen = HashSet()
        let mutable wave = wanted |> List.filter seen.Add
        while not wave.IsEmpty do
            cancellation.ThrowIfCancellationRequested()
            let roots = wave |> Array.ofList |> Cores.map (locate >> Option.bind (fun file -> file.Parse(limits).Root))
            wave <- roots |> Seq.choose id |> Seq.collect links |> Seq.map wantedBy |> Seq.filter seen.Add |> List.ofSeq

    let fetch
        (report: Diagnostic -> unit)
        (kind: Keyword)
        (needer: ModuleFile option)
        (name: string, revision: string option)
        =
        match locate (name, revision) with
        | None ->
            let wanted = revision |> Option.orElse (Option.flatten (Lookup.find preferred name))
            report (Sources.notFound limits source (Keywords.name kind) name wanted)
            None
        | Some file ->
            needer |> Option.iter (fun needer -> needs[needer].Add file)
            match rootOf file with
            | Some root when root.Arg <> name || root.Kind <> kind ->
                report (
                    Problem.error
                        Codes.ModuleMismatch
                        $"expected {Keywords.name kind} '{name}', but {file.Origin} holds {Statements.describe root}"
                )
                None
            | root -> root |> Option.map (fun root -> file, root)

    let register (file: ModuleFile, root: Statement) =
        Lookup.getOrAdd modules (root.Arg, Statements.revision root) (fun () ->
            let created = YangModule(root, file, None)
            unlinked.Add created
            created)

    let linkIncludes (main: YangModule) =
        let parts = ResizeArray [ main ]
        let mutable next = 0
        while next < parts.Count do
            let part = parts[next]
            next <- next + 1
            for link in Statements.all Keyword.Include part.Statement do
                match parts |> Seq.skip 1 |> Seq.tryFind (fun known -> known.Name = link.Arg), snd (wantedBy link) with
                | Some known, Some date when known.Revision <> Some date ->
                    log.Error(link, Codes.ModuleMismatch, $"two revisions of submodule '{link.Arg}' are included")
                | Some known, _ -> part.Includes <- known :: part.Includes
                | None, _ ->
                    for file, root in
                        Option.toList (
                            fetch
                                (fun problem -> log.At(link, problem))
                                Keyword.Submodule
                                (Some part.File)
                                (wantedBy link)
                        ) do
                        match Statements.argument Keyword.BelongsTo root with
                        | Some owner when owner <> main.Name ->
                            log.Error(
                                link,
                                Codes.ModuleMismatch,
                                $"submodule '{link.Arg}' belongs to '{owner}', not to '{main.Name}'"
                            )
                        | _ ->
                            let added = YangModule(root, file, Some main)
                            if added.IsYang11 <> main.IsYang11 then
                                log.Tolerate(
                                    link,
                                    Codes.YangVersion,
                                    $"a YANG {main.YangVersion} module cannot include the YANG {added.YangVersion} submodule '{link.Arg}'",
                                    "it is included all the same"
                                )
                            elif main.IsYang11 && part.IsSubmodule then
                                log.Tolerate(
                                    link,
                                    Codes.YangVersion,
                                    $"in YANG 1.1, module '{main.Name}' must itself include '{link.Arg}'",
                                    "it is included all the same"
                                )
                            part.Includes <- added :: part.Includes
                            parts.Add added
        main.Submodules <- List.ofSeq (Seq.skip 1 parts)

    let linkImports (part: YangModule) =
        part.Prefixes[part.Prefix] <- Some part.Main
        for link in Statements.all Keyword.Import part.Statement do
            let imported =
                fetch (fun problem -> log.At(link, problem)) Keyword.Module (Some part.File) (wantedBy link)
                |> Option.map register
            for other in Option.toList imported do
                if other.IsYang11 && not part.IsYang11 && (snd (wantedBy link)).IsSome then
                    log.Tolerate(
                        link,
                        Codes.YangVersion,
                        $"a YANG 1 module cannot import the YANG 1.1 module '{link.Arg}' by revision",
                        "it is imported all the same"
                    )
            for prefix in Option.toList (Statements.find Keyword.Prefix link) do
                if not (part.Prefixes.TryAdd(prefix.Arg, imported)) then
                    log.Error(
                        prefix,
                        Codes.DuplicateName,
                        $"the prefix '{prefix.Arg}' is already in use in this module"
                    )

    let checkCircles (all: YangModule[]) =
        let circle what (link: Statement) (members: YangModule list) =
            let chain = String.Join(" -> ", members |> List.map _.Name)
            log.Error(link, Codes.CircularDependency, $"the {what} form a circle: {chain}")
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

    /// The module of a named submodule: the revision that includes this very file, if the path has one.
    let ownerOf (file: ModuleFile) (root: Statement) =
        Statements.find Keyword.BelongsTo root
        |> Option.bind (fun belongsTo ->
            let accepts (link: Statement) =
                link.Arg = root.Arg && snd (wantedBy link) |> Option.forall ((=) (Statements.revision root))
            let fitting =
                source.Find(belongsTo.Arg, None)
                |> List.filter (fun one -> one.Parse(limits).Root |> Option.exists (links >> List.exists accepts))
            let revision =
                if named.ContainsKey belongsTo.Arg then
                    None
                else
                    Sources.pick limits None fitting |> Option.map (Sources.revisionOf limits)
            fetch (fun problem -> log.At(belongsTo, problem)) Keyword.Module (Some file) (belongsTo.Arg, revision))

    let start (request: ModuleRequest) =
        let report (problem: Diagnostic) = log.Add { problem with Position = request.Position.Value }
        let found =
            match request.File with
            | None -> fetch report Keyword.Module None (request.Name, request.Revision)
            | Some file ->
                rootOf file
                |> Option.bind (fun root -> if root.Kind = Keyword.Module then Some(file, root) else ownerOf file root)
        for main in Option.toList (Option.map register found) do
            main.Implemented <- main.Implemented || request.Implemented

    let choosePrimaries (all: YangModule[]) =
        for _, revisions in Array.groupBy (fun (one: YangModule) -> one.Name) all do
            let implemented = revisions |> Array.filter _.Implemented
            if implemented.Length > 1 then
                log.Error(
                    implemented[1].Statement,
                    Codes.ModuleMismatch,
                    $"only one revision of a module can be implemented, but {implemented[0]} and {implemented[1]} are"
                )
            let primary = Array.last (if implemented.Length > 0 then implemented else revisions)
            for one in revisions do
                one.PrimaryRevision <- Some primary
                one.Implemented <- one.Implemented && Lookup.same one primary
        for uri, sharing in all |> Array.distinctBy _.Name |> Array.groupBy _.Namespace do
            for other in Array.skip 1 sharing do
                for statement in Option.toList (Statements.find Keyword.Namespace other.Statement) do
                    log.Error(
                        statement,
                        Codes.DuplicateName,
                        $"the namespace '{uri}' is also that of module '{sharing[0].Name}'"
                    )

    member _.Link() : ModuleSet =
        let files = requests |> List.choose _.File
        let roots = files |> Array.ofList |> Cores.map (fun file -> file, file.Parse(limits).Root)
        for file, root in roots do
            let name = root |> Option.fold (fun _ root -> root.Arg) file.ClaimedName
            named[name] <- defaultArg (Lookup.find named name) [] @ [ file ]
        for request in requests |> List.sortBy (fun one -> one.Implemented, one.Revision) do
            if request.File.IsNone then
                preferred[request.Name] <- request.Revision
            for name, revision in request.Submodules do
                preferred[name] <- revision
        prefetch
            [
                for request in requests do
                    if request.File.IsNone then
                        request.Name, request.Revision
                for _, root in roots do
                    yield! root |> Option.toList |> List.collect links |> List.map wantedBy
            ]
        List.iter start requests
        let mutable next = 0
        while next < unlinked.Count do
            linkIncludes unlinked[next]
            List.iter linkImports unlinked[next].Parts
            next <- next + 1
        let all = unlinked.ToArray() |> Array.sortBy (fun one -> one.Name, one.Revision)
        let includesFile file =
            all
            |> Array.exists (fun main -> main.Submodules |> List.exists (fun part -> Lookup.same part.File file))
        for file, root in roots do
            for belongsTo in root |> Option.bind (Statements.find Keyword.BelongsTo) |> Option.toList do
                if all |> Array.exists (fun main -> main.Name = belongsTo.Arg) && not (includesFile file) then
                    log.Error(
                        belongsTo,
                        Codes.ModuleMismatch,
                        $"module '{belongsTo.Arg}' does not include this revision of submodule '{root.Value.Arg}'"
                    )
        choosePrimaries all
        checkCircles all
        ModuleSet(all, limits, log)

    /// The origins of the file and of all that it needs, after `Link`.
    member _.Needed(file: ModuleFile) : HashSet<string> =
        let seen = HashSet<ModuleFile>()
        let pending = Stack [ file ]
        while pending.Count > 0 do
            let one = pending.Pop()
            if seen.Add one then
                Lookup.find needs one |> Option.iter (Seq.iter pending.Push)
        HashSet(seen |> Seq.map _.Origin)
