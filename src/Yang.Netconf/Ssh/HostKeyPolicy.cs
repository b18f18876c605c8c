namespace Yang.Netconf;

/// <summary>Which host keys are trusted.</summary>
public enum HostKeyPolicy
{
    /// <summary>Only the one in the known hosts.</summary>
    Strict,

    /// <summary>That of a new host too, which is then added. A changed key is refused.</summary>
    AcceptNew,

    /// <summary>Any. Whoever is on the way can read and change the session.</summary>
    Ignore,
}
