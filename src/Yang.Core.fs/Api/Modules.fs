namespace Yang.Core

open System

/// Resolves prefixes, names and features as they are written in one module or submodule, which is called `text` here.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module YangModule =
    /// The module that each declared prefix stands for.
    let prefixes (text: YangModule) : Map<string, YangModule> =
        Map
            [
                for pair in text.Prefixes do
                    for owner in Option.toList pair.Value -> pair.Key, owner
            ]

    let private ownerOf (prefix: string) (text: YangModule) : YangModule =
        Scopes.tryPrefix text prefix
        |> Option.defaultWith (fun () ->
            Problem.refuse (
                Problem.error ErrorCodes.UnknownPrefix $"the prefix '{prefix}' is not declared in '{text.Name}'"
            ))

    /// The module that a prefix stands for in this text.
    let resolvePrefix (prefix: string) (text: YangModule) : Result<YangModule, Diagnostic list> =
        Diagnostics.guard (fun () -> ownerOf prefix text)

    /// The prefix that this text has for a module; none if it does not import it.
    let prefixOf (moduleName: string) (text: YangModule) : string option =
        prefixes text |> Map.tryFindKey (fun _ owner -> owner.Name = moduleName)

    let private qualify (home: string option) (text: YangModule) (name: string) : QualifiedName =
        if not (Names.isPrefixedIdentifier name) then
            Problem.refuse (Problem.error ErrorCodes.InvalidArgument $"{Names.quote name} is not a name")
        match Names.split name with
        | "", local -> { Module = defaultArg home text.Main.Name; Name = local }
        | prefix, local -> { Module = (ownerOf prefix text).Name; Name = local }

    /// What `prefix:name` means in this text. A bare name is in the module `home`, which by default is the text's own.
    let resolveName (home: string option) (name: string) (text: YangModule) : Result<QualifiedName, Diagnostic list> =
        Diagnostics.guard (fun () -> qualify home text name)

    /// The steps of a schema node identifier such as `/p:a/p:b` in this text.
    let resolvePath
        (home: string option)
        (path: string)
        (text: YangModule)
        : Result<QualifiedName list, Diagnostic list> =
        Diagnostics.guard (fun () -> [ for step in path.TrimStart('/').Split '/' -> qualify home text step ])

    /// The value of a feature expression in this text.
    let evaluateFeatures (expression: FeatureExpr) (text: YangModule) : Result<bool, Diagnostic list> =
        let enabled (prefix: string option) (name: string) =
            let owner = ownerOf (defaultArg prefix "") text
            Features.state owner name
            |> Option.defaultWith (fun () ->
                Problem.refuse (
                    Problem.error ErrorCodes.UndefinedName $"module '{owner.Name}' has no feature '{name}'"
                ))
        Diagnostics.guard (fun () ->
            FeatureSyntax.names expression |> List.iter (fun (prefix, name) -> enabled prefix name |> ignore)
            FeatureSyntax.evaluate enabled expression)

    /// The names of all features that the module defines, supported or not.
    let features (text: YangModule) : string list = List.ofSeq (Scopes.table text.Main Keyword.Feature).Keys
    /// The identities that the module defines.
    let identities (text: YangModule) : Identity list =
        [
            for name in (Scopes.table text.Main Keyword.Identity).Keys do
                yield! Option.toList (Identities.find text name)
        ]

/// Derivation among identities.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Identity =
    /// The enabled identities that are derived from every one of these, by module and name.
    let derivedFromAll (bases: Identity list) : Identity list = Identities.derivedFromAll bases
    /// The enabled identities that are derived from this one, directly or not.
    let derived (identity: Identity) : Identity list = derivedFromAll [ identity ]

/// Paths in which modules are named, such as `/ietf-interfaces:interfaces/interface`.
[<RequireQualifiedAccess>]
module SchemaPath =
    /// The steps of a path. A step without a module is in the module of the step before it.
    let parse (path: string) : Result<QualifiedName list, Diagnostic list> =
        let step (above: QualifiedName list) (text: string) =
            let fail (cause: string) : QualifiedName list =
                Problem.refuse (
                    Problem.error ErrorCodes.InvalidRoute $"{Names.quote path} is not a schema path: {cause}"
                )
            match Names.split text, above with
            | _ when not (Names.isPrefixedIdentifier text) -> fail $"{Names.quote text} is not a name"
            | struct ("", _), [] -> fail "its first step must name a module"
            | struct ("", name), last :: _ -> { last with Name = name } :: above
            | struct (owner, name), _ -> { Module = owner; Name = name } :: above
        let steps =
            if path = "/" || path = "" then
                [||]
            else
                (if path.StartsWith('/') then path.Substring 1 else path).Split('/', StringSplitOptions.None)
        Diagnostics.guard (fun () -> Array.fold step [] steps |> List.rev)
