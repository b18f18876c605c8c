namespace Yang.Core

/// Which rules a validation applies.
[<Struct; RequireQualifiedAccess>]
type ValidationScope =
    /// Structure and types: unknown and mandatory nodes, choices, `when`, element counts and values.
    | Syntax
    /// What relates nodes to each other: keys, `unique`, `must` and references.
    | Semantics
    | All

/// The settings of one validation. `Syntax` and `Semantics` are the two halves of `ValidationScope`.
[<NoEquality; NoComparison>]
type internal Rules =
    {
        Syntax: bool
        Semantics: bool
        /// Whether state data is an error.
        ConfigOnly: bool
        /// Whether the document may be incomplete. Only the rules that hold in every data tree are then checked (RFC
        /// 7950 section 8.1).
        Partial: bool
        FaultPolicy: FaultPolicy
        /// The part of the datastore that is available, if not all is. Constraints that read outside it are not
        /// checked.
        Region: Region option
        /// The number of errors after which further faults are not kept, since they would not be reported.
        ErrorLimit: int
        Tuning: Tuning
        Cancellation: System.Threading.CancellationToken
    }
