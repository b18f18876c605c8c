/// Holds the fast readers and writers to their plain twins on any input.
module internal Yang.Stress.Twins

open System
open System.IO
open Yang.Core

/// How often each fast path has run in all comparisons so far.
let counts: FastPathCounts = FastPathCounts()

let private written (write: Stream -> unit) : string =
    use output = new MemoryStream()
    write output
    Text.Encoding.UTF8.GetString(output.ToArray())

/// All that can be seen of a document: its diagnostics, its entity-tag, and its text in each encoding, with and without
/// defaults.
let private outcome (tuning: Tuning) (settings: ReadSettings) (bytes: byte[]) : Diagnostic list * string list =
    let job =
        { Reading.job Own.model settings.Options.Type with
            FaultPolicy = settings.FaultPolicy
            Tuning = tuning
        }
    match Diagnostics.guard (fun () -> Decoder.document job "input" 0L None (ReadOnlyMemory bytes)) with
    | Error problems -> problems, []
    | Ok root ->
        let withDefaults (format: DataFormat) (output: Stream) =
            if tuning.IsPlain then
                Encoder.write tuning format true output (Instance.addDefaults root)
            else
                Encoder.writeWithDefaults tuning format true output root |> ignore
        (Instance.validate root).Diagnostics,
        [
            Instance.entityTag root
            for format in [ DataFormat.Json; DataFormat.Xml ] do
                written (fun output -> Encoder.write tuning format (bytes.Length % 2 = 0) output root)
                if root.Datum :? ObjectValue then
                    written (withDefaults format)
        ]

/// Reads and writes the input by both ways, and fails if they differ in anything.
let compare (bytes: byte[]) : Diagnostic list =
    let settings =
        match bytes.Length % 5 with
        | 0 -> ReadSettings.ofType DocumentType.Edit
        | 1 -> ReadSettings.ofType DocumentType.Get |> ReadSettings.tolerating Tolerance.all
        | 2 ->
            ReadSettings.ofType [| DocumentType.Rpc; DocumentType.Reply; DocumentType.Notification |].[bytes.Length % 3]
        | _ -> ReadSettings.ofType DocumentType.Data
    let fast, plain = outcome (Tuning.Counted counts) settings bytes, outcome Tuning.Plain settings bytes
    if fast <> plain then
        failwith $"the fast path differs from its twin:\n%A{fast}\n%A{plain}"
    fst plain
