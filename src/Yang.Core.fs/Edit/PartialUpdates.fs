/// Updates by a writer that knows only part of the schema, which must not delete the rest.
module internal Yang.Core.PartialUpdates

/// The new value, with the nodes of the old one that are not known. They are lost only with a list entry, a presence
/// container or a case that the new value does not have.
let rec keepUnknown (isKnown: SchemaNode -> bool) (old: Datum) (value: Datum) : Datum =
    match old, value with
    | (:? ObjectValue as before), (:? ObjectValue as after) ->
        let isDisplaced (node: SchemaNode) =
            Content.instances after
            |> Array.exists (fun one -> (Content.conflictingChoice node one.Node).IsSome)
        let restore (whole: ObjectValue) (one: Member) =
            match after.Find one.Node with
            | NonNull given -> Objects.set one.Node (keepUnknown isKnown one.Value given) whole
            | _ when isDisplaced one.Node -> whole
            | _ when not (isKnown one.Node) -> Objects.set one.Node one.Value whole
            | _ when one.Node.IsNonPresenceContainer ->
                let rest = keepUnknown isKnown one.Value Objects.empty
                if Content.isEffectivelyAbsent one.Node rest then whole else Objects.set one.Node rest whole
            | _ -> whole
        let given = Set(List.map fst (Content.unknownMembers after))
        let outsideSchema =
            before.Notes.Anomalies |> List.filter (_.Content >> Option.exists (fst >> given.Contains >> not))
        let restored = Array.fold restore after before.Members
        restored.WithNotes { restored.Notes with Anomalies = outsideSchema @ restored.Notes.Anomalies }
        |> Content.keepAnnotations before
    | (:? ListValue as before), (:? ListValue as after) when after.Node.Kind.IsList ->
        let restore (position: int) (entry: Datum) =
            let index =
                if Keys.count after.Node = 0 then
                    position
                else
                    Keys.ofEntry after.Node entry |> Option.fold (fun _ -> before.Find) -1
            if index >= 0 && index < before.Count then keepUnknown isKnown before[index] entry else entry
        ListValue.Create(after.Node, Array.mapi restore after.Entries, after.Notes)
    | _ -> Content.keepAnnotations old value
