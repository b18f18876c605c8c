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
        FaultPolicy = FaultPolicy.none
        Region = None
        ErrorLimit = System.Int32.MaxValue
        Tuning = Tuning.Fast
        Cancellation = cancellation
    }

/// The rules for a document, with the tolerances and ignore rules that it was read with.
let rulesOf
    (context: DocumentContext)
    (kind: DocumentType)
    (scope: ValidationScope)
    (cancellation: CancellationToken)
    : Rules =
    { rulesFor kind scope cancellation with FaultPolicy = context.FaultPolicy }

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
    if not at.Value.Notes.HasUnknownKeys then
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
                        ErrorCodes.InvalidOperation
                        $"'{one.Node.Name}' is data, and is not an ancestor of an operation or notification"
                )

/// Checks the `when` conditions of an operation and of the non-presence containers above it, and then its content.
let private checkInPlace (checks: Checks) (operation: Cursor) : unit =
    // No `when` can be evaluated below an entry whose keys are not known.
    let conditional =
        lineage operation
        |> List.takeWhile (fun at -> not at.Value.Notes.HasUnknownKeys)
        |> List.filter (fun at -> at.Node.IsNonPresenceContainer && at.Node.Tree.IsDatastore || at.Node.IsMessage)
    if
        conditional
        |> List.forall (fun at -> checks.CheckAllowed(nonNull at.Parent, at.Node, Plans.ofNode at.Node))
    then
        Walker(checks, true).Instance(operation, Plans.ofNode operation.Node)

/// Checks one operation, notification or structure, against the datastore if there is one.
let private checkOperation (checks: Checks) (datastore: Datum option) (operation: Cursor) : unit =
    match datastore with
    | Some data ->
        match graft data operation with
        | Some placed -> checkInPlace checks placed
        | None ->
            let message = $"the parent of '{operation.Node.DataName}' does not exist in the datastore"
            checks.Report(nonNull operation.Parent, None, Problem.error ErrorCodes.DataMissing message)
    // With a region, the `when` conditions above the operation are visited to report those that cannot be checked.
    | None when checks.Rules.Region.IsSome -> checkInPlace checks operation
    | None -> Walker(checks, true).Instance(operation, Plans.ofNode operation.Node)

/// Checks a document that is a message: the ancestors of its operation, that it has just one, and that operation.
let private checkMessage (kind: DocumentType) (checks: Checks) (datastore: Datum option) (root: Cursor) : unit =
    let address = Checks { checks.Rules with Partial = true; ConfigOnly = false }
    let what =
        if kind.IsNotification then "notification"
        elif kind.IsOperation then "rpc or action"
        else "structure"
    let report (at: Cursor) (message: string) =
        checks.Report(at, None, Problem.error ErrorCodes.InvalidOperation message)
    checkAddress address root
    checks.Found.AddRange address.Found
    let all = operations root
    if all.IsEmpty && address.Found.Count = 0 then
        report root $"the document holds no {what}"
    all
    |> List.iteri (fun index operation ->
        if (Zipper.allowedIn kind [| operation.Node |]).IsNone then
            report operation $"'{operation.Node.DataName}' has no place in a document of type {kind.ToString()}"
        elif index > 0 && kind.IsOperation then
            report operation $"a document holds only one {what}"
        else
            checkOperation checks datastore operation)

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
    | _, None when isMessage kind at.Value -> checkMessage kind checks datastore at
    | _, None -> walker.Instance(at, Plans.ofNode at.Node)
    | _, Some parent ->
        if checks.CheckAllowed(parent, at.Node, Plans.ofNode at.Node) then
            walker.Instance(at, Plans.ofNode at.Node)
    if kind.IsEdit && rules.Syntax && at.Value.Has Traits.Excused then
        checks.Found.AddRange(Replacements.findings false at)
    checks.Found.ToArray()

/// The faults of an instance and all below it.
let findings (rules: Rules) (kind: DocumentType) (datastore: Datum option) (focus: Instance) : Finding[] =
    rules.Cancellation.ThrowIfCancellationRequested()
    match focus.Context.Resource with
    | None -> findingsAt rules kind datastore focus
    // The faults outside the body are filtered out afterwards, so they must not count towards the limit.
    | Some resource ->
        Resources.findings
            (fun rules -> findingsAt { rules with ErrorLimit = System.Int32.MaxValue } kind None)
            rules
            resource
            datastore
            focus
