namespace Yang.Core

open System.Text

/// A run of the text of an XPath value.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal XPathPiece =
    /// Text that is the same in every encoding.
    | Verbatim of string
    /// The prefix and colon before a name. JSON leaves it out where the name inherits it.
    | Qualifier of space: Namespace * isInherited: bool
    /// Marks a name that XML wrote without a prefix, after a name with one. It is in no namespace, which JSON cannot
    /// express, since there the name would inherit a module.
    | NoNamespace of name: string

/// An XPath value as its document wrote it.
[<NoEquality; NoComparison>]
type internal XPathSource =
    {
        Written: string
        IsJson: bool
        /// For XML, the URI of each declared prefix that occurs in the text, also inside its literals.
        Declarations: (string * string) list
    }

/// A word before a colon, in a string literal whose type is unknown. It may be a prefix, so its declaration is kept.
[<NoEquality; NoComparison>]
type internal LiteralPrefix = { Word: string; Declared: Namespace }

/// A string value that holds XPath, with its prefixes resolved so that either encoding can write it. A literal of
/// unknown type is never rewritten, so XML output must declare its `literalPrefixes` unchanged.
[<Sealed>]
type internal XPathText(pieces: XPathPiece[], literalPrefixes: LiteralPrefix list, source: XPathSource) =
    let spell (noNamespace: string) (qualifier: Namespace -> bool -> string) =
        let output = StringBuilder()
        for piece in pieces do
            match piece with
            | XPathPiece.Verbatim text -> output.Append text |> ignore
            | XPathPiece.Qualifier(space, isInherited) -> output.Append(qualifier space isInherited) |> ignore
            | XPathPiece.NoNamespace _ -> output.Append noNamespace |> ignore
        output.ToString()

    let asJson (noNamespace: string) (name: Namespace -> string) =
        spell noNamespace (fun space isInherited -> if isInherited then "" else name space + ":")
    let json = asJson "" (fun space -> defaultArg space.Module space.Prefix)

    let xmlOnlyPrefixes =
        [
            for one in literalPrefixes do
                if one.Declared.Module <> Some one.Word then
                    one.Word, one.Declared.Uri
        ]

    member _.Source: XPathSource = source

    /// The namespaces of its names.
    member val Namespaces: Namespace list =
        [
            for piece in pieces do
                match piece with
                | XPathPiece.Qualifier(space, _) -> space
                | _ -> ()
        ]
        |> List.distinctBy _.Key

    /// The prefixes, with their URIs, that XML has to declare for the literals.
    member _.LiteralPrefixes: (string * string) list = [ for one in literalPrefixes -> one.Word, one.Declared.Uri ]

    /// The `LiteralPrefixes` that JSON cannot carry, because they are not the names of their modules.
    member _.XmlOnlyPrefixes: (string * string) list = xmlOnlyPrefixes

    /// The names that are in no namespace, and that JSON would put in a module.
    member val NamesWithoutNamespace: string list =
        [
            for piece in pieces do
                match piece with
                | XPathPiece.NoNamespace name -> name
                | _ -> ()
        ]

    /// Whether both encodings can carry the whole value.
    member this.IsPortable: bool =
        xmlOnlyPrefixes.IsEmpty
        && this.NamesWithoutNamespace.IsEmpty
        && this.Namespaces
           |> List.forall (fun space -> space.Module.IsSome && not (Namespaces.isStandIn space))

    /// The text by which XPath values compare: the JSON form, with the URI for a namespace that has no module.
    member val Compared: string =
        asJson "{}" _.Key
        + String.concat "" [ for prefix, uri in xmlOnlyPrefixes -> $" {prefix}={{{uri}}}" ]

    /// The text in XML, where every name has a prefix (RFC 7950 section 9.13.2).
    member _.InXml(prefixOf: Namespace -> string) : string = spell "" (fun space _ -> prefixOf space + ":")

    /// The text in JSON, where a name has its module only if that changes (RFC 7951 section 6.11).
    override _.ToString() : string = json
