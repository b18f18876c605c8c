namespace Yang.Netconf;

/// <summary>How messages are told apart on a stream (RFC 6242 section 4).</summary>
public enum NetconfFraming
{
    /// <summary>Each ends in <c>]]&gt;]]&gt;</c>: every hello, and all of base:1.0.</summary>
    EndOfMessage,

    /// <summary>Each is a run of chunks that state their sizes: base:1.1.</summary>
    Chunked,
}
