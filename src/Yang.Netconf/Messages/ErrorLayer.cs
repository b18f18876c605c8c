namespace Yang.Netconf;

/// <summary>The protocol layer at which an error occurred, which is its <c>error-type</c>.</summary>
public enum ErrorLayer
{
    /// <summary>The content layer.</summary>
    Application,

    /// <summary>The operations layer.</summary>
    Protocol,

    /// <summary>The messages layer.</summary>
    Rpc,

    /// <summary>The secure transport layer.</summary>
    Transport,
}
