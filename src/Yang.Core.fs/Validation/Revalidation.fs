namespace Yang.Core

open System.Collections.Generic

/// The `DirtyNode.Rechecks` of the ancestors of a place, the innermost first.
type internal Rechecks = Dictionary<SchemaNode, Recheck> list

/// Runs the checks at the places that the dirty tree marks, in the order of a full validation. Any other place had no
/// fault and reads nothing that changed. With `isParallel`, a long list is checked on all cores.
[<Sealed>]
type internal DirtyWalker(checks: Checks, isParallel: bool) =
    let rules, walker = checks.Rules, Walker(checks, isParallel)
    let untouched = DirtyNode()
    let has (wanted: Recheck) (recheck: Recheck) = recheck &&& wanted <> Recheck.Nothing

    let rec recheckOf (rechecks: Rechecks) (node: SchemaNode) : Recheck =
        match rechecks with
        | [] -> Recheck.Nothing
        | first :: rest -> first.GetValueOrDefault(node, Recheck.Nothing) ||| recheckOf rest node

    member this.Instance(at: Cursor, dirty: DirtyNode, recheck: Recheck, outer: Rechecks) : unit =
        let plan = Plans.ofNode at.Node
        if dirty.IsNew then
            walker.Instance(at, plan)
        else
            let rechecks = if dirty.Rechecks.IsSome then dirty.Rechecks.Value :: outer else outer
            if dirty.NeedsCheck || has Recheck.Instances recheck then
                checks.Instance(at, plan)
            match at.Value with
            | :? ObjectValue as target ->
                for index in 0 .. target.Values.Length - 1 do
                    let one = { Node = target.Nodes[index]; Value = target.Values[index] }
                    let below, own = dirty.Find one.Node.Position, recheckOf rechecks one.Node
                    if (below.IsSome || own <> Recheck.Nothing) && Lists.exists one.Value then
                        this.Member(at, one, defaultArg below untouched, own, rechecks)
                if (dirty.NeedsCheck || has Recheck.Absent recheck) && plan.AbsenceChecks.Length > 0 then
                    checks.Absent(at, target, plan.AbsenceChecks)
            | _ -> ()

    member private this.Entries
        (entries: EntrySet, indexes: int[], dirty: DirtyNode, recheck: Recheck, rechecks: Rechecks)
        : unit =
        for index in indexes do
            rules.Cancellation.ThrowIfCancellationRequested()
            this.Instance(entries[index], defaultArg (dirty.Find index) untouched, recheck, rechecks)

    member private this.List
        (parent: Cursor, entries: EntrySet, dirty: DirtyNode, recheck: Recheck, rechecks: Rechecks)
        : unit =
        checks.Counts(parent, entries.List)
        if rules.Semantics && entries.Count > 1 && (dirty.NeedsCheck || has Recheck.Uniques recheck) then
            checks.Distinct entries
        let indexes =
            if has (Recheck.Instances ||| Recheck.Below) recheck then
                Array.init entries.Count id
            else
                dirty.Places
        if isParallel && indexes.Length >= 4096 then
            let run (block: int[]) =
                let own = Checks rules
                DirtyWalker(own, false).Entries(entries, block, dirty, recheck, rechecks)
                own.Found
            Array.iter checks.Found.AddRange (Cores.map run (Array.splitInto 32 indexes))
        else
            this.Entries(entries, indexes, dirty, recheck, rechecks)

    member private this.Member
        (parent: Cursor, one: Member, dirty: DirtyNode, recheck: Recheck, rechecks: Rechecks)
        : unit =
        let rechecksWhens = has Recheck.Whens recheck
        // If the syntax rules are off, the earlier findings do not tell whether the member was allowed before.
        if dirty.IsNew || (rechecksWhens && not rules.Syntax) then
            walker.Member(parent, one.Node, one.Value)
        elif (rules.Syntax && not rechecksWhens) || checks.CheckAllowed(parent, one.Node, Plans.ofNode one.Node) then
            match AccessibleTree.stored parent one.Node one.Value with
            | :? EntrySet as entries -> this.List(parent, entries, dirty, recheck, rechecks)
            | single -> this.Instance(single[0], dirty, recheck, rechecks)

/// Validates an edited document by checking only what the edit can have affected.
module internal Revalidation =
    /// The findings of the datastore `after`, given all findings (`known`) of the version `before`.
    let findings
        (rules: Rules)
        (model: Model)
        (before: ObjectValue)
        (known: Finding[])
        (after: ObjectValue)
        : Finding[] =
        rules.Cancellation.ThrowIfCancellationRequested()
        let dirty = DirtyMarker(Dependents.Of model, rules.Tuning).Mark(model.Schema, before, after, known)
        let checks = Checks rules
        DirtyWalker(checks, true).Instance(Cursor(null, model.Schema, after, -1), dirty, Recheck.Nothing, [])
        checks.Found.ToArray()

    /// The report on the whole document that `edited` is in, by the rules of the earlier report. Where the earlier
    /// findings cannot be reused, the document is validated in full.
    let report (cancellation: System.Threading.CancellationToken) (earlier: Report) (edited: Instance) : Report =
        let root, kind = Zipper.top edited, earlier.Kind
        let rules = { earlier.Rules with FaultPolicy = root.Context.FaultPolicy; Cancellation = cancellation }
        let isDatastore (focus: Instance) =
            focus.Schema.Kind.IsRoot
            && focus.Context.Resource.IsNone
            && not (Validator.isMessage kind focus.Datum)
        // The presence of state data changes constraints and hints all over the document, so it must be the same in
        // both versions.
        let readsAlike (before: Datum) (after: Datum) =
            before.Has Traits.State = after.Has Traits.State
            && Lookup.same earlier.Rules.FaultPolicy root.Context.FaultPolicy
        let knowsAllFaults = earlier.Findings |> Seq.filter _.Problem.IsError |> Seq.length <= rules.ErrorLimit
        let sameModel = Lookup.same earlier.Instance.Model root.Model
        let datastore = earlier.Datastore |> Option.filter (fun _ -> sameModel)
        let found =
            match earlier.Instance.Datum, root.Datum with
            | (:? ObjectValue as before), (:? ObjectValue as after) when
                sameModel
                && knowsAllFaults
                && isDatastore earlier.Instance
                && isDatastore root
                && readsAlike before after
                ->
                findings rules root.Model before earlier.Findings after
            | _ -> Validator.findings rules kind datastore root
        Report(root, kind, rules, datastore, found)
