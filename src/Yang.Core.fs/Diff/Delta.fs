namespace Yang.Core

[<Struct; RequireQualifiedAccess>]
type internal DeltaKind =
    | Created
    | Deleted
    /// The node has another value. A list whose entries lack distinct keys is replaced as a whole.
    | Replaced
    /// In both versions; it may have moved, or differ in its annotations or below.
    | Kept

/// How a member or an entry differs between two versions. A list is `Kept` even where one version lacks it.
[<NoEquality; NoComparison>]
type internal Delta =
    {
        Node: SchemaNode
        Kind: DeltaKind
        /// The old and the new value. If only one version has the node, both are that value.
        Old: Datum
        New: Datum
        /// The old and the new position of an entry, or -1.
        OldIndex: int
        NewIndex: int
        IsMoved: bool
        /// For an object, the members that differ, in schema order. For a list, the deleted entries and then the others
        /// in their new order.
        Inner: Delta list
    }

    member this.IsEntry: bool = this.OldIndex >= 0 || this.NewIndex >= 0
    member this.IsList: bool = this.Kind.IsKept && this.New :? ListValue
    member this.IsAnnotated: bool = not (Content.sameAnnotations this.Old this.New)

    member this.Step: RouteStep =
        {
            Node = this.Node
            Selector =
                if this.IsEntry then
                    Keys.selector this.Node this.New (max this.OldIndex this.NewIndex)
                else
                    Selector.Whole
        }

/// Finds the differences between two versions of a document, without entering what they share.
module internal Deltas =
    let private make (node: SchemaNode) (kind: DeltaKind) (before: Datum) (after: Datum) : Delta =
        {
            Node = node
            Kind = kind
            Old = before
            New = after
            OldIndex = -1
            NewIndex = -1
            IsMoved = false
            Inner = []
        }

    /// Whether the entries at these positions have keys that no other entry has.
    let haveUniqueKeys (list: ListValue) (positions: int list) : bool =
        // One pass over the list costs less than looking up most of it.
        let noneRepeats = positions.Length > list.Count / 8 && Array.isEmpty list.Repeated
        positions
        |> List.forall (fun index ->
            index < 0
            || Keys.hashOf list.Node list[index] <> 0
               && (noneRepeats || list.FindAll((Keys.ofEntry list.Node list[index]).Value).Length = 1))

    let rec private ofInstances (node: SchemaNode) (before: Datum) (after: Datum) : Delta option =
        let kept (inner: Delta list) =
            if inner.IsEmpty && Content.sameAnnotations before after then
                None
            else
                Some { make node DeltaKind.Kept before after with Inner = inner }
        match before, after with
        | _ when Lookup.same before after -> None
        | (:? Scalar as old), (:? Scalar as next) when old.Same next -> kept []
        | (:? ObjectValue as old), (:? ObjectValue as next) -> kept (ofMembers old next)
        | (:? AnyValue as old), (:? AnyValue as next) when old.Same next -> kept []
        | _ -> Some(make node DeltaKind.Replaced before after)

    and private ofEntries (before: ListValue) (after: ListValue) : Delta list =
        let node, pairing = after.Node, Pairings.between before after
        let ordered = Content.isOrdered node
        [
            for index in 0 .. pairing.Olds.Length - 1 do
                if pairing.Successors[index] < 0 then
                    let entry = before[pairing.Olds[index]]
                    { make node DeltaKind.Deleted entry entry with OldIndex = pairing.Olds[index] }
            for index in 0 .. pairing.News.Length - 1 do
                let position, origin = pairing.News[index], pairing.Origins[index]
                let entry, moved = after[position], ordered && pairing.Moved[index]
                if origin < 0 then
                    { make node DeltaKind.Created entry entry with NewIndex = position }
                else
                    match ofInstances node before[origin] entry with
                    | Some delta -> { delta with OldIndex = origin; NewIndex = position; IsMoved = moved }
                    | None when moved ->
                        { make node DeltaKind.Kept before[origin] entry with
                            OldIndex = origin
                            NewIndex = position
                            IsMoved = true
                        }
                    | None -> ()
        ]

    and private ofLists (before: ListValue) (after: ListValue) : Delta option =
        let node = after.Node
        match ofEntries before after with
        | [] -> None
        | entries when
            haveUniqueKeys before (entries |> List.map _.OldIndex)
            && haveUniqueKeys after (entries |> List.map _.NewIndex)
            ->
            Some { make node DeltaKind.Kept before after with Inner = entries }
        | _ when before.Count = 0 -> Some(make node DeltaKind.Created after after)
        | _ when after.Count = 0 -> Some(make node DeltaKind.Deleted before before)
        | _ when Content.equal before after -> None
        | _ -> Some(make node DeltaKind.Replaced before after)

    and ofMembers (before: ObjectValue) (after: ObjectValue) : Delta list =
        let found = ref []
        Pairings.members before after (fun node old next ->
            let delta =
                match old, next with
                | (:? ListValue as old), (:? ListValue as next) -> ofLists old next
                | (:? ListValue as old), null -> ofLists old (Lists.ofEntries node [||])
                | null, (:? ListValue as next) -> ofLists (Lists.ofEntries node [||]) next
                | NonNull old, NonNull next -> ofInstances node old next
                | NonNull old, _ -> Some(make node DeltaKind.Deleted old old)
                | _, next -> Some(make node DeltaKind.Created (nonNull next) (nonNull next))
            if delta.IsSome then
                found.Value <- delta.Value :: found.Value)
        List.rev found.Value

    /// The delta between two roots of one model. It is always `Kept`, and has nothing inside if they do not differ.
    let ofRoots (before: Instance) (after: Instance) : Delta =
        let membersOf (root: Instance) =
            match root.Datum with
            | :? ObjectValue as target when root.Schema.Kind.IsRoot -> target
            | _ -> Zipper.refuse ErrorCodes.WrongType root $"{Zipper.describe root} is not a whole document"
        { make before.Schema DeltaKind.Kept before.Datum after.Datum with
            Inner = ofMembers (membersOf before) (membersOf after)
        }
