namespace Yang.Core

/// What a node's NACM extension denies unless a rule permits it (RFC 8341).
[<Struct; RequireQualifiedAccess>]
type DefaultDeny =
    | Nothing
    | Write
    | All

module internal DefaultDenials =
    /// The strictest `default-deny-all` or `default-deny-write` on the node or an ancestor.
    let rec ofNode (model: Model) (node: SchemaNode) : DefaultDeny =
        let has name = node.Properties |> Array.exists (Scopes.isExtension model.Set "ietf-netconf-acm" name)
        match node.Parent |> Option.fold (fun _ -> ofNode model) DefaultDeny.Nothing with
        | _ when has "default-deny-all" -> DefaultDeny.All
        | DefaultDeny.Nothing when has "default-deny-write" -> DefaultDeny.Write
        | inherited -> inherited
