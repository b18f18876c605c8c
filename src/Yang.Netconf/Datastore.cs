namespace Yang.Netconf;

/// <summary>A datastore.</summary>
public enum Datastore
{
    /// <summary>The configuration in use.</summary>
    Running,

    /// <summary>The configuration that a commit copies to the running datastore.</summary>
    Candidate,

    /// <summary>The configuration that the device starts with.</summary>
    Startup,

    /// <summary>The configuration that the device tries to apply (RFC 8342). It cannot be edited.</summary>
    Intended,

    /// <summary>The configuration in use, with the state (RFC 8342). It cannot be edited.</summary>
    Operational,
}
