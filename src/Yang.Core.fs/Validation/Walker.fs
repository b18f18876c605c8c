namespace Yang.Core

/// Applies the checks to a subtree, skipping the parts that have no constraint and no fault. With `isParallel`, a long
/// list is checked on all cores.
[<Sealed>]
type internal Walker(checks: Checks, isParallel: bool) =
    let rules = checks.Rules
    // A value with one of these traits is checked even if its schema node has no constraint.
    let traitsToCheck = Traits.Faulty ||| (if rules.ConfigOnly then Traits.State else Traits.Plain)
    // A cursor for each depth, which serves one node after another unless a finding or a cache keeps it.
    let mutable spare = Array.zeroCreate<Cursor | null> 8

    member this.Instance(at: Cursor, plan: Plan) : unit =
        checks.Instance(at, plan)
        match at.Value with
        | :? ObjectValue as target ->
            let nodes, values = target.Nodes, target.Values
            for index in 0 .. nodes.Length - 1 do
                this.Member(at, nodes[index], values[index], Plans.ofMember plan nodes[index])
            if plan.AbsenceChecks.Length > 0 then
                checks.Absent(at, target, plan.AbsenceChecks)
        | _ -> ()

    /// Checks an instance that has no long list in it, with a cursor that is used again unless something keeps it.
    member private this.SmallInstance(parent: Cursor, node: SchemaNode, value: Datum, index: int, plan: Plan) : unit =
        let depth, before = parent.Depth, checks.Found.Count
        if depth >= spare.Length then
            System.Array.Resize(&spare, 2 * depth)
        match spare[depth] with
        | null -> spare[depth] <- Cursor(parent, node, value, index)
        | at ->
            rules.Tuning.Note FastPath.ReusedCursor
            at.Reuse(parent, node, value, index)
        let at = Unchecked.nonNull spare[depth]
        this.Instance(at, plan)
        if checks.Found.Count > before || at.IsKept || rules.Tuning.IsPlain then
            spare[depth] <- null

    member this.Member(parent: Cursor, node: SchemaNode, value: Datum) : unit =
        this.Member(parent, node, value, Plans.ofNode node)

    member private this.Member(parent: Cursor, node: SchemaNode, value: Datum, plan: Plan) : unit =
        // The parent's traits are tested first, which saves fetching each leaf from memory.
        let mayHaveFault = (parent.Value.Has traitsToCheck && value.Has traitsToCheck) || not node.IsConfig
        if
            (plan.CheckIfPresent || mayHaveFault)
            && Lists.exists value
            && checks.CheckAllowed(parent, node, plan)
            && (plan.CheckIfAllowed || mayHaveFault)
        then
            match value with
            | :? ListValue as list -> this.List(parent, list, plan)
            | _ when value.Has Traits.Large -> this.Instance((AccessibleTree.stored parent node value)[0], plan)
            | _ -> this.SmallInstance(parent, node, value, -1, plan)

    /// Checks the entries between two positions. `all` has the entries of the list.
    member private this.Entries
        (parent: Cursor, list: ListValue, all: Datum[], plan: Plan, first: int, limit: int)
        : unit =
        for index in first .. limit - 1 do
            if index &&& 255 = 255 then
                rules.Cancellation.ThrowIfCancellationRequested()
            if checks.IsFull then
                ()
            elif all[index].Has Traits.Large then
                this.Instance((AccessibleTree.stored parent list.Node list)[index], plan)
            else
                this.SmallInstance(parent, list.Node, all[index], index, plan)
            // `SmallInstance` counts findings to see if its cursor is kept, and no such instance holds a large list.
            if list.Has Traits.Large then
                checks.DropBeyondLimit()

    member private _.Distinct(parent: Cursor, list: ListValue) : unit =
        if
            rules.Semantics
            && list.Count > 1
            && (list.Has Traits.Large || not list.Node.Uniques.IsEmpty || list.Repeated.Length > 0)
        then
            checks.Distinct(AccessibleTree.stored parent list.Node list :?> EntrySet)

    member private this.List(parent: Cursor, list: ListValue, plan: Plan) : unit =
        let all = list.Entries
        checks.Counts(parent, list)
        if isParallel && all.Length >= 512 then
            let blocks = min 64 (all.Length / 128)
            let bound (block: int) = int (int64 all.Length * int64 block / int64 blocks)
            // The errors of each block that has finished. A later block need not keep what they push beyond the limit.
            let errors = Array.zeroCreate<int>(blocks + 1)
            // Block -1 checks the keys and `unique` constraints of the whole list.
            let run (block: int) =
                let own = Checks(rules, ErrorsBefore = checks.Errors + Array.sum errors[..block])
                let walker = Walker(own, false)
                if block < 0 then
                    walker.Distinct(parent, list)
                else
                    walker.Entries(parent, list, all, plan, bound block, bound (block + 1))
                own.DropBeyondLimit()
                errors[block + 1] <- own.Errors - own.ErrorsBefore
                own.Found
            Array.iter checks.Found.AddRange (Cores.map run [| -1 .. blocks - 1 |])
            checks.DropBeyondLimit()
        else
            this.Distinct(parent, list)
            this.Entries(parent, list, all, plan, 0, all.Length)
