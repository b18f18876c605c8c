namespace Yang.Netconf;

/// <summary>The address and credentials for an SSH connection. Settings that are null come from the user's OpenSSH configuration.</summary>
/// <param name="Host">The device's name or address, or an alias from the OpenSSH configuration.</param>
/// <exception cref="ArgumentNullException"><paramref name="Host"/> is null.</exception>
public sealed record SshOptions(string Host)
{
    /// <summary>Gets the device's name or address, or an alias from the OpenSSH configuration.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Host { get; init => field = NotNull(value); } = NotNull(Host);

    /// <summary>Gets the TCP port. The default is 830.</summary>
    public int Port { get; init; } = 830;

    /// <summary>Gets whether a <c>Port</c> other than 22 in the OpenSSH configuration is used instead of <see cref="Port"/>, unless the host has no NETCONF there.</summary>
    public bool UseConfiguredPort { get; init; }

    /// <summary>Gets the user name, or null to let OpenSSH choose it.</summary>
    public string? User { get; init; }

    /// <summary>Gets the path of the only private key to try, or null to try the user's usual keys.</summary>
    public string? IdentityFile { get; init; }

    /// <summary>Sets the password, or the passphrase of a key. It never appears on a command line, in a file or in a log.</summary>
    /// <remarks>Keys are tried first. The password answers only the device's own prompt for a password, and never that of a jump host.</remarks>
    [System.Diagnostics.DebuggerBrowsable(System.Diagnostics.DebuggerBrowsableState.Never)]
    public string? Password { internal get; init; }

    /// <summary>Gets the path of the only known hosts file to use, or null for the user's and the system's.</summary>
    public string? KnownHostsFile { get; init; }

    /// <summary>Gets the policy for trusting the host's key. The default is <see cref="HostKeyPolicy.Strict"/>.</summary>
    public HostKeyPolicy HostKeyPolicy { get; init; }

    /// <summary>Gets the path of the OpenSSH configuration file, <c>none</c> for no file, or null for the user's and the system's.</summary>
    public string? ConfigFile { get; init; }

    /// <summary>Gets the name or path of the OpenSSH client, which must be version 8.4 or later. The default is <c>ssh</c>.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Program { get; init => field = NotNull(value); } = "ssh";

    /// <summary>Gets further options for OpenSSH, each as <c>NAME=VALUE</c>. They take precedence over all other settings.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<string> Options { get; init => field = NotNull(value); } = [];

    /// <summary>Formats the address, without any secret.</summary>
    /// <returns>The text <c>user@host:port</c>, or <c>host:port</c> if no user is set.</returns>
    public override string ToString() => $"{User}{(User is null ? "" : "@")}{Host}:{Port}";
}
