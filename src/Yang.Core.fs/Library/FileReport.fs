namespace Yang.Core

open System

/// The outcome of checking one file: its own faults, and those of the files that it imports or includes.
type FileReport =
    {
        File: string
        Diagnostics: Diagnostic list
    }

    /// True when there is no error.
    member this.IsValid: bool = not (this.Diagnostics |> List.exists _.IsError)

module internal FileReports =
    /// Assigns the problems of one load to the files that were named, each given with its request.
    let distribute (modules: (string * ModuleRequest) list) (loaded: Loaded) : FileReport list =
        let named = Collections.Generic.HashSet(ModelLoader.pathsOf (List.map snd modules))
        let needs = modules |> List.map (fun (_, request) -> lazy Option.map loaded.Needed request.File) |> List.indexed
        let isNeededBy (file: string) (_, needed: Lazy<Collections.Generic.HashSet<string> option>) =
            needed.Value |> Option.forall _.Contains(file)
        let lists = modules |> List.map (fun _ -> ResizeArray()) |> Array.ofList
        let needers = Collections.Generic.Dictionary<string, int list>()
        let needersOf (file: string) =
            Lookup.getOrAdd needers file (fun () -> needs |> List.filter (isNeededBy file) |> List.map fst)
        let firstNeederOf (file: string) = needs |> List.tryFind (isNeededBy file) |> Option.map fst |> Option.toList
        for problem in loaded.Problems do
            let file = problem.Position |> Option.fold (fun _ place -> place.File) ""
            let own =
                modules
                |> List.tryFindIndex (fun (name, _) ->
                    if file = "" then
                        problem.Message.Contains(Names.quote name)
                    else
                        named.Contains file && name = file)
            // An error is reported for every file that needs the faulty file. A warning is reported once.
            match
                own,
                (if problem.IsError then needersOf file
                 elif own.IsSome then []
                 else firstNeederOf file)
            with
            | Some index, all when file = "" || all.IsEmpty -> [ index ]
            | _, [] -> if problem.IsError then [ 0 .. lists.Length - 1 ] else [ 0 ]
            | _, all -> if problem.IsError then all else [ all.Head ]
            |> List.iter (fun index -> lists[index].Add(Diagnostics.ofProblem problem))
        modules |> List.mapi (fun index (name, _) -> { File = name; Diagnostics = List.ofSeq lists[index] })
