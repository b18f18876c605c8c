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
        /// The encoding; by default it is told from the content.
        Format: DataFormat option
        /// The file's name in diagnostics.
        Name: string
        /// The rpc or action whose parameters an envelope holds without naming it; by default, the one they fit best.
        Operation: Route option
        /// The timestamp of all that is read.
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

/// All that decides how a document is read: its options, what it is let off, and whether it is the body of a resource.
[<Sealed>]
type ReadSettings internal (options: ReadOptions, allowances: Allowances, resource: string option) =
    /// The type, encoding and name of the document.
    member _.Options: ReadOptions = options
    member internal _.Allowances: Allowances = allowances
    member internal _.Resource: string option = resource
