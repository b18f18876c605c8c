namespace Yang.Core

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
        let policyFor (target: Model) = AccessRules.read target user groups rules
        policyFor model
        |> Result.map (fun policy -> AccessControl(policy, policyFor))
        |> Diagnostics.ofResults

    /// The rights of a recovery session, which may do everything.
    let unrestricted (model: Model) : AccessControl =
        AccessControl(AccessRules.unrestricted model, AccessRules.unrestricted >> Ok)

    let private checksOn (focus: Instance) (access: AccessControl) : AccessChecks =
        if not (Zipper.top focus).Schema.Kind.IsRoot then
            invalidArg (nameof access) "Access rules apply only to whole documents."
        access.ChecksFor focus.Model

    /// The decision on invoking an rpc. It need not be in the model: NETCONF's own are in `ietf-netconf`.
    let checkOperation (name: QualifiedName) (access: AccessControl) : AccessDecision = access.Checks.Operation name

    /// The decision on receiving a top-level notification.
    let checkNotification (name: QualifiedName) (access: AccessControl) : AccessDecision =
        access.Checks.Notification name

    /// The decision on one data node, action or notification. Reading and executing also take the right to read
    /// every node above it.
    let check (operation: AccessOperation) (route: Route) (access: AccessControl) : AccessDecision =
        match Rebinding.route access.Model route.Steps with
        | Some steps -> access.Checks.Node(operation, steps)
        | None -> invalidArg (nameof access) "The access rules were made for another model."

    /// The whole document without what the user may not read.
    let readView (document: Instance) (access: AccessControl) : Instance =
        let checks = checksOn document access
        PartialDocuments.ofRoot (fun root -> checks.View root.Datum) document

    /// The decision on changing one version of a document into another: the first refusal, if there is one. A list may
    /// be reordered if moving only entries that the user may update gives the new order.
    let authorize (before: Instance) (after: Instance) (access: AccessControl) : AccessDecision =
        let checks = checksOn before access
        match Problem.attempt (fun () -> Rebinding.document before.Model after) with
        | Ok next when next.Schema.Kind.IsRoot -> checks.Change(Zipper.top before, next)
        | _ -> invalidArg (nameof access) "The access rules were made for another model."

    /// The errors of a report, without anything that the user may not read (RFC 8341 section 3.2.5). The errors at
    /// hidden nodes become one error for each code, without a path, so an invalid document always has at least one. No
    /// error has a position, since the line that it quotes could show hidden nodes. If access control is disabled,
    /// these are the report's own errors.
    let readableErrors (report: Report) (access: AccessControl) : Diagnostic list =
        let checks = checksOn report.Instance access
        if checks.Policy.IsEnabled then
            Reports.allFindings report
            |> Array.filter _.Problem.IsError
            |> AccessErrors.ofResult checks (Zipper.top report.Instance)
            |> Diagnostics.ofProblems
        else
            report.Errors

    /// Turns a decision into a result: `Ok` if it permits, and otherwise the error `access-denied`.
    let require (decision: AccessDecision) : Result<unit, Diagnostic list> =
        if decision.IsPermitted then Ok() else Diagnostics.fail (AccessErrors.denied decision)
