namespace Yang.Core

open System
open System.Collections.Generic

/// What an edit did to the instances of a node.
[<Flags>]
type internal Effect =
    /// The value of a leaf changed.
    | Values = 1
    /// Entries were added to a list that already had some, or were moved.
    | Gains = 2
    /// Entries were removed.
    | Losses = 4
    | Any = 7

/// What has to be checked again at a schema node.
[<Flags>]
type internal Recheck =
    | Nothing = 0
    /// The `must`s and references of each instance.
    | Instances = 1
    /// The `when` conditions that govern the node.
    | Whens = 2
    | Uniques = 4
    /// Some descendant of each instance has to be checked again.
    | Below = 8
    /// The constraints on children that an instance lacks, such as mandatory nodes and the `must`s of defaults.
    | Absent = 16

/// The constraints of one kind at the schema node `Site`. They read nothing outside their ancestor at the depth `Top`,
/// so an edit affects only the instances below the same ancestor.
[<ReferenceEquality>]
type internal Dependent =
    {
        Site: SchemaNode
        Recheck: Recheck
        Top: int
        /// For a leafref that holds exactly if a stored node has its value, the downward steps to those nodes. It is
        /// empty for any other constraint.
        Descent: SchemaNode[]
    }

/// Collects the schema nodes that the constraints of one dependent can read, each with the effects that can change
/// their result.
[<Sealed>]
type internal ReadCollector(top: int, readSetOf: Condition -> ReadSet.ReadSet) =
    let reads, whens = Dictionary<SchemaNode, Effect>(), HashSet<Condition>()

    member val Top: int = top with get, set
    /// Whether the constraints may read any node, so that every edit affects them.
    member val IsOpen: bool = false with get, set
    member _.Reads: Dictionary<SchemaNode, Effect> = reads

    member _.Add(node: SchemaNode, effect: Effect) : unit =
        reads[node] <- reads.GetValueOrDefault(node, enum 0) ||| effect

    /// Records that the node's existence is read. That of a default or a non-presence container also depends on its
    /// `when` conditions and on the other cases of the choices around it.
    member this.Existence(node: SchemaNode, effect: Effect) : unit =
        this.Add(node, effect)
        if node.Defaults.Length > 0 || node.IsNonPresenceContainer then
            let rec outermost (inner: SchemaNode) =
                match inner.ParentOrNull with
                | NonNull up when up.Kind.IsCase || up.Kind.IsChoice -> outermost up
                | _ -> inner
            for other in Nodes.members (outermost node) do
                this.Add(other, Effect.Losses)
            List.iter this.When (Nodes.governingWhens node)

    member this.When(condition: Condition) : unit =
        if whens.Add condition then
            this.Expression(readSetOf condition, Effect.Any)

    member this.Expression(readSet: ReadSet.ReadSet, matters: Effect) : unit =
        this.Top <- min this.Top readSet.Top
        // The string-value of a container depends on all its descendants.
        this.IsOpen <- this.IsOpen || readSet.IsOpen || readSet.Used |> Seq.exists (fun node -> not node.IsTerminal)
        for node in Seq.append readSet.Named readSet.Wild do
            this.Existence(node, matters &&& ~~~Effect.Values)
        for node in readSet.Used do
            this.Add(node, matters)

/// For each schema node of a datastore, the constraints that can read it.
[<Sealed>]
type internal Dependents private (root: SchemaNode) =
    let readers = Dictionary<SchemaNode, ResizeArray<struct (Effect * Dependent)>>()
    // The dependents that may read any node, and those that are instance-identifiers.
    let unbounded, identifiers = ResizeArray<Dependent>(), ResizeArray<Dependent>()
    let readSets = Dictionary<Condition, ReadSet.ReadSet>()
    let readSetOf (condition: Condition) = Lookup.getOrAdd readSets condition (fun () -> ReadSet.ofCondition condition)

    let register (site: SchemaNode) (recheck: Recheck) (descent: SchemaNode[]) (gather: ReadCollector -> unit) =
        let collector = ReadCollector(ReadSet.depthOf site - (if recheck = Recheck.Instances then 0 else 1), readSetOf)
        gather collector
        if collector.IsOpen then
            unbounded.Add { Site = site; Recheck = recheck; Top = 0; Descent = [||] }
        else
            let dependent = { Site = site; Recheck = recheck; Top = collector.Top; Descent = descent }
            for read in collector.Reads do
                (Lookup.getOrAdd readers read.Key (fun () -> ResizeArray())).Add(struct (read.Value, dependent))

    let registerReference (node: SchemaNode) (reference: Reference) =
        // More entries cannot break a reference, unless its path takes the first of several nodes.
        let matters = if reference.Path.Text.Contains "deref" then Effect.Any else Effect.Values ||| Effect.Losses
        let isByValue =
            node.DataType.Builtin.IsLeafref && node.Defaults.Length = 0 && reference.Target.Defaults.Length = 0
        register node Recheck.Instances (if isByValue then reference.Descent else [||]) (fun collector ->
            collector.Expression(ReadSet.analyse reference.Path.Scope.Value node reference.Path.Expression, matters)
            collector.Add(reference.Target, matters))

    let rec visit (node: SchemaNode) =
        if not node.Musts.IsEmpty then
            register node Recheck.Instances [||] (fun collector ->
                for must in node.Musts do
                    collector.Expression(ReadSet.ofCondition must, Effect.Any))
        match Nodes.governingWhens node with
        | [] -> ()
        | whens -> register node Recheck.Whens [||] (fun collector -> List.iter collector.When whens)
        if node.IsTerminal then
            for memberType in node.DataType.MemberTypes do
                match memberType.Leafref with
                | _ when not memberType.NeedsInstance -> ()
                | Some leafref -> registerReference node (Nodes.referenceOf leafref)
                | None -> identifiers.Add { Site = node; Recheck = Recheck.Instances; Top = 0; Descent = [||] }
        if not node.Uniques.IsEmpty then
            register node Recheck.Uniques [||] (fun collector ->
                collector.Add(node, Effect.Any)
                for _, paths in node.Uniques do
                    for step in Array.concat paths do
                        collector.Existence(step, Effect.Any))
        for child in node.Nodes do
            if child.Tree.IsDatastore then
                visit child

    do
        visit root
        readSets.Clear()

    static member val private Table: TableKey<ValueTable<Dependents>> = TableKey()

    static member Of(model: Model) : Dependents = model.Derived(Dependents.Table, fun () -> Dependents model.Schema)

    /// The dependents that may be affected when an edit has this effect on the node.
    member _.Concerned(node: SchemaNode, effect: Effect) : Dependent[] =
        let direct =
            [|
                yield! unbounded
                for all in Option.toList (Lookup.find readers node) do
                    for struct (matters, dependent) in all do
                        if matters &&& effect <> enum 0 then
                            dependent
            |]
        // An instance identifier can refer to any node, so it is checked whenever a node may have gone. A changed value
        // can remove a default too, through a `when`.
        if effect <> Effect.Values || direct |> Array.exists (fun one -> one.Recheck = Recheck.Whens) then
            Array.append direct (identifiers.ToArray())
        else
            direct
