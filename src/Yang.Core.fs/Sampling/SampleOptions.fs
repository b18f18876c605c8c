namespace Yang.Core

open System.Threading

/// What sample to make. Start from `SampleOptions.Default`.
[<NoEquality; NoComparison>]
type SampleOptions =
    {
        /// The same model and options give the same data.
        Seed: int
        /// The approximate number of nodes to add to the mandatory ones. Without a size, the sample is meant for people
        /// to read: it has every possible node, one entry in each list, and plain values.
        Size: int option
        Type: DocumentType
        /// The subtree, rpc, action, notification or structure to sample. Other nodes are added only if it needs them.
        Node: SchemaNode option
        /// Whether an operation or notification comes with a datastore that it may refer to.
        WithDatastore: bool
        Cancellation: CancellationToken
    }

    /// A readable sample of configuration and state, with seed 1.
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
