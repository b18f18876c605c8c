namespace Yang.Core

open System
open System.Threading

/// An encoding of YANG data.
[<Struct; RequireQualifiedAccess>]
type DataFormat =
    | Json
    | Xml

/// How a document is read. Start from `ReadOptions.Default`.
[<NoEquality; NoComparison>]
type ReadOptions =
    {
        Type: DocumentType
        /// The encoding. By default it is detected from the content.
        Format: DataFormat option
        /// The file's name in diagnostics.
        Name: string
        /// The rpc or action that the parameters belong to, for an envelope that does not name it. By default it is the
        /// operation that the parameters fit best.
        Operation: Route option
        /// The timestamp that every node of the document gets.
        Time: DateTimeOffset option
        Cancellation: CancellationToken
    }

    /// Configuration and state, in either encoding.
    static member Default: ReadOptions =
        {
            Type = DocumentType.Data
            Format = None
            Name = "document"
            Operation = None
            Time = None
            Cancellation = CancellationToken.None
        }

/// Everything that decides how a document is read: its options, the faults that are tolerated or ignored, and the
/// resource whose body it is, if any.
[<Sealed>]
type ReadSettings internal (options: ReadOptions, faultPolicy: FaultPolicy, resource: string option) =
    /// The type, encoding and name of the document.
    member _.Options: ReadOptions = options
    member internal _.FaultPolicy: FaultPolicy = faultPolicy
    member internal _.Resource: string option = resource
