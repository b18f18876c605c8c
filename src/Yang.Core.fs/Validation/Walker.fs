namespace Yang.Core

/// Applies the checks to a subtree, skipping the parts that have no constraint and no fault. With `isParallel`, a long
/// list is checked on all cores.
[<Sealed>]
type internal Walker(checks: Checks, isParallel: bool) =
    let rules = checks.Rules
    // A value with one of these traits is checked even if its schema node has no constraint.
    let traitsToCheck = Traits.Faulty ||| (if rules.ConfigOnly then Traits.State else Traits.Plain)

    member this.Instance(at: Cursor, plan: Plan) : unit =
        checks.Instance(at, plan)
        match at.Value with
        | :? ObjectValue as target ->
            for one in target.Members do
                this.Member(at, one.Node, one.Value)
            if plan.AbsenceChecks.Length > 0 then
                checks.Absent(at, target, plan.AbsenceChecks)
        | _ -> ()

    member this.Member(parent: Cursor, node: SchemaNode, value: Datum) : unit =
        let plan = Plans.ofNode node
        let mayHaveFault = value.Has traitsToCheck || not node.IsConfig
        if
            (plan.CheckIfPresent || mayHaveFault)
            && Lists.exists value
            && checks.CheckAllowed(parent, node, plan)
            && (plan.CheckIfAllowed || mayHaveFault)
        then
            match AccessibleTree.stored parent node value with
            | :? EntrySet as entries -> this.List(parent, entries, plan)
            | single -> this.Instance(single[0], plan)

    member private this.Entries(entries: EntrySet, all: Datum[], plan: Plan, first: int, limit: int) : unit =
        for index in first .. limit - 1 do
            if index &&& 255 = 255 then
                rules.Cancellation.ThrowIfCancellationRequested()
            this.Instance(entries.At(index, all[index]), plan)

    member private _.Distinct(entries: EntrySet) : unit =
        if rules.Semantics && entries.Count > 1 then
            checks.Distinct entries

    member private this.List(parent: Cursor, entries: EntrySet, plan: Plan) : unit =
        let all = entries.List.Entries
        checks.Counts(parent, entries.List)
        if isParallel && all.Length >= 512 then
            let blocks = min 64 (all.Length / 128)
            let bound (block: int) = int (int64 all.Length * int64 block / int64 blocks)
            // Block -1 checks the keys and `unique` constraints of the whole list.
            let run (block: int) =
                let own = Checks rules
                let walker = Walker(own, false)
                if block < 0 then
                    walker.Distinct entries
                else
                    walker.Entries(entries, all, plan, bound block, bound (block + 1))
                own.Found
            Array.iter checks.Found.AddRange (Cores.map run [| -1 .. blocks - 1 |])
        else
            this.Distinct entries
            this.Entries(entries, all, plan, 0, all.Length)
