namespace Yang.Core

/// A set of modules compiled to one schema. It is immutable, and safe to share between threads.
[<Sealed>]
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
    /// What was odd about the modules.
    member val Warnings: Diagnostic list = Diagnostics.ofProblems set.Log.All
    /// Those of the warnings that say how a lenient load differs from what library data or a hello listed: which modules
    /// were left out, and which revisions stand in for others.
    member _.Omissions: Diagnostic list = Diagnostics.ofProblems set.Log.Omissions
    /// The limits that documents are read under.
    member _.Limits: Limits = set.Limits

    /// The SHA-1 of the sorted `name@revision` of all modules and submodules, in hexadecimal.
    member _.ModuleSetId: string = set.Id

    /// The description that was given, or else one with the module-set id.
    member _.Description: string = root.Context.Description

    member internal _.LoadRequest: LoadRequest = request
    member internal _.Set: ModuleSet = set

    /// Something that a later stage derives from the schema once.
    member internal _.Derived(key: TableKey<ValueTable<'T>>, compute: unit -> 'T) : 'T =
        key.In(root.Context.Tables, fun () -> ValueTable(compute ())).Value

    /// Module names as prefixes, with the module of `node` for a name that has none.
    member internal _.JsonContext(node: SchemaNode) : ValueContext = Routes.jsonContext set root (fun () -> node.Module)

    override this.ToString() : string =
        "model of " + Names.some (this.Modules |> Seq.filter _.IsImplemented |> Seq.map _.ToString())
