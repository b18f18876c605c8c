/// Validates samples, and changed samples, with this library and with yanglint, and shrinks each document on which the
/// two disagree.
module internal Yang.Stress.Differential

open System
open System.Collections.Generic
open System.IO
open Yang.Core
open Yang.FsCheck
open Yang.Stress.Comparison

/// A leaf written another way, which its type may or may not allow.
let private respelt (random: SeededRandom) (root: Instance) : Instance option =
    let editor = DraftEditor(root, random)
    match editor.Sites |> Array.filter (fun at -> at.Value :? Scalar && at.Node.Kind.IsLeaf) with
    | [||] -> None
    | leaves ->
        let at = random.Pick leaves
        let old, builtin = string at.Value, (at.Value :?> Scalar).MemberType.Builtin
        let text =
            random.Pick
                [|
                    "+" + old
                    "0" + old
                    "-0"
                    old + ".0"
                    old + "0"
                    old + "."
                    old + "e0"
                    "0x1"
                    " " + old
                    old + "\n"
                    old + " " + old
                    old.ToUpperInvariant()
                    Names.local old
                    old
                    ""
                |]
        let isBare = (Builtins.isJsonNumber builtin || builtin.IsBoolean) = random.Percent 85
        let json =
            if
                isBare
                && Text.RegularExpressions.Regex.IsMatch(text, @"^(true|false|-?(0|[1-9]\d*)(\.\d+)?(e0)?)\z")
            then
                Some text
            else
                None
        // What is stored as a bad value is printed as it is.
        editor.Put(Places.ofCursor at, Scalars.bad text json (Problem.error ErrorCodes.InvalidValue "respelt"))
        Some editor.Document

/// A sample around one of the module's nodes, with its datastore if it is an operation.
let private sample (random: SeededRandom) (model: Model) (node: SchemaNode) : SampleReport option =
    let kind =
        match node.Tree with
        | DataTree.Input -> DocumentType.Rpc
        | DataTree.Output -> DocumentType.Reply
        | DataTree.Notification -> DocumentType.Notification
        | _ -> if node.IsConfig && random.Percent 80 then DocumentType.Config else DocumentType.Data
    let around = Nodes.chain model.Schema node |> List.filter (fun one -> one.Tree = node.Tree)
    Sample.report
        { SampleOptions.Default with
            Seed = random.Below Int32.MaxValue
            Size = Some(3 + random.Below 30)
            Type = kind
            Node = Some(random.Pick(Array.ofList around))
            WithDatastore = true
        }
        model
    |> Result.toOption

/// The sample and its changed versions. Only the versions with one fault are chosen by this library's verdict, so the
/// others can reveal a fault that it misses.
let private variants (random: SeededRandom) (root: Instance) : (string * Instance) list =
    [
        "samples", Some root
        for _ in 1..2 do
            "one-fault samples", Faults.inject random Faults.kinds root |> Option.map _.Root
        "damaged samples",
        random.Shuffled Faults.kinds
        |> Array.tryPick (fun kind -> Seq.tryHead (Faults.attempts random kind root))
        "edited samples", Edits.draw random (fun _ -> true) root |> Option.map _.After
        "samples with a value respelt", respelt random root
    ]
    |> List.choose (fun (name, made) -> made |> Option.map (fun document -> name, document))

let private unexplained (all: Disagreement list) : Disagreement list =
    all |> List.filter (KnownDifferences.explain >> Option.isNone)

let private shrink (peer: Yanglint) (datastore: Instance option) (found: Disagreement) : Disagreement =
    let again (smaller: Instance) =
        snd (judge peer datastore found.Format smaller)
        |> unexplained
        |> List.tryFind (fun one -> signature one = signature found)
    let rec descend (best: Disagreement) =
        YangShrink.candidates best.Root
        |> Seq.truncate 500
        |> Seq.tryPick again
        |> Option.fold (fun _ -> descend) best
    descend found

let private save (stem: string) (datastore: Instance option) (found: Disagreement) : unit =
    let modules = String.Join(' ', Corpus.implemented found.Root.Model |> List.map _.Name)
    File.WriteAllText(stem + (if found.Format.IsJson then ".json" else ".xml"), found.Text)
    File.WriteAllText(stem + ".txt", $"-t {found.Root.DocumentType} {modules}\n%A{found.Dispute}\n")
    datastore
    |> Option.iter (fun data -> File.WriteAllText(stem + ".datastore.json", Document.toJson data))

/// The number of documents for each outcome, and the files of the disagreements that no known difference explains.
[<NoEquality; NoComparison>]
type Tally = { Counts: SortedDictionary<string, int>; Saved: List<string> }

let compare (subjects: Corpus.Subject list) (seed: int) (rounds: int) (folder: string) : Tally =
    let tally = { Counts = SortedDictionary(StringComparer.Ordinal); Saved = List() }
    let count (name: string) = tally.Counts[name] <- tally.Counts.GetValueOrDefault(name, 0) + 1
    let check (subject: Corpus.Subject) (peer: Yanglint) (datastore: Instance option) (name: string, root: Instance) =
        for format in [ DataFormat.Json; DataFormat.Xml ] do
            let accepted, all = judge peer datastore format root
            List.iter
                count
                [ "documents"; "documents: " + name; (if accepted then "verdicts: valid" else "verdicts: invalid") ]
            all
            |> List.choose KnownDifferences.explain
            |> List.distinct
            |> List.iter (fun known -> count ("known difference: " + known))
            for found in unexplained all |> List.distinctBy signature do
                count ("UNEXPLAINED: " + signature found)
                let stem =
                    Path.Combine(
                        Directory.CreateDirectory(folder).FullName,
                        $"{subject.Name}-{seed}-{tally.Saved.Count + 1}"
                    )
                save stem datastore (shrink peer datastore found)
                tally.Saved.Add stem
    for subject in subjects do
        for model in Option.toList (Corpus.loadLikeLibyang subject) do
            let nodes = Corpus.ownNodes subject model |> Array.filter (fun node -> not node.Tree.IsStructure)
            if nodes.Length > 0 then
                use peer = new Yanglint(subject.Folders, model)
                let random =
                    SeededRandom(subject.Name |> Seq.fold (fun hash letter -> hash * 31L + int64 letter) (int64 seed))
                count (if peer.LoadFailure.IsNone then "modules: compared" else "modules: yanglint cannot load")
                for _ in 1 .. (if peer.LoadFailure.IsNone then rounds else 0) do
                    for report in Option.toList (sample random model (random.Pick nodes)) do
                        List.iter (check subject peer report.Datastore) (variants random report.Instance)
    tally

/// Runs the comparison. True if known differences explain every disagreement.
let run (seed: int) (rounds: int) (folder: string) (subjects: Corpus.Subject list) : bool =
    let tally = compare subjects seed rounds folder
    for KeyValue(name, count) in tally.Counts do
        Console.WriteLine $"{count, 8}  {name}"
    if tally.Saved.Count > 0 then
        Console.WriteLine $"{tally.Saved.Count} shrunk disagreements are in {folder}"
    tally.Saved.Count = 0 && tally.Counts.ContainsKey "documents"
