namespace Yang.Core

open System
open System.Globalization

/// The value of an instance-identifier. Nodes come later than types, so the schema implements this, as `Route`.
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

/// Input that is not what the schema asks for. It is kept, so that reading goes on and nothing is lost.
[<Sealed>]
type internal Fault(text: string, json: string option, problem: Problem) =
    /// How it was written in JSON, unless as a string.
    member _.Json: string option = json
    member _.Problem: Problem = problem
    override _.ToString() : string = text

/// A member or annotation that has no place in the schema, or a remark on how one was written.
type internal Anomaly =
    {
        Problem: Problem
        /// Its name and JSON text, if it can be written back.
        Content: (string * string) option
        /// For input that cannot be written back, a text of it by which documents compare; otherwise empty.
        Dropped: string
        /// The name, as written, of the member that it is about; empty if it is about no member.
        Name: string
        /// The name, as written, of the annotation that it is about; empty if it is about none.
        Annotation: string
        Excuse: Excuse
        /// The position of the schema node that was probably meant, or -1.
        Meant: int
        /// Its offset in the source; known only on the second reading, which finds the places of errors.
        /// It is -1 where the place is that of the value that has the anomaly.
        Offset: int
    }

    member this.Culprit: Culprit =
        if this.Name <> "" then Culprit.Member this.Name
        elif this.Annotation <> "" then Culprit.Attribute this.Annotation
        else Culprit.Node

    /// Whether it stands for a member that the document had, and that the value does not hold.
    member this.IsMissingMember: bool = this.Name <> "" && this.Excuse <> Excuse.Tolerated [ Tolerance.Names ]

/// The rare parts of a value. Most values share one instance.
[<ReferenceEquality>]
type internal Notes =
    {
        Annotations: (Annotation * Scalar) list
        Anomalies: Anomaly list
        /// All union members that took the text, when the first needs an instance.
        Candidates: Scalar list
        /// UTC ticks of the last change; 0 if unknown.
        Modified: int64
        /// Marks a list entry above an action's parameters whose envelope does not say which entry it is.
        IsUnnamed: bool
    }

and [<Sealed; AbstractClass>] internal Shared =
    static member val NoNotes: Notes =
        { Annotations = []; Anomalies = []; Candidates = []; Modified = 0L; IsUnnamed = false }

/// The header of every value but a plain scalar, whose header is its `MemberType`.
and [<Sealed>] internal FullHeader(traits: Traits, notes: Notes, memberType: MemberType | null, digest: byte[] | null) =
    inherit Header(traits)
    static let withoutNotes = Array.init 64 (fun traits -> FullHeader(enum traits, Shared.NoNotes, null, null))

    member _.Notes: Notes = notes
    /// The type that took a scalar; null for any other value.
    member _.MemberType: MemberType | null = memberType
    member _.Digest: byte[] | null = digest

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

    /// The hash of an object's content, once an entity-tag has needed it.
    member this.Digest
        with get (): byte[] | null =
            match header with
            | :? FullHeader as full -> full.Digest
            | _ -> null
        and set (digest: byte[] | null) = header <- FullHeader(header.Traits, this.Notes, null, digest)

    static member TraitsOf(notes: Notes) : Traits =
        if Lookup.same notes Shared.NoNotes then
            Traits.Plain
        else
            let faulty =
                notes.Anomalies |> List.exists (fun anomaly -> not anomaly.Excuse.Holds)
                || notes.Annotations |> List.exists (fun (_, value) -> value.Has Traits.Faulty)
            (if faulty then Traits.Faulty else Traits.Plain)
            ||| (if notes.Anomalies |> List.exists _.Excuse.Holds then Traits.Excused else Traits.Plain)
            ||| (notes.Annotations
                 |> List.fold (fun all (_, value) -> all ||| (value.Traits &&& Traits.EncodingBound)) Traits.Plain)
            ||| (if notes.Candidates.IsEmpty then Traits.Plain else Traits.Undecided)

/// A checked value with the union member that took it. Numbers and booleans are in `Number` (decimal64 scaled,
/// uint64 as its bits). `Data` is a string, the block of a `TextArena`, a `Fault`, or a parsed value that prints as its
/// canonical text, such as an `Identity`, an `XPathText` or an `IInstanceIdentifier`.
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
        | :? XPathText as xpath when not xpath.IsPortable -> Traits.EncodingBound
        | _ -> Traits.Plain

    member this.MemberType: MemberType =
        match this.Header with
        | :? MemberType as plain -> plain
        | full -> Unchecked.nonNull (full :?> FullHeader).MemberType

    member _.Data: objnull = data
    member _.Number: int64 = if data :? char[] then 0L else number
    member _.IsBad: bool = data :? Fault

    /// The canonical form of the built-in type, with module names as prefixes. A string is as it was written.
    member this.Text: string =
        match data with
        | :? string as text -> text
        | :? (char[]) as block -> String(block, int (number >>> 32), int number)
        | null when this.MemberType.Builtin.IsUInt64 -> (uint64 number).ToString CultureInfo.InvariantCulture
        | null when this.MemberType.Builtin.IsDecimal64 ->
            (decimal number * Ranges.unitOf this.MemberType.Type.FractionDigits)
                .ToString("0.0#################", CultureInfo.InvariantCulture)
        | null -> number.ToString CultureInfo.InvariantCulture
        | other -> string other

    /// `Text`, without a copy where that can be.
    member this.Chars: ReadOnlySpan<char> =
        match data with
        | :? (char[]) as block -> ReadOnlySpan(block, int (number >>> 32), int number)
        | _ -> this.Text.AsSpan()

    /// The text that it compares by: `Text`, in the canonical form of RFC 6991 if its type has one.
    member this.ComparedText: string =
        match data with
        | :? XPathText as xpath -> xpath.Compared
        | _ -> CanonicalForms.apply this.MemberType.CanonicalForm this.Text

    /// `ComparedText`, without a copy where that can be.
    member this.ComparedChars: ReadOnlySpan<char> =
        let chars = this.Chars
        let form = this.MemberType.CanonicalForm
        if
            (form = CanonicalForm.None && not this.MemberType.IsXPath)
            || (form <> CanonicalForm.None && CanonicalForms.isPlain form chars)
        then
            chars
        else
            this.ComparedText.AsSpan()

    /// Values are the same when their canonical texts are, since XML can tell no more.
    member this.Same(other: Scalar) : bool =
        if isNull data && isNull other.Data && Lookup.same this.MemberType.Type other.MemberType.Type then
            number = other.Number
        else
            this.ComparedChars.SequenceEqual other.ComparedChars

    /// Agrees with `Same`.
    member this.Hash: int = String.GetHashCode this.ComparedChars

    override this.WithNotes(other: Notes) : Datum =
        Scalar(
            this.MemberType,
            data,
            number,
            Datum.TraitsOf other ||| Scalar.TraitsOfData data ||| (this.Traits &&& Traits.EncodingBound),
            other
        )

    override this.ToString() : string = this.Text

/// Packs the short strings of a large document into shared blocks: one object each instead of two.
[<Sealed>]
type internal TextArena() =
    let mutable block: char[] = Array.Empty()
    let mutable used = 0

    member _.Keep(memberType: MemberType, text: ReadOnlySpan<char>) : Scalar =
        if text.Length > 200 then
            Scalar(memberType, text.ToString(), 0L)
        else
            if used + text.Length > block.Length then
                block <- GC.AllocateUninitializedArray 4096
                used <- 0
            text.CopyTo(Span(block, used, text.Length))
            used <- used + text.Length
            Scalar(memberType, block, int64 (used - text.Length) <<< 32 ||| int64 text.Length)

module internal Scalars =
    let noNotes: Notes = Shared.NoNotes
    let inline ofData (memberType: MemberType) (data: obj) : Scalar = Scalar(memberType, data, 0L)
    let inline ofNumber (memberType: MemberType) (number: int64) : Scalar = Scalar(memberType, null, number)
    let ofText (text: string) : Scalar = ofData Builtins.text.MemberTypes[0] text

    let bad (text: string) (json: string option) (problem: Problem) : Scalar =
        Scalar(Builtins.unknown.MemberTypes[0], Fault(text, json, problem), 0L, Traits.Faulty, noNotes)

    let problemOf (scalar: Scalar) : Problem option =
        match scalar.Data with
        | :? Fault as fault -> Some fault.Problem
        | _ -> None

    let anomaly (problem: Problem) (offset: int) : Anomaly =
        {
            Problem = problem
            Content = None
            Dropped = ""
            Name = ""
            Annotation = ""
            Excuse = Excuse.None
            Meant = -1
            Offset = offset
        }

    let withAnomaly (anomaly: Anomaly) (value: Datum) : Datum =
        value.WithNotes { value.Notes with Anomalies = value.Notes.Anomalies @ [ anomaly ] }

    /// Whether an edit's annotations take the node away, so that its value does not matter.
    let deletes (annotations: (Annotation * Scalar) list) : bool =
        annotations
        |> List.exists (fun (one, content) ->
            one.Name = { Module = "ietf-netconf"; Name = "operation" }
            && (content.Text = "delete" || content.Text = "remove"))

    /// The JSON of a value that no type took, unless it was a string.
    let faultyJson (scalar: Scalar) : string option =
        match scalar.Data with
        | :? Fault as fault -> fault.Json
        | _ -> None

    /// Whether both are written alike in every encoding: in one spelling, and as one kind of union member.
    let identical (one: Scalar) (other: Scalar) : bool =
        one.MemberType.Builtin = other.MemberType.Builtin
        && one.Same other
        && one.Chars.SequenceEqual other.Chars
        && faultyJson one = faultyJson other

    let withNotes (notes: Notes) (scalar: Scalar) : Scalar = scalar.WithNotes notes :?> Scalar
