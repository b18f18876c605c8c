/// Tells whether two values are one version of a document. Moving up from an edit rebuilds the ancestors each time, so
/// one version can be held by several objects.
module internal Yang.Core.Versions

let private sameNotes (one: Notes) (other: Notes) : bool =
    one.Modified = other.Modified
    && Lookup.same one.Annotations other.Annotations
    && Lookup.same one.Anomalies other.Anomalies

/// Whether both values are built from the very same leaves. Only the rebuilt ancestors are visited.
let rec same (left: Datum) (right: Datum) : bool =
    Lookup.same left right
    || sameNotes left.Notes right.Notes
       && match left, right with
          | (:? ObjectValue as one), (:? ObjectValue as other) ->
              one.Nodes.Length = other.Nodes.Length
              && Array.forall2 Lookup.same one.Nodes other.Nodes
              && Array.forall2 same one.Values other.Values
          | (:? ListValue as one), (:? ListValue as other) when one.Count = other.Count ->
              let ours, theirs = one.Unshared other
              ours = theirs && ours |> Array.forall (fun index -> same one[index] other[index])
          | _ -> false
