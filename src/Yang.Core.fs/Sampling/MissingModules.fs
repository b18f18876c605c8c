/// Finds the modules that would supply an identity or a feature, if they were implemented.
module internal Yang.Core.MissingModules

open System
open System.Collections.Concurrent

/// An identity or feature that a node needs, and that no implemented module has.
[<RequireQualifiedAccess; NoComparison>]
type Need =
    | DerivedFrom of Identity list
    | Identity of Identity
    | FeatureOf of YangModule

/// A node that a sample lacks because of such a need.
[<NoComparison>]
type UnmetNeed = { Node: SchemaNode; Need: Need }

let describe (need: Need) : string =
    match need with
    | Need.DerivedFrom bases ->
        $"no implemented module has an identity derived from {Names.commaList (Seq.map string bases)}"
    | Need.Identity identity -> $"the identity {identity} is not in an implemented module"
    | Need.FeatureOf owner -> $"it needs a feature of '{owner.Name}', which is only imported"

/// The import-only module whose features one of these `if-feature`s needs, if there is one. YANG library data lists no
/// features for such a module (RFC 8525), so servers and other tools would refuse the node.
let importedFeatureOwner (set: ModuleSet) (properties: Statement[]) : YangModule option =
    let ownerNeededBy (condition: Statement) =
        let ownerOf (prefix: string option) =
            set.TryOf condition |> Option.bind (fun text -> Scopes.tryPrefix text (defaultArg prefix ""))
        let isSupported (prefix: string option) (name: string) =
            ownerOf prefix
            |> Option.forall (fun owner -> owner.Primary.IsImplemented && Features.state owner name = Some true)
        match FeatureSyntax.parse set.Limits condition.Arg with
        | Ok expression when not (FeatureSyntax.evaluate isSupported expression) ->
            FeatureSyntax.names expression
            |> List.choose (fst >> ownerOf)
            |> List.tryFind (_.Primary.IsImplemented >> not)
        | _ -> None
    Statements.allIn Keyword.IfFeature properties |> List.tryPick ownerNeededBy

/// The needs for identities that a condition names, where neither the identity nor one derived from it is in an
/// implemented module.
let unmetBy (node: SchemaNode) (condition: Condition) : UnmetNeed list =
    [
        for identity in ConditionLiterals.identities condition do
            if not (identity :: Identities.derivedFromAll [ identity ] |> List.exists _.Module.IsImplemented) then
                { Node = node; Need = Need.Identity identity }
    ]

/// The modules on the search path that are not in the model, and that define an identity with `parent` as its base.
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
    model.LoadRequest.Options.Source.All()
    |> List.filter (fun file -> (model.Set.Named file.ClaimedName).IsNone && mentions file)
    |> List.choose (fun file -> file.Parse(model.Limits).Root |> Option.filter derives)
    |> List.map (fun root -> (defaultArg (Statements.find Keyword.BelongsTo root) root).Arg)

let private unloadedTable: TableKey<ValueTable<ConcurrentDictionary<Identity, string list>>> = TableKey()

/// The modules that would meet a need if they were implemented: those that the model imports, or else those on the
/// search path.
let modules (model: Model) (need: Need) : string list =
    match need with
    | Need.FeatureOf owner -> [ owner.Name ]
    | Need.Identity identity -> [ identity.Module.Name ]
    | Need.DerivedFrom bases ->
        match Identities.derivedFromAll bases with
        | [] -> model.Derived(unloadedTable, ConcurrentDictionary).GetOrAdd(bases.Head, unloaded model)
        | known -> known |> List.map _.Module.Name
    |> List.distinct
    |> List.sortBy (fun name -> not (name.StartsWith("iana-", StringComparison.Ordinal)), name)

let hint (model: Model) (unmet: UnmetNeed) : Hint =
    let add (name: string) = [ Words "add "; Hints.setting RemedyKind.ImplementModule [ name ] ]
    match modules model unmet.Need with
    | [] ->
        [
            Words "no module on the search path defines one; add the module that does with "
            Hints.implementModule
        ]
    | [ only ] -> add only
    | first :: others -> add first @ [ Words $", or one of {Names.commaList others}" ]

/// One warning for each module that would add nodes to the sample if it were implemented.
let warnings (model: Model) (root: Datum) (unmetNeeds: UnmetNeed seq) : Problem list =
    let used = lazy Coverage.Of(model.Schema, root)
    [
        for advice, all in
            unmetNeeds |> Seq.filter (fun unmet -> used.Value.Count unmet.Node = 0L) |> Seq.groupBy (hint model) do
            let first, others = Seq.head all, Seq.length (Seq.distinctBy _.Node all) - 1
            $"'{first.Node.Name}' is left out, with all that needs it: {describe first.Need}"
            + (if others = 0 then "" else $" (and {others} more like it)")
            |> Problem.warning ErrorCodes.Unsatisfiable
            |> Problem.on first.Node.DataPath
            |> Problem.advise advice
    ]
