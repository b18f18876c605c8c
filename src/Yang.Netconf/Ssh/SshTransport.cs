using System.ComponentModel;
using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Yang.Netconf;

/// <summary>Connects to the SSH subsystem <c>netconf</c> through the system's OpenSSH client.</summary>
internal sealed class SshTransport : ITransport
{
    public const string NoKeys = "PubkeyAuthentication=no";
    private const string TooManyFailures = "Too many authentication failures";
    private readonly Process process;
    private readonly SshOptions options;
    private readonly AskPass? askPass;
    private readonly ILogger? logger;
    private readonly Queue<string> errorLines = [];
    private readonly TaskCompletionSource errorStreamClosed = new();

    private SshTransport(Process process, SshOptions options, AskPass? askPass, ILogger? logger)
    {
        (this.process, this.options, this.askPass, this.logger) = (process, options, askPass, logger);
        (Input, Output) = (process.StandardOutput.BaseStream, process.StandardInput.BaseStream);
        process.ErrorDataReceived += (_, line) => OnErrorLine(line.Data);
        process.BeginErrorReadLine();
    }

    public Stream Input { get; }

    public Stream Output { get; }

    public string CacheName => $"{Uri.EscapeDataString(options.Host)}_{options.Port}";

    public string? Password => options.Password;

    public string LastWords => string.Join("; ", Lines().TakeLast(5));

    /// <summary>Whether the server hung up over the user's many keys, before it asked for the password.</summary>
    public bool KeysUsedUpAttempts => options is { Password: not null, IdentityFile: null } && Printed(TooManyFailures) is not null;

    /// <summary>Whether the host let the user in, but has no NETCONF on this port.</summary>
    public bool LacksSubsystem => Printed("subsystem request failed") is not null;

    public static SshTransport Start(SshOptions options, SshTarget target, ILogger? logger)
    {
        options = options with { Port = target.Port, UseConfiguredPort = false };
        ProcessStartInfo start = SshCommand.Of(options, []);
        AskPass? askPass = options.Password is null ? null : new(start, options.Password, target);
        try
        {
            logger?.LogDebug("Running {Program} {Arguments}", start.FileName, string.Join(' ', start.ArgumentList));
            Process process = Process.Start(start)!;
            askPass?.AnswerOnly(process);
            return new(process, options, askPass, logger);
        }
        catch (Win32Exception failure)
        {
            askPass?.Dispose();
            throw new NetconfException(NetconfFault.Disconnected, $"cannot run '{options.Program}'; is the OpenSSH client installed?", failure);
        }
    }

    public NetconfException? Diagnose(NetconfException ended)
    {
        errorStreamClosed.Task.Wait(TimeSpan.FromSeconds(2));
        string knownHosts = options.KnownHostsFile ?? "the known hosts";

        // The words of ssh always follow, since only they tell whether the fault is the device's or a jump host's.
        (NetconfFault fault, string reason) =
            Printed("REMOTE HOST IDENTIFICATION HAS CHANGED") is not null
                ? (NetconfFault.HostKey, $"the host key of {options} has changed from the one in {knownHosts}; if the device was replaced, remove the old key with ssh-keygen -R")
            : Printed("Host key verification failed") is not null ? (NetconfFault.HostKey, $"the host key of {options} is not in {knownHosts}; add it, or accept new keys")
            : (Printed("Permission denied (") ?? Printed(TooManyFailures)) is not null ? (NetconfFault.Authentication, $"{options} refused the login")
            : (NetconfFault.Disconnected, $"{options}: {ended.Message}");
        return LastWords.Length == 0 ? null : new(fault, $"{reason}; ssh said: {LastWords}");
    }

    public void Dispose()
    {
        using (askPass)
        using (process)
        using (Input)
        using (Output)
        {
            process.Kill(true);
            process.WaitForExit(TimeSpan.FromSeconds(2));
        }
    }

    private string[] Lines()
    {
        lock (errorLines)
        {
            return [.. errorLines];
        }
    }

    private string? Printed(string text) => Lines().LastOrDefault(line => line.Contains(text, StringComparison.Ordinal));

    private void OnErrorLine(string? line)
    {
        lock (errorLines)
        {
            if (line is null)
            {
                errorStreamClosed.TrySetResult();
            }
            else if (line.Trim().Length > 0)
            {
                logger?.LogInformation("ssh said: {Line}", line.Trim());
                errorLines.Enqueue(line.Trim());
                _ = errorLines.Count > 50 ? errorLines.Dequeue() : null;
            }
        }
    }
}
