namespace Yang.Core

open System
open System.Globalization

/// The value of an instance-identifier. The Schema stage implements it as `Route`, which needs schema nodes.
type internal IInstanceIdentifier = interface end

/// A metadata annotation that a module defines (RFC 7952).
[<Sealed>]
type Annotation
    internal (name: QualifiedName, uri: string, prefix: string, dataType: DataType, statement: Statement option) =
    /// The name with its module.
    member _.Name: QualifiedName = name
    /// The type of its values.
    member _.Type: DataType = dataType
    /// Its description.
    member _.Description: string option = statement |> Option.bind (Statements.argument Keyword.Description)
    member internal _.Namespace: string = uri
    member internal _.Prefix: string = prefix
    override _.ToString() : string = name.ToString()

/// The content of a bad scalar: input that its node rejects, with the reason. Keeping it lets reading go on without
/// losing anything. `explain` gives the reason for the text, and is run each time that the reason is needed.
[<Sealed>]
type internal Fault(text: string, json: string option, explain: string -> Problem) =
    /// The input as JSON text, if it was JSON and not a string.
    member _.Json: string option = json
    member _.Problem: Problem = explain text
    override _.ToString() : string = text

/// Something in a document's text that its value cannot hold, such as an unknown member, or a record of what was
/// tolerated. It is stored in the notes of the nearest value.
type internal Anomaly =
    {
        Problem: Problem
        /// The name and JSON text of an unknown JSON member, so that it can be written back.
        Content: (string * string) option
        /// For input that cannot be written back, a text that stands for it when documents are compared; otherwise
        /// empty.
        Dropped: string
        /// The name of the member that the anomaly is about, as written; otherwise empty.
        Name: string
        /// The name of the annotation that the anomaly is about, as written; otherwise empty.
        Annotation: string
        Excuse: Excuse
        /// For a misspelt member, the `SchemaNode.Position` of the node that was probably meant; otherwise -1.
        IntendedPosition: int
        /// The offset in the source, which is known only on the second reading. -1 means the offset of the value that
        /// has the anomaly.
        Offset: int
    }

    member this.Culprit: Culprit =
        if this.Name <> "" then Culprit.Member this.Name
        elif this.Annotation <> "" then Culprit.Attribute this.Annotation
        else Culprit.Node

    /// Whether the anomaly is about a member that the text had and the value lacks.
    member this.IsMissingMember: bool = this.Name <> "" && this.Excuse <> Excuse.Tolerated [ Tolerance.Names ]

/// Holds many short strings as ASCII bytes; see `TextArena`.
[<Sealed>]
type internal TextBlock(bytes: byte[]) =
    member _.Bytes: byte[] = bytes
    /// The most characters that a string in a block may have.
    static member Longest: int = 200

/// The parts that few values have. All other values share `Scalars.noNotes`.
[<ReferenceEquality>]
type internal Notes =
    {
        Annotations: (Annotation * Scalar) list
        Anomalies: Anomaly list
        /// For a union value whose first matching member requires an instance: the value as each matching member parses
        /// it. Validation picks the first whose instance exists.
        Candidates: Scalar list
        /// UTC ticks of the last change; 0 if unknown.
        Modified: int64
        /// Marks a list entry above an action whose keys are not known, because the message does not give them.
        HasUnknownKeys: bool
    }

/// Holds the empty notes, which the types of this recursive group need before `Scalars` is defined.
and [<Sealed; AbstractClass>] internal Shared =
    static member val NoNotes: Notes =
        { Annotations = []; Anomalies = []; Candidates = []; Modified = 0L; HasUnknownKeys = false }

/// The header of a list, of anydata, and of any value that has notes. `plain` is the header that a scalar or an object
/// would have without notes: its `MemberType` or its `Shape`.
and [<Sealed>] internal FullHeader(traits: Traits, notes: Notes, plain: Header | null, digest: byte[] | null) =
    inherit Header(traits)
    static let withoutNotes = Array.init 64 (fun traits -> FullHeader(enum traits, Shared.NoNotes, null, null))

    member _.Notes: Notes = notes
    member _.Plain: Header | null = plain
    member _.Digest: byte[] | null = digest

    /// The header for a list or anydata. Headers without notes are shared.
    static member Of(traits: Traits, notes: Notes) : FullHeader =
        if Lookup.same notes Shared.NoNotes then
            withoutNotes[int traits]
        else
            FullHeader(traits, notes, null, null)

/// A stored value: a scalar, an object, a list or anydata. Never changed once it is shared.
and [<AbstractClass>] internal Datum(header: Header) =
    let mutable header = header
    new(traits: Traits, notes: Notes) = Datum(FullHeader.Of(traits, notes))

    member _.Header: Header = header
    member _.Traits: Traits = header.Traits

    member _.Notes: Notes =
        match header with
        | :? FullHeader as full -> full.Notes
        | _ -> Shared.NoNotes

    member _.Has(wanted: Traits) : bool = header.Traits &&& wanted <> Traits.Plain
    abstract WithNotes: Notes -> Datum

    /// The cached hash of an object's content. It is null until an entity-tag or a comparison needs it.
    member this.Digest
        with get (): byte[] | null =
            match header with
            | :? FullHeader as full -> full.Digest
            | _ -> null
        and set (digest: byte[] | null) =
            let plain: Header | null =
                match header with
                | :? FullHeader as full -> full.Plain
                | own -> own
            header <- FullHeader(header.Traits, this.Notes, plain, digest)

    static member TraitsOf(notes: Notes) : Traits =
        if Lookup.same notes Shared.NoNotes then
            Traits.Plain
        else
            let faulty =
                notes.Anomalies |> List.exists (fun anomaly -> not anomaly.Excuse.IsExcused)
                || notes.Annotations |> List.exists (fun (_, value) -> value.Has Traits.Faulty)
            (if faulty then Traits.Faulty else Traits.Plain)
            ||| (if notes.Anomalies |> List.exists _.Excuse.IsExcused then Traits.Excused else Traits.Plain)
            ||| (notes.Annotations
                 |> List.fold (fun all (_, value) -> all ||| (value.Traits &&& Traits.EncodingDependent)) Traits.Plain)
            ||| (if notes.Candidates.IsEmpty then Traits.Plain else Traits.UnresolvedUnion)

/// The value of a leaf or leaf-list entry, with the member type that accepted it. Numbers and booleans are in `Number`:
/// decimal64 scaled, and uint64 as its bits. `Data` is null for a number, or else a string, a `TextBlock`
/// (then `number` packs the offset and length), a `Fault`, or a parsed value that prints as its canonical text, such as
/// an `Identity`, an `XPathText` or an `IInstanceIdentifier`.
and [<Sealed>] internal Scalar(header: Header, data: objnull, number: int64) =
    inherit Datum(header)

    new(memberType: MemberType, data: objnull, number: int64, traits: Traits, notes: Notes) =
        Scalar(
            (if traits = Traits.Plain && Lookup.same notes Shared.NoNotes then
                 memberType :> Header
             else
                 FullHeader(traits, notes, memberType, null)),
            data,
            number
        )

    static member TraitsOfData(data: objnull) : Traits =
        match data with
        | :? Fault -> Traits.Faulty
        | :? XPathText as xpath when not xpath.IsPortable -> Traits.EncodingDependent
        | _ -> Traits.Plain

    member this.MemberType: MemberType =
        match this.Header with
        | :? MemberType as plain -> plain
        | full -> Unchecked.nonNull (full :?> FullHeader).Plain :?> MemberType

    member _.Data: objnull = data
    member _.Number: int64 = if data :? TextBlock then 0L else number
    member _.IsBad: bool = data :? Fault

    /// The canonical form of the built-in type, with module names as prefixes. A string is as it was written.
    member this.Text: string =
        match data with
        | :? string as text -> text
        | :? TextBlock -> Text.Encoding.ASCII.GetString this.Packed
        | null when this.MemberType.Builtin.IsUInt64 -> (uint64 number).ToString CultureInfo.InvariantCulture
        | null when this.MemberType.Builtin.IsDecimal64 ->
            (decimal number * Ranges.unitOf this.MemberType.Type.FractionDigits)
                .ToString("0.0#################", CultureInfo.InvariantCulture)
        | null -> number.ToString CultureInfo.InvariantCulture
        | other -> string other

    /// Whether the value is a string in a `TextBlock`. Such a string is ASCII, and is its own `ComparedText`.
    member _.IsPacked: bool = data :? TextBlock

    /// The bytes of a value that `IsPacked`.
    member _.Packed: ReadOnlySpan<byte> =
        ReadOnlySpan((Unchecked.nonNull data :?> TextBlock).Bytes, int (number >>> 32), int number)

    /// `Text` as a span. A packed string or an integer is put in the buffer, which must hold `TextBlock.Longest`
    /// characters, so that no string is allocated.
    member this.TextIn(buffer: Span<char>) : ReadOnlySpan<char> =
        let mutable length = 0
        if this.IsPacked then
            Text.Ascii.ToUtf16(this.Packed, buffer, &length) |> ignore
            Span.op_Implicit (buffer.Slice(0, length))
        elif isNull data && number >= 0L && not this.MemberType.Builtin.IsDecimal64 then
            number.TryFormat(buffer, &length) |> ignore
            Span.op_Implicit (buffer.Slice(0, length))
        else
            this.Text.AsSpan()

    /// Whether `Text` is this text.
    member this.HasText(text: string) : bool =
        if this.IsPacked then Text.Ascii.Equals(this.Packed, text.AsSpan()) else this.Text = text

    /// The text by which values compare: `Text`, in the canonical form of RFC 6991 if the type has one.
    member this.ComparedText: string =
        match data with
        | :? XPathText as xpath -> xpath.Compared
        | _ -> CanonicalForms.apply this.MemberType.CanonicalForm this.Text

    /// Whether `ComparedText` is this text.
    member this.ComparesAs(text: string) : bool = if this.IsPacked then this.HasText text else this.ComparedText = text

    /// Whether two values are equal. They compare by canonical text and not by member type, since XML has only the
    /// text.
    member this.Same(other: Scalar) : bool =
        if this.IsPacked then
            if other.IsPacked then this.Packed.SequenceEqual other.Packed else this.HasText other.ComparedText
        elif isNull data && isNull other.Data && Lookup.same this.MemberType.Type other.MemberType.Type then
            number = other.Number
        else
            other.ComparesAs this.ComparedText

    /// A hash code that is consistent with `Same`.
    member this.Hash: int = if this.IsPacked || isNull data then this.HashOfText() else this.ComparedText.GetHashCode()

    [<Runtime.CompilerServices.SkipLocalsInit>]
    member private this.HashOfText() : int =
        let buffer = NativeInterop.NativePtr.stackalloc<char> 200
        let hash = String.GetHashCode(this.TextIn(Span<char>(NativeInterop.NativePtr.toVoidPtr buffer, 200)))
        hash

    override this.WithNotes(other: Notes) : Datum =
        Scalar(
            this.MemberType,
            data,
            number,
            Datum.TraitsOf other ||| Scalar.TraitsOfData data ||| (this.Traits &&& Traits.EncodingDependent),
            other
        )

    override this.ToString() : string = this.Text

/// Packs the short strings of a large document into shared blocks, so that a string value is one object instead of two,
/// and takes a byte for each character.
[<Sealed>]
type internal TextArena() =
    let mutable block = TextBlock(Array.Empty())
    let mutable used = 0

    member _.Keep(memberType: MemberType, text: ReadOnlySpan<char>) : Scalar =
        let fits = text.Length <= TextBlock.Longest && CanonicalForms.isPlain memberType.CanonicalForm text
        if fits && used + text.Length > block.Bytes.Length then
            block <- TextBlock(GC.AllocateUninitializedArray 4096)
            used <- 0
        let mutable length = 0
        if fits && Text.Ascii.FromUtf16(text, block.Bytes.AsSpan used, &length) = Buffers.OperationStatus.Done then
            used <- used + length
            Scalar(memberType, block, int64 (used - length) <<< 32 ||| int64 length)
        else
            Scalar(memberType, text.ToString(), 0L)

module internal Scalars =
    let noNotes: Notes = Shared.NoNotes
    let inline ofData (memberType: MemberType) (data: obj) : Scalar = Scalar(memberType, data, 0L)
    let inline ofNumber (memberType: MemberType) (number: int64) : Scalar = Scalar(memberType, null, number)
    let ofText (text: string) : Scalar = ofData Builtins.text.MemberTypes[0] text

    let private faultyHeader: Header = FullHeader(Traits.Faulty, noNotes, Builtins.unknown.MemberTypes[0], null)

    /// A scalar that holds rejected input; see `Fault`. A million of them stay small if they share `explain`.
    let rejected (text: string) (json: string option) (explain: string -> Problem) : Scalar =
        Scalar(faultyHeader, Fault(text, json, explain), 0L)

    /// A scalar that holds rejected input with the reason.
    let bad (text: string) (json: string option) (problem: Problem) : Scalar = rejected text json (fun _ -> problem)

    /// The reason why a scalar is bad; none for a valid one.
    let problemOf (scalar: Scalar) : Problem option =
        match scalar.Data with
        | :? Fault as fault -> Some fault.Problem
        | _ -> None

    /// An anomaly that has only a problem and an offset, for callers to fill in.
    let anomaly (problem: Problem) (offset: int) : Anomaly =
        {
            Problem = problem
            Content = None
            Dropped = ""
            Name = ""
            Annotation = ""
            Excuse = Excuse.None
            IntendedPosition = -1
            Offset = offset
        }

    let withAnomaly (anomaly: Anomaly) (value: Datum) : Datum =
        value.WithNotes { value.Notes with Anomalies = value.Notes.Anomalies @ [ anomaly ] }

    /// Whether the annotations have the edit operation `delete` or `remove`, so that the node's value does not matter.
    let deletes (annotations: (Annotation * Scalar) list) : bool =
        annotations
        |> List.exists (fun (one, content) ->
            one.Name = { Module = "ietf-netconf"; Name = "operation" }
            && (content.Text = "delete" || content.Text = "remove"))

    /// The JSON text of a bad scalar, if it was JSON and not a string.
    let faultyJson (scalar: Scalar) : string option =
        match scalar.Data with
        | :? Fault as fault -> fault.Json
        | _ -> None

    /// Whether two values are equal and also have the same spelling and built-in type, so that every encoding writes
    /// them alike.
    let identical (one: Scalar) (other: Scalar) : bool =
        one.MemberType.Builtin = other.MemberType.Builtin
        && one.Same other
        && (isNull one.Data && isNull other.Data || one.IsPacked && other.IsPacked || one.HasText other.Text)
        && faultyJson one = faultyJson other

    let withNotes (notes: Notes) (scalar: Scalar) : Scalar = scalar.WithNotes notes :?> Scalar
