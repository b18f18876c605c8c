namespace Yang.Core

open System.Collections.Generic

/// Applies the checks along the trails, in the order of a full validation. What no trail or mark leads to had no fault
/// and reads nothing that changed.
[<Sealed>]
type internal TrailWalker(checks: Checks) =
    let rules, walker = checks.Rules, Walker(checks, true)
    let untouched = Trail()

    let rec markOf (marks: Dictionary<SchemaNode, Recheck> list) (node: SchemaNode) : Recheck =
        match marks with
        | [] -> Recheck.Nothing
        | first :: rest -> first.GetValueOrDefault(node, Recheck.Nothing) ||| markOf rest node

    member this.Instance(at: Cursor, trail: Trail, outer: Dictionary<SchemaNode, Recheck> list) : unit =
        let plan = Plans.ofNode at.Node
        if trail.IsFresh then
            walker.Instance(at, plan)
        else
            let stale = trail.IsStale || (markOf outer at.Node).HasFlag Recheck.Instances
            let marks = if trail.Marks.IsSome then trail.Marks.Value :: outer else outer
            if stale then
                checks.Instance(at, plan)
            match at.Value with
            | :? ObjectValue as target ->
                for one in target.Members do
                    let below, mark = trail.Find one.Node.Position, markOf marks one.Node
                    if (below.IsSome || mark <> Recheck.Nothing) && Lists.exists one.Value then
                        this.Member(at, one, defaultArg below untouched, mark, marks)
                if stale && plan.Obligations.Length > 0 then
                    checks.Absent(at, target, plan.Obligations)
            | _ -> ()

    member private this.Member
        (parent: Cursor, one: Member, trail: Trail, mark: Recheck, marks: Dictionary<SchemaNode, Recheck> list)
        : unit =
        let regated = mark.HasFlag Recheck.Gates
        // Without the syntax rules, no finding tells whether the member was admitted before.
        if trail.IsFresh || (regated && not rules.Syntax) then
            walker.Member(parent, one.Node, one.Value)
        elif (rules.Syntax && not regated) || checks.Admits(parent, one.Node, Plans.ofNode one.Node) then
            match AccessibleTree.stored parent one.Node one.Value with
            | :? EntrySet as entries ->
                checks.Counts(parent, entries.List)
                if rules.Semantics && entries.Count > 1 && (trail.IsStale || mark.HasFlag Recheck.Uniques) then
                    let repeated = if Checks.HasDistinctKeys one.Node then entries.List.Repeated else [||]
                    checks.Distinct(entries, repeated, true)
                for index in (if mark.HasFlag Recheck.Instances then Array.init entries.Count id else trail.Places) do
                    rules.Cancellation.ThrowIfCancellationRequested()
                    if index >= 0 then
                        this.Instance(entries[index], defaultArg (trail.Find index) untouched, marks)
            | single -> this.Instance(single[0], trail, marks)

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
        TrailWalker(checks).Instance(Cursor(null, model.Schema, after, -1), trail, [])
        checks.Found.ToArray()

    /// The report on the whole document that `edited` is in.
    let report (cancellation: System.Threading.CancellationToken) (earlier: Report) (edited: Instance) : Report =
        let root, kind = Zipper.top edited, earlier.Kind
        let rules = { earlier.Rules with Cancellation = cancellation }
        let isDatastore (focus: Instance) = focus.Schema.Kind.IsRoot && not (Validator.isMessage kind focus.Datum)
        let sameModel = Lookup.same earlier.Instance.Model root.Model
        let datastore = earlier.Datastore |> Option.filter (fun _ -> sameModel)
        let found =
            match earlier.Instance.Datum, root.Datum with
            | (:? ObjectValue as before), (:? ObjectValue as after) when
                sameModel && isDatastore earlier.Instance && isDatastore root
                ->
                findings rules root.Model before earlier.Findings after
            | _ -> Validator.findings rules kind datastore root
        Report(root, kind, rules, datastore, found)
