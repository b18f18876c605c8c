namespace Yang.Netconf;

/// <summary>The layer at which an error arose: its <c>error-type</c>.</summary>
public enum ErrorLayer
{
    /// <summary>The content.</summary>
    Application,

    /// <summary>The operation.</summary>
    Protocol,

    /// <summary>The message.</summary>
    Rpc,

    /// <summary>The secure transport.</summary>
    Transport,
}
