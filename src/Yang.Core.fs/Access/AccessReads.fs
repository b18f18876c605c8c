namespace Yang.Core

/// What one user may read of a document (RFC 8341 section 3.2.4).
[<Sealed>]
type internal AccessReads(matcher: RuleMatcher) =
    /// The readable part of a member or entry, if any. `candidates` are the rules at its parent.
    let rec readable (candidates: CandidateRules) (node: SchemaNode) (value: Datum) (index: int) : Datum option =
        match value with
        | :? ListValue as list ->
            let before = list.Entries
            match
                before
                |> Array.mapi (fun position entry -> readable candidates node entry position)
                |> Array.choose id
            with
            | [||] -> None
            | after when after.Length = before.Length && Array.forall2 Lookup.same before after -> Some value
            | after -> Some(ListValue.Create(node, after, list.Notes))
        // A container or list of the wrong shape is kept as text, inside which no rule can match.
        | :? Scalar when not (node.Kind.IsLeaf || node.IsAny || (node.Kind.IsLeafList && index >= 0)) -> None
        | _ ->
            let inside = matcher.Enter(candidates, node, value, index)
            if matcher.JudgeRead(inside, node).Permits then Some(readableIn inside value) else None

    /// The readable part of a node that is itself readable. `candidates` are the rules at that node.
    and readableIn (candidates: CandidateRules) (value: Datum) : Datum =
        match value with
        | :? ObjectValue as target ->
            let members =
                target.Members
                |> Array.choose (fun one ->
                    readable candidates one.Node one.Value -1 |> Option.map (fun kept -> { one with Value = kept }))
            // Unknown members are hidden, since no rule can match them.
            if target.Notes.Anomalies.IsEmpty then
                WithDefaults.withMembers target members
            else
                ObjectValue.Create(members, { target.Notes with Anomalies = [] })
        | _ -> value

    /// The root without what the user may not read.
    member _.View(root: Datum) : Datum = if root :? ObjectValue then readableIn matcher.AtRoot root else Objects.empty

    /// The part that the user may read of a member of `parent`, or of its entry at `index` unless that is -1.
    member this.ViewOf(parent: Cursor, node: SchemaNode, value: Datum, index: int) : Datum option =
        if this.MayRead parent then readable (matcher.CandidatesAt parent) node value index else None

    /// The node itself if the user may read it, and otherwise its nearest ancestor that the user may read.
    member this.NearestReadable(at: Cursor) : Cursor =
        match at.Parent with
        | null -> at
        | parent ->
            let above = this.NearestReadable parent
            if Lookup.same above parent && matcher.JudgeRead(matcher.CandidatesAt at, at.Node).Permits then
                at
            else
                above

    member this.MayRead(at: Cursor) : bool = Lookup.same (this.NearestReadable at) at

    /// Whether the node's path may be shown: the user may read every list entry on it.
    member this.MayName(at: Cursor) : bool =
        match at.Parent with
        | null -> true
        | parent -> if at.Index >= 0 then this.MayRead at else this.MayName parent

    /// Whether the user may read the whole of a member of a readable object.
    member _.MayReadAll(parent: Cursor, node: SchemaNode) : bool =
        match Objects.membersOf parent.Value |> Array.tryFind (fun one -> Lookup.same one.Node node) with
        | Some { Value = value } when Lists.exists value ->
            readable (matcher.CandidatesAt parent) node value -1 |> Option.exists (Lookup.same value)
        | _ -> true
