/// Builds module sources, and picks the file for a name and revision.
module internal Yang.Core.Sources

open System
open System.Linq

/// A source over a list of files, which is made on first use. `nameOf` gives a file's module name, and `places` are the
/// folders to name in messages.
let ofFiles (places: string list) (nameOf: ModuleFile -> string) (files: unit -> ModuleFile list) : ModuleSource =
    let all = lazy files ()
    let byName = lazy all.Value.ToLookup nameOf
    ModuleSource((fun name _ -> List.ofSeq byName.Value[name]), (fun () -> all.Value), places)

let folders (deep: bool) (paths: string list) : ModuleSource =
    let paths = List.distinct paths
    let listed =
        ofFiles paths _.ClaimedName (fun () ->
            paths |> List.collect (Files.modulesIn deep) |> List.map Files.moduleFile)
    let all = lazy List.distinctBy (fun (file: ModuleFile) -> file.Key) (listed.All())
    ModuleSource(
        (fun name revision -> listed.Find(name, revision) |> List.distinctBy _.Key),
        (fun () -> all.Value),
        paths
    )

/// The sources as one, searched in order.
let combine (sources: ModuleSource list) : ModuleSource =
    ModuleSource(
        (fun name revision ->
            sources |> List.collect (fun source -> source.Find(name, revision)) |> List.distinctBy _.Key),
        (fun () -> sources |> List.collect _.All()),
        sources |> List.collect _.Folders |> List.distinct
    )

let revisionOf (limits: Limits) (file: ModuleFile) : string =
    file.Parse(limits).Root |> Option.fold (fun _ root -> Statements.revision root) ""

/// The file with the given revision, or the newest file if none is given. The first on the search path wins a tie.
let pick (limits: Limits) (revision: string option) (files: ModuleFile list) : ModuleFile option =
    match revision, files with
    | _, [] -> None
    | None, [ only ] -> Some only
    | None, _ ->
        Some(
            files
            |> List.maxBy (fun file -> file.ClaimedRevision |> Option.defaultWith (fun () -> revisionOf limits file))
        )
    | Some wanted, _ ->
        let likelyFirst = files |> List.sortBy (fun file -> file.ClaimedRevision <> revision)
        likelyFirst
        |> List.tryFind (fun file -> revisionOf limits file = wanted)
        // A file that does not parse may be the wanted one. Choosing it makes the load report its syntax error.
        |> Option.orElseWith (fun () ->
            likelyFirst
            |> List.tryFind (fun file ->
                file.Parse(limits).Root.IsNone && defaultArg file.ClaimedRevision wanted = wanted))

let withFallback (fallback: ModuleSource) (first: ModuleSource) : ModuleSource =
    let find name revision =
        let found = first.Find(name, revision)
        if (pick Limits.Default revision found).IsSome then found else found @ fallback.Find(name, revision)
    ModuleSource(find, (fun () -> first.All() @ fallback.All()), first.Folders @ fallback.Folders)

/// The name of the module with this XML namespace.
let nameOfNamespace (limits: Limits) (source: ModuleSource) (uri: string) : string option =
    let mentions (file: ModuleFile) =
        Problem.attempt file.Read
        |> Result.exists (fun (text, _) -> text.Contains(uri, StringComparison.Ordinal))
    let declares (file: ModuleFile) =
        file.Parse(limits).Root
        |> Option.filter (fun root -> Statements.argument Keyword.Namespace root = Some uri)
        |> Option.map _.Arg
    // Most namespaces end in the module's name, which saves reading every file.
    source.Find(uri.Substring(uri.LastIndexOfAny [| ':'; '/' |] + 1), None)
    |> List.tryPick declares
    |> Option.orElseWith (fun () -> source.All() |> Seq.filter mentions |> Seq.tryPick declares)
    |> Option.orElseWith (fun () -> source.All() |> Seq.tryPick declares)

/// Whether the name is that of an IETF or IANA module, which can be downloaded.
let private isStandardName (name: string) : bool =
    name.StartsWith("ietf-", StringComparison.Ordinal)
    || name.StartsWith("iana-", StringComparison.Ordinal)

/// The hint for a module that is not found. `wanted` is its name, with a revision if one is needed.
let wayToGet (name: string) (wanted: string) : Hint =
    if isStandardName name then
        [ Hints.setting RemedyKind.FetchModule [ wanted ] ]
    else
        [
            Words "add its folder to the search path ("
            Hints.setting RemedyKind.ExtendSearchPath []
            Words ")"
        ]

/// The error for a missing module, with a hint at other revisions and similar names. `what` is "module" or "submodule".
let notFound (limits: Limits) (source: ModuleSource) (what: string) (name: string) (revision: string option) : Problem =
    let files = source.Find(name, None)
    let others = files |> List.map (revisionOf limits) |> List.filter ((<>) "") |> List.distinct
    let wanted = name + Option.fold (fun _ date -> "@" + date) "" revision
    let searched = if source.Folders.IsEmpty then "" else " in " + Names.commaList source.Folders
    let nearMisses =
        [
            if not others.IsEmpty then $"the revisions found are {Names.commaList others}"
            elif not files.IsEmpty then $"{files.Head.Origin} has no revision"
            else yield! Option.toList (Names.suggest name (source.All() |> Seq.map _.ClaimedName))
        ]
    Problem.error ErrorCodes.ModuleNotFound $"{what} '{wanted}' was not found{searched}"
    |> Problem.advise (Hints.join "; " (List.map Hints.ofText nearMisses @ [ wayToGet name wanted ]))
