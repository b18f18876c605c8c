namespace Yang.Core

open System.Xml

/// The part of `XmlReader` that the readers of data use, with the same meanings. `Utf8XmlNodes` is a faster source of
/// the same nodes.
[<AbstractClass>]
type internal XmlNodes() =
    abstract Read: unit -> bool
    abstract NodeType: XmlNodeType
    abstract Depth: int
    abstract IsEmptyElement: bool
    abstract Prefix: string
    abstract LocalName: string
    abstract NamespaceURI: string
    abstract Value: string
    /// False if the element has no attribute but namespace declarations. It may be true for such an element too.
    abstract HasAttributes: bool
    abstract MoveToNextAttribute: unit -> bool
    abstract MoveToElement: unit -> unit
    abstract LookupNamespace: prefix: string -> string | null
    /// The line and column of the node, or zeros if they are not known.
    abstract Place: struct (int * int)

    member this.Name: string = if this.Prefix = "" then this.LocalName else this.Prefix + ":" + this.LocalName

/// The nodes of an `XmlReader`, which reads all of XML and says why a text is not well formed.
[<Sealed>]
type internal XmlReaderNodes(reader: XmlReader) =
    inherit XmlNodes()
    override _.Read() : bool = reader.Read()
    override _.NodeType: XmlNodeType = reader.NodeType
    override _.Depth: int = reader.Depth
    override _.IsEmptyElement: bool = reader.IsEmptyElement
    override _.Prefix: string = reader.Prefix
    override _.LocalName: string = reader.LocalName
    override _.NamespaceURI: string = reader.NamespaceURI
    override _.Value: string = reader.Value
    override _.HasAttributes: bool = reader.HasAttributes
    override _.MoveToNextAttribute() : bool = reader.MoveToNextAttribute()
    override _.MoveToElement() : unit = reader.MoveToElement() |> ignore
    override _.LookupNamespace(prefix: string) : string | null = reader.LookupNamespace prefix

    override _.Place: struct (int * int) =
        match box reader with
        | :? IXmlLineInfo as place -> struct (place.LineNumber, place.LinePosition)
        | _ -> struct (0, 0)
