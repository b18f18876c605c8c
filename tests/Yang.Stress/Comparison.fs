/// Gives one document to this library and to yanglint, and compares their verdicts and their output.
module internal Yang.Stress.Comparison

open System
open System.Text.Json
open System.Text.RegularExpressions
open Yang.Core

/// A value that the two converted differently, at a path of data nodes. It is "" for the one that has no value there.
type Mismatch = { Path: string; Ours: string; Theirs: string }

[<RequireQualifiedAccess>]
type Dispute =
    | OnlyWeRefuse of Diagnostic
    | OnlyTheyRefuse of message: string
    | Crash
    | Output of Mismatch

[<NoEquality; NoComparison>]
type Disagreement = { Root: Instance; Format: DataFormat; Text: string; Dispute: Dispute }

/// The leaves and empty objects of a JSON text, by paths with the indexes of entries.
let private flatten (json: string) : Map<string, string> =
    let rec below (path: string) (value: JsonElement) =
        match value.ValueKind with
        | JsonValueKind.Object when value.GetPropertyCount() > 0 || path = "" ->
            value.EnumerateObject() |> Seq.collect (fun one -> below (path + "/" + one.Name) one.Value)
        | JsonValueKind.Array ->
            value.EnumerateArray()
            |> Seq.indexed
            |> Seq.collect (fun (index, one) -> below $"{path}[{index}]" one)
        | JsonValueKind.Object -> [ path, "{}" ]
        | JsonValueKind.String -> [ path, "\"" + value.GetString() + "\"" ]
        | _ -> [ path, value.GetRawText() ]
    use document = JsonText.parse (if String.IsNullOrWhiteSpace json then "{}" else json)
    Map(below "" document.RootElement)

let private read (like: Instance) (text: string) : Result<Instance, Diagnostic list> =
    Document.parseWith like.Model { ReadOptions.Default with Type = like.DocumentType } text

let private tidyJson (root: Instance) : string =
    Document.toJson (Zipper.ofRoot root.Context (Repair.withoutEmptyContainers root.Datum))

/// The differences in yanglint's output. Its JSON is compared as it is, and its XML after this library has read it.
let private mismatches (root: Instance) (format: DataFormat) (converted: string) : Mismatch list =
    let ours = flatten (tidyJson (if root.DocumentType.IsOperation then root else Instance.addDefaults root))
    let theirs =
        if format.IsXml then
            try
                flatten converted
            with :? JsonException as failure ->
                Map [ "/", "malformed JSON: " + failure.Message ]
        else
            match read root converted with
            | Ok again -> flatten (tidyJson again)
            | Error problems -> Map [ "/", "malformed XML: " + problems.Head.Message ]
    [
        for path in Seq.distinct (Seq.append theirs.Keys ours.Keys) do
            if ours.TryFind path <> theirs.TryFind path then
                {
                    Path = Regex.Replace(path, @"\[\d+\]", "")
                    Ours = defaultArg (ours.TryFind path) ""
                    Theirs = defaultArg (theirs.TryFind path) ""
                }
    ]

/// Whether this library accepts the printed document, and each point on which yanglint disagrees.
let judge
    (peer: Yanglint)
    (datastore: Instance option)
    (format: DataFormat)
    (root: Instance)
    : bool * Disagreement list =
    let text = Document.print format true root
    let ours =
        read root text
        |> Result.bind (fun again ->
            match (Instance.validateWith { ValidateOptions.Default with Datastore = datastore } again).Errors with
            | [] -> Ok again
            | errors -> Error errors)
    let disputes =
        match
            ours,
            peer.Check(root.DocumentType, format, text, Option.map (Instance.addDefaults >> Document.toJson) datastore)
        with
        | _, Verdict.Crashed -> [ Dispute.Crash ]
        | Error _, Verdict.Refused _ -> []
        | Error errors, Verdict.Accepted _ -> List.map Dispute.OnlyWeRefuse errors
        | Ok _, Verdict.Refused message -> [ Dispute.OnlyTheyRefuse message ]
        | Ok again, Verdict.Accepted converted -> List.map Dispute.Output (mismatches again format converted)
    Result.isOk ours, [ for dispute in disputes -> { Root = root; Format = format; Text = text; Dispute = dispute } ]

/// Identifies a disagreement, so that shrinking keeps the same one.
let signature (found: Disagreement) : string =
    match found.Dispute with
    | Dispute.OnlyWeRefuse error -> $"only we refuse: {error.Code}"
    | Dispute.OnlyTheyRefuse message ->
        "only yanglint refuses: "
        + Regex.Replace(message, "^[^:]*: |\\((path: |Data|Schema).*|\".*\"|\\d+", "")
    | Dispute.Crash -> "yanglint crashes"
    | Dispute.Output { Ours = "" } -> "only yanglint prints a node"
    | Dispute.Output { Theirs = "" } -> "only we print a node"
    | Dispute.Output _ -> "a value is printed otherwise"
