namespace Yang.Netconf;

/// <summary>The way in which messages are delimited on a stream (RFC 6242 section 4).</summary>
public enum NetconfFraming
{
    /// <summary>Each message ends with <c>]]&gt;]]&gt;</c>. Every hello and all of base:1.0 use this framing.</summary>
    EndOfMessage,

    /// <summary>Each message is a sequence of chunks that state their sizes. Base:1.1 uses this framing.</summary>
    Chunked,
}
