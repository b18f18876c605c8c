namespace Yang.Core

open System.Collections.Generic
open System.Threading

/// How a model is loaded. Start from `LoadOptions.Default`.
[<NoEquality; NoComparison>]
type LoadOptions =
    {
        /// Where modules are looked for.
        Source: ModuleSource
        /// The only features of the modules named here, or, if each starts with `-`, the only ones that they lack.
        /// Any other module has each feature whose if-feature holds.
        Features: Map<string, string list>
        /// Whether faults that a model can work without are warnings.
        Lenient: bool
        Limits: Limits
        /// The model's description; by default it gives the module-set id.
        Description: string option
        Cancellation: CancellationToken
    }

    /// No search path, all features, strict.
    static member Default: LoadOptions =
        {
            Source = Sources.combine []
            Features = Map.empty
            Lenient = false
            Limits = Limits.Default
            Description = None
            Cancellation = CancellationToken.None
        }

/// All that it takes to build a model again.
[<NoEquality; NoComparison>]
type internal LoadRequest =
    {
        Options: LoadOptions
        Requests: ModuleRequest list
        Edits: SchemaEdit list
        /// The module-set id that library data gave.
        GivenId: string option
        /// The warnings about what was left out before these requests were settled on.
        Omissions: Problem list
    }

    /// Whether the model is to load as far as it can: leniently, from library data or a hello.
    member this.IsPartial: bool = this.Options.Lenient && this.Requests |> List.exists _.IsListed

/// A set of modules compiled to one schema. It is immutable, and safe to share between threads.
[<Sealed>]
type Model
    internal
    (
        recipe: LoadRequest,
        set: ModuleSet,
        root: SchemaNode,
        annotations: Annotation list,
        augments: Augmentation list,
        bound: SchemaNode[]
    ) =
    let tables = Tables 0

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
    member this.ModuleSetId: string =
        let names =
            [
                for main in this.Modules do
                    for part in main.Parts -> part.Name + "@" + defaultArg part.Revision ""
            ]
        let text = names |> List.distinct |> List.sort |> String.concat ""
        System.Convert.ToHexStringLower(
            System.Security.Cryptography.SHA1.HashData(System.Text.Encoding.UTF8.GetBytes text)
        )

    /// The description that was given, or else one with the module-set id.
    member this.Description: string =
        recipe.Options.Description
        |> Option.defaultWith (fun () ->
            "Data model ID: " + (recipe.GivenId |> Option.defaultWith (fun () -> this.ModuleSetId)))

    member internal _.LoadRequest: LoadRequest = recipe
    member internal _.Set: ModuleSet = set
    member internal _.Augments: Augmentation list = augments
    /// The nodes that have a leafref, a default or a condition.
    member internal _.Bound: SchemaNode[] = bound
    /// Something that a later stage derives from the schema once.
    member internal _.Derived(key: TableKey<ValueTable<'T>>, compute: unit -> 'T) : 'T =
        key.In(tables, fun () -> ValueTable(compute ())).Value

    /// Module names as prefixes, with the module of `node` for a name that has none.
    member internal _.JsonContext(node: SchemaNode) : ValueContext = Routes.jsonContext set root (fun () -> node.Module)

    override this.ToString() : string =
        "model of " + Names.some (this.Modules |> Seq.filter _.IsImplemented |> Seq.map _.ToString())

/// The outcome of a load, with what `check` needs to share the faults out among files.
[<NoEquality; NoComparison>]
type internal Loaded =
    {
        Model: Model option
        Problems: Problem list
        Needed: ModuleFile -> HashSet<string>
        /// Each error, however many there are, with the requests that cannot be met because of it.
        Failures: unit -> (Problem * ModuleRequest list) list
    }
