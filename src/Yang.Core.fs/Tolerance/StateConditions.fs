/// The kind `state-conditions`. A constraint on configuration cannot see state data (RFC 7950 section 6.4.1), but some
/// in published modules read it. Under this kind they see the document's state data, and are not checked if it has
/// none.
module internal Yang.Core.StateConditions

/// Whether a `must`, `when` or leafref path belongs to configuration and reads state.
let readsState (condition: Condition) : bool =
    let reach = ReadSet.ofCondition condition
    condition.Owner.Value.IsConfig && Seq.append reach.Named reach.Wild |> Seq.exists _.IsState

/// Whether the value is an instance identifier in configuration that names state.
let namesState (leaf: SchemaNode) (value: Scalar) : bool =
    match value.Data with
    | :? Route as route -> leaf.IsConfig && route.Target |> Option.exists _.IsState
    | _ -> false

let documentHasState (at: Cursor) : bool = (AccessibleTree.root at).Value.Has Traits.State
