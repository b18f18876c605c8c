/// Finds the modules that would supply an identity, if they were implemented.
module internal Yang.Core.Suppliers

open System

/// Modules on the search path that the model has not loaded, with an identity that names this one as its base.
let private unloaded (model: Model) (parent: Identity) : string list =
    let mentions (file: ModuleFile) =
        Problem.attempt file.Read
        |> Result.exists (fun (text, _) -> text.Contains(":" + parent.Name, StringComparison.Ordinal))
    let derives (root: Statement) =
        let bases =
            [
                for import in Statements.all Keyword.Import root do
                    if import.Arg = parent.Module.Name then
                        Statements.argumentOrEmpty Keyword.Prefix import + ":" + parent.Name
            ]
        Statements.all Keyword.Identity root
        |> Seq.collect (Statements.all Keyword.Base)
        |> Seq.exists (fun named -> List.contains named.Arg bases)
    model.Recipe.Options.Source.All()
    |> List.filter (fun file -> (model.Set.Named file.ClaimedName).IsNone && mentions file)
    |> List.choose (fun file -> file.Parse(model.Limits).Root |> Option.filter derives)
    |> List.map (fun root -> (defaultArg (Statements.find Keyword.BelongsTo root) root).Arg)

/// The modules to implement so that the identityref has a value: those that are imported, or else those on the path.
let ofType (model: Model) (dataType: DataType) : string list =
    match Identities.derivedFromAll dataType.Bases with
    | [] ->
        let parent = dataType.Bases.Head
        model.Cached($"suppliers of {parent}", fun () -> unloaded model parent)
    | known -> known |> List.map _.Module.Name
    |> List.distinct
    |> List.sortBy (fun name -> not (name.StartsWith("iana-", StringComparison.Ordinal)), name)

let hint (model: Model) (dataType: DataType) : string =
    match ofType model dataType with
    | [] -> "no module on the search path defines one; add the module that does with -m"
    | [ only ] -> $"add -m {only}"
    | first :: others -> $"add -m {first}, or one of {Names.some others}"
