namespace Yang.Core

/// What one user may do with the data of one model (RFC 8341).
[<Sealed>]
type AccessControl internal (policy: AccessPolicy, policyFor: Model -> Result<AccessPolicy, Problem list>) =
    let own, others = AccessChecks policy, System.Runtime.CompilerServices.ConditionalWeakTable<Model, AccessChecks>()

    /// The user's name.
    member _.User: string = policy.User
    /// The groups that the user was found in.
    member _.Groups: string list = policy.Groups
    member internal _.Model: Model = policy.Model
    member internal _.Checks: AccessChecks = own

    /// The checks for data of a model. Rules are bound to schema nodes, so another load of the modules needs its own.
    member internal _.ChecksFor(model: Model) : AccessChecks =
        let bind (other: Model) =
            match (if Rebinding.haveSameModules policy.Model other then policyFor other else Error []) with
            | Ok same -> AccessChecks same
            | Error _ -> invalidArg "access" "The access rules were made for another model."
        if Lookup.same model policy.Model then own else others.GetValue(model, bind)

    /// The guard for edits of a model's data; none if access control is disabled.
    member internal this.GuardFor(model: Model) : IEditGuard option =
        let checks = this.ChecksFor model
        if checks.Policy.IsEnabled then Some(EditGuard checks) else None
