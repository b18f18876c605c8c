/// The steps from linked modules to a model, in order. `Phases.fs` defines what each step hands to the next.
module internal Yang.Core.Compiler

open System.Threading

let compile (request: LoadRequest) (set: ModuleSet) : Model =
    Array.iter (Scopes.collect set) set.All
    Features.resolve set request.Features
    Identities.resolve set
    let types = TypeResolver.create set
    let typedefs, groupings = Definitions.checkAll types
    let expander = Expander.create types request.Options.Cancellation

    let root =
        Expand.implementedModules expander
        |> Augment.apply set
        |> Deviate.apply expander request.Edits
        |> Prune.disabledNodes set
        |> Bind.schema expander (lazy request.Describe set)

    Cores.iter (Defaults.checkTypedef types root) typedefs
    Array.iter (Bind.checkUnusedGrouping expander) groupings
    // A model outlives the token of its load, and is built again when a node is added or deleted.
    Model({ request with Options.Cancellation = CancellationToken.None }, set, root, Definitions.annotations types)
