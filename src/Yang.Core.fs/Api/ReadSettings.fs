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
                Problem.error
                    ErrorCodes.InvalidRoute
                    "the path of an ignore rule cannot have keys; the rule applies to every entry"
            )

    /// The rule in a text: a code, such as `invalid-value`, or a code, a colon and a data path, such as
    /// `invalid-value:/m:system/password`.
    let parse (text: string) : Result<IgnoreRule, Diagnostic list> =
        let struct (code, path) =
            match Names.split text with
            | "", whole -> struct (whole, None)
            | code, path -> struct (code, Some path)
        Diagnostics.guard (fun () ->
            if not (List.contains code ErrorTags.validationCodes) then
                Problem.error
                    ErrorCodes.InvalidArgument
                    $"{Names.quote code} is not the code of a fault that validation finds"
                |> Problem.hint (Names.suggest code ErrorTags.validationCodes)
                |> Problem.refuse
            IgnoreRule(
                code,
                path,
                path |> Option.fold (fun _ -> RouteSyntax.path >> Problem.orRefuse >> List.map stepOf) []
            ))

/// Builds the settings for `Document.load`. A document keeps its tolerances and ignore rules, and every validation of
/// it applies them.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ReadSettings =
    /// The settings for reading a whole document strictly.
    let ofOptions (options: ReadOptions) : ReadSettings = ReadSettings(options, FaultPolicy.none, None)

    /// The settings for reading a whole document of that type strictly.
    let ofType (kind: DocumentType) : ReadSettings = ofOptions { ReadOptions.Default with Type = kind }

    /// Adds kinds of fault to tolerate.
    let tolerating (kinds: Tolerance list) (settings: ReadSettings) : ReadSettings =
        let tolerated = List.distinct (settings.FaultPolicy.Tolerated @ kinds)
        ReadSettings(settings.Options, { settings.FaultPolicy with Tolerated = tolerated }, settings.Resource)

    /// Adds rules for diagnostics to drop.
    let ignoring (rules: IgnoreRule list) (settings: ReadSettings) : ReadSettings =
        ReadSettings(
            settings.Options,
            { settings.FaultPolicy with Ignored = settings.FaultPolicy.Ignored @ rules },
            settings.Resource
        )

    /// The settings for the body of the resource at a path, in any form that `Route.parse` takes. The body is the node
    /// itself or its children, and is read into its ancestors. What lies outside it is checked only against a
    /// datastore.
    let forResource (path: string) (settings: ReadSettings) : ReadSettings =
        ReadSettings(settings.Options, settings.FaultPolicy, Some path)
