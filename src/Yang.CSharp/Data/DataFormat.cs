namespace Yang;

/// <summary>An encoding of YANG data.</summary>
public enum DataFormat
{
    /// <summary>JSON, as defined in RFC 7951.</summary>
    Json,

    /// <summary>XML, as defined in RFC 7950.</summary>
    Xml,
}
