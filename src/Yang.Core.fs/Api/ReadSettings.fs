namespace Yang.Core

/// The kinds of tolerance.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Tolerance =
    /// Every kind.
    let all: Tolerance list = Tolerances.all

/// Makes ignore rules.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module IgnoreRule =
    let private stepOf (segment: RouteSyntax.Segment) : string option * string =
        match segment with
        | RouteSyntax.Resource(owner, name, None)
        | RouteSyntax.Predicated(owner, name, []) -> owner, name
        | _ ->
            Problem.refuse (
                Problem.error Codes.InvalidRoute "the path of an ignore rule has no keys; it holds for every entry"
            )

    /// The rule in a text: a code, such as `invalid-value`, or a code, a colon and a data path, such as
    /// `invalid-value:/m:system/password`.
    let parse (text: string) : Result<IgnoreRule, Diagnostic list> =
        let struct (code, path) =
            match Names.split text with
            | "", whole -> struct (whole, None)
            | code, path -> struct (code, Some path)
        Diagnostics.guard (fun () ->
            if not (List.contains code Codes.ofDocuments) then
                Problem.error
                    Codes.InvalidArgument
                    $"{Names.quote code} is not the code of a fault that validation finds"
                |> Problem.hint (Names.suggest code Codes.ofDocuments)
                |> Problem.refuse
            IgnoreRule(
                code,
                path,
                path |> Option.fold (fun _ -> RouteSyntax.path >> Problem.orRefuse >> List.map stepOf) []
            ))

/// Builds the settings for `Document.load`. A document keeps what it is let off, for every validation of it.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ReadSettings =
    /// A whole document, which is read strictly.
    let ofOptions (options: ReadOptions) : ReadSettings = ReadSettings(options, Allowances.none, None)

    /// A whole document of that type, which is read strictly.
    let ofType (kind: DocumentType) : ReadSettings = ofOptions { ReadOptions.Default with Type = kind }

    /// The settings with these kinds tolerated too.
    let tolerating (kinds: Tolerance list) (settings: ReadSettings) : ReadSettings =
        let tolerated = List.distinct (settings.Allowances.Tolerated @ kinds)
        ReadSettings(settings.Options, { settings.Allowances with Tolerated = tolerated }, settings.Resource)

    /// The settings with the diagnostics that these rules cover dropped too.
    let ignoring (rules: IgnoreRule list) (settings: ReadSettings) : ReadSettings =
        ReadSettings(
            settings.Options,
            { settings.Allowances with Ignored = settings.Allowances.Ignored @ rules },
            settings.Resource
        )

    /// The settings for the body of the resource at a path, in any form that `Route.parse` takes. The body is the node
    /// itself or its children, and is read into its ancestors. What lies outside it is checked only against a datastore.
    let forResource (path: string) (settings: ReadSettings) : ReadSettings =
        ReadSettings(settings.Options, settings.Allowances, Some path)
