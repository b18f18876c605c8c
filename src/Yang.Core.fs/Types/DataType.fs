namespace Yang.Core

open System
open System.Collections.Generic

/// The built-in types of RFC 7950 section 9.
[<Struct; RequireQualifiedAccess>]
type BuiltinType =
    | Int8
    | Int16
    | Int32
    | Int64
    | UInt8
    | UInt16
    | UInt32
    | UInt64
    | Decimal64
    | String
    | Boolean
    | Enumeration
    | Bits
    | Binary
    | Leafref
    | Identityref
    | Empty
    | Union
    | InstanceIdentifier

    /// The type's name in YANG.
    override this.ToString() : string =
        match this with
        | Int8 -> "int8"
        | Int16 -> "int16"
        | Int32 -> "int32"
        | Int64 -> "int64"
        | UInt8 -> "uint8"
        | UInt16 -> "uint16"
        | UInt32 -> "uint32"
        | UInt64 -> "uint64"
        | Decimal64 -> "decimal64"
        | String -> "string"
        | Boolean -> "boolean"
        | Enumeration -> "enumeration"
        | Bits -> "bits"
        | Binary -> "binary"
        | Leafref -> "leafref"
        | Identityref -> "identityref"
        | Empty -> "empty"
        | Union -> "union"
        | InstanceIdentifier -> "instance-identifier"

/// An enum with its value, or a bit with its position.
[<Sealed>]
type NamedNumber internal (statement: Statement, number: int64, enabled: bool, conditional: bool) =
    /// The name of the enum or bit.
    member _.Name: string = statement.Arg
    /// The enum's value or the bit's position.
    member _.Number: int64 = number
    /// The `enum` or `bit` statement.
    member _.Statement: Statement = statement
    /// Its description.
    member _.Description: string option = Statements.argument Keyword.Description statement
    member internal _.IsEnabled: bool = enabled
    member internal _.IsConditional: bool = conditional
    override _.ToString() : string = statement.Arg

/// A type with every typedef and restriction on the way to its built-in type resolved.
[<Sealed>]
type DataType internal (builtin: BuiltinType) =
    let mutable memberTypes: MemberType[] | null = null
    let mutable byName: Dictionary<string, NamedNumber> | null = null
    let mutable name: QualifiedName option = None
    let mutable form = CanonicalForm.None

    /// The built-in type that it is derived from.
    member _.Builtin: BuiltinType = builtin
    /// The typedef that was named, if one was.
    member _.Name
        with get (): QualifiedName option = name
        and internal set (typedef: QualifiedName option) =
            name <- typedef
            if form = CanonicalForm.None && typedef.IsSome && builtin.IsString then
                form <- CanonicalForms.ofTypedef typedef.Value

    /// The form of the first typedef along the chain that has one. A derived type is a copy, and so inherits it.
    member internal _.CanonicalForm: CanonicalForm = form
    /// The `typedef` statement that was named, if one was.
    member val Typedef: Statement option = None with get, internal set
    /// The `type` statement.
    member val Statement: Statement option = None with get, internal set
    /// The `range` in force, if one was given.
    member val Range: Intervals option = None with get, internal set
    /// The `length` in force, if one was given.
    member val Length: Intervals option = None with get, internal set
    /// Every `pattern` along the chain of typedefs.
    member val Patterns: Pattern list = [] with get, internal set
    /// The fraction digits of a decimal64; otherwise 0.
    member val FractionDigits: int = 0 with get, internal set
    /// The bases of an identityref.
    member val Bases: Identity list = [] with get, internal set
    /// The member types of a union.
    member val Members: DataType list = [] with get, internal set
    /// The path of a leafref.
    member val Path: XPathExpr option = None with get, internal set
    /// Whether a leafref or instance-identifier must lead to an existing node.
    member val RequireInstance: bool = false with get, internal set
    /// The type of the leaf that a leafref leads to.
    member val ReferencedType: DataType option = None with get, internal set
    /// The units that a typedef gives.
    member val Units: string option = None with get, internal set

    /// Enums in the order of their definition, or bits by position, disabled ones included.
    member val internal Items: NamedNumber[] = Array.Empty() with get, set
    member val internal DefaultStatement: Statement option = None with get, set
    member val internal PathStatement: Statement option = None with get, set
    /// Stands in for a type that is at fault, and takes any value.
    member val internal IsUnknown: bool = false with get, set
    /// Whether it is or holds a leafref that has not been followed yet.
    member val internal IsUnbound: bool = false with get, set
    /// The pairs of `Range` or `Length` as integers that compare fast: scaled for decimal64, offset for uint64.
    member val internal Bounds: int64[] = Array.Empty() with get, set
    /// The members of a union at every depth, each as often as it is named.
    member val internal Breadth: int = 0 with get, set
    /// The schema's `Reference` for a bound leafref.
    member val internal Link: objnull = null with get, set

    /// The enums of an enumeration that the model's features leave.
    member this.Enums: NamedNumber list = if builtin.IsEnumeration then this.Enabled else []
    /// The bits of a bits type that the model's features leave, by position.
    member this.Bits: NamedNumber list = if builtin.IsBits then this.Enabled else []
    member private this.Enabled: NamedNumber list =
        [
            for item in this.Items do
                if item.IsEnabled then
                    item
        ]

    member internal this.Item(name: string) : NamedNumber option =
        match byName with
        | null ->
            let table = Dictionary()
            for item in this.Items do
                table[item.Name] <- item
            byName <- table
            Lookup.find table name
        | table -> Lookup.find table name

    member private _.Forget() : unit =
        memberTypes <- null
        byName <- null

    member internal this.Copy() : DataType =
        let copy = unbox<DataType>(this.MemberwiseClone())
        copy.Forget()
        copy

    /// The types that a value is tried against, in order, with unions and leafrefs flattened.
    member internal this.MemberTypes: MemberType[] =
        match memberTypes with
        | null ->
            let found =
                match this.ReferencedType with
                | Some target ->
                    target.MemberTypes |> Array.map (fun memberType -> MemberType(memberType.Type, Some this))
                | None when builtin.IsUnion ->
                    this.Members
                    |> Seq.collect _.MemberTypes
                    |> Seq.distinctBy (fun memberType -> memberType.Type, memberType.Leafref)
                    |> Array.ofSeq
                | None -> [| MemberType(this, None) |]
            memberTypes <- found
            found
        | known -> known

    /// The typedef's name with the built-in type in parentheses, or the built-in type alone.
    override this.ToString() : string =
        match this.Name with
        | Some name -> name.Name + "(" + builtin.ToString() + ")"
        | None -> builtin.ToString()

/// The union member that takes a value, and the leafref by which it was reached.
and [<Sealed>] internal MemberType(dataType: DataType, leafref: DataType option) =
    member _.Type: DataType = dataType
    member val Builtin: BuiltinType = dataType.Builtin
    member val CanonicalForm: CanonicalForm = dataType.CanonicalForm
    member _.Leafref: DataType option = leafref
    /// The `Header` that its plain values share, made on first use.
    member val Header: objnull = null with get, set
    /// A leafref that leads nowhere takes any value.
    member val TakesAnything: bool = dataType.IsUnknown || dataType.Builtin.IsLeafref
    /// Whether a string is an XPath expression, whose prefixes depend on where it is written.
    member val IsXPath: bool =
        match dataType.Name with
        | Some { Module = "ietf-yang-types"; Name = "xpath1.0" }
        | Some { Module = "ietf-netconf-acm"; Name = "node-instance-identifier" } -> true
        | _ -> false

    member val NeedsInstance: bool =
        match leafref with
        | Some link -> link.RequireInstance
        | None -> dataType.Builtin.IsInstanceIdentifier && dataType.RequireInstance

module internal Builtins =
    let byName: Dictionary<string, BuiltinType> =
        [
            BuiltinType.Int8
            BuiltinType.Int16
            BuiltinType.Int32
            BuiltinType.Int64
            BuiltinType.UInt8
            BuiltinType.UInt16
            BuiltinType.UInt32
            BuiltinType.UInt64
            BuiltinType.Decimal64
            BuiltinType.String
            BuiltinType.Boolean
            BuiltinType.Enumeration
            BuiltinType.Bits
            BuiltinType.Binary
            BuiltinType.Leafref
            BuiltinType.Identityref
            BuiltinType.Empty
            BuiltinType.Union
            BuiltinType.InstanceIdentifier
        ]
        |> List.map (fun builtin -> KeyValuePair(builtin.ToString(), builtin))
        |> Dictionary

    let isInteger (builtin: BuiltinType) : bool =
        match builtin with
        | BuiltinType.Int8
        | BuiltinType.Int16
        | BuiltinType.Int32
        | BuiltinType.Int64
        | BuiltinType.UInt8
        | BuiltinType.UInt16
        | BuiltinType.UInt32
        | BuiltinType.UInt64 -> true
        | _ -> false

    let isNumber (builtin: BuiltinType) : bool = isInteger builtin || builtin.IsDecimal64
    /// RFC 7951 section 6.1 writes wider numbers as strings.
    let isJsonNumber (builtin: BuiltinType) : bool = isInteger builtin && not builtin.IsInt64 && not builtin.IsUInt64

    /// All the values of a number type, or all the lengths of any other.
    let fullRange (builtin: BuiltinType) (fractionDigits: int) : Intervals =
        let bounds =
            match builtin with
            | BuiltinType.Int8 -> -128m, 127m
            | BuiltinType.Int16 -> -32768m, 32767m
            | BuiltinType.Int32 -> -2147483648m, 2147483647m
            | BuiltinType.Int64
            | BuiltinType.Decimal64 ->
                decimal Int64.MinValue * Ranges.unitOf fractionDigits,
                decimal Int64.MaxValue * Ranges.unitOf fractionDigits
            | BuiltinType.UInt8 -> 0m, 255m
            | BuiltinType.UInt16 -> 0m, 65535m
            | BuiltinType.UInt32 -> 0m, 4294967295m
            | _ -> 0m, decimal UInt64.MaxValue
        Intervals([ bounds ], fractionDigits, None, None)

    let private fullRanges = Collections.Concurrent.ConcurrentDictionary<struct (BuiltinType * int), Intervals>()

    /// The range of a number or the length of a string or binary, given or not.
    let intervalsOf (dataType: DataType) : Intervals =
        dataType.Range
        |> Option.orElse dataType.Length
        |> Option.defaultWith (fun () ->
            fullRanges.GetOrAdd(
                struct (dataType.Builtin, dataType.FractionDigits),
                fun (struct (builtin, digits)) -> fullRange builtin digits
            ))

    let refreshBounds (dataType: DataType) : unit =
        let encode (number: decimal) =
            if dataType.Builtin.IsUInt64 then
                int64 (uint64 number) ^^^ Int64.MinValue
            else
                int64 (min (decimal Int64.MaxValue) (number / Ranges.unitOf dataType.FractionDigits))
        dataType.Bounds <-
            [|
                for low, high in (intervalsOf dataType).Parts do
                    encode low
                    encode high
            |]

    let private create (builtin: BuiltinType) : DataType =
        let created =
            DataType(
                builtin,
                RequireInstance = (builtin.IsLeafref || builtin.IsInstanceIdentifier),
                IsUnbound = builtin.IsLeafref
            )
        if isNumber builtin then
            refreshBounds created
        created

    let private plainTypes: Dictionary<string, DataType> =
        byName |> Seq.map (fun pair -> KeyValuePair(pair.Key, create pair.Value)) |> Dictionary

    /// The shared, unrestricted type of that name; copy it before any change.
    let plain (name: string) : DataType option = Lookup.find plainTypes name

    let text: DataType = plainTypes["string"]
    let unknown: DataType = DataType(BuiltinType.String, IsUnknown = true)
