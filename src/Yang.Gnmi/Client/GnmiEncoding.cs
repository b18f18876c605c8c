namespace Yang.Gnmi;

/// <summary>An encoding of values in gNMI.</summary>
public enum GnmiEncoding
{
    /// <summary>JSON as RFC 7951 has it.</summary>
    JsonIetf,

    /// <summary>JSON in which names need no module, and 64-bit numbers no quotes.</summary>
    Json,

    /// <summary>A scalar of protobuf for each leaf.</summary>
    Proto,
}
