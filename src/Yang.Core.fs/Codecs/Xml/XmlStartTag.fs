namespace Yang.Core

open System
open System.Text

/// The namespace declarations in scope, the innermost first. `id` is different for each scope of one reader.
[<Sealed>]
type internal XmlScope(id: int, declarations: (string * string) list) =
    member _.Id: int = id
    member _.Declarations: (string * string) list = declarations
    member val DefaultNamespace: string = XmlScope.Find(declarations, "") |> Option.ofObj |> Option.defaultValue ""

    static member private Find(declarations: (string * string) list, prefix: string) : string | null =
        match declarations with
        | [] -> null
        | (known, uri) :: outer -> if known = prefix then uri else XmlScope.Find(outer, prefix)

    member this.Lookup(prefix: string) : string | null =
        match prefix with
        | "" -> this.DefaultNamespace
        | "xml" -> XmlText.Xml
        | "xmlns" -> XmlText.Xmlns
        | _ -> XmlScope.Find(declarations, prefix)

    /// The namespace of a prefix that is given in ASCII, without making a string of it.
    member _.Lookup(prefix: ReadOnlySpan<byte>) : string =
        let mutable rest = declarations
        while not rest.IsEmpty && not (Ascii.Equals(prefix, (fst rest.Head).AsSpan())) do
            rest <- rest.Tail
        if rest.IsEmpty then XmlCharacters.unusual () else snd rest.Head

/// An attribute that is not a namespace declaration.
[<NoEquality; NoComparison>]
type internal TagAttribute = { Prefix: string; LocalName: string; Uri: string; Value: string }

/// What follows the name in a start tag.
[<NoEquality; NoComparison>]
type internal XmlStartTag =
    {
        /// The bytes after the name, up to and including the `>`.
        Written: byte[]
        /// The scope around the element, and the one inside it.
        Outer: XmlScope
        Inner: XmlScope
        Attributes: TagAttribute[]
    }

/// Parses the attributes of start tags. A document repeats a few of them many times, so the latest are remembered by
/// their bytes. The same declarations then also give the same scope, which lets values with prefixes be cached.
[<Sealed>]
type internal XmlStartTags() =
    // Look-ups among attributes and declarations are linear, so only a small number of them is ordinary.
    [<Literal>]
    let Most = 100
    // By a hash of their bytes and their outer scope. A few tags may share a hash.
    let latest = Collections.Generic.Dictionary<uint64, XmlStartTag list>()
    let mutable scopes = 0

    let declaration (prefix: string, local: string, uri: string) =
        let declared = if prefix = "" then "" else local
        if
            declared = "xml"
            || declared = "xmlns"
            || uri = XmlText.Xml
            || uri = XmlText.Xmlns
            || (uri = "" && declared <> "")
        then
            XmlCharacters.unusual ()
        declared, uri

    let attribute (scope: XmlScope) (prefix: string, local: string, value: string) =
        match (if prefix = "" then Some "" else Option.ofObj (scope.Lookup prefix)) with
        | Some uri when prefix <> "xml" -> { Prefix = prefix; LocalName = local; Uri = uri; Value = value }
        | _ -> XmlCharacters.unusual ()

    /// A scope with an id of its own.
    member _.NewScope(declarations: (string * string) list) : XmlScope =
        scopes <- scopes + 1
        XmlScope(scopes, declarations)

    /// Reads the attribute at `start`, and gives its prefix, name and value, and the offset of its end.
    static member private Attribute(text: ReadOnlySpan<byte>, start: int) : (string * string * string) * int =
        let first = XmlCharacters.endOfName text start
        let local = if ByteScan.at text first = ':'B then first + 1 else start
        let limit = XmlCharacters.endOfName text local
        let equals = ByteScan.skipSpace text limit
        let opening =
            if ByteScan.at text equals = '='B then
                ByteScan.skipSpace text (equals + 1)
            else
                XmlCharacters.unusual ()
        let quote = ByteScan.at text opening
        let length = if quote = '"'B || quote = '\''B then text.Slice(opening + 1).IndexOf quote else -1
        if length < 0 || text.Slice(opening + 1, length).Contains '<'B then
            XmlCharacters.unusual ()
        let value = (XmlCharacters.literal (text.Slice(opening + 1, length))).Replace('\n', ' ').Replace('\t', ' ')
        let prefix = Encoding.ASCII.GetString(text.Slice(start, max 0 (local - 1 - start)))
        (prefix, Encoding.ASCII.GetString(text.Slice(local, limit - local)), XmlCharacters.withoutReferences value),
        opening + length + 2

    member private this.Parse(text: ReadOnlySpan<byte>, outer: XmlScope) : XmlStartTag =
        let mutable found = []
        let mutable limit = 0
        let mutable next = ByteScan.skipSpace text 0
        while next > limit
              && found.Length < Most
              && ByteScan.at text next <> '>'B
              && ByteScan.at text next <> '/'B do
            let one, after = XmlStartTags.Attribute(text, next)
            found <- one :: found
            limit <- after
            next <- ByteScan.skipSpace text after
        let last = if ByteScan.at text next = '/'B then next + 1 else next
        let declared, others =
            List.rev found
            |> List.partition (fun (prefix, local, _) -> prefix = "xmlns" || (prefix = "" && local = "xmlns"))
        let declarations = List.map declaration declared
        let inner = if declarations.IsEmpty then outer else this.NewScope(declarations @ outer.Declarations)
        let attributes = List.map (attribute inner) others
        let names = List.map fst declarations @ [ for one in attributes -> one.Uri + " " + one.LocalName ]
        if
            ByteScan.at text last <> '>'B
            || inner.Declarations.Length > Most
            || (Collections.Generic.HashSet names).Count < names.Length
        then
            XmlCharacters.unusual ()
        {
            Written = text.Slice(0, last + 1).ToArray()
            Outer = outer
            Inner = inner
            Attributes = Array.ofList attributes
        }

    /// The rest of the start tag that the text begins with.
    member this.Read(text: ReadOnlySpan<byte>, outer: XmlScope) : XmlStartTag =
        let hash = ByteScan.quickHash (text.Slice(0, max 0 (text.IndexOf '>'B))) + uint64 outer.Id
        let namesakes = Collections.Generic.CollectionExtensions.GetValueOrDefault(latest, hash, [])
        let mutable rest = namesakes
        while not (
            rest.IsEmpty
            || (Lookup.same rest.Head.Outer outer && text.StartsWith(ReadOnlySpan rest.Head.Written))
        ) do
            rest <- rest.Tail
        if rest.IsEmpty then
            rest <- this.Parse(text, outer) :: List.truncate 7 namesakes
            if latest.Count > 2000 then
                latest.Clear()
            latest[hash] <- rest
        rest.Head
