/// Expresses a change in gNMI's terms. It has no path to an entry of a leaf-list or of a list without keys, and no way
/// to place an entry but to add it last.
module internal Yang.Core.GnmiChanges

/// Whether the node is only ever written as a whole.
let private isIndivisible (focus: Instance) : bool =
    match focus.Datum with
    | :? ObjectValue -> false
    | :? ListValue -> focus.Schema.Keys.Length = 0
    | _ -> true

let private exists (focus: Instance) : bool = not (Content.isEffectivelyAbsent focus.Schema focus.Datum)

/// The smallest nodes that make up a node. An empty presence container is one of them.
let rec leaves (focus: Instance) : Instance seq =
    if not (exists focus) then
        Seq.empty
    elif
        isIndivisible focus
        || (focus.Schema.Kind.IsContainer && not (Seq.exists exists (Zipper.children focus)))
    then
        Seq.singleton focus
    else
        Seq.collect leaves (Zipper.children focus)

let rec private isSameValue (old: Datum) (fresh: Datum) : bool =
    match old, fresh with
    | (:? Scalar as one), (:? Scalar as other) -> Scalars.identical one other
    | (:? ListValue as one), (:? ListValue as other) when one.Node.IsUserOrdered && one.Count = other.Count ->
        Array.forall2 isSameValue one.Entries other.Entries
    | _ -> Content.equal old fresh

/// The nodes to delete from `before`, and then the nodes to write from `after`, in order. Both are instances of one
/// node, or none if it is absent.
let between (before: Instance option) (after: Instance option) : Instance list * Instance list =
    let deleted, written = ResizeArray<Instance>(), ResizeArray<Instance>()
    let entriesOf (focus: Instance) =
        if focus.Datum :? ListValue && not (isIndivisible focus) then
            Zipper.children focus
        else
            Seq.singleton focus
    let rec compare (old: Instance option) (fresh: Instance option) =
        match old, fresh with
        | Some one, Some other when Lookup.same one.Datum other.Datum -> ()
        | Some one, Some other when not (isIndivisible one || isIndivisible other) ->
            if one.Datum :? ListValue then lists one other else objects one other
        | Some one, Some other when exists other ->
            if not (isSameValue one.Datum other.Datum) then
                written.Add other
        | _ ->
            old |> Option.filter exists |> Option.iter (entriesOf >> deleted.AddRange)
            fresh |> Option.filter exists |> Option.iter (entriesOf >> written.AddRange)
    and objects (old: Instance) (fresh: Instance) =
        for one in Zipper.children old do
            if (Zipper.tryChild one.Schema fresh).IsNone then
                compare (Some one) None
        for other in Zipper.children fresh do
            compare (Zipper.tryChild other.Schema old) (Some other)
    and lists (old: Instance) (fresh: Instance) =
        let twinIn (list: Instance) (entry: Instance) =
            Keys.ofEntry entry.Schema entry.Datum
            |> Option.bind (fun keys -> Zipper.select (Selector.Keys keys) list |> Result.toOption)
        deleted.AddRange(Zipper.children old |> Seq.filter (twinIn fresh >> Option.isNone))
        // From the first entry that is out of the old order, every entry is deleted and added again.
        let mutable last = -1
        for entry in Zipper.children fresh do
            match twinIn old entry with
            | Some twin when twin.EntryIndex > last || not entry.Schema.IsUserOrdered ->
                last <- twin.EntryIndex
                compare (Some twin) (Some entry)
            | twin ->
                last <- System.Int32.MaxValue
                Option.iter deleted.Add twin
                written.Add entry
    compare before after
    List.ofSeq deleted, List.ofSeq written
