/// Validation of a document or a subtree, by the kind of document.
module internal Yang.Core.Validator

open System.Threading

/// The strict rules for a type of document.
let rulesFor (kind: DocumentType) (scope: ValidationScope) (cancellation: CancellationToken) : Rules =
    {
        Syntax = not scope.IsSemantics
        Semantics = not scope.IsSyntax
        ConfigOnly = kind.IsConfigOnly
        Partial = kind.IsPartial
        Allowances = Allowances.none
        Region = None
        Tuned = true
        Cancellation = cancellation
    }

/// The rules for a document, with the tolerances and ignore rules that it was read with.
let rulesOf
    (context: DocumentContext)
    (kind: DocumentType)
    (scope: ValidationScope)
    (cancellation: CancellationToken)
    : Rules =
    { rulesFor kind scope cancellation with Allowances = context.Allowances }

/// The operations, notifications and structures in a tree.
let rec private operations (at: Cursor) : Cursor list =
    [
        for one in Objects.membersOf at.Value do
            for inner in NodeSets.toSeq (AccessibleTree.stored at one.Node one.Value) do
                if one.Node.IsMessage then inner else yield! operations inner
    ]

/// The nodes from below the root down to this one.
let rec private lineage (at: Cursor) : Cursor list =
    match at.Parent with
    | null -> []
    | parent -> lineage parent @ [ at ]

/// Puts an operation into the datastore, and gives its cursor there. It is none if an ancestor does not exist. Missing
/// non-presence containers are created, and so are entries whose keys are not known.
let private graft (datastore: Datum) (operation: Cursor) : Cursor option =
    let steps = AccessibleTree.steps operation
    let rec into (value: Datum) (depth: int) : Datum option =
        let step = steps[depth]
        match value with
        | :? ObjectValue as target ->
            match target.Find step.Node, step.Selector with
            | _ when depth = steps.Length - 1 -> Some operation.Value
            | (:? ListValue as list), Selector.Index index when index <= list.Count ->
                Some(list.Insert(index, (lineage operation).[depth].Value))
            | null, Selector.Index 0 -> Some(Lists.ofEntries step.Node [| (lineage operation).[depth].Value |])
            | null, _ -> if step.Node.IsNonPresenceContainer then into Objects.empty (depth + 1) else None
            | (:? ListValue as list), Selector.Keys keys ->
                match list.Find keys with
                | -1 -> None
                | index -> into list[index] (depth + 1) |> Option.map (fun entry -> list.Set(index, entry))
            | inner, _ -> into inner (depth + 1)
            |> Option.map (fun inner -> Objects.set step.Node inner target)
        | _ -> None
    into datastore 0
    |> Option.map (fun whole ->
        (AccessibleTree.follow (Evaluator true) (Cursor(null, (AccessibleTree.root operation).Node, whole, -1)) steps)[0])

/// Checks the ancestors of an operation. They only identify its target, so each may hold just its keys and the next
/// ancestor.
let rec private checkAddress (address: Checks) (at: Cursor) : unit =
    if not at.Value.Notes.IsUnnamed then
        address.Instance(at, Plans.ofNode at.Node)
    for one in Objects.membersOf at.Value do
        for inner in NodeSets.toSeq (AccessibleTree.stored at one.Node one.Value) do
            if one.Node.IsMessage then
                ()
            elif one.Node.IsKey || inner.Value.Has Traits.Faulty || not (operations inner).IsEmpty then
                checkAddress address inner
            else
                address.Report(
                    inner,
                    None,
                    Problem.error
                        Codes.InvalidOperation
                        $"'{one.Node.Name}' is data, and is not an ancestor of an operation or notification"
                )

let private checkOperation (kind: DocumentType) (checks: Checks) (datastore: Datum option) (root: Cursor) : unit =
    let address = Checks { checks.Rules with Partial = true; ConfigOnly = false }
    let what =
        if kind.IsNotification then "notification"
        elif kind.IsOperation then "rpc or action"
        else "structure"
    checkAddress address root
    checks.Found.AddRange address.Found
    let all = operations root
    if all.IsEmpty && address.Found.Count = 0 then
        checks.Report(root, None, Problem.error Codes.InvalidOperation $"the document holds no {what}")
    all
    |> List.iteri (fun index operation ->
        let walker, plan = Walker(checks, true), Plans.ofNode operation.Node
        // With only the message at hand, the `when`s above it are still gone through, to say which are not checked.
        let inPlace = if checks.Rules.Region.IsSome then Some(Some operation) else None
        match datastore |> Option.map (fun data -> graft data operation) |> Option.orElse inPlace with
        | _ when (Zipper.suited kind [| operation.Node |]).IsNone ->
            checks.Report(
                operation,
                None,
                Problem.error
                    Codes.InvalidOperation
                    $"'{operation.Node.DataName}' has no place in a document of type {kind.ToString()}"
            )
        | _ when index > 0 && kind.IsOperation ->
            checks.Report(operation, None, Problem.error Codes.InvalidOperation $"a document holds only one {what}")
        | None -> walker.Instance(operation, plan)
        | Some(Some placed) ->
            // Below an entry that is not known, no `when` can be decided.
            let gated =
                lineage placed
                |> List.takeWhile (fun at -> not at.Value.Notes.IsUnnamed)
                |> List.filter (fun at ->
                    at.Node.IsNonPresenceContainer && at.Node.Tree.IsDatastore || at.Node.IsMessage)
            if gated |> List.forall (fun at -> checks.Admits(nonNull at.Parent, at.Node, Plans.ofNode at.Node)) then
                walker.Instance(placed, plan)
        | Some None ->
            checks.Report(
                nonNull operation.Parent,
                None,
                Problem.error
                    Codes.DataMissing
                    $"the parent of '{operation.Node.DataName}' does not exist in the datastore"
            ))

/// Whether the document is an operation, a notification or a structure rather than a datastore.
let isMessage (kind: DocumentType) (root: Datum) : bool =
    kind.IsOperation || Objects.membersOf root |> Array.exists _.Node.IsMessage

/// The region for an operation or notification that comes without a datastore: its own content, and the keys of its
/// ancestors.
let regionOfMessage (focus: Instance) : Region option =
    let root = Zipper.top focus
    operations (Cursor(null, root.Schema, root.Datum, -1))
    |> List.tryHead
    |> Option.filter (fun operation -> not operation.Node.Tree.IsStructure)
    |> Option.map (fun operation -> Region(AccessibleTree.steps operation, [ operation.Node ], []))

let private findingsAt (rules: Rules) (kind: DocumentType) (datastore: Datum option) (focus: Instance) : Finding[] =
    let checks = Checks rules
    let walker = Walker(checks, true)
    let at = AccessibleTree.ofInstance focus
    match focus.Datum, Option.ofObj at.Parent with
    | :? ListValue, _ -> walker.Member(at, focus.Schema, focus.Datum)
    | _, None when isMessage kind at.Value -> checkOperation kind checks datastore at
    | _, None -> walker.Instance(at, Plans.ofNode at.Node)
    | _, Some parent ->
        if checks.Admits(parent, at.Node, Plans.ofNode at.Node) then
            walker.Instance(at, Plans.ofNode at.Node)
    if kind.IsEdit && rules.Syntax && at.Value.Has Traits.Excused then
        checks.Found.AddRange(Replacements.findings false at)
    checks.Found.ToArray()

/// The faults of an instance and all below it.
let findings (rules: Rules) (kind: DocumentType) (datastore: Datum option) (focus: Instance) : Finding[] =
    rules.Cancellation.ThrowIfCancellationRequested()
    match focus.Context.Resource with
    | None -> findingsAt rules kind datastore focus
    | Some resource -> Resources.findings (fun rules -> findingsAt rules kind None) rules resource datastore focus
