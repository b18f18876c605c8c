namespace Yang.Stress

open System
open System.Diagnostics
open System.IO
open System.Text.RegularExpressions
open Yang.Core

/// What yanglint made of a document.
[<RequireQualifiedAccess>]
type internal Verdict =
    /// The document is valid. `converted` is the document in the other encoding, with defaults unless it is an
    /// operation.
    | Accepted of converted: string
    | Refused of message: string
    | Crashed

/// One yanglint that has loaded a model's modules and takes any number of documents, through its interactive mode.
[<Sealed>]
type internal Yanglint(folders: string list, model: Model) =
    let scratch = Directory.CreateTempSubdirectory("yang-stress-").FullName
    let mutable running: Process option = None

    // Stopping yanglint in this way also keeps it from saving a command history.
    let stop () : unit =
        for child in Option.toList running do
            child.Kill()
            child.WaitForExit()
            child.Dispose()
        running <- None

    /// Sends a command and gives the lines that it writes to standard error; none if yanglint died or hangs. An unknown
    /// command is sent after it, whose error marks the end.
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

    /// The first error, which may span lines.
    let failure (lines: string list) : string option =
        let found =
            Regex.Match(
                String.Join('\n', lines),
                @"(?sm)^(libyang(\[0\]| err )|YANGLINT\[E\]):.*?(?=\n(libyang|YANGLINT)|\z)"
            )
        if found.Success then Some found.Value else None

    let files: string list = [ for main in Corpus.implemented model -> main.File.Origin ]

    let launch (arguments: string list) : Process =
        let info =
            ProcessStartInfo(
                "yanglint",
                arguments,
                WorkingDirectory = scratch,
                RedirectStandardInput = true,
                RedirectStandardError = true,
                RedirectStandardOutput = true
            )
        // libyang shows a date-and-time in the local time zone.
        info.Environment["TZ"] <- "UTC"
        let child = Process.Start info
        child.BeginOutputReadLine()
        child

    let start () : string option =
        let child = launch []
        running <- Some child
        [ for folder in folders -> "searchpath " + folder ] @ [ "add " + String.Join(' ', files) ]
        |> List.tryPick (ask child >> Option.fold (fun _ -> failure) (Some "it crashed"))

    /// Validates an operation in a separate process, because the interactive mode ignores its datastore.
    let objectionTo (kindName: string) (input: string) (datastore: string option) : Verdict option =
        let data = datastore |> Option.filter ((<>) "{}")
        data |> Option.iter (fun text -> File.WriteAllText(Path.Combine(scratch, "data.json"), text))
        let operational = if data.IsSome then [ "-O"; "data.json" ] else []
        use child =
            launch (
                [ "-t"; kindName ]
                @ operational
                @ List.collect (fun folder -> [ "-p"; folder ]) folders
                @ files
                @ [ input ]
            )
        let errors = child.StandardError.ReadToEnd()
        child.WaitForExit()
        match failure [ errors ] with
        | Some message -> Some(Verdict.Refused message)
        | None -> if child.ExitCode = 0 then None else Some Verdict.Crashed

    static member IsInstalled: bool =
        (string (Environment.GetEnvironmentVariable "PATH")).Split Path.PathSeparator
        |> Array.exists (fun folder -> File.Exists(Path.Combine(folder, "yanglint")))

    /// The reason why yanglint cannot load the modules, if it cannot.
    member val LoadFailure: string option = start ()

    member _.Check(kind: DocumentType, format: DataFormat, text: string, datastore: string option) : Verdict =
        if running.IsNone then
            start () |> ignore
        let input, other = if format.IsJson then "in.json", "xml" else "in.xml", "json"
        let kindName = if kind.IsNotification then "notif" else (string kind).Replace("-", "")
        File.WriteAllText(Path.Combine(scratch, input), text)
        // An operation that is converted is not validated.
        (if kind.IsOperation then objectionTo kindName input datastore else None)
        |> Option.defaultWith (fun () ->
            match ask running.Value $"data -t {kindName} -f {other} -d all -o out {input}" |> Option.map failure with
            | Some(Some message) -> Verdict.Refused message
            | Some None -> Verdict.Accepted(File.ReadAllText(Path.Combine(scratch, "out")))
            | None ->
                stop ()
                Verdict.Crashed)

    interface IDisposable with
        member _.Dispose() : unit =
            stop ()
            Directory.Delete(scratch, true)
