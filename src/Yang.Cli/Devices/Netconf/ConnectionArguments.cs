using System.CommandLine;
using Yang.Cli.Commands;
using Yang.Netconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

/// <summary>The device's address, and the options for SSH.</summary>
internal sealed class ConnectionArguments
{
    private readonly Argument<string> device = new("DEVICE") { Description = "[USER@]HOST[:PORT]; the port is that of the OpenSSH configuration, or 830" };
    private readonly Option<string> identity = new("--identity", "-i") { Description = "Log in with this private key", HelpName = "FILE" };
    private readonly Option<bool> askPassword = new("--ask-password") { Description = $"Ask for the password or the key's passphrase; or set {PasswordVariable}" };
    private readonly Option<string> knownHosts = new("--known-hosts") { Description = "Look for the host's key in this file only", HelpName = "FILE" };
    private readonly Option<string> hostKey = YangCommand.Choice("--host-key", "Which host keys are trusted", "strict", "accept-new", "ignore");
    private readonly Option<string> sshConfig = new("--ssh-config") { Description = "Use this OpenSSH configuration, or none", HelpName = "FILE" };
    private readonly Option<string[]> sshOptions = new("--ssh-option") { Description = "Give OpenSSH this option, ahead of all others; repeatable", HelpName = "NAME=VALUE" };

    public ConnectionArguments(Command command)
    {
        command.Add(device);
        foreach (Option option in new Option[] { identity, askPassword, knownHosts, hostKey, sshConfig, sshOptions })
        {
            command.Add(option);
        }
    }

    public SshOptions Ssh(ParseResult arguments)
    {
        if (arguments.GetValue(identity) is { } key)
        {
            Input.InputFile.MustExist(key);
        }

        return Address(arguments) with
        {
            IdentityFile = arguments.GetValue(identity),
            Password = Password(arguments.GetValue(askPassword)),
            KnownHostsFile = arguments.GetValue(knownHosts),
            HostKeyPolicy = Enum.Parse<HostKeyPolicy>(arguments.GetRequiredValue(hostKey).Replace("-", "", StringComparison.Ordinal), ignoreCase: true),
            ConfigFile = arguments.GetValue(sshConfig),
            Options = arguments.GetValue(sshOptions) ?? [],
        };
    }

    private SshOptions Address(ParseResult arguments)
    {
        string text = arguments.GetRequiredValue(device);
        int at = text.LastIndexOf('@');
        (string? user, string place) = (at < 0 ? null : text[..at], text[(at + 1)..]);

        // An IPv6 address can have a port only if the address is in brackets.
        int colon = place.LastIndexOf(':');
        bool hasPort = colon > 0 && (place.IndexOf(':') == colon || place[colon - 1] == ']');
        var address = new SshOptions((hasPort ? place[..colon] : place).Trim('[', ']')) { User = user };
        int? port = !hasPort ? null : ushort.TryParse(place[(colon + 1)..], out ushort number) ? number : 0;
        return user?.Contains(':') == true ? throw new CommandFailure($"DEVICE must not contain a password; use --ask-password or {PasswordVariable}")
            : port == 0 ? throw new CommandFailure("the port in DEVICE must be a number from 1 to 65535")
            : port is { } given ? address with { Port = given } : address with { UseConfiguredPort = true };
    }
}
