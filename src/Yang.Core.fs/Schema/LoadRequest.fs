namespace Yang.Core

open System.Threading

/// How a model is loaded. Start from `LoadOptions.Default`.
[<NoEquality; NoComparison>]
type LoadOptions =
    {
        /// Where modules are looked for.
        Source: ModuleSource
        /// For each module named here, the only features to enable, or the features to disable if each starts with `-`.
        /// Any other module has every feature whose if-feature is true.
        Features: Map<string, string list>
        /// Whether the load recovers from the faults that a model can work without, and reports them as warnings.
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

/// The inputs of a load. A model keeps them, so that it can be compiled again with an edit.
[<NoEquality; NoComparison>]
type internal LoadRequest =
    {
        Options: LoadOptions
        Requests: ModuleRequest list
        Edits: SchemaEdit list
        /// The module-set id that library data gave.
        GivenId: string option
        /// The warnings about what was left out by earlier attempts at this load.
        Omissions: Problem list
    }

    /// Whether modules that fail may be left out. That is so for a lenient load from library data or a hello.
    member this.IsPartial: bool = this.Options.Lenient && this.Requests |> List.exists _.IsListed

    /// The features that are chosen for each module. The options override what library data lists.
    member this.Features: Map<string, string list> =
        let listed =
            this.Requests
            |> List.filter _.Features.IsSome
            |> List.groupBy _.Name
            |> List.map (fun (name, requests) -> name, requests |> List.collect _.Features.Value)
        Map.ofList (listed @ Map.toList this.Options.Features)

    /// The description of the model that these modules make.
    member this.Describe(set: ModuleSet) : string =
        this.Options.Description
        |> Option.defaultWith (fun () -> "Data model ID: " + (this.GivenId |> Option.defaultWith (fun () -> set.Id)))
