namespace Yang.Core

open System.Text

/// A run of the text of an XPath value.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal XPathPiece =
    /// Text that is the same in every encoding.
    | Verbatim of string
    /// The prefix and colon before a name. JSON leaves it out where the name inherits it.
    | Qualifier of space: Namespace * isInherited: bool

/// A string that is an XPath expression, with its names resolved, so that each encoding can spell them in its own way.
/// `literalPrefixes` are the XML declarations that string literals may rely on. Literals of unknown type are never
/// rewritten, so those prefixes have to stay as they are.
[<Sealed>]
type internal XPathText(pieces: XPathPiece[], literalPrefixes: (string * string) list) =
    let spell (qualifier: Namespace -> bool -> string) =
        let output = StringBuilder()
        for piece in pieces do
            match piece with
            | XPathPiece.Verbatim text -> output.Append text |> ignore
            | XPathPiece.Qualifier(space, isInherited) -> output.Append(qualifier space isInherited) |> ignore
        output.ToString()

    let asJson (name: Namespace -> string) =
        spell (fun space isInherited -> if isInherited then "" else name space + ":")
    let json = asJson (fun space -> defaultArg space.Module space.Prefix)

    /// The namespaces of its names.
    member val Namespaces: Namespace list =
        [
            for piece in pieces do
                match piece with
                | XPathPiece.Qualifier(space, _) -> space
                | XPathPiece.Verbatim _ -> ()
        ]
        |> List.distinctBy _.Key

    member _.LiteralPrefixes: (string * string) list = literalPrefixes

    /// Whether both encodings say all of it: each name is of a module of the model, and no literal has a prefix.
    member this.IsPortable: bool =
        literalPrefixes.IsEmpty
        && this.Namespaces
           |> List.forall (fun space -> space.Module.IsSome && not (Namespaces.isStandIn space))

    /// The text that it compares by, in which a namespace without a module is its URI.
    member val Compared: string =
        asJson _.Key + String.concat "" [ for prefix, uri in literalPrefixes -> $" {prefix}={{{uri}}}" ]

    /// The text in XML, where every name has a prefix (RFC 7950 section 9.13.2).
    member _.InXml(prefixOf: Namespace -> string) : string = spell (fun space _ -> prefixOf space + ":")

    /// The text in JSON, where a name has its module only if that changes (RFC 7951 section 6.11).
    override _.ToString() : string = json
