/// Moves in the accessible tree, where a default in use and a non-presence container exist without being stored.
module internal Yang.Core.ImpliedNodes

/// The member of an object, stored or implied. A document of configuration implies no state.
let child (node: SchemaNode) (at: Instance) : Instance option =
    let parent = Zipper.objectOf at
    if Lists.exists (parent.Find node) then
        Zipper.tryChild node at
    elif
        (at.DocumentType.IsConfigOnly && node.IsState)
        || not (node.Defaults.Length > 0 || node.IsNonPresenceContainer)
    then
        None
    else
        AccessibleTree.implied (Evaluator true) (AccessibleTree.ofInstance at) node parent
        |> Option.ofObj
        |> Option.map (fun value -> Zipper.put node value at)
