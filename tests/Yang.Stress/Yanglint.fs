namespace Yang.Stress

open System
open System.Diagnostics
open System.IO
open Yang.Core

/// What yanglint made of a document.
[<RequireQualifiedAccess>]
type internal Verdict =
    /// With the document in the other encoding, defaults included unless it is an operation.
    | Accepted of converted: string
    | Refused of message: string
    | Crashed

/// One yanglint that has loaded a model's modules and takes any number of documents, through its interactive mode.
[<Sealed>]
type internal Yanglint(folders: string list, model: Model) =
    let scratch = Directory.CreateTempSubdirectory("yang-stress-").FullName
    let mutable running: Process option = None

    // Ending it this way also keeps it from saving a history.
    let stop () : unit =
        for child in Option.toList running do
            child.Kill()
            child.WaitForExit()
            child.Dispose()
        running <- None

    /// The lines that a command writes to standard error; none if it died or hangs. An unknown command marks the end.
    let ask (child: Process) (command: string) : string list option =
        let rec collect (lines: string list) =
            let next = child.StandardError.ReadLineAsync()
            match (if next.Wait(TimeSpan.FromMinutes 2.0) then Option.ofObj next.Result else None) with
            | None -> None
            | Some line when line.Contains "Unknown command \"end-of-answer\"" -> Some(List.rev lines)
            | Some line -> collect (line :: lines)
        child.StandardInput.Write(command + "\nend-of-answer\n")
        child.StandardInput.Flush()
        collect []

    let failure (lines: string list) : string option =
        match
            lines
            |> List.skipWhile (fun line -> not (line.StartsWith "libyang[0]" || line.StartsWith "YANGLINT[E]"))
        with
        | [] -> None
        | first :: rest ->
            Some(
                String.Join(
                    '\n',
                    first
                    :: List.takeWhile
                        (fun (line: string) -> not (line.StartsWith "libyang[" || line.StartsWith "YANGLINT["))
                        rest
                )
            )

    let start () : string option =
        let info =
            ProcessStartInfo(
                "yanglint",
                WorkingDirectory = scratch,
                RedirectStandardInput = true,
                RedirectStandardError = true,
                RedirectStandardOutput = true
            )
        // libyang shows a date-and-time in the local time zone.
        info.Environment["TZ"] <- "UTC"
        let child = Process.Start info
        child.BeginOutputReadLine()
        running <- Some child
        let files = [ for main in Corpus.implemented model -> main.File.Origin ]
        [ for folder in folders -> "searchpath " + folder ] @ [ "add " + String.Join(' ', files) ]
        |> List.tryPick (ask child >> Option.fold (fun _ -> failure) (Some "it crashed"))

    static member IsInstalled: bool =
        (string (Environment.GetEnvironmentVariable "PATH")).Split Path.PathSeparator
        |> Array.exists (fun folder -> File.Exists(Path.Combine(folder, "yanglint")))

    /// Why it cannot load the modules, if it cannot.
    member val LoadFailure: string option = start ()

    member _.Check(kind: DocumentType, format: DataFormat, text: string, datastore: string option) : Verdict =
        if running.IsNone then
            start () |> ignore
        let input, other = if format.IsJson then "in.json", "xml" else "in.xml", "json"
        let kindName = if kind.IsNotification then "notif" else (string kind).Replace("-", "")
        let operational = if datastore.IsSome then "-O data.json" else ""
        File.WriteAllText(Path.Combine(scratch, input), text)
        datastore |> Option.iter (fun data -> File.WriteAllText(Path.Combine(scratch, "data.json"), data))
        let run (output: string) =
            ask running.Value $"data -t {kindName} {output} {operational} {input}" |> Option.map failure
        let convert () = run $"-f {other} -d all -o out"
        // An operation that yanglint converts is not validated.
        let outcome =
            match (if kind.IsOperation then run "" else Some None) with
            | Some None -> convert ()
            | refused -> refused
        match outcome with
        | Some(Some message) -> Verdict.Refused message
        | Some None -> Verdict.Accepted(File.ReadAllText(Path.Combine(scratch, "out")))
        | None ->
            stop ()
            Verdict.Crashed

    interface IDisposable with
        member _.Dispose() : unit =
            stop ()
            Directory.Delete(scratch, true)
