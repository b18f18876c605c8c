/// The built-in types by name, and their ranges.
module internal Yang.Core.Builtins

open System
open System.Collections.Generic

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
/// Whether JSON writes the type as a number. 64-bit integers and decimal64 are strings (RFC 7951 section 6.1).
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
            decimal Int64.MinValue * Ranges.unitOf fractionDigits, decimal Int64.MaxValue * Ranges.unitOf fractionDigits
        | BuiltinType.UInt8 -> 0m, 255m
        | BuiltinType.UInt16 -> 0m, 65535m
        | BuiltinType.UInt32 -> 0m, 4294967295m
        | _ -> 0m, decimal UInt64.MaxValue
    Intervals([ bounds ], fractionDigits, None, None)

let private fullRanges = Collections.Concurrent.ConcurrentDictionary<struct (BuiltinType * int), Intervals>()

let intervalsIn (properties: TypeProperties) : Intervals =
    properties.Range
    |> Option.orElse properties.Length
    |> Option.defaultWith (fun () ->
        fullRanges.GetOrAdd(
            struct (properties.Builtin, properties.FractionDigits),
            fun (struct (builtin, digits)) -> fullRange builtin digits
        ))

/// The range of a number type, or the length of a string or binary. Without a restriction, it is the full range.
let intervalsOf (dataType: DataType) : Intervals = intervalsIn dataType.Properties

/// The properties with `Bounds` computed from their range or length.
let withBounds (properties: TypeProperties) : TypeProperties =
    let encode (number: decimal) =
        if properties.Builtin.IsUInt64 then
            int64 (uint64 number) ^^^ Int64.MinValue
        else
            int64 (min (decimal Int64.MaxValue) (number / Ranges.unitOf properties.FractionDigits))
    { properties with
        Bounds =
            [|
                for low, high in (intervalsIn properties).Parts do
                    encode low
                    encode high
            |]
    }

let private unrestricted (builtin: BuiltinType) : TypeProperties =
    let properties =
        {
            Builtin = builtin
            Name = None
            CanonicalForm = CanonicalForm.None
            Typedef = None
            Statement = None
            Range = None
            Length = None
            Bounds = [||]
            Patterns = []
            FractionDigits = 0
            Bases = []
            Items = [||]
            Members = []
            MemberCount = 0
            Path = None
            RequireInstance = builtin.IsLeafref || builtin.IsInstanceIdentifier
            Target = None
            IsUnbound = builtin.IsLeafref
            Units = None
            DefaultStatement = None
            IsUnknown = false
        }
    if isNumber builtin then withBounds properties else properties

let private plainTypes: Dictionary<string, DataType> =
    byName
    |> Seq.map (fun pair -> KeyValuePair(pair.Key, DataType(unrestricted pair.Value)))
    |> Dictionary

/// The options are made once, since `plain` is asked about every `type` statement.
let private plainOptions: Collections.Generic.Dictionary<string, DataType option> =
    Collections.Generic.Dictionary(
        plainTypes |> Seq.map (fun pair -> Collections.Generic.KeyValuePair(pair.Key, Some pair.Value))
    )

/// The built-in type of that name, without restrictions.
let plain (name: string) : DataType option =
    Collections.Generic.CollectionExtensions.GetValueOrDefault(plainOptions, name, None)

/// The type `string`.
let text: DataType = plainTypes["string"]

/// The type that replaces one with an error. It accepts any value, so that the error causes no others.
let unknown: DataType = DataType { unrestricted BuiltinType.String with IsUnknown = true }
