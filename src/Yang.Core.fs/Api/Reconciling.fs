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

    /// Refuses a document that says nothing about a part of the scope, since that part would be deleted.
    let private requireCovers (scope: RouteStep[]) (intended: DocumentContext) : unit =
        let covers (outer: RouteStep) (inner: RouteStep) =
            outer.Node.DataPath = inner.Node.DataPath
            && (outer.Selector.IsWhole || RouteText.json [| outer |] = RouteText.json [| inner |])
        let refuse (what: string) : unit =
            Problem.refuse (Problem.error ErrorCodes.InvalidChange $"the intended configuration is {what}")
        match intended.Resource with
        | _ when intended.Type.IsEdit || intended.Type.IsOperation ->
            refuse $"a document of the type '{intended.Type}', so all that it does not mention would be deleted"
        | Some { Steps = own } when
            own.Length > scope.Length || not (Array.forall2 covers own (Array.take own.Length scope))
            ->
            refuse $"only the resource {RouteText.json own}, so the sync has to keep to that resource"
        | _ -> ()

    /// The nearest case around a node that is not the default of its choice.
    let rec private chosenCase (node: SchemaNode) : SchemaNode option =
        match node.ParentOrNull with
        | NonNull up when up.Kind.IsChoice && not (Option.exists (Lookup.same node) up.DefaultCase) -> Some node
        | NonNull up when up.Kind.IsChoice || up.Kind.IsCase -> chosenCase up
        | _ -> None

    /// `trimmed`, with those defaults of `whole` that alone select a case, or that `other` has kept for that reason.
    let rec private withCases (other: Datum) (whole: Datum) (trimmed: Datum) : Datum =
        match whole, trimmed, other with
        | (:? ObjectValue as all), (:? ObjectValue as rest), (:? ObjectValue as peer) ->
            let selects (case: SchemaNode) =
                Seq.append rest.Members peer.Members |> Seq.forall (fun one -> not (Nodes.isWithin case one.Node))
            let inner (target: ObjectValue) (node: SchemaNode) : Datum =
                match target.Find node with
                | NonNull value -> value
                | _ when node.HasEntries -> ListValue.Create(node, [||], Objects.empty.Notes)
                | _ -> Objects.empty
            let keep (result: ObjectValue) (one: Member) =
                let isNeeded case = selects case || not (isNull (peer.Find one.Node))
                if isNull (rest.Find one.Node) && Option.exists isNeeded (chosenCase one.Node) then
                    Objects.set one.Node one.Value result
                elif one.Node.Kind.IsContainer || one.Node.Kind.IsList then
                    Objects.set one.Node (withCases (inner peer one.Node) one.Value (inner rest one.Node)) result
                else
                    result
            Array.fold keep rest all.Members :> Datum
        | (:? ListValue as all), (:? ListValue as rest), (:? ListValue as peer) when
            all.Entries.Length = rest.Entries.Length
            ->
            let keep (entry: Datum) (left: Datum) =
                match Keys.ofEntry all.Node entry |> Option.map peer.Find with
                | Some index when index >= 0 -> withCases peer[index] entry left
                | _ -> withCases Objects.empty entry left
            ListValue.Create(rest.Node, Array.map2 keep all.Entries rest.Entries, rest.Notes)
        | _ -> trimmed

    /// A warning for each entry on the way to a resource that is new in a list whose order matters.
    let private unplaced (route: Route) (current: Instance) (wanted: Instance) : Problem list =
        [
            for index, step in Array.indexed route.Steps do
                let steps = route.Steps[..index]
                if
                    step.Node.IsUserOrdered
                    && not step.Selector.IsWhole
                    && (PathEdits.find steps current).IsNone
                    && (PathEdits.find route.Steps wanted).IsSome
                then
                    Problem.warning
                        ErrorCodes.NotChecked
                        $"{RouteText.json steps} is added last; to give it its place, sync the whole list"
        ]

    /// The diff from a device's configuration to the intended one, and warnings about what it cannot do. With a
    /// `resource`, only that node is compared. Unless the device `storesDefaults`, a default equals an absent node.
    /// Whatever `known` leaves out stays on the device, unless its list entry, presence container or case is deleted.
    /// It is an error if `intended` is an edit, a message, or the body of a resource that does not hold all that is compared.
    let plan
        (resource: Route option)
        (storesDefaults: bool)
        (device: Instance)
        (intended: Instance)
        : Result<Diff * Diagnostic list, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let given = Zipper.top intended
            requireCovers (resource |> Option.fold (fun _ route -> route.Steps) [||]) given.Context
            let held = Rebinding.document given.Model device
            let wanted, current = rooted given given.Datum, known held
            let scoped = resource |> Option.fold (fun _ route -> transplant route wanted current) wanted
            let comparable (other: Datum) (root: Instance) =
                let whole = Reconciliation.pruned root.Datum
                if storesDefaults then
                    whole
                else
                    WithDefaults.trim whole |> Reconciliation.pruned |> withCases other whole |> Reconciliation.pruned
            let next = comparable Objects.empty scoped
            let before = rooted given (comparable next current)
            // The ancestors of a resource may hold more than the device was asked for.
            let ancestors = resource |> Option.fold (fun _ route -> route.Steps[.. route.Steps.Length - 2]) [||]
            let isAncestor (node: SchemaNode) =
                ancestors |> Array.exists (fun step -> step.Node.DataPath = node.DataPath)
            let after = rooted given (Reconciliation.target isAncestor held.Datum before.Datum next)
            let diff = Diff(before, after, Deltas.ofRoots before after)
            let outside =
                [
                    for route in Option.toList resource do
                        yield! unplaced route current wanted
                        let inside = transplant route wanted (rooted given Objects.empty)
                        if not (Deltas.ofRoots (known inside) (known wanted)).Inner.IsEmpty then
                            Problem.warning
                                ErrorCodes.NotChecked
                                $"the intended configuration has data outside {route}, which is neither compared nor sent"
                ]
            diff, Diagnostics.ofProblems (outside @ Reconciliation.losses held diff.Differences))
