namespace Yang.Core

open System.Collections.Generic

/// Adds nodes to a draft together with all that they need: keys, mandatory nodes, the targets of references, and
/// whatever makes their conditions hold. `admits` says which schema nodes the document may have at all.
[<Sealed>]
type internal Builder(draft: Draft, generator: ValueGenerator, admits: SchemaNode -> bool) as this =
    let random, env = draft.Random, draft.Env
    let solver = lazy Solver(draft, this)
    // The objects that are being completed and the leaves that are being assigned. They guard against endless
    // recursion.
    let busy = List<Place>()
    let unmetNeeds = List<MissingModules.UnmetNeed>()
    let avoided = Dictionary<SchemaNode, bool>()
    let mutable retrying = 0

    let isBusy (place: Place) : bool = busy.Exists(fun one -> Places.same one place)

    let exclusively (place: Place) (work: unit -> bool) : bool =
        busy.Add place
        let result = work ()
        busy.RemoveAt(busy.Count - 1)
        result

    let impossible (node: SchemaNode) (reason: string) : bool = draft.Fail(node, reason, node.Statement)

    let focusOf (condition: Condition) (configOnly: bool) (place: Place) : EvaluationPoint =
        { Scope = condition.Scope.Value; ConfigOnly = configOnly; Current = place; Context = place }

    let satisfy (keyword: string) (node: SchemaNode) (condition: Condition) (place: Place) : bool =
        let fail () =
            let text = String.concat " " (Names.words condition.Text)
            if keyword = "when" then
                unmetNeeds.AddRange(MissingModules.unmetBy node condition)
            draft.Fail(node, $"no data was found that makes {keyword} \"{text}\" true", condition.Statement)
        solver.Value.Make(focusOf condition node.IsConfig place, condition.Expression, true) || fail ()

    let rec whens (parent: Place) (node: SchemaNode) : bool =
        (match node.ParentOrNull with
         | NonNull up when up.IsSchemaOnly -> whens parent up
         | _ -> true)
        && node.Whens
           |> List.forall (fun condition ->
               satisfy
                   "when"
                   node
                   condition
                   (if condition.IsOnSelf then struct (condition.Owner.Value, -1) :: parent else parent))

    let musts (node: SchemaNode) (place: Place) : bool =
        node.Musts |> List.forall (fun condition -> satisfy "must" node condition place)

    /// Makes the node's `when` conditions true under the parent. False if the parent cannot have the node.
    let admit (parent: Place) (node: SchemaNode) : bool =
        let isInOtherCase (one: Member) = (Content.conflictingChoice node one.Node).IsSome
        if not (admits node) then
            impossible node $"{Nodes.describe node} has no place in this kind of document"
        elif this.IsConservative && this.Avoids node then
            impossible node $"it needs {Nodes.describe node}, which other tools may refuse"
        elif
            (nonNull node.ParentOrNull).Kind.IsCase
            && (draft.Object parent).Members |> Array.exists isInOtherCase
        then
            impossible node $"{Nodes.describe node} is in another case than a node that is needed"
        else
            whens parent node

    let hasRoom (parent: Place) (node: SchemaNode) : bool =
        int64 (draft.Instances(parent, node)) < node.MaxElements
        || impossible node $"{Nodes.describe node} may have no more than {node.MaxElements} entries"

    let isDistinct (place: Place) : bool =
        match place with
        | struct (node, index) :: parent when index >= 0 && Keys.count node > 0 ->
            match (draft.Object parent).Find node with
            | :? ListValue as list when index < list.Count ->
                Keys.ofEntry node list[index] |> Option.forall (fun keys -> (list.FindAll keys).Length = 1)
                || impossible node $"too few different values were found for the entries of {Nodes.describe node}"
            | _ -> true
        | _ -> true

    /// The route of some stored node, for an instance-identifier.
    let someRoute (node: SchemaNode) : string option =
        let rec descend (at: Cursor) =
            let inner =
                Objects.membersOf at.Value
                |> Array.filter (fun one ->
                    (one.Node.IsConfig || not node.IsConfig)
                    && one.Node.Tree.IsDatastore
                    && not (Lookup.same one.Node node))
            if inner.Length = 0 || (at.Depth > 0 && not at.Node.IsNonPresenceContainer && random.Percent 40) then
                at
            else
                let one = random.Pick inner
                let all = AccessibleTree.stored at one.Node one.Value
                descend all[random.Below all.Count]
        let found = descend draft.Top
        draft.Pin found
        if found.Depth = 0 then None else Some(RouteText.json (AccessibleTree.steps found))

    /// A value for an instance-identifier. If the draft is empty, a node is added for it to name; without
    /// `require-instance`, a top-level node is named instead.
    let routeFor (node: SchemaNode) (memberType: MemberType) : string option =
        let tops =
            draft.Model.Schema.Members
            |> Array.filter (fun top -> top.Tree.IsDatastore && (top.IsConfig || not node.IsConfig))
        match someRoute node with
        | None when memberType.NeedsInstance -> if this.AddAny([], tops) then someRoute node else None
        | None -> tops |> Array.tryFind (_.HasEntries >> not) |> Option.map _.DataPath
        | found -> found

    /// Adds the target of a reference that has just been stored, unless it exists.
    let link (place: Place) (value: Scalar) : bool =
        let isLinked () = not (isNull (env.CheckReference(draft.At place, value)))
        let makeTarget (leafref: DataType) =
            let path = (Nodes.referenceOf leafref).Path
            solver.Value.Follow(
                focusOf path (draft.At place).Node.IsConfig place,
                path.Expression,
                true,
                fun target -> (this :> IBuilder).Assign(target, Some value.Text) && isLinked ()
            )
        let linked =
            not value.MemberType.NeedsInstance
            || isLinked ()
            || Option.exists makeTarget value.MemberType.Leafref
        if linked && value.MemberType.NeedsInstance then
            let targets = env.Targets(draft.At place)
            if targets.Count > 0 then
                draft.Pin targets[0]
        linked

    let store (node: SchemaNode) (place: Place) (value: Scalar option) : bool =
        value
        |> Option.exists (fun value ->
            draft.Put(place, value)
            isDistinct place && link place value && musts node place)

    /// Gives a leafref the value of a target: an existing one, or one that is added for it.
    let refer (node: SchemaNode) (place: Place) (leafref: DataType) : bool =
        let path = (Nodes.referenceOf leafref).Path
        let focus = focusOf path node.IsConfig place
        let copy (target: Cursor) = store node place (generator.Parse(node, string target.Value))
        let existing () =
            let targets = solver.Value.Select(focus, path.Expression)
            draft.Any(random.Indexes(targets.Count, 3), fun index -> copy targets[index])
        let made () =
            solver.Value.Follow(
                focus,
                path.Expression,
                true,
                fun target -> (draft.Has target || (this :> IBuilder).Assign(target, None)) && copy (draft.At target)
            )
        if retrying > 0 && random.Percent 50 then
            draft.Attempt made || existing ()
        else
            existing () || draft.Attempt made

    let ofMemberType (node: SchemaNode) (place: Place) (memberType: MemberType) : bool =
        let drawn (round: int) =
            let value =
                if memberType.Builtin.IsInstanceIdentifier then
                    routeFor node memberType |> Option.bind (fun route -> generator.Parse(node, route))
                else
                    generator.OfMemberType(node, memberType, round % 2 = 1 || (retrying > 0 && random.Percent 80))
            if value.IsSome then store node place value else this.NoValue(node, memberType)
        match memberType.Leafref with
        | Some leafref when memberType.NeedsInstance ->
            draft.Obstacle <- None
            refer node place leafref
            || ((draft.Obstacle.IsNone || not (admits (Nodes.referenceOf leafref).Target))
                && impossible node $"no instance could be made for the path \"{(Nodes.referenceOf leafref).Path.Text}\"")
        | _ -> draft.Any(seq { 0 .. (if node.Musts.IsEmpty && not node.HasEntries then 0 else 3) }, drawn)

    let anyValue (node: SchemaNode) (place: Place) : bool =
        let preferred =
            if retrying > 0 || node.DataType.MemberTypes[0].NeedsInstance then
                None
            else
                generator.Preferred node
        (preferred.IsSome && draft.Attempt(fun () -> store node place preferred))
        || draft.Any(random.Shuffled node.DataType.MemberTypes, ofMemberType node place)

    /// Records that no value was found for a member of the leaf's type, and returns false.
    member _.NoValue(node: SchemaNode, memberType: MemberType) : bool =
        match memberType.Type.Patterns with
        | _ when memberType.Builtin.IsIdentityref ->
            let need = MissingModules.Need.DerivedFrom memberType.Type.Bases
            unmetNeeds.Add { Node = node; Need = need }
            impossible node (MissingModules.describe need)
        | _ when memberType.Builtin.IsInstanceIdentifier ->
            impossible node "there is no node for the instance-identifier to point at"
        | [] -> impossible node $"no value was found for the type {memberType.Type}"
        | patterns ->
            impossible
                node
                $"no value was found for the type {memberType.Type} with the patterns {Names.commaList (Seq.map (string >> Names.quote) patterns)}"

    /// The nodes that could not be added because a module is not implemented.
    member _.UnmetNeeds: MissingModules.UnmetNeed seq = Seq.distinct unmetNeeds
    member _.Admits(node: SchemaNode) : bool = admits node

    /// Whether other tools may refuse the node, so that it is added only if the sample needs it. That is so if it
    /// depends on a feature of an import-only module, is a non-presence container without children, or has a condition
    /// that names an unknown identity.
    member _.Avoids(node: SchemaNode) : bool =
        Lookup.getOrAdd avoided node (fun () ->
            match MissingModules.importedFeatureOwner draft.Model.Set node.Properties, nonNull node.ParentOrNull with
            | _, up when up.Kind.IsRoot -> false
            | Some owner, _ ->
                unmetNeeds.Add { Node = node; Need = MissingModules.Need.FeatureOf owner }
                true
            | None, up ->
                (node.IsNonPresenceContainer && node.Members.Length = 0)
                || List.exists ConditionLiterals.namesUnknownIdentity (node.Musts @ node.Whens)
                || (up.IsSchemaOnly && this.Avoids up))

    /// While this is set, the nodes that `Avoids` names are not added.
    member val IsConservative: bool = false with get, set

    /// Runs the work while preferring values that differ from the earlier ones.
    member _.WithNewValues(work: unit -> bool) : bool =
        retrying <- retrying + 1
        let result = work ()
        retrying <- retrying - 1
        result

    /// Completes the objects that have changed, except the ancestors of `inside`, which is still being built.
    member _.CompletePending(inside: Place) : bool =
        let isDue (place: Place) = not (Places.isAbove place inside || isBusy place)
        let mutable sound = true
        let mutable due = List.tryFind isDue draft.Pending
        while sound && due.IsSome do
            let place = due.Value
            draft.Pending <- draft.Pending |> List.filter (Places.same place >> not)
            sound <- not (draft.Has place) || draft.Attempt(fun () -> exclusively place (fun () -> this.Complete place))
            due <- List.tryFind isDue draft.Pending
        sound

    /// Adds one instance of the node with all that it needs.
    member _.Add(parent: Place, node: SchemaNode) : bool =
        let count = draft.Instances(parent, node)
        let place = Places.entry parent node count
        let once () =
            if node.IsTerminal || node.IsAny then
                (this :> IBuilder).Assign(place, None)
            else
                (this :> IBuilder).Open(parent, node, this.CompletePending)
        let isNeeded = int64 count < node.MinElements
        let retries =
            if not node.HasEntries then 0
            elif isNeeded then count + 8
            else 3
        let budget = draft.Budget
        let again (_: int) =
            if isNeeded && count > 0 then
                draft.Budget <- budget
            this.WithNewValues once
        let added = draft.Attempt once || (hasRoom parent node && draft.Any(seq { 1..retries }, again))
        if added then
            draft.Budget <- budget
        added

    /// Adds one of these nodes, or a node in one of these choices or cases. An empty non-presence container does not
    /// count.
    member _.AddAny(parent: Place, nodes: SchemaNode[]) : bool =
        let add (node: SchemaNode) =
            let place = struct (node, -1) :: parent
            if node.IsSchemaOnly then
                this.AddAny(parent, node.Nodes)
            else
                ((node.IsNonPresenceContainer && draft.Has place) || this.Add(parent, node))
                && (not node.IsNonPresenceContainer
                    || Builder.HasContent(node, draft.Object place)
                    || this.AddAny(place, node.Nodes))
                && ((nonNull node.ParentOrNull).Kind.IsCase |> not
                    || this.AddRequired(parent, nonNull node.ParentOrNull))
        let possible = nodes |> Array.filter (fun node -> admits node && not node.IsOperation && not node.IsMessage)
        draft.Any(random.Shuffled possible |> Seq.sortBy (fun node -> node.Status.IsObsolete), add)

    /// Whether an instance is more than empty non-presence containers. A container without children in the schema
    /// counts only as the case of a mandatory choice.
    static member HasContent(node: SchemaNode, value: Datum) : bool =
        not node.IsNonPresenceContainer
        || Objects.membersOf value |> Array.exists (fun one -> Builder.HasContent(one.Node, one.Value))
        || (node.Members.Length = 0 && node.Parent |> Option.bind _.Parent |> Option.exists _.IsMandatory)

    /// Adds what the schema requires for a child of the parent: a mandatory node or case, `min-elements` entries, or
    /// what the constraints of its default need.
    member private _.AddRequired(parent: Place, node: SchemaNode) : bool =
        let target = draft.Object parent
        let isAllowed () = env.WhensHold(draft.At parent, node)
        let place = Places.entry parent node 0
        if not (admits node) then
            true
        elif node.Kind.IsCase then
            (Plans.ofNode node).AbsenceChecks |> Array.forall (fun inner -> this.AddRequired(parent, inner))
        elif node.Kind.IsChoice then
            match node.Nodes |> Array.tryFind (fun case -> Lists.anyInstance case target) with
            | Some case ->
                let shown =
                    Nodes.members case
                    |> Array.exists (fun one ->
                        match target.Find one with
                        | null -> false
                        | value -> Builder.HasContent(one, value) || isBusy (struct (one, -1) :: parent))
                this.AddRequired(parent, case) && (shown || not node.IsMandatory || this.AddAny(parent, case.Nodes))
            | None when node.IsMandatory ->
                not (isAllowed ())
                || this.AddAny(parent, node.Nodes)
                || (draft.Obstacle.IsNone
                    && impossible node $"the mandatory choice '{node.Name}' has no case that can be added")
            | None -> node.DefaultCase |> Option.forall (fun case -> this.AddRequired(parent, case))
        elif node.IsMandatory || node.MinElements > 0L then
            let isShort () = int64 (draft.Instances(parent, node)) < max 1L node.MinElements
            let mutable sound =
                node.MinElements <= 100_000L
                || not (isAllowed ())
                || impossible node $"min-elements {node.MinElements} is more than a sample may have"
            if isShort () && not (isBusy place) && isAllowed () then
                while sound && isShort () do
                    sound <- this.Add(parent, node)
            sound
        elif Lists.anyInstance node target || not (isAllowed ()) then
            true
        elif node.IsNonPresenceContainer then
            isBusy place || exclusively place (fun () -> this.Complete place)
        else
            let isSound () =
                (not node.Defaults[0].MemberType.NeedsInstance || link place node.Defaults[0]) && musts node place
            draft.Attempt isSound || this.Add(parent, node)

    /// Gives an object its keys and mandatory nodes, and makes its conditions and those of its members hold.
    member _.Complete(place: Place) : bool =
        let node = (draft.At place).Node
        let key (leaf: SchemaNode) =
            draft.Instances(place, leaf) > 0 || isBusy (struct (leaf, -1) :: place) || this.Add(place, leaf)
        let stays (one: Member) =
            (not (Plans.ofNode one.Node).HasWhen
             || env.WhensHold(draft.At place, one.Node)
             || whens place one.Node)
            && (one.Node.HasEntries
                || isBusy (struct (one.Node, -1) :: place)
                || musts one.Node (struct (one.Node, -1) :: place))
        not (admits node)
        || (Array.forall key node.Keys
            && isDistinct place
            && (Plans.ofNode node).AbsenceChecks |> Array.forall (fun inner -> this.AddRequired(place, inner))
            && musts node place
            && Array.forall stays (draft.Object place).Members)

    interface IBuilder with
        member _.Open(parent: Place, node: SchemaNode, next: Place -> bool) : bool =
            hasRoom parent node
            && admit parent node
            && (let place = Places.entry parent node (draft.Instances(parent, node))
                if not (draft.Has place) then
                    draft.Put(place, Objects.empty)
                draft.Touch place
                next place)

        member _.Assign(place: Place, text: string option) : bool =
            let at = draft.At place
            let node, isStored = at.Node, draft.Has place
            let assign () =
                match text with
                | _ when node.IsAny ->
                    draft.Put(place, AnyValue.Empty node)
                    musts node place
                | Some text -> store node place (generator.Parse(node, text))
                | None when isStored -> this.WithNewValues(fun () -> anyValue node place)
                | None -> anyValue node place
            if isStored && text = Some(string at.Value) then
                true
            elif isBusy place then
                // The leaf's own condition may set its value, but must not start another search for it.
                isStored
                && not (draft.IsPinned at.Value)
                && text
                   |> Option.bind (fun text -> generator.Parse(node, text))
                   |> Option.exists (fun value ->
                       draft.Put(place, value)
                       not value.MemberType.NeedsInstance && isDistinct place)
            elif isStored then
                not (draft.IsPinned at.Value) && exclusively place assign
            else
                exclusively place (fun () -> hasRoom place.Tail node && admit place.Tail node && assign ())

        member _.Remove(place: Place) : bool =
            let at = draft.At place
            let isLast = at.Index < 0 || at.Index = draft.Instances(place.Tail, at.Node) - 1
            let isFree =
                draft.Has place
                && isLast
                && not (at.Node.IsKey || at.Node.IsMandatory || draft.IsPinned at.Value)
                && int64 (draft.Instances(place.Tail, at.Node)) > at.Node.MinElements
                && not (busy.Exists(fun one -> Places.same place one || Places.isAbove place one))
            if isFree then
                draft.Put(place, null)
            isFree
