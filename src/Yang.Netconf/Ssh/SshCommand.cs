using System.Diagnostics;

namespace Yang.Netconf;

/// <summary>Builds the command line of OpenSSH.</summary>
internal static class SshCommand
{
    public static ProcessStartInfo Of(SshOptions options, string[] flags)
    {
        var start = new ProcessStartInfo(options.Program, [.. flags, .. Arguments(options)]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // A SendEnv in the configuration could pass the command's variable on to any host.
        start.Environment.Remove("YANG_PASSWORD");
        return start;
    }

    private static IEnumerable<string> Arguments(SshOptions options)
    {
        // A ProxyCommand in the OpenSSH configuration passes the host and user names to a shell.
        foreach (string name in new[] { options.Host, options.User }.OfType<string>())
        {
            if (name.Length == 0 || name[0] == '-' || name.Any(c => char.IsControl(c) || " '`\"$;&<>|(){}".Contains(c)))
            {
                throw new ArgumentException($"'{name}' is not a valid host or user name.");
            }
        }

        if (options.Options.Any(one => one?.Split('=', 2) is not [{ Length: > 0 } name, _] || !name.All(char.IsAsciiLetterOrDigit) || one.Any(char.IsControl)))
        {
            throw new ArgumentException("An option for OpenSSH must have the form NAME=VALUE.");
        }

        bool ignores = options.HostKeyPolicy == HostKeyPolicy.Ignore;
        string? knownHosts = ignores ? (OperatingSystem.IsWindows() ? "NUL" : "/dev/null") : options.KnownHostsFile is { } file ? Quoted(file) : null;
        (string Name, string? Value)[] settings =
        [
            ("Port", options.UseConfiguredPort ? null : options.Port.ToString(System.Globalization.CultureInfo.InvariantCulture)),
            ("StrictHostKeyChecking", ignores ? "no" : options.HostKeyPolicy == HostKeyPolicy.AcceptNew ? "accept-new" : "yes"),
            ("UserKnownHostsFile", knownHosts),
            ("GlobalKnownHostsFile", knownHosts is null ? null : "none"),
            ("IdentityFile", options.IdentityFile is { } key ? Quoted(key) : null),
            ("IdentitiesOnly", options.IdentityFile is null ? null : "yes"),
            ("BatchMode", options.Password is null ? "yes" : "no"),
            ("NumberOfPasswordPrompts", "1"),
            ("ControlPath", "none"),
            ("ClearAllForwardings", "yes"),
            ("ServerAliveInterval", "30"),
            ("RemoteCommand", "none"),

            // A failed negotiation is reported only at this level.
            ("LogLevel", "INFO"),
        ];
        return
        [
            .. options.ConfigFile is null ? [] : new[] { "-F", options.ConfigFile },

            // The first value of an option counts.
            .. options.Options.Select(one => $"-o{one}"),
            .. options.User is null ? [] : new[] { "-l", options.User },
            .. settings.Where(one => one.Value is not null).Select(one => $"-o{one.Name}={one.Value}"),
            "-T", "-x", "-a", "-s", "--", options.Host, "netconf",
        ];
    }

    private static string Quoted(string path) => $"\"{Path.GetFullPath(path).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("%", "%%")}\"";
}
