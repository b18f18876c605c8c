namespace Yang.Netconf;

/// <summary>A configuration datastore.</summary>
public enum Datastore
{
    /// <summary>The configuration in use.</summary>
    Running,

    /// <summary>The configuration that a commit copies to the running datastore.</summary>
    Candidate,

    /// <summary>The configuration that the device starts with.</summary>
    Startup,
}
