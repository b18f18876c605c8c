using System.CommandLine;
using Yang.Cli.Commands;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>A command that runs in one NETCONF session. An error reply from the device counts as invalid input.</summary>
internal abstract class DeviceCommand : YangCommand
{
    private const string PasswordVariable = "YANG_PASSWORD";
    private readonly Argument<string> device = new("DEVICE") { Description = "[USER@]HOST[:PORT]; the port is 830 by default" };
    private readonly Option<string> identity = new("--identity", "-i") { Description = "Log in with this private key", HelpName = "FILE" };
    private readonly Option<bool> askPassword = new("--ask-password") { Description = $"Ask for the password or the key's passphrase; or set {PasswordVariable}" };
    private readonly Option<string> knownHosts = new("--known-hosts") { Description = "Look for the host's key in this file only", HelpName = "FILE" };
    private readonly Option<string> hostKey = Choice("--host-key", "Which host keys are trusted", "strict", "accept-new", "ignore");
    private readonly Option<string> sshConfig = new("--ssh-config") { Description = "Use this OpenSSH configuration, or none", HelpName = "FILE" };
    private readonly Option<string> timeout = new("--timeout") { Description = "How long each request may take; 60 by default", HelpName = "SECONDS" };

    protected DeviceCommand(string name, string description, string example) : base(name, description, example)
    {
        Add(device);
        foreach (Option option in new Option[] { identity, askPassword, knownHosts, hostKey, sshConfig, timeout })
        {
            Add(option);
        }
    }

    protected static Option<bool> NoCacheOption() => new("--no-cache") { Description = "Download every module from the device, without reading or writing the cache" };

    protected static Datastore ParseDatastore(string word) => Enum.Parse<Datastore>(word, ignoreCase: true);

    /// <summary>Checks the arguments and reads the files before connecting, and returns the work to do in the session.</summary>
    protected abstract Func<NetconfClient, Task> Prepare(ParseResult arguments);

    protected sealed override int Run(ParseResult arguments)
    {
        try
        {
            RunAsync(Prepare(arguments), Ssh(arguments), new() { Timeout = Timeout(arguments), OnWarning = warning => Report([warning]) }).GetAwaiter().GetResult();
            return ExitCode.Done;
        }
        catch (RpcException refusal)
        {
            Report(refusal.Errors);
            return ExitCode.Invalid;
        }
        catch (Exception failure) when (failure is TimeoutException || failure.GetType() == typeof(ArgumentException))
        {
            throw new CommandFailure(failure.Message);
        }
    }

    private static async Task RunAsync(Func<NetconfClient, Task> job, SshOptions ssh, NetconfOptions options)
    {
        await using NetconfClient client = await NetconfClient.ConnectAsync(ssh, options);
        await job(client);
    }

    private static void Report(IEnumerable<RpcError> errors) => Terminal.Report([.. errors.Select(error =>
        new Diagnostic(Terminal.Escape(error.Tag), (error.Message ?? "the device gave no message") + (error.AppTag is null ? "" : $" ({error.AppTag})"))
        {
            Severity = error.Severity,
            Path = error.Path,
        })]);

    private static string AskPassword()
    {
        if (Console.IsInputRedirected)
        {
            throw new CommandFailure($"--ask-password needs a terminal; set {PasswordVariable} instead");
        }

        Progress.Stop();
        Console.Error.Write("Password: ");
        string typed = "";
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            typed = key.Key == ConsoleKey.Backspace ? typed[..Math.Max(typed.Length - 1, 0)] : typed + key.KeyChar;
        }

        Console.Error.WriteLine();
        return typed;
    }

    private TimeSpan Timeout(ParseResult arguments) => int.TryParse(arguments.GetValue(timeout) ?? "60", out int seconds) && seconds is > 0 and <= 1_000_000
        ? TimeSpan.FromSeconds(seconds)
        : throw new CommandFailure("--timeout takes a number of seconds from 1 to 1000000");

    private SshOptions Ssh(ParseResult arguments)
    {
        if (arguments.GetValue(identity) is { } key)
        {
            Input.InputFile.MustExist(key);
        }

        return Address(arguments) with
        {
            IdentityFile = arguments.GetValue(identity),
            Password = arguments.GetValue(askPassword) ? AskPassword() : Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password ? password : null,
            KnownHostsFile = arguments.GetValue(knownHosts),
            HostKeyPolicy = Enum.Parse<HostKeyPolicy>(arguments.GetRequiredValue(hostKey).Replace("-", "", StringComparison.Ordinal), ignoreCase: true),
            ConfigFile = arguments.GetValue(sshConfig),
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
        int port = !hasPort ? 830 : ushort.TryParse(place[(colon + 1)..], out ushort number) ? number : 0;
        return user?.Contains(':') == true ? throw new CommandFailure($"DEVICE must not contain a password; use --ask-password or {PasswordVariable}")
            : port == 0 ? throw new CommandFailure("the port in DEVICE must be a number from 1 to 65535")
            : new((hasPort ? place[..colon] : place).Trim('[', ']')) { User = user, Port = port };
    }
}
