namespace Yang.Core

open System

/// The setting that a hint points to.
[<Struct; RequireQualifiedAccess>]
type RemedyKind =
    /// Load the model leniently.
    | Lenient
    /// Tolerate the kinds of fault that the arguments name, such as `key-order`.
    | Tolerate
    /// Implement a module. The argument is its name, if that is known.
    | ImplementModule
    /// Load the model from YANG library data or a hello.
    | UseLibrary
    /// Add a folder to the search path for modules.
    | ExtendSearchPath
    /// Download a standard module. The argument is `name` or `name@revision`.
    | FetchModule
    /// Give the datastore that the document refers to.
    | GiveDatastore
    /// Generate a datastore together with a sample of an operation or notification.
    | SampleDatastore
    /// Read the document as one of the types that the arguments name, such as `get-config`.
    | ChangeDocumentType

/// A setting that would avoid a fault. It is data rather than text, so that each program can show its own name for the
/// setting, such as a command-line flag.
[<Sealed>]
type Remedy internal (kind: RemedyKind, arguments: string list) =
    /// The setting.
    member _.Kind: RemedyKind = kind
    /// The values to give the setting.
    member _.Arguments: string list = arguments

    override _.Equals(other: objnull) : bool =
        match other with
        | :? Remedy as remedy -> remedy.Kind = kind && remedy.Arguments = arguments
        | _ -> false

    override _.GetHashCode() : int = hash (kind, arguments)

    /// The setting as the F# library names it.
    override _.ToString() : string =
        let cases (typeName: string) =
            let pascalCase (name: string) =
                String.Concat
                    [| for word in name.Split '-' -> word.Substring(0, 1).ToUpperInvariant() + word.Substring 1 |]
            arguments |> List.map (fun name -> typeName + "." + pascalCase name)
        match kind with
        | RemedyKind.Lenient -> "LoadOptions.Lenient"
        | RemedyKind.Tolerate -> "ReadSettings.tolerating [ " + String.Join("; ", cases "Tolerance") + " ]"
        | RemedyKind.ImplementModule ->
            String.Concat [| for name in arguments -> $"'{name}' in " |] + "Model.fromModules"
        | RemedyKind.UseLibrary -> "Model.fromLibrary"
        | RemedyKind.ExtendSearchPath -> "LoadOptions.Source"
        | RemedyKind.FetchModule ->
            $"download {arguments.Head} from IANA's YANG registry into a folder of LoadOptions.Source"
        | RemedyKind.GiveDatastore -> "ValidateOptions.Datastore"
        | RemedyKind.SampleDatastore -> "SampleOptions.WithDatastore"
        | RemedyKind.ChangeDocumentType -> String.Join(" or ", cases "DocumentType")

/// A piece of a hint.
type internal HintPart =
    | Words of string
    | Setting of Remedy

/// Advice on how to fix a fault: a sentence with placeholders for settings, which the caller puts into words.
type internal Hint = HintPart list

module internal Hints =
    let setting (kind: RemedyKind) (arguments: string list) : HintPart = Setting(Remedy(kind, arguments))

    let ofText (text: string) : Hint = [ Words text ]

    /// The setting that implements a module, for hints that do not know the module's name.
    let implementModule: HintPart = setting RemedyKind.ImplementModule []

    let join (separator: string) (hints: Hint seq) : Hint =
        hints
        |> Seq.collect (fun hint -> Words separator :: hint)
        |> List.ofSeq
        |> List.skip (min 1 (Seq.length hints))

    /// The hint as text. `name` gives the words for each setting.
    let print (name: Remedy -> string) (hint: Hint) : string =
        hint
        |> List.map (function
            | Words text -> text
            | Setting remedy -> name remedy)
        |> String.concat ""

    let remedies (hint: Hint) : Remedy list =
        hint
        |> List.choose (function
            | Words _ -> None
            | Setting remedy -> Some remedy)
