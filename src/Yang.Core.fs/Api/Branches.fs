namespace Yang.Core

open System

/// For programs that know only some branches of a schema, as generated code may. A branch is a schema node with all
/// that is below it.
[<RequireQualifiedAccess>]
module Branch =
    /// The top of the branch at a path in any form that `Route.parse` takes. Keys are optional and have no effect. A
    /// path into an operation, a notification or a list without keys gives that whole node.
    let parse (model: Model) (text: string) : Result<SchemaNode, Diagnostic list> =
        let isIndivisible (node: SchemaNode) =
            node.IsOperation || node.Kind.IsNotification || (node.Kind.IsList && node.Keys.Length = 0)
        Diagnostics.guard (fun () ->
            let nodes = Paths.schemaNodes model text
            List.tryFind isIndivisible nodes |> Option.defaultValue (List.last nodes))

    /// Whether a node is in one of the branches, which are given by their schema paths, or is needed to reach one: an
    /// ancestor, or a key of an ancestor.
    let rec includes (branches: string list) (node: SchemaNode) : bool =
        let isWithin (outer: string) (inner: string) =
            (inner + "/").StartsWith(outer.TrimEnd '/' + "/", StringComparison.Ordinal)
        let path = node.SchemaPath
        branches |> List.exists (fun branch -> isWithin branch path || isWithin path branch)
        || (node.IsKey && Option.exists (includes branches) node.Parent)

    /// Like `Instance.update`, but the nodes that are not known stay, and so do annotations. They are lost only with a
    /// list entry, a presence container or a case that the value does not have.
    let update (isKnown: SchemaNode -> bool) (value: Value) (focus: Instance) : Result<Instance, Diagnostic list> =
        Instance.update value focus
        |> Result.map (fun updated ->
            Zipper.replace (PartialUpdates.keepUnknown isKnown focus.Datum updated.Datum) updated)
