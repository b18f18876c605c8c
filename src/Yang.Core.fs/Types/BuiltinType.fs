namespace Yang.Core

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
