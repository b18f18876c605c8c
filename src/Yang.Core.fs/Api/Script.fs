namespace Yang.Core

/// Short forms of the commonest calls, for `dotnet fsi`. They take strings and .NET values, and raise a
/// DiagnosticException in place of returning an error.
[<RequireQualifiedAccess>]
module Script =
    /// The model that implements the modules, which are looked for in the folders.
    let load (folders: string list) (modules: string list) : Model =
        Model.fromModules { LoadOptions.Default with Source = ModuleSource.folders folders } modules
        |> Diagnostic.orFail

    /// The schema node at a path, in any form that `Route.parse` takes. The path needs no keys.
    let schemaNode (path: string) (model: Model) : SchemaNode =
        Diagnostics.guard (fun () -> List.last (Paths.schemaNodes model path)) |> Diagnostic.orFail

    /// A configuration with no data.
    let empty (model: Model) : Instance = Document.empty model { ReadOptions.Default with Type = DocumentType.Config }

    /// The configuration and state in a JSON or XML file.
    let read (path: string) (model: Model) : Instance =
        Document.readFile model ReadOptions.Default path |> Diagnostic.orFail

    /// The node at a path. It is an error if the node is absent.
    let goto (path: string) (focus: Instance) : Instance = Instance.gotoPath path focus |> Diagnostic.orFail

    /// The node at a path, or none if it is absent.
    let find (path: string) (focus: Instance) : Instance option = Instance.findPath path focus |> Diagnostic.orFail

    /// The value of the leaf at a path, as one of the types of `Value.tryAs`.
    let get<'T> (path: string) (focus: Instance) : 'T =
        let leaf = goto path focus
        Value.tryAs<'T>(Instance.value leaf)
        |> Option.defaultWith (fun () ->
            let message = $"the value of {Zipper.describe leaf} cannot be read as {typeof<'T>.Name}"
            Diagnostic.orFail (Diagnostics.fail (Zipper.fault ErrorCodes.WrongType leaf message)))

    /// The new root, with the node at a path set to any value that `Value.ofObject` takes; see `Instance.set`.
    let set (path: string) (value: obj) (focus: Instance) : Instance =
        Instance.setPath path (Value.ofObject value) focus |> Diagnostic.orFail

    /// The new root, without the node at a path.
    let remove (path: string) (focus: Instance) : Instance = Instance.removePath path focus |> Diagnostic.orFail
