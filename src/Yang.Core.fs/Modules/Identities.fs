/// Identities and their derivation (RFC 7950 section 7.18).
module internal Yang.Core.Identities

open System

/// The identity of that name in a module. All revisions of a module share the primary revision's identities.
let find (owner: YangModule) (name: string) : Identity option = Lookup.find owner.Primary.Identities name

/// The identity that a `base` statement names.
let ofBase (set: ModuleSet) (statement: Statement) : Identity option =
    Scopes.find set Keyword.Identity statement statement.Arg
    |> Option.bind (fun definition -> find (set.Of definition) definition.Arg)

/// Makes the identities of all modules, and links each to its bases.
let resolve (set: ModuleSet) : unit =
    let all = ResizeArray<Identity>()
    for main in set.All |> Array.sortBy (fun one -> not (Lookup.same one one.Primary)) do
        for definition in (Scopes.table main Keyword.Identity).Values do
            let identity = Identity(main, definition, IsEnabled = Features.allHold set definition)
            if main.Primary.Identities.TryAdd(identity.Name, identity) then
                all.Add identity
    let bases (identity: Identity) =
        [
            for statement in Statements.all Keyword.Base identity.Statement do
                for found in Option.toList (ofBase set statement) -> statement, found
        ]
    for identity in Seq.rev all do
        identity.Bases <- List.map snd (bases identity)
        for parent in identity.Bases do
            parent.DirectlyDerived <- identity :: parent.DirectlyDerived
    let circle statement (members: Identity list) =
        set.Log.Error(
            statement,
            ErrorCodes.CircularDependency,
            "the identities derive from each other in a circle: "
            + String.Join(" -> ", members |> List.map _.Name)
        )
    Lookup.checkGraph
        set.Limits.Chain
        bases
        circle
        (fun statement -> set.Log.At(statement, Limit.chain set.Limits "identities"))
        all

/// The enabled identities that are derived from all of `bases`, by module and name.
let derivedFromAll (bases: Identity list) : Identity list =
    match bases with
    | [] -> []
    | first :: rest ->
        first.Reachable _.DirectlyDerived
        |> Seq.filter (fun one -> one.IsEnabled && List.forall one.IsDerivedFrom rest)
        |> Seq.sortBy string
        |> List.ofSeq
