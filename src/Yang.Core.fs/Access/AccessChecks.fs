namespace Yang.Core

/// The access control procedures of RFC 8341 section 3.4, for one user.
[<Sealed>]
type internal AccessChecks(policy: AccessPolicy) =
    let matcher = RuleMatcher policy
    let reads = AccessReads matcher

    let permitted (reason: string) = { IsPermitted = true; Rule = None; Reason = reason; Path = None }
    let unchecked = permitted "access control does not apply"
    let accessTo (operation: AccessOperation) (node: SchemaNode) =
        operation.ToString()
        + " access to "
        + (if node.Kind.IsRoot then "the root" else $"'{node.DataName}'")
    let rootOf (root: Instance) = Cursor(null, root.Schema, root.Datum, -1)

    let atTop (operation: AccessOperation) (name: QualifiedName) (named: RuleType -> string option) (isGuarded: bool) =
        matcher.Decide(
            $"{operation.ToString()} access to '{name}'",
            Some $"/{name}",
            matcher.AtTop(operation, name, named, isGuarded)
        )

    let judge (operation: AccessOperation) (at: Cursor) = matcher.Judge(matcher.CandidatesAt at, operation, at.Node)

    let refusal (operation: AccessOperation) (at: Cursor) : AccessDecision option =
        let refuse (request: string) (shown: Cursor) (verdict: Verdict) =
            Some(matcher.Decide(request, Some(RouteText.json (AccessibleTree.steps shown)), verdict))
        match judge operation at with
        | verdict when verdict.Permits -> None
        // A replace deletes nodes that the edit does not name, so a deleted node is named only if it is readable.
        | verdict when (if operation.IsDelete then reads.MayRead at else reads.MayName at) ->
            refuse (accessTo operation at.Node) at verdict
        | verdict -> refuse "write access to a node that the user may not read" (reads.NearestReadable at) verdict

    /// The stored nodes that an edit gives a value although the user may not read them. Each counts as an update even
    /// if the value is the same, since the answer would otherwise tell whether it was guessed right.
    let rec guesses (stored: Cursor) (edit: Datum) : Write seq =
        let twinsOf (one: Member) : (Cursor * Datum) seq =
            match
                Objects.membersOf stored.Value |> Array.tryFind (fun own -> Lookup.same own.Node one.Node), one.Value
            with
            | Some { Value = :? ListValue as list }, (:? ListValue as given) ->
                seq {
                    for entry in given.Entries do
                        match Keys.ofEntry one.Node entry |> Option.fold (fun _ -> list.Find) -1 with
                        | -1 -> ()
                        | index -> Cursor(stored, one.Node, list[index], index), entry
                }
            | Some own, given -> Seq.singleton (Cursor(stored, one.Node, own.Value, -1), given)
            | None, _ -> Seq.empty
        match Objects.membersOf edit |> Array.filter (_.Node.IsKey >> not) with
        | _ when (Edits.operationOf EditOperation.Merge edit).Deletes -> Seq.empty
        | [||] when not (stored.Node.IsNonPresenceContainer || reads.MayRead stored) ->
            Seq.singleton (Write.Node(AccessOperation.Update, stored))
        | members -> members |> Seq.collect twinsOf |> Seq.collect (fun (at, given) -> guesses at given)

    let refusalOf (write: Write) : AccessDecision option =
        match write with
        | Write.Node(operation, at) -> refusal operation at
        | Write.Subtree(operation, at) -> Seq.tryPick (refusal operation) (AccessWrites.nodesIn at)
        | Write.Order change ->
            // A rule may name an entry by its position, so both of its places count.
            let places (origin: int) = [ change.Old[origin]; change.New[Pairings.follow change.Pairing origin] ]
            AccessMoves.unexplained (places >> List.forall (fun at -> (judge AccessOperation.Update at).Permits)) change
            |> List.collect places
            |> List.sortBy (reads.MayRead >> not)
            |> List.tryPick (refusal AccessOperation.Update)

    let decideWrites (writes: unit -> Write seq) : AccessDecision =
        if policy.IsEnabled then
            Seq.tryPick refusalOf (writes ())
            |> Option.defaultValue (permitted $"the user {Names.quote policy.User} may make every change")
        else
            unchecked

    member _.Policy: AccessPolicy = policy
    member _.Reads: AccessReads = reads

    /// The refusal of a write to one node, if it is refused.
    member _.Refusal(operation: AccessOperation, at: Cursor) : AccessDecision option = refusal operation at

    member _.Operation(name: QualifiedName) : AccessDecision =
        let isNetconf (names: string list) = name.Module = "ietf-netconf" && List.contains name.Name names
        let named (ruleType: RuleType) =
            match ruleType with
            | RuleType.Operation one -> Some one
            | _ -> None
        if not policy.IsEnabled then unchecked
        elif isNetconf [ "close-session" ] then permitted "close-session is always permitted"
        else atTop AccessOperation.Exec name named (isNetconf [ "kill-session"; "delete-config" ])

    member _.Notification(name: QualifiedName) : AccessDecision =
        let named (ruleType: RuleType) =
            match ruleType with
            | RuleType.Notification one -> Some one
            | _ -> None
        if not policy.IsEnabled then
            unchecked
        elif
            name.Module = "nc-notifications"
            && (name.Name = "replayComplete" || name.Name = "notificationComplete")
        then
            permitted $"{name.Name} is always permitted"
        else
            atTop AccessOperation.Read name named false

    /// The decision on one data node, action or notification. Reading a node or running an action also needs the right
    /// to read its ancestors (section 3.1.3).
    member this.Node(operation: AccessOperation, steps: RouteStep[]) : AccessDecision =
        let rec descend (candidates: CandidateRules) (depth: int) =
            let node = steps[depth].Node
            let inside =
                match steps[depth].Selector with
                | Selector.Keys keys -> matcher.Enter(candidates, node, Edits.entryOf node keys, -1)
                | Selector.Index index -> matcher.Enter(candidates, node, Objects.empty, index)
                | Selector.Whole -> matcher.Enter(candidates, node, Objects.empty, -1)
            let decided (asked: AccessOperation) (verdict: Verdict) =
                matcher.Decide(accessTo asked node, Some(RouteText.json steps[..depth]), verdict)
            if depth = steps.Length - 1 then
                decided
                    operation
                    (if operation.IsRead then
                         matcher.JudgeRead(inside, node)
                     else
                         matcher.Judge(inside, operation, node))
            else
                match matcher.JudgeRead(inside, node) with
                | verdict when not verdict.Permits && (operation.IsRead || operation.IsExec) ->
                    decided AccessOperation.Read verdict
                | _ -> descend inside (depth + 1)
        match steps with
        | _ when not policy.IsEnabled -> unchecked
        | [||] -> permitted "the root is not a data node; access is decided for each node below it"
        | [| { Node = node } |] when node.IsMessage && not node.Tree.IsStructure ->
            let name = { Module = node.Owner.Name; Name = node.DataName }
            if node.Tree.IsNotification then this.Notification name else this.Operation name
        | _ -> descend matcher.AtRoot 0

    /// The root without what the user may not read.
    member _.View(root: Datum) : Datum = if policy.IsEnabled then reads.View root else root

    /// The decision on one edit-config, which turned `before` into `after`. Call `EmptyCases` after the last edit of a
    /// change.
    member _.Edit(before: Instance, after: Instance, edit: Datum) : AccessDecision =
        decideWrites (fun () ->
            Seq.append (guesses (rootOf before) edit) (AccessWrites.between (rootOf before) (rootOf after) edit))

    /// The decision on what the empty containers of a whole change displace or put in use. `edited` is the root after
    /// its edits, and `after` is that root without the nodes whose `when` has turned false.
    member _.EmptyCases(before: Instance, edited: Instance, after: Instance) : AccessDecision =
        decideWrites (fun () ->
            Seq.append
                (AccessWrites.ofAutoDeletions before edited after)
                (AccessWrites.ofEmptyCases (rootOf before) (rootOf after)))

    /// The decision on turning one root into another, where no edit says how.
    member _.Change(before: Instance, after: Instance) : AccessDecision =
        let old, next = rootOf before, rootOf after
        decideWrites (fun () -> Seq.append (AccessWrites.between old next null) (AccessWrites.ofEmptyCases old next))
