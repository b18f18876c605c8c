/// Decides which features are enabled, and evaluates `if-feature` (RFC 7950 section 7.20).
module internal Yang.Core.Features

open System

let private reference (prefix: string option, name: string) : string =
    Option.fold (fun name prefix -> prefix + ":" + name) name prefix

/// The parsed argument of an if-feature, and the features that it names.
let private parsed (set: ModuleSet) (statement: Statement) : FeatureExpr option * Statement list =
    set.FeatureExpressions.GetOrAdd(
        statement,
        fun () ->
            match set.ParseFeatures statement.Arg with
            | Error problem ->
                set.Log.At(statement, problem)
                None, []
            | Ok expression ->
                if not (set.Of statement).Main.IsYang11 && not (Names.isPrefixedIdentifier (statement.Arg.Trim())) then
                    set.Log.Error(
                        statement,
                        ErrorCodes.YangVersion,
                        "an expression in 'if-feature' needs 'yang-version 1.1'"
                    )
                Some expression,
                FeatureSyntax.names expression
                |> List.choose (reference >> Scopes.find set Keyword.Feature statement)
    )

/// Whether a module's feature is enabled; none if the module has no such feature.
let state (owner: YangModule) (name: string) : bool option =
    Lookup.find owner.Primary.FeatureStates name |> Option.orElse (Lookup.find owner.FeatureStates name)

/// Whether an `if-feature` is true. A faulty expression or unknown feature has been reported, and counts as true.
let holds (set: ModuleSet) (ifFeature: Statement) : bool =
    let enabled prefix name =
        Scopes.tryPrefix (set.Of ifFeature) (defaultArg prefix "")
        |> Option.bind (fun owner -> state owner name)
        |> Option.defaultValue true
    fst (parsed set ifFeature) |> Option.forall (FeatureSyntax.evaluate enabled)

/// Whether every `if-feature` substatement is true.
let allHold (set: ModuleSet) (statement: Statement) : bool =
    Statements.all Keyword.IfFeature statement |> List.forall (holds set)

/// Finds a feature that, if disabled, would make one of the `wanted` if-feature statements false while all the `given`
/// ones stay true. All of them must be true now.
let neededOnlyBy (set: ModuleSet) (wanted: Statement list) (given: Statement list) : Statement option =
    /// Gives a test of whether some if-feature statements would all stay true if the feature `lost` were disabled.
    let survives (lost: Statement) =
        let known = Collections.Generic.Dictionary<Statement, bool>(dict [ lost, false ])
        let rec hold (conditions: Statement list) =
            conditions
            |> List.forall (fun condition ->
                let enabled prefix name =
                    Scopes.tryFind set Keyword.Feature condition (reference (prefix, name)) |> Option.forall remains
                fst (parsed set condition) |> Option.forall (FeatureSyntax.evaluate enabled))
        and remains (feature: Statement) =
            if known.TryAdd(feature, true) && not (Limit.isExceeded set.Limits.Chain known.Count) then
                known[feature] <-
                    state (set.Of feature) feature.Arg <> Some false && hold (Statements.all Keyword.IfFeature feature)
            known[feature]
        hold
    wanted
    |> List.collect (parsed set >> snd)
    |> List.tryFind (fun feature -> survives feature given && not (survives feature wanted))

let private isExclusion (feature: string) : bool = feature.StartsWith '-'

/// Decides which features are enabled. `chosen` has, by module name, either the only features to enable, or the
/// features to disable, each after a `-`. Other modules get every feature whose `if-feature` is true.
let resolve (set: ModuleSet) (chosen: Map<string, string list>) : unit =
    let log = set.Log
    let definitions (main: YangModule) = (Scopes.table main Keyword.Feature).Values
    let prerequisites (feature: Statement) =
        [
            for condition in Statements.all Keyword.IfFeature feature do
                for other in snd (parsed set condition) -> condition, other
        ]
    let circle condition (members: Statement list) =
        log.Error(
            condition,
            ErrorCodes.CircularDependency,
            "the features depend on each other in a circle: " + String.Join(" -> ", members |> List.map _.Arg)
        )
    let all = set.All |> Seq.collect definitions |> Array.ofSeq
    Lookup.checkGraph
        set.Limits.Chain
        prerequisites
        circle
        (fun condition -> log.At(condition, Limit.chain set.Limits "features"))
        all
    let rec decide (depth: int) (feature: Statement) =
        let main = set.Of(feature).Main
        if main.FeatureStates.TryAdd(feature.Arg, true) && not (Limit.isExceeded set.Limits.Chain depth) then
            prerequisites feature |> List.iter (snd >> decide (depth + 1))
            let listed =
                match chosen.TryFind main.Name with
                | Some names when List.exists isExclusion names ->
                    if List.contains ("-" + feature.Arg) names then Some false else None
                | names -> names |> Option.map (List.contains feature.Arg)
            let possible = allHold set feature
            if listed = Some true && not possible then
                log.Recover(
                    feature,
                    ErrorCodes.InvalidFeature,
                    $"feature '{feature.Arg}' is requested, but its if-feature is false",
                    "the feature stays disabled"
                )
            main.FeatureStates[feature.Arg] <- possible && listed <> Some false
    Array.iter (decide 0) all
    for main in set.All do
        main.EnabledFeatures <-
            [
                for feature in definitions main do
                    if state main feature.Arg = Some true then
                        feature.Arg
            ]
    for KeyValue(name, features) in chosen do
        match set.Named name with
        | None ->
            log.Add(
                Problem.warning
                    ErrorCodes.InvalidFeature
                    $"features are given for '{name}', which is not a module of the model"
            )
        | Some main ->
            if List.exists isExclusion features && not (List.forall isExclusion features) then
                log.Add(
                    Problem.error
                        ErrorCodes.InvalidFeature
                        $"the features of '{name}' mix names to enable with names to disable; put a '-' before all of them or before none"
                )
            for feature in features |> List.map (fun one -> if isExclusion one then one.Substring 1 else one) do
                if not (main.FeatureStates.ContainsKey feature) then
                    let problem = Problem.error ErrorCodes.InvalidFeature $"module '{name}' has no feature '{feature}'"
                    log.Recover(Problem.hint (Names.suggest feature main.FeatureStates.Keys) problem, "it is ignored")
