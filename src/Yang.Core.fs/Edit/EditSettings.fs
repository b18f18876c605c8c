namespace Yang.Core

open System.Threading

/// What an edit asks of access control (RFC 8341), which is a later stage.
type internal IEditGuard =
    /// The error for a change that the user may not make. `edit` is the edit-config that turned one root into the
    /// other.
    abstract Authorize: before: Instance * after: Instance * edit: Datum -> Problem option
    /// The error for a side effect of a whole change that the user may not cause. `edited` is the root after its edits,
    /// and `after` is that root without the nodes whose `when` has turned false.
    abstract AuthorizeSideEffects: before: Instance * edited: Instance * after: Instance -> Problem option
    /// The error at which an edit of `root` stopped, as the user may see it.
    abstract RedactEditError: root: Instance * finding: Finding * problem: Problem -> Problem
    /// The error that the target of a deletion or an update does not exist, as the user may see it.
    abstract RedactMissingTarget: root: Instance * isUpdate: bool * target: RouteStep[] * problem: Problem -> Problem
    /// The validation errors of a result, as the user may see them.
    abstract RedactResultErrors: root: Instance * errors: Finding[] -> Problem list

/// How a change is applied.
[<NoEquality; NoComparison>]
type internal EditSettings =
    {
        /// Whether an invalid result fails the change.
        Validate: bool
        /// None if the user may do everything.
        Guard: IEditGuard option
        Cancellation: CancellationToken
    }
