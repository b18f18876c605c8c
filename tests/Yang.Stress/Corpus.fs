/// The published modules beside the repository, each as a model with the modules that supply its identities.
module internal Yang.Stress.Corpus

open System.Collections.Concurrent
open System.IO
open Yang.Core

let folder: string = Path.GetFullPath(Path.Combine(Own.repository, "..", "shared", "corpus"))

/// A module, and where its imports are.
type Subject = { Name: string; Module: string; File: string; Folders: string list }

let private subjectsIn (home: string) (folders: string list) : Subject list =
    [
        for file in Array.sort (Directory.GetFiles(home, "*.yang")) do
            match Statement.readFile file with
            | Ok root when root.Word = "module" ->
                { Name = Path.GetFileNameWithoutExtension file; Module = root.Arg; File = file; Folders = folders }
            | _ -> ()
    ]

let own: Subject list = Own.folders |> List.collect (fun home -> subjectsIn home [ home ])

/// The modules of these sets, such as "ietf". With names, only those modules.
let subjects (sets: string seq) (names: string[]) : Subject list =
    [
        for set in sets do
            if set = "own" then
                yield! own
            else
                let folders =
                    [ for one in [ set; (if set = "ietf" then "ieee" else "ietf") ] -> Path.Combine(folder, one) ]
                yield! subjectsIn folders.Head folders
    ]
    |> List.filter (fun subject -> names.Length = 0 || Array.contains subject.Module names)

/// The module sources by their folders. They are reused, since a source caches the files that it has parsed.
let private sources: ConcurrentDictionary<string list, ModuleSource> = ConcurrentDictionary()

let optionsOf (subject: Subject) : LoadOptions =
    { LoadOptions.Default with
        Source = sources.GetOrAdd(subject.Folders, fun folders -> ModuleSource.folders folders)
    }

let rec schemaNodes (node: SchemaNode) : SchemaNode seq =
    node.Members |> Seq.collect (fun one -> Seq.append [ one ] (schemaNodes one))

/// Whether the node holds configuration. A non-presence container does not by itself.
let isConfiguration (node: SchemaNode) : bool =
    node.IsConfig && node.Tree.IsDatastore && not node.IsNonPresenceContainer

/// The nodes that the module itself defines.
let ownNodes (subject: Subject) (model: Model) : SchemaNode[] =
    schemaNodes model.Schema |> Seq.filter (fun node -> node.Owner.Name = subject.Module) |> Array.ofSeq

/// The modules to implement so that identityrefs have values: the imported ones that define identities, or else the one
/// that `yang sample` suggests.
let private identityModules (model: Model) : string list =
    [
        for main in model.Modules do
            if not main.Primary.IsImplemented && main.Identities.Count > 0 then
                main.Name
        for node in schemaNodes model.Schema |> Seq.filter _.IsTerminal do
            for branch in node.DataType.MemberTypes |> Array.filter _.Builtin.IsIdentityref do
                if (Identities.derivedFromAll branch.Type.Bases).IsEmpty then
                    yield!
                        MissingModules.modules model (MissingModules.Need.DerivedFrom branch.Type.Bases)
                        |> List.truncate 1
    ]
    |> List.distinct

let load (subject: Subject) : Result<Model, Diagnostic list> =
    let rec widen (names: string list) (model: Model) =
        let more = identityModules model |> List.except names
        match Model.fromModules (optionsOf subject) (names @ more) with
        | Ok wider when not more.IsEmpty -> widen (names @ more) wider
        | _ -> model
    Model.fromModules (optionsOf subject) [ subject.File ] |> Result.map (widen [ subject.File ])

/// The model as libyang sees it: a module that is only imported has no features, and the revisions of the IETF's types
/// that are built into libyang are used where they will do.
let loadLikeLibyang (subject: Subject) : Model option =
    let builtIn = [ "ietf-inet-types@2013-07-15"; "ietf-yang-types@2013-07-15" ]
    load subject
    |> Result.toOption
    |> Option.bind (fun model ->
        let named, imported = model.Modules |> List.partition _.Primary.IsImplemented
        let options = { optionsOf subject with Features = Map [ for main in imported -> main.Name, [] ] }
        let files =
            [ for main in List.filter (fun (main: YangModule) -> main.IsImplemented) named -> main.File.Origin ]
        [ files @ builtIn; files ] |> List.tryPick (Model.fromModules options >> Result.toOption))

/// The implemented modules, each after those that it imports, since yanglint compiles them one by one.
let implemented (model: Model) : YangModule list =
    let seen = System.Collections.Generic.HashSet<YangModule>()
    let rec withImports (main: YangModule) =
        if seen.Add main then
            (main.Parts
             |> Seq.collect _.Prefixes.Values
             |> Seq.choose id
             |> List.ofSeq
             |> List.collect withImports)
            @ [ main ]
        else
            []
    List.collect withImports model.Modules |> List.filter _.IsImplemented
