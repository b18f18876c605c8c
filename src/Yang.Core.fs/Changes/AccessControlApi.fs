namespace Yang.Core

/// What one user may do with the data of one model (RFC 8341).
[<Sealed>]
type AccessControl internal (policy: AccessPolicy) =
    /// The user's name.
    member _.User: string = policy.User
    /// The groups that the user was found in.
    member _.Groups: string list = policy.Groups
    member internal _.Model: Model = policy.Model
    member val internal Checks: AccessChecks = AccessChecks policy

/// Decides on requests by the rules of ietf-netconf-acm.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module AccessControl =
    /// The rights of a user to data of `model`, by the `nacm` container of a document that may be of another model.
    /// `groups` are those that the transport reports.
    let forUser
        (model: Model)
        (user: string)
        (groups: string list)
        (rules: Instance)
        : Result<AccessControl, Diagnostic list> =
        AccessRules.read model user groups rules |> Result.map AccessControl

    /// The rights of a recovery session, which may do everything.
    let unrestricted (model: Model) : AccessControl = AccessControl(AccessRules.unrestricted model)

    // Rules are bound to schema nodes, so on another model's they would match nothing.
    let internal requireOwn (root: SchemaNode) (access: AccessControl) : unit =
        if not (Lookup.same root access.Model.Schema) then
            invalidArg (nameof access) "The access rules were made for another model."

    /// The decision on invoking an rpc. It need not be in the model: NETCONF's own are in `ietf-netconf`.
    let checkOperation (name: QualifiedName) (access: AccessControl) : AccessDecision = access.Checks.Operation name

    /// The decision on receiving a top-level notification.
    let checkNotification (name: QualifiedName) (access: AccessControl) : AccessDecision =
        access.Checks.Notification name

    /// The decision on one data node, action or notification. Reading and executing also take the right to read
    /// every node above it.
    let check (operation: AccessOperation) (route: Route) (access: AccessControl) : AccessDecision =
        route.Target |> Option.iter (fun node -> requireOwn (Nodes.root node) access)
        access.Checks.Node(operation, route.Steps)

    /// The whole document without what the user may not read.
    let readView (document: Instance) (access: AccessControl) : Instance =
        requireOwn (Zipper.top document).Schema access
        Excerpts.ofRoot (fun root -> access.Checks.View root.Datum) document

    /// The decision on turning one version of a document into another: the first refusal, if there is one.
    /// Another order is permitted if moving entries that the user may update explains it.
    let authorize (before: Instance) (after: Instance) (access: AccessControl) : AccessDecision =
        let old, next = Zipper.top before, Zipper.top after
        requireOwn old.Schema access
        requireOwn next.Schema access
        access.Checks.Change(old, next, null)

    /// Nothing for a permit, and the error `access-denied` for a refusal.
    let require (decision: AccessDecision) : Result<unit, Diagnostic list> =
        if decision.IsPermitted then Ok() else Error [ AccessErrors.denied decision ]
