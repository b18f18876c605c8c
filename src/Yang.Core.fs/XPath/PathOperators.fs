/// The stages that a location path is compiled to, each from a node-set to a node-set. A stage that does not depend on
/// `current()` caches its result on its input, and an equality predicate uses an index. This keeps the cost of
/// references between lists linear.
module internal Yang.Core.PathOperators

open System
open System.Collections.Generic

type Stage = Func<Env, NodeSet, NodeSet>

/// A result is cached only if computing it visited more nodes than this.
[<Literal>]
let CacheThreshold: int = 24

let chain (stages: Stage list) : Stage =
    match Array.ofList stages with
    | [| only |] -> only
    | all ->
        Stage(fun env input ->
            let mutable nodes = input
            for stage in all do
                nodes <- stage.Invoke(env, nodes)
            nodes)

/// Applies a selection to each node. `downward` says that the axis is child or self, so that the results for nodes of
/// one depth need no sorting.
let each (downward: bool) (select: Axes.Selection) : Stage =
    Stage(fun env input ->
        match input.Count with
        | 0 -> input
        | 1 -> select.Invoke(env, input[0])
        | count ->
            let found = ResizeArray()
            let depth = input[0].Depth
            let mutable level = true
            for index in 0 .. count - 1 do
                let node = input[index]
                level <- level && node.Depth = depth
                NodeSets.addTo found (select.Invoke(env, node))
            env.Work <- env.Work + count + found.Count
            if downward && level then NodeSets.ofOrdered found else NodeSets.ofAny found)

/// Keeps the nodes that pass, counting positions from the end if `reverse`.
let filter (reverse: bool) (test: Code<bool>) : Stage =
    Stage(fun env input ->
        let position, size, count = env.Position, env.Size, input.Count
        let inline passes (index: int) (node: Cursor) =
            env.Size <- count
            env.Position <- if reverse then count - index else index + 1
            test.Invoke(env, node)
        let kept =
            if count <= 1 then
                (if count = 1 && passes 0 input[0] then input else NodeSets.empty)
            else
                let found = ResizeArray()
                for index in 0 .. count - 1 do
                    let node = input[index]
                    if passes index node then
                        found.Add node
                NodeSets.ofOrdered found
        env.Work <- env.Work + count
        env.Position <- position
        env.Size <- size
        kept)

/// Selects by a position that does not depend on the node, as in `[3]` or `[last()]`, without testing each node.
let pick (reverse: bool) (position: Code<float>) : Stage =
    Stage(fun env input ->
        let size, count = env.Size, input.Count
        env.Size <- count
        let wanted = if count = 0 then nan else position.Invoke(env, input[0])
        env.Size <- size
        if wanted >= 1.0 && wanted <= float count && wanted = Math.Floor wanted then
            input[(if reverse then count - int wanted else int wanted - 1)]
        else
            NodeSets.empty)

let private sameNodes (left: NodeSet) (right: NodeSet) : bool =
    left.Count = right.Count
    && Seq.forall2 (fun one other -> NodeSets.compare one other = 0) (NodeSets.toSeq left) (NodeSets.toSeq right)

/// The stage with its costly results cached on their input.
let cachedOnInput (stage: Stage) : Stage =
    let key, groupsKey = obj (), obj ()
    // A small set is a new object each time, so its results are cached on its first node instead.
    let groups (input: NodeSet) =
        match input[0].Recall groupsKey with
        | null -> []
        | known -> unbox<(NodeSet * NodeSet) list> known
    Stage(fun env input ->
        let few = input.Count > 1 && input.Count <= CacheThreshold
        let known =
            if few then
                groups input
                |> List.tryFind (fst >> sameNodes input)
                |> Option.map (snd >> box)
                |> Option.fold (fun _ -> id) null
            else
                input.Recall key
        match known with
        | :? NodeSet as known -> known
        | _ when input.Count = 0 -> input
        | _ ->
            let before = env.Work
            let result = stage.Invoke(env, input)
            if env.Work - before > CacheThreshold then
                if few then
                    for index in 0 .. input.Count - 1 do
                        input[index].Keep()
                    input[0].Remember(groupsKey, (input, result) :: List.truncate 64 (groups input))
                else
                    input.Remember(key, result)
            result)

/// The index keys of an operand of `=`. With `numeric`, equal numbers give equal keys.
let equalityKeys (scope: XPathScope) (numeric: bool) (operand: Operand) : Code<string[]> =
    let ofNumber (value: float) = if Double.IsNaN value then [||] else [| XPathExprs.numberText value |]
    match operand with
    | Operand.Nodes code when numeric ->
        Code(fun env at ->
            NodeSets.toSeq (code.Invoke(env, at))
            |> Array.ofSeq
            |> Array.collect (Operands.numberOf env scope >> ofNumber))
    | Operand.Nodes code ->
        Code(fun env at ->
            let nodes = code.Invoke(env, at)
            let texts = Array.zeroCreate nodes.Count
            let mutable canonical = []
            for index in 0 .. texts.Length - 1 do
                let spellings = Operands.spellingsOf env scope nodes[index]
                texts[index] <- spellings.Given
                if not spellings.IsCanonical then
                    canonical <- spellings.Canonical :: canonical
            if canonical.IsEmpty then texts else Array.append texts (Array.ofList canonical))
    | _ when numeric ->
        let code = Operands.number scope operand
        Code(fun env at -> ofNumber (code.Invoke(env, at)))
    | _ ->
        let code = Operands.text scope operand
        Code(fun env at -> [| code.Invoke(env, at) |])

let private buildIndex (env: Env) (keys: Code<string[]>) (input: NodeSet) : Dictionary<string, NodeSet> =
    let index, shared = Dictionary<string, NodeSet>(input.Count), Dictionary<string, ResizeArray<Cursor>>()
    for position in 0 .. input.Count - 1 do
        let node = input[position]
        for key in keys.Invoke(env, node) do
            if not (index.TryAdd(key, node)) then
                let group = Lookup.getOrAdd shared key (fun () -> ResizeArray [ index[key][0] ])
                if not (Lookup.same group[group.Count - 1] node) then
                    group.Add node
    for pair in shared do
        index[pair.Key] <- NodeSets.ofOrdered pair.Value
    index

/// The positions of the entries whose only key has this text, as it was given or in its canonical form.
let private positionsOfKey (list: ListValue) (wanted: string) : int list =
    let leaf = if list.Node.Kind.IsLeafList then list.Node else list.Node.Keys[0]
    let find (text: string) = list.FindAll [| Scalars.ofText text |]
    if
        leaf.DataType.MemberTypes
        |> Array.forall (fun memberType -> CanonicalForms.isPlain memberType.CanonicalForm (wanted.AsSpan()))
    then
        find wanted
    else
        CanonicalForms.all
        |> Seq.collect (fun form -> find (CanonicalForms.apply form wanted))
        |> Seq.filter (fun index ->
            let key = nonNull (Keys.at list.Node list[index] 0)
            key.Text = wanted || key.ComparedText = wanted)
        |> Seq.distinct
        |> Seq.sort
        |> List.ofSeq

/// A stage that keeps the nodes whose key equals the probe, using an index. `isOwnKey` says whether the key is the
/// list's own, which is indexed already. Small sets use `scan` instead.
let search (isOwnKey: SchemaNode -> bool) (keys: Code<string[]>) (probe: Code<string[]>) (scan: Stage) : Stage =
    let indexKey = obj ()
    let withKey (env: Env) (input: NodeSet) (wanted: string) : NodeSet =
        match input with
        | :? EntrySet as entries when isOwnKey entries.List.Node ->
            match positionsOfKey entries.List wanted with
            | [ only ] -> entries[only]
            | all -> NodeSets.ofOrdered (ResizeArray(all |> List.map (fun index -> entries[index])))
        | _ ->
            (NodeSets.memo indexKey input (fun () -> buildIndex env keys input))
                .GetValueOrDefault(wanted, NodeSets.empty)
    Stage(fun env input ->
        if input.Count <= NodeSets.Small then
            scan.Invoke(env, input)
        else
            match probe.Invoke(env, input[0]) with
            | [| wanted |] -> withKey env input wanted
            | several ->
                let found = ResizeArray()
                for wanted in Array.distinct several do
                    NodeSets.addTo found (withKey env input wanted)
                env.Work <- env.Work + found.Count
                NodeSets.ofAny found)
