namespace Yang.Core

/// Works out the change that makes a device hold an intended configuration.
[<RequireQualifiedAccess>]
module Reconcile =
    let private rooted (root: Instance) (value: Datum) : Instance =
        Zipper.ofRoot { root.Context with Type = DocumentType.GetConfig; Resource = None; Source = None } value

    /// The part of a device's configuration that the model describes: the whole document without unknown members, state,
    /// entries whose keys the model does not accept, and empty non-presence containers.
    let known (device: Instance) : Instance =
        let root = Zipper.top device
        rooted root (Reconciliation.known root.Datum)

    /// The whole document `outer`, with its node at the route as it is in `inner`.
    let private transplant (route: Route) (inner: Instance) (outer: Instance) : Instance =
        match PathEdits.find route.Steps inner with
        | Some node -> PathEdits.set route.Steps (Instance.stored node) outer
        | None -> PathEdits.remove route.Steps outer

    /// The diff from a device's configuration to the intended one, and warnings about what it cannot do. With a
    /// `resource`, only that node is compared. Unless the device `storesDefaults`, a default equals an absent node.
    /// Whatever `known` leaves out stays on the device, unless its list entry, presence container or case is deleted.
    let plan
        (resource: Route option)
        (storesDefaults: bool)
        (device: Instance)
        (intended: Instance)
        : Result<Diff * Diagnostic list, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let given = Zipper.top intended
            let held = Rebinding.document given.Model device
            let wanted, current = rooted given given.Datum, known held
            let scoped = resource |> Option.fold (fun _ route -> transplant route wanted current) wanted
            let comparable (root: Instance) =
                Reconciliation.pruned (if storesDefaults then root.Datum else WithDefaults.trim root.Datum)
            let before = rooted given (comparable current)
            // The ancestors of a resource may hold more than the device was asked for.
            let ancestors = resource |> Option.fold (fun _ route -> route.Steps[.. route.Steps.Length - 2]) [||]
            let isAncestor (node: SchemaNode) =
                ancestors |> Array.exists (fun step -> step.Node.DataPath = node.DataPath)
            let after = rooted given (Reconciliation.target isAncestor held.Datum before.Datum (comparable scoped))
            let diff = Diff(before, after, Deltas.ofRoots before after)
            let outside =
                [
                    for route in Option.toList resource do
                        let inside = transplant route wanted (rooted given Objects.empty)
                        if not (Deltas.ofRoots (known inside) (known wanted)).Inner.IsEmpty then
                            Problem.warning
                                ErrorCodes.NotChecked
                                $"the intended configuration has data outside {route}, which is neither compared nor sent"
                ]
            diff, Diagnostics.ofProblems (outside @ Reconciliation.losses held diff.Differences))
