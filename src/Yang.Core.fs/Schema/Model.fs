namespace Yang.Core

/// A set of modules compiled to one schema. It is immutable, and safe to share between threads.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Model internal (request: LoadRequest, set: ModuleSet, root: SchemaNode, annotations: Annotation list) =
    /// The root of the schema tree.
    member _.Schema: SchemaNode = root
    /// Every module, implemented or only imported, by name and then revision.
    member val Modules: YangModule list = List.ofArray set.All
    /// The submodules of all modules, by name and then revision.
    member this.Submodules: YangModule list =
        this.Modules
        |> List.collect _.Submodules
        |> List.distinctBy (fun one -> one.Name, one.Revision)
        |> List.sortBy (fun one -> one.Name, one.Revision)
    /// The annotations that the implemented modules define.
    member _.Annotations: Annotation list = annotations
    /// The warnings from loading the modules.
    member val Warnings: Diagnostic list = Diagnostics.ofProblems set.Log.All
    /// The warnings that say how a lenient load differs from its library data or hello: which modules were left out,
    /// and which have another revision.
    member _.Omissions: Diagnostic list = Diagnostics.ofProblems set.Log.Omissions
    /// The limits that documents are read under.
    member _.Limits: Limits = set.Limits

    /// The SHA-1 of the sorted `name@revision` of all modules and submodules, in hexadecimal.
    member _.ModuleSetId: string = set.Id

    /// The description that was given, or else one with the module-set id.
    member _.Description: string = root.Context.Description

    member internal _.LoadRequest: LoadRequest = request
    member internal _.Set: ModuleSet = set

    /// A value that a later stage computes from the schema, cached under `key`.
    member internal _.Derived(key: TableKey<ValueTable<'T>>, compute: unit -> 'T) : 'T =
        key.In(root.Context.Tables, fun () -> ValueTable(compute ())).Value

    /// The context for parsing JSON values of a node. An identity without a module is in that node's module.
    member internal _.JsonContext(node: SchemaNode) : ValueContext = Routes.jsonContext set root (fun () -> node.Module)

    member private this.Display: string = this.ToString()
    override this.ToString() : string =
        "model of " + Names.commaList (this.Modules |> Seq.filter _.IsImplemented |> Seq.map _.ToString())
