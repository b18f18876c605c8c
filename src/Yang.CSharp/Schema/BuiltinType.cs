namespace Yang;

/// <summary>The built-in types of RFC 7950 section 9.</summary>
public enum BuiltinType
{
    /// <summary>The type <c>int8</c>.</summary>
    Int8,

    /// <summary>The type <c>int16</c>.</summary>
    Int16,

    /// <summary>The type <c>int32</c>.</summary>
    Int32,

    /// <summary>The type <c>int64</c>.</summary>
    Int64,

    /// <summary>The type <c>uint8</c>.</summary>
    UInt8,

    /// <summary>The type <c>uint16</c>.</summary>
    UInt16,

    /// <summary>The type <c>uint32</c>.</summary>
    UInt32,

    /// <summary>The type <c>uint64</c>.</summary>
    UInt64,

    /// <summary>The type <c>decimal64</c>.</summary>
    Decimal64,

    /// <summary>The type <c>string</c>.</summary>
    String,

    /// <summary>The type <c>boolean</c>.</summary>
    Boolean,

    /// <summary>The type <c>enumeration</c>.</summary>
    Enumeration,

    /// <summary>The type <c>bits</c>.</summary>
    Bits,

    /// <summary>The type <c>binary</c>.</summary>
    Binary,

    /// <summary>The type <c>leafref</c>.</summary>
    Leafref,

    /// <summary>The type <c>identityref</c>.</summary>
    Identityref,

    /// <summary>The type <c>empty</c>.</summary>
    Empty,

    /// <summary>The type <c>union</c>.</summary>
    Union,

    /// <summary>The type <c>instance-identifier</c>.</summary>
    InstanceIdentifier,
}
