namespace Yang.Core

open System.Threading

/// How a change is applied. Start from `ChangeOptions.Default`.
[<NoEquality; NoComparison>]
type ChangeOptions =
    {
        /// Whether an invalid result fails the change. Set it to false to edit a candidate datastore.
        Validate: bool
        /// The rights of the user who makes the change.
        Access: AccessControl option
        Cancellation: CancellationToken
    }

    /// The result is validated, and anyone may make the change.
    static member Default: ChangeOptions = { Validate = true; Access = None; Cancellation = CancellationToken.None }

    member internal this.SettingsFor(model: Model) : EditSettings =
        {
            Validate = this.Validate
            Guard = this.Access |> Option.bind _.GuardFor(model)
            Cancellation = this.Cancellation
        }

/// Functions on the outcome of a validation.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Report =
    /// Like `revalidate`, with a cancellation token.
    let revalidateWith (cancellation: CancellationToken) (edited: Instance) (earlier: Report) : Report =
        Revalidation.report cancellation earlier edited

    /// Validates the whole document that `edited` is in, by the rules of the earlier report. The result is that of a
    /// full validation, but only the nodes that changed and the constraints that read them are checked.
    let revalidate (edited: Instance) (earlier: Report) : Report = revalidateWith CancellationToken.None edited earlier

/// The edit-config of NETCONF (RFC 6241 section 7.2, RFC 7950 sections 8.2 and 8.3).
[<RequireQualifiedAccess>]
module EditConfig =
    /// Applies an edit, which is a document of type `Edit`, and gives the new root. Other cases of a choice, and nodes
    /// whose `when` turned false, are deleted. An error has a position in the edit's text if the edit names its node.
    let applyWith
        (options: ChangeOptions)
        (defaultOperation: DefaultOperation)
        (edit: Instance)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        EditConfigs.apply (options.SettingsFor document.Model) defaultOperation edit document
        |> Diagnostics.ofResults

    /// The root of the document after the edit, with `merge` as the default operation, if the result is valid.
    let apply (edit: Instance) (document: Instance) : Result<Instance, Diagnostic list> =
        applyWith ChangeOptions.Default DefaultOperation.Merge edit document
