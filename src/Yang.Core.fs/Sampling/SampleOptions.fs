namespace Yang.Core

open System.Threading

/// What sample to make. Start from `SampleOptions.Default`.
[<NoEquality; NoComparison>]
type SampleOptions =
    {
        /// The same model and options give the same data.
        Seed: int
        /// About how many nodes to add to those that must be there. Without it, the sample is one to read: it has
        /// every node that can be had, one entry for each list, and plain values.
        Size: int option
        Type: DocumentType
        /// The subtree, rpc, action, notification or structure to sample. All else is there only if it is needed.
        Node: SchemaNode option
        /// Whether an operation or notification comes with a datastore that it may refer to.
        WithDatastore: bool
        Cancellation: CancellationToken
    }

    /// Configuration and state to read, from seed 1.
    static member Default: SampleOptions =
        {
            Seed = 1
            Size = None
            Type = DocumentType.Data
            Node = None
            WithDatastore = false
            Cancellation = CancellationToken.None
        }

/// A valid document, with what was left out of it.
[<NoEquality; NoComparison>]
type SampleReport =
    {
        /// The root of the document.
        Instance: Instance
        /// The data that an operation or notification is valid against, if that was asked for.
        Datastore: Instance option
        /// Top-level nodes that could not be filled, and leaves whose identities are in no implemented module.
        Warnings: Diagnostic list
    }
