/// The fuzz targets: each parser, with the stages that use its result and the printer whose output it must read back.
module internal Yang.Stress.Targets

open System
open System.Text
open Yang.Core

/// A fuzz target. `Run` gives the diagnostics for an input. Any exception is a failure.
[<NoEquality; NoComparison>]
type Target = { Name: string; Seeds: unit -> string list; Run: byte[] -> Diagnostic list }

let private problemsOf (next: 'T -> Diagnostic list) (result: Result<'T, Diagnostic list>) : Diagnostic list =
    match result with
    | Ok value -> next value
    | Error [] -> failwith "a failure has no diagnostic"
    | Error problems -> problems

let private roundTrip (print: 'T -> string) (parse: string -> Result<'T, Diagnostic list>) (value: 'T) : unit =
    let printed = print value
    match parse printed with
    | Ok again when print again = printed -> ()
    | Ok again -> failwith $"printing is not stable:\n{printed}\n{print again}"
    | Error problems when problems.Head.Code = ErrorCodes.LimitExceeded -> ()
    | Error problems -> failwith $"what was printed does not parse:\n{problems.Head}\n{printed}"

let private asText (run: string -> Diagnostic list) (bytes: byte[]) : Diagnostic list =
    run (Encoding.UTF8.GetString bytes)

let private readAs (model: Model) (kind: DocumentType) (text: string) : Result<Instance, Diagnostic list> =
    Document.parseWith model { ReadOptions.Default with Type = kind } text

let private useModel (model: Model) : Diagnostic list =
    ignore (Model.tree true model, Model.digest model, Model.library model)
    for main in model.Modules do
        Model.moduleTree main model |> ignore
    Sample.config 1 30 model
    |> problemsOf (fun root ->
        match
            readAs model DocumentType.Config (Document.toJson root)
            |> problemsOf (Instance.validate >> _.Errors)
        with
        | [] -> model.Warnings
        | problems -> failwith $"a sample is invalid once it is printed:\n{problems.Head}")

let private runModule (bytes: byte[]) : Diagnostic list =
    Statement.parseBytes Limits.Default "input" (ReadOnlyMemory bytes)
    |> problemsOf (fun root ->
        ignore (Statement.toYin Own.options.Source root, Statement.toHiccup root)
        roundTrip Statement.toYang Statement.parse root
        let options = { Own.options with Lenient = bytes.Length % 4 = 0 }
        Model.fromTexts options [ Encoding.UTF8.GetString bytes ] |> problemsOf useModel)

let private runXPath (text: string) : Diagnostic list =
    XPath.parse text
    |> problemsOf (fun expression ->
        roundTrip XPath.print XPath.parse expression
        XPath.outline expression |> ignore
        XPath.evaluateIn None expression Own.data |> problemsOf (fun _ -> []))

let private runPattern (text: string) : Diagnostic list =
    Pattern.create text
    |> problemsOf (fun pattern ->
        // Matching costs the length of the text times the size of the pattern, so only one of them is large.
        pattern.Allows text[..500] |> ignore
        match PatternStrings.draw (SeededRandom 1L) 1 50 30 pattern.Regexp with
        | Some drawn when drawn.Length < 2000 && not (pattern.Allows drawn) ->
            failwith $"a string drawn from the pattern does not match it:\n{drawn}"
        | _ -> [])

let private runFeatures (text: string) : Diagnostic list =
    FeatureExpr.parse text
    |> problemsOf (fun expression ->
        roundTrip FeatureExpr.print FeatureExpr.parse expression
        [])

let private runRoute (text: string) : Diagnostic list =
    [
        Route.parseResourceId, Route.toResourceId
        Route.parseInstanceId, Route.toInstanceId
        Route.parse, (string >> Ok)
    ]
    |> List.collect (fun (parse, print) ->
        parse Own.model text
        |> problemsOf (fun route ->
            roundTrip (print >> Diagnostic.orFail) (parse Own.model) route
            Instance.goto route Own.data |> problemsOf (fun _ -> [])))

let private runDocument (bytes: byte[]) : Diagnostic list =
    let check (root: Instance) =
        let report = Instance.validate root
        let written (format: DataFormat) (top: Instance) =
            use output = new IO.MemoryStream()
            Document.writeLossy format true output top |> ignore
            Encoding.UTF8.GetString(output.ToArray())
        ignore (
            written DataFormat.Json root,
            written DataFormat.Xml (Instance.addDefaults root),
            Instance.entityTag root
        )
        if report.IsValid then
            let format = Document.formatOf (ReadOnlyMemory bytes)
            roundTrip (Document.print format false) (readAs Own.model root.DocumentType) root
            for text in [ written DataFormat.Json root; written DataFormat.Xml root ] do
                match readAs Own.model root.DocumentType text with
                | Error problems when problems.Head.Code <> ErrorCodes.LimitExceeded ->
                    failwith $"a valid document is malformed once it is converted:\n{problems.Head}"
                | _ -> ()
        report.Diagnostics
    Model.fromDocuments
        { Own.options with Limits = { Limits.Default with SchemaNodes = 1 } }
        [ "input", ReadOnlyMemory bytes ]
    |> ignore
    [
        DocumentType.Data
        DocumentType.Edit
        DocumentType.Rpc
        DocumentType.Reply
        DocumentType.Notification
    ]
    |> List.collect (fun kind ->
        Document.parseBytes Own.model { ReadOptions.Default with Type = kind } (ReadOnlyMemory bytes)
        |> problemsOf check)

/// Reads the input with every tolerance, as a document and as the body of a resource. If it is accepted, its output
/// must read back without the tolerances for faults of the text.
let private runTolerant (bytes: byte[]) : Diagnostic list =
    let ignored = [ "invalid-value"; "wrong-shape" ] |> List.map (IgnoreRule.parse >> Diagnostic.orFail)
    let tolerant = ReadSettings.ofType DocumentType.Get |> ReadSettings.tolerating Tolerance.all
    let check (root: Instance) =
        let report = Instance.validate root
        if report.IsValid then
            let format = Document.formatOf (ReadOnlyMemory bytes)
            let text = Document.print format false report.Readable
            match Document.load Own.model tolerant (DocumentSource.Text text) |> Result.map Instance.validate with
            | Ok again when again.IsValid && again.Tolerated |> List.forall _.Kind.IsNames -> ()
            | Error problems when problems.Head.Code = ErrorCodes.LimitExceeded -> ()
            | _ -> failwith $"what was tolerated is not clean once it is written:\n{text}"
        Document.merge [ root; root ]
        |> Result.iter (fun twice -> ignore (Instance.validate twice).Diagnostics)
        report.Diagnostics
    [
        tolerant
        ReadSettings.ignoring ignored tolerant
        ReadSettings.forResource "/zoo:values" tolerant
        ReadSettings.forResource "/pens/pen[tag=AB1][wing=red]" tolerant
    ]
    |> List.collect (fun settings ->
        Model.discover
            { Own.options with Limits = { Limits.Default with SchemaNodes = 1 } }
            [ settings, ReadOnlyMemory bytes ]
        |> ignore
        Document.load Own.model settings (DocumentSource.Bytes(ReadOnlyMemory bytes)) |> problemsOf check)

let private spoiled (spoil: SeededRandom -> Tolerance list -> Instance -> string) () : string list =
    [
        for seed in 1..8 -> spoil (SeededRandom(int64 seed)) Tolerance.all (Own.sample DocumentType.Data seed (Some 25))
    ]

let private running: Instance = Own.sample DocumentType.Config 1 None

let private runChange (bytes: byte[]) : Diagnostic list =
    for patch in Result.toList (YangPatch.parseBytes Limits.Default "input" (ReadOnlyMemory bytes)) do
        let status = YangPatch.applyWith { ChangeOptions.Default with Validate = false } patch running
        ignore (YangPatch.printStatus DataFormat.Json status, YangPatch.printStatus DataFormat.Xml status)
    Change.apply (Encoding.UTF8.GetString bytes) running
    |> problemsOf (fun after ->
        match (Instance.validate after).Errors with
        | [] -> []
        | problems -> failwith $"a change was accepted whose result is invalid:\n{problems.Head}")

/// The changes that a few edits make, as `print` writes them.
let private changes (print: Diff -> Result<string, Diagnostic list> list) () : string list =
    let random = SeededRandom 1L
    let edit (root: Instance) =
        Yang.FsCheck.Edits.draw random (Instance.validate >> _.IsValid) root
        |> Option.fold (fun _ case -> case.After) root
    [
        yield! Own.lines "changes.txt"
        for _ in 1..15 do
            yield!
                Diff.between running (edit (edit (edit running)))
                |> Diagnostic.orFail
                |> print
                |> List.choose Result.toOption
    ]

let private routes () : string list =
    [
        for route in Own.nodes Own.data |> Seq.map Instance.route do
            yield! [ Route.toResourceId route; Route.toInstanceId route ] |> List.choose Result.toOption
            // As gNMI writes it.
            Text.RegularExpressions.Regex.Replace(string route, @"(?<=/)[\w-]+:|'", "")
    ]

let all: Target list =
    let target name seeds run = { Name = name; Seeds = seeds; Run = run }
    [
        target "yang" (fun () -> Own.moduleTexts) runModule
        target "yin" (fun () -> List.map (Statement.toYin Own.options.Source) Own.statements) runModule
        target "xpath" (fun () -> Own.lines "xpath.txt" @ Own.arguments [ "must"; "when"; "path" ]) (asText runXPath)
        target "patterns" (fun () -> Own.lines "patterns.txt" @ Own.arguments [ "pattern" ]) (asText runPattern)
        target "features" (fun () -> "not (z:a or b) and c" :: Own.arguments [ "if-feature" ]) (asText runFeatures)
        target "routes" routes (asText runRoute)
        target "json" (fun () -> Own.lines "envelopes.json.txt" @ List.map Document.toJson Own.documents) runDocument
        target "xml" (fun () -> Own.lines "envelopes.xml.txt" @ List.map Document.toXml Own.documents) runDocument
        target
            "json-twin"
            (fun () -> Own.lines "envelopes.json.txt" @ List.map Document.toJson Own.documents)
            Twins.compare
        target
            "xml-twin"
            (fun () ->
                Own.lines "envelopes.xml.txt" @ Own.lines "lexical.xml.txt" @ List.map Document.toXml Own.documents)
            Twins.compare
        target "tolerant-json" (spoiled Spoiling.json) runTolerant
        target "tolerant-xml" (spoiled Spoiling.xml) runTolerant
        target
            "patches"
            (changes (fun diff ->
                [ Diff.toYangPatch DataFormat.Json "p" diff; Diff.toYangPatch DataFormat.Xml "p" diff ]))
            runChange
        target
            "edit-config"
            (changes (fun diff -> [ Diff.toEditConfig diff; Result.map Document.toJson (Diff.toEdit diff) ]))
            runChange
    ]
