namespace Yang.Netconf;

/// <summary>The policy for trusting the key of an SSH host.</summary>
public enum HostKeyPolicy
{
    /// <summary>Only a key in the known hosts file is trusted.</summary>
    Strict,

    /// <summary>The key of a new host is also trusted, and is added to the known hosts file. A changed key is refused.</summary>
    AcceptNew,

    /// <summary>Every key is trusted, so an attacker on the network can read and change the session.</summary>
    Ignore,
}
