namespace Yang;

/// <summary>An encoding of YANG data.</summary>
public enum DataFormat
{
    /// <summary>RFC 7951.</summary>
    Json,

    /// <summary>RFC 7950.</summary>
    Xml,
}
