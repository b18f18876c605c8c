/// Finds a list entry by the values of its leaves.
module internal Yang.Core.EntrySearch

/// The first entry whose leaves have the wanted values. The key index is used if all keys are among the leaves.
let byLeaves (wanted: (SchemaNode * Scalar) list) (list: Instance) : Result<Instance, Problem> =
    let entries = Zipper.listOf list
    let keys =
        entries.Node.Keys
        |> Array.choose (fun key -> wanted |> List.tryFind (fst >> Lookup.same key) |> Option.map snd)
    let has (index: int) (leaf: SchemaNode, value: Scalar) =
        Objects.membersOf entries[index]
        |> Array.exists (fun one ->
            Lookup.same one.Node leaf
            && (match one.Value with
                | :? Scalar as own -> own.Same value
                | _ -> false))
    let candidates =
        if keys.Length > 0 && keys.Length = entries.Node.Keys.Length then
            Seq.ofList (entries.FindAll keys)
        else
            Seq.init entries.Count id
    match candidates |> Seq.tryFind (fun index -> List.forall (has index) wanted) with
    | Some index -> Zipper.entry index list
    | None ->
        Error(
            Zipper.fault
                ErrorCodes.NoSuchInstance
                list
                ("there is no entry with "
                 + Names.commaList [ for leaf, value in wanted -> leaf.Name + " " + Names.quote value.Text ])
        )
