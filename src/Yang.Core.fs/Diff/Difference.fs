namespace Yang.Core

/// How a node differs between two versions.
[<Struct; RequireQualifiedAccess>]
type DifferenceKind =
    /// The node, with its subtree, is only in the new version.
    | Created
    /// The node, with its subtree, is only in the old version.
    | Deleted
    /// The node has another value. A list whose entries lack distinct keys changes as a whole.
    | Changed
    /// An entry of a list ordered by user has another position.
    | Moved
    /// The node's annotations differ.
    | Annotated

/// One way in which a node differs between two versions.
[<NoEquality; NoComparison>]
type Difference =
    {
        Kind: DifferenceKind
        /// The node in the old version.
        Old: Instance option
        /// The node in the new version.
        New: Instance option
    }

    /// The route to the node.
    member this.Route: Route = Route(Array.ofList (List.rev (Option.orElse this.Old this.New).Value.Steps))

module internal Differences =
    /// Flattens a delta into the differences that users see.
    let ofDelta (before: Instance) (after: Instance) (root: Delta) : Difference list =
        let found = ResizeArray<Difference>()
        let rec visit (olds: Instance option) (news: Instance option) (delta: Delta) =
            let below (parent: Instance option) (absent: bool) (value: Datum) (index: int) =
                parent
                |> Option.filter (fun _ -> not absent)
                |> Option.map (fun above -> Instance(above.Context, above, delta.Node, value, index, false, above.Now))
            let old = below olds delta.Kind.IsCreated delta.Old delta.OldIndex
            let next = below news delta.Kind.IsDeleted delta.New delta.NewIndex
            let add (kind: DifferenceKind) = found.Add { Kind = kind; Old = old; New = next }
            match delta.Kind with
            | DeltaKind.Created -> add DifferenceKind.Created
            | DeltaKind.Deleted -> add DifferenceKind.Deleted
            | DeltaKind.Replaced -> add DifferenceKind.Changed
            | DeltaKind.Kept -> ()
            if delta.IsMoved then
                add DifferenceKind.Moved
            if delta.IsAnnotated then
                add DifferenceKind.Annotated
            List.iter (visit old next) delta.Inner
        List.iter (visit (Some before) (Some after)) root.Inner
        List.ofSeq found
