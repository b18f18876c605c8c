namespace Yang.Core

open System.Collections.Generic

/// The marks of the trails around a place, innermost first.
type internal Marks = Dictionary<SchemaNode, Recheck> list

/// Applies the checks along the trails, in the order of a full validation. What no trail or mark leads to had no fault
/// and reads nothing that changed. If `spreads`, a long list that is marked is shared out among the cores.
[<Sealed>]
type internal TrailWalker(checks: Checks, spreads: bool) =
    let rules, walker = checks.Rules, Walker(checks, spreads)
    let untouched = Trail()
    let has (wanted: Recheck) (mark: Recheck) = mark &&& wanted <> Recheck.Nothing

    let rec markOf (marks: Marks) (node: SchemaNode) : Recheck =
        match marks with
        | [] -> Recheck.Nothing
        | first :: rest -> first.GetValueOrDefault(node, Recheck.Nothing) ||| markOf rest node

    member this.Instance(at: Cursor, trail: Trail, mark: Recheck, outer: Marks) : unit =
        let plan = Plans.ofNode at.Node
        if trail.IsFresh then
            walker.Instance(at, plan)
        else
            let marks = if trail.Marks.IsSome then trail.Marks.Value :: outer else outer
            if trail.IsStale || has Recheck.Instances mark then
                checks.Instance(at, plan)
            match at.Value with
            | :? ObjectValue as target ->
                for one in target.Members do
                    let below, own = trail.Find one.Node.Position, markOf marks one.Node
                    if (below.IsSome || own <> Recheck.Nothing) && Lists.exists one.Value then
                        this.Member(at, one, defaultArg below untouched, own, marks)
                if (trail.IsStale || has Recheck.Absent mark) && plan.Obligations.Length > 0 then
                    checks.Absent(at, target, plan.Obligations)
            | _ -> ()

    member private this.Entries(entries: EntrySet, indexes: int[], trail: Trail, mark: Recheck, marks: Marks) : unit =
        for index in indexes do
            rules.Cancellation.ThrowIfCancellationRequested()
            this.Instance(entries[index], defaultArg (trail.Find index) untouched, mark, marks)

    member private this.List(parent: Cursor, entries: EntrySet, trail: Trail, mark: Recheck, marks: Marks) : unit =
        checks.Counts(parent, entries.List)
        if rules.Semantics && entries.Count > 1 && (trail.IsStale || has Recheck.Uniques mark) then
            let repeated = if Checks.HasDistinctKeys entries.List.Node then entries.List.Repeated else [||]
            checks.Distinct(entries, repeated, true)
        let indexes =
            if has (Recheck.Instances ||| Recheck.Below) mark then Array.init entries.Count id else trail.Places
        if spreads && indexes.Length >= 4096 then
            let run (block: int[]) =
                let own = Checks rules
                TrailWalker(own, false).Entries(entries, block, trail, mark, marks)
                own.Found
            Array.iter checks.Found.AddRange (Cores.map run (Array.splitInto 32 indexes))
        else
            this.Entries(entries, indexes, trail, mark, marks)

    member private this.Member(parent: Cursor, one: Member, trail: Trail, mark: Recheck, marks: Marks) : unit =
        let regated = has Recheck.Gates mark
        // Without the syntax rules, no finding tells whether the member was admitted before.
        if trail.IsFresh || (regated && not rules.Syntax) then
            walker.Member(parent, one.Node, one.Value)
        elif (rules.Syntax && not regated) || checks.Admits(parent, one.Node, Plans.ofNode one.Node) then
            match AccessibleTree.stored parent one.Node one.Value with
            | :? EntrySet as entries -> this.List(parent, entries, trail, mark, marks)
            | single -> this.Instance(single[0], trail, mark, marks)

module internal Revalidation =
    /// The findings of a datastore, given all those of another version of it.
    let findings
        (rules: Rules)
        (model: Model)
        (before: ObjectValue)
        (known: Finding[])
        (after: ObjectValue)
        : Finding[] =
        rules.Cancellation.ThrowIfCancellationRequested()
        let trail = TrailLayer(Dependents.Of model).Lay(model.Schema, before, after, known)
        let checks = Checks rules
        TrailWalker(checks, true).Instance(Cursor(null, model.Schema, after, -1), trail, Recheck.Nothing, [])
        checks.Found.ToArray()

    /// The report on the whole document that `edited` is in.
    let report (cancellation: System.Threading.CancellationToken) (earlier: Report) (edited: Instance) : Report =
        let root, kind = Zipper.top edited, earlier.Kind
        let rules = { earlier.Rules with Allowances = root.Context.Allowances; Cancellation = cancellation }
        let isDatastore (focus: Instance) =
            focus.Schema.Kind.IsRoot
            && focus.Context.Resource.IsNone
            && not (Validator.isMessage kind focus.Datum)
        // Whether there is any state decides on constraints all over the document, and on the hints of their errors.
        let readsAlike (before: Datum) (after: Datum) =
            before.Has Traits.State = after.Has Traits.State
            && Lookup.same earlier.Rules.Allowances root.Context.Allowances
        let sameModel = Lookup.same earlier.Instance.Model root.Model
        let datastore = earlier.Datastore |> Option.filter (fun _ -> sameModel)
        let found =
            match earlier.Instance.Datum, root.Datum with
            | (:? ObjectValue as before), (:? ObjectValue as after) when
                sameModel && isDatastore earlier.Instance && isDatastore root && readsAlike before after
                ->
                findings rules root.Model before earlier.Findings after
            | _ -> Validator.findings rules kind datastore root
        Report(root, kind, rules, datastore, found)
