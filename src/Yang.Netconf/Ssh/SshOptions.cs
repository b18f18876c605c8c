namespace Yang.Netconf;

/// <summary>Where and as whom to connect. What is not set here is as in the user's configuration of OpenSSH.</summary>
/// <param name="Host">A name, an address, or an alias from that configuration.</param>
public sealed record SshOptions(string Host)
{
    /// <summary>The name or address of the device.</summary>
    public string Host { get; init => field = NotNull(value); } = NotNull(Host);

    /// <summary>The port.</summary>
    public int Port { get; init; } = 830;

    /// <summary>The user's name.</summary>
    public string? User { get; init; }

    /// <summary>The file of the only private key to try.</summary>
    public string? IdentityFile { get; init; }

    /// <summary>The password, or the passphrase of <see cref="IdentityFile"/>. It is never on a command line, in a file or in a message.</summary>
    [System.Diagnostics.DebuggerBrowsable(System.Diagnostics.DebuggerBrowsableState.Never)]
    public string? Password { internal get; init; }

    /// <summary>The only file of known hosts to use.</summary>
    public string? KnownHostsFile { get; init; }

    /// <summary>Which host keys are trusted.</summary>
    public HostKeyPolicy HostKeyPolicy { get; init; }

    /// <summary>The configuration file to use instead of the user's and the system's; <c>none</c> for no file.</summary>
    public string? ConfigFile { get; init; }

    /// <summary>The OpenSSH client, version 8.4 or later.</summary>
    public string Program { get; init => field = NotNull(value); } = "ssh";

    /// <summary><c>user@host:port</c></summary>
    public override string ToString() => $"{User}{(User is null ? "" : "@")}{Host}:{Port}";
}
