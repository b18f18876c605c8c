namespace Yang.Core

/// What a user asks to do (RFC 8341 section 3.2.2).
[<Struct; RequireQualifiedAccess>]
type AccessOperation =
    | Create
    | Read
    | Update
    | Delete
    | Exec

    /// The name of its bit in `access-operations`.
    override this.ToString() : string =
        match this with
        | Create -> "create"
        | Read -> "read"
        | Update -> "update"
        | Delete -> "delete"
        | Exec -> "exec"

/// A step of a rule's path. `Keys` has the index of each key that the step tests, with the values that match it.
/// The step need not test all keys.
[<NoEquality; NoComparison>]
type internal PathStep = { Node: SchemaNode; Keys: (int * Scalar list) list; Index: int option }

/// What a rule applies to: the choice `rule-type` of ietf-netconf-acm.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal RuleType =
    | Any
    | Operation of name: string
    | Notification of name: string
    | Data of PathStep list

/// A rule, with the name of its rule-list in `List`.
[<NoEquality; NoComparison>]
type internal AccessRule =
    {
        List: string
        Name: string
        Module: string
        Type: RuleType
        Operations: AccessOperation list
        Permits: bool
    }

/// What applies to one user: the rules of the user's groups, in order, and the defaults.
[<NoEquality; NoComparison>]
type internal AccessPolicy =
    {
        Model: Model
        User: string
        IsEnabled: bool
        Groups: string list
        Rules: AccessRule list
        /// Whether `read-default`, `write-default` and `exec-default` permit.
        Reads: bool
        Writes: bool
        Executes: bool
    }
