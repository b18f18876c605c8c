namespace Yang;

/// <summary>The built-in types of RFC 7950 section 9.</summary>
public enum BuiltinType
{
    /// <summary><c>int8</c></summary>
    Int8,

    /// <summary><c>int16</c></summary>
    Int16,

    /// <summary><c>int32</c></summary>
    Int32,

    /// <summary><c>int64</c></summary>
    Int64,

    /// <summary><c>uint8</c></summary>
    UInt8,

    /// <summary><c>uint16</c></summary>
    UInt16,

    /// <summary><c>uint32</c></summary>
    UInt32,

    /// <summary><c>uint64</c></summary>
    UInt64,

    /// <summary><c>decimal64</c></summary>
    Decimal64,

    /// <summary><c>string</c></summary>
    String,

    /// <summary><c>boolean</c></summary>
    Boolean,

    /// <summary><c>enumeration</c></summary>
    Enumeration,

    /// <summary><c>bits</c></summary>
    Bits,

    /// <summary><c>binary</c></summary>
    Binary,

    /// <summary><c>leafref</c></summary>
    Leafref,

    /// <summary><c>identityref</c></summary>
    Identityref,

    /// <summary><c>empty</c></summary>
    Empty,

    /// <summary><c>union</c></summary>
    Union,

    /// <summary><c>instance-identifier</c></summary>
    InstanceIdentifier,
}
