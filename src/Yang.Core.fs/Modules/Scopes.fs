/// From a name in a module's text to its definition (RFC 7950 sections 5.4, 5.5 and 6.2.1).
module internal Yang.Core.Scopes

open System.Collections.Generic

/// The top-level definitions of one kind in a module and its submodules, by name.
let table (main: YangModule) (kind: Keyword) : Dictionary<string, Statement> = main.Definitions[kind]

let private clash (set: ModuleSet) (again: Statement) (first: Statement) : unit =
    set.Log.Error(
        again,
        ErrorCodes.DuplicateName,
        $"{Statements.describe again} is already defined at {Statements.place first}"
    )

/// Fills the module's tables of top-level definitions.
let collect (set: ModuleSet) (main: YangModule) : unit =
    for kind in [ Keyword.Typedef; Keyword.Grouping; Keyword.Extension; Keyword.Feature; Keyword.Identity ] do
        let known = Dictionary()
        main.Definitions[kind] <- known
        for part in main.Parts do
            for definition in Statements.all kind part.Statement do
                if not (known.TryAdd(definition.Arg, definition)) then
                    clash set definition known[definition.Arg]

/// The module that a prefix stands for in a module or submodule. The empty prefix stands for its own module.
let tryPrefix (part: YangModule) (prefix: string) : YangModule option =
    if prefix = "" then Some part.Main else Option.flatten (Lookup.find part.Prefixes prefix)

/// Like `tryPrefix`, but reports an undeclared prefix.
let prefixAt (set: ModuleSet) (statement: Statement) (prefix: string) : YangModule option =
    let part = set.Of statement
    if prefix <> "" && not (part.Prefixes.ContainsKey prefix) then
        let hint =
            Names.suggest prefix part.Prefixes.Keys
            |> Option.defaultValue "import the module that it stands for"
        set.Log.At(
            statement,
            Problem.error ErrorCodes.UnknownPrefix $"the prefix '{prefix}' is not declared"
            |> Problem.hint (Some hint)
        )
    tryPrefix part prefix

/// Finds a typedef or grouping in `scope` or an enclosing statement, not counting the top level.
let rec private nested (kind: Keyword) (name: string) (scope: Statement | null) : Statement option =
    match scope with
    | null -> None
    | scope when isNull scope.ParentOrNull && (scope.Kind = Keyword.Module || scope.Kind = Keyword.Submodule) -> None
    | scope when scope.IsScope ->
        match scope.Children |> Array.tryFind (fun child -> child.Kind = kind && child.Arg = name) with
        | None -> nested kind name scope.ParentOrNull
        | found -> found
    | scope -> nested kind name scope.ParentOrNull

/// The definition that `reference`, written in `statement`, names. Nothing is reported.
let tryFind (set: ModuleSet) (kind: Keyword) (statement: Statement) (reference: string) : Statement option =
    let struct (prefix, name) = Names.split reference
    let part = set.Of statement
    tryPrefix part prefix
    |> Option.bind (fun owner ->
        (if Lookup.same owner part.Main then nested kind name statement.ParentOrNull else None)
        |> Option.orElseWith (fun () -> Lookup.find (table owner kind) name))

/// 0 for current, 1 for deprecated and 2 for obsolete.
let statusRank (status: string) : int =
    match status with
    | "deprecated" -> 1
    | "obsolete" -> 2
    | _ -> 0

let statusName (rank: int) : string = List.item rank [ "current"; "deprecated"; "obsolete" ]

let rec private effectiveStatus (statement: Statement | null) : int =
    match statement with
    | null -> 0
    | statement ->
        max (statusRank (Statements.argumentOrEmpty Keyword.Status statement)) (effectiveStatus statement.ParentOrNull)

/// Checks that a current definition refers to no deprecated or obsolete one of its own module, and a deprecated one to
/// no obsolete one (section 7.21.2).
let private checkStatus (set: ModuleSet) (statement: Statement) (definition: Statement) : unit =
    let theirs = statusRank (Statements.argumentOrEmpty Keyword.Status definition)
    if
        theirs > 0
        && definition.Kind <> Keyword.Extension
        && Lookup.same (set.Of statement).Main (set.Of definition).Main
    then
        let ours = effectiveStatus statement
        if ours < theirs then
            set.Log.Recover(
                statement,
                ErrorCodes.InvalidStatus,
                $"a {statusName ours} definition refers to the {statusName theirs} {Statements.describe definition}",
                "the reference is accepted"
            )

/// Checks that a YANG 1 submodule refers only to submodules that it includes (RFC 6020 section 5.1).
let private checkVisible (set: ModuleSet) (statement: Statement) (definition: Statement) : unit =
    let part, home = set.Of statement, set.Of definition
    if
        part.IsSubmodule
        && not part.Main.IsYang11
        && Lookup.same part.Main home.Main
        && not (Lookup.same part home)
    then
        let seen = HashSet<YangModule>()
        let rec reaches (from: YangModule) =
            seen.Add from && (Lookup.same from home || List.exists reaches from.Includes)
        if not (reaches part) then
            set.Log.Recover(
                statement,
                ErrorCodes.UndefinedName,
                $"{Statements.describe definition} is in '{home.Name}', which this YANG 1 submodule does not include",
                "the reference is accepted"
            )

/// Like `tryFind`, but reports what is wrong with the reference. `also` holds more names to suggest.
let findWith
    (also: string seq)
    (set: ModuleSet)
    (kind: Keyword)
    (statement: Statement)
    (reference: string)
    : Statement option =
    match tryFind set kind statement reference with
    | Some definition as found ->
        checkStatus set statement definition
        checkVisible set statement definition
        found
    | None ->
        let struct (prefix, name) = Names.split reference
        let isComplete (main: YangModule) =
            Statements.all Keyword.Include main.Statement
            |> List.forall (fun link -> main.Submodules |> List.exists (fun part -> part.Name = link.Arg))
        // A submodule that did not load may hold the definition.
        for owner in prefixAt set statement prefix |> Option.filter isComplete |> Option.toList do
            let elsewhere =
                set.Of(statement).Prefixes
                |> Seq.tryFind (fun pair ->
                    pair.Value |> Option.exists (fun other -> (table other kind).ContainsKey name))
                |> Option.map (fun pair -> Names.didYouMean (pair.Key + ":" + name))
                |> Option.orElse (also |> Seq.tryFind ((=) name) |> Option.map Names.didYouMean)
            let what = if kind = Keyword.Typedef then "type" else Keywords.name kind
            let problem = Problem.error ErrorCodes.UndefinedName $"there is no {what} '{name}' in module '{owner.Name}'"
            set.Log.At(
                statement,
                Problem.hint
                    (elsewhere |> Option.orElse (Names.suggest name (Seq.append (table owner kind).Keys also)))
                    problem
            )
        None

let find (set: ModuleSet) (kind: Keyword) (statement: Statement) (reference: string) : Statement option =
    findWith [] set kind statement reference

let groupingOf (set: ModuleSet) (uses: Statement) : Statement option =
    set.Groupings.GetOrAdd(uses, fun () -> find set Keyword.Grouping uses uses.Arg)

/// Checks that a nested typedef or grouping does not repeat or shadow the name of another (section 6.2.1).
let checkNested (set: ModuleSet) (definition: Statement) : unit =
    match definition.ParentOrNull with
    | NonNull scope when not (isNull scope.ParentOrNull) ->
        (nested definition.Kind definition.Arg scope |> Option.filter (Lookup.same definition >> not))
        |> Option.orElse (nested definition.Kind definition.Arg scope.ParentOrNull)
        |> Option.orElse (Lookup.find (table (set.Of definition).Main definition.Kind) definition.Arg)
        |> Option.iter (clash set definition)
    | _ -> ()

/// The module and name of the extension that a statement uses.
let extensionName (set: ModuleSet) (statement: Statement) : QualifiedName option =
    statement.Prefix
    |> Option.bind (tryPrefix (set.Of statement))
    |> Option.map (fun owner -> { Module = owner.Name; Name = statement.Keyword })

/// Whether the statement is a use of the extension `name` of the module `owner`.
let isExtension (set: ModuleSet) (owner: string) (name: string) (statement: Statement) : bool =
    statement.Kind = Keyword.Prefixed
    && not statement.Rejected
    && statement.Word.EndsWith(name, System.StringComparison.Ordinal)
    && extensionName set statement = Some { Module = owner; Name = name }

/// The steps of a schema node identifier; a step without a prefix has no module. None if a prefix is unknown.
let schemaPath (set: ModuleSet) (statement: Statement) (path: string) : (YangModule option * string) list option =
    let steps =
        [
            for step in
                path.Split('/', System.StringSplitOptions.RemoveEmptyEntries ||| System.StringSplitOptions.TrimEntries) do
                let struct (prefix, name) = Names.split step
                if prefix = "" then
                    Some(None, name)
                else
                    prefixAt set statement prefix |> Option.map (fun owner -> Some owner.Primary, name)
        ]
    if List.forall Option.isSome steps then Some(List.choose id steps) else None
