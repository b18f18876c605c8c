/// The only place where the core touches the file system.
module internal Yang.Core.Files

open System
open System.Collections.Generic
open System.IO

/// Calls `readAll` on the path, and turns an I/O exception into a refusal.
let private reading (path: string) (readAll: string -> 'T) : 'T =
    let refuse (cause: string) =
        Problem.refuse (Problem.error ErrorCodes.UnreadableFile $"cannot read {Names.quote path}: {cause}")
    try
        readAll path
    with
    | :? FileNotFoundException
    | :? DirectoryNotFoundException -> refuse "there is no such file"
    | :? UnauthorizedAccessException ->
        refuse (if Directory.Exists path then "it is a folder" else "permission is denied")
    | :? IOException
    | :? ArgumentException as failure -> refuse failure.Message

let read (path: string) : byte[] = reading path File.ReadAllBytes

let private fullPath (path: string) : string = if path = "" || path.Contains '\000' then path else Path.GetFullPath path

let moduleFile (path: string) : ModuleFile = ModuleFile(path, fullPath, fun () -> ModuleContent.Bytes(read path))

let folderOf (path: string) : string =
    match Path.GetDirectoryName path with
    | null
    | "" -> "."
    | folder -> folder

/// The module files in a folder, followed with `deep` by those in its subfolders. A cycle of symbolic links is followed
/// once.
let modulesIn (deep: bool) (folder: string) : string list =
    let found = ResizeArray()
    let seen = HashSet<string>()
    let pending = Queue [ folder ]
    let sorted (paths: string[]) = Array.sortWith (fun a b -> String.CompareOrdinal(a, b)) paths
    while pending.Count > 0 do
        let current = pending.Dequeue()
        try
            let real =
                match Directory.ResolveLinkTarget(current, true) with
                | null -> Path.GetFullPath current
                | target -> target.FullName
            if seen.Add real && current.Length < folder.Length + 1000 then
                found.AddRange(Directory.GetFiles current |> Array.filter ModuleParser.isModuleFileName |> sorted)
                if deep then
                    for inner in sorted (Directory.GetDirectories current) do
                        if not ((string (Path.GetFileName inner)).StartsWith '.') then
                            pending.Enqueue inner
        with
        | :? IOException
        | :? UnauthorizedAccessException
        | :? ArgumentException -> ()
    List.ofSeq found
