namespace Yang.Core

/// What `Diagnostic.orFail` raises.
[<Sealed>]
type DiagnosticException(diagnostics: Diagnostic list) =
    inherit
        System.Exception(
            diagnostics |> List.filter _.IsError |> List.truncate 20 |> List.map string |> String.concat "\n"
        )
    /// The errors and warnings that caused the exception.
    member _.Diagnostics: Diagnostic list = diagnostics

/// Functions on diagnostics.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Diagnostic =
    /// The value of a result, or else a DiagnosticException. For scripts and tests.
    let orFail (result: Result<'T, Diagnostic list>) : 'T =
        match result with
        | Ok value -> value
        | Error diagnostics -> raise (DiagnosticException diagnostics)

    /// NETCONF's `bad-element`: the local name of the element or member that an error in data is about, even if that is
    /// missing or unknown. It is none for a copy of the diagnostic made with `{ ... with }`.
    let badElement (diagnostic: Diagnostic) : string option =
        (Diagnostics.toProblem diagnostic).ErrorInfo |> Option.bind _.BadElement

    /// The local name of the attribute or annotation that an error in data is about: NETCONF's `bad-attribute`.
    let badAttribute (diagnostic: Diagnostic) : string option =
        (Diagnostics.toProblem diagnostic).ErrorInfo |> Option.bind _.BadAttribute

    /// The name of the mandatory choice that has no case: NETCONF's `missing-choice`.
    let missingChoice (diagnostic: Diagnostic) : string option =
        (Diagnostics.toProblem diagnostic).ErrorInfo |> Option.bind _.MissingChoice

    /// The settings that the hint suggests. It is empty for a copy of the diagnostic made with `{ ... with }`.
    let remedies (diagnostic: Diagnostic) : Remedy list =
        (Diagnostics.toProblem diagnostic).Hint |> Option.fold (fun _ -> Hints.remedies) []

    /// The hint, with each setting in it as `name` gives it: as a flag of your own program, for example.
    let hintWith (name: Remedy -> string) (diagnostic: Diagnostic) : string option =
        (Diagnostics.toProblem diagnostic).Hint |> Option.map (Hints.print name)

    /// An error with the NETCONF tags that go with its code.
    let error (code: string) (message: string) : Diagnostic = Diagnostics.ofProblem (Problem.error code message)

/// The core's unions and records as JSON: statements, XPath and feature expressions, values and diagnostics.
/// It uses reflection, and so does not work in a Native AOT program.
[<RequireQualifiedAccess>]
module SyntaxJson =
    open System.Text.Json

    let private options: Lazy<JsonSerializerOptions> =
        lazy
            let unions =
                Serialization.JsonFSharpOptions
                    .Default()
                    .WithUnionInternalTag()
                    .WithUnionNamedFields()
                    .WithUnionTagName("kind")
                    .WithUnionUnwrapFieldlessTags()
            let made = JsonSerializerOptions()
            made.Converters.Add(Serialization.JsonFSharpConverter unions)
            made.PropertyNamingPolicy <- JsonNamingPolicy.CamelCase
            made.MaxDepth <- 1500
            made.NumberHandling <- Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals
            made

    /// The value as JSON.
    let serialize (value: 'T) : string = JsonSerializer.Serialize<'T>(value, options.Value)

    /// The value that `serialize` wrote.
    let deserialize<'T when 'T: not null and 'T: not struct> (json: string) : Result<'T, Diagnostic list> =
        let malformed (message: string) = Diagnostics.fail (Problem.error ErrorCodes.MalformedDocument message)
        try
            match JsonSerializer.Deserialize<'T>(json, options.Value) with
            | null -> malformed "expected a value, but found null"
            | value -> Ok value
        with :? JsonException as failure ->
            malformed failure.Message
