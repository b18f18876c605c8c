using System.ComponentModel;
using System.Diagnostics;

namespace Yang.Netconf;

/// <summary>Connects to the SSH subsystem <c>netconf</c> through the system's OpenSSH client.</summary>
internal sealed class SshTransport : ITransport
{
    private const string PasswordVariable = "YANG_SSH_PASSWORD";
    private readonly Process process;
    private readonly SshOptions options;
    private readonly DirectoryInfo? askPassFolder;
    private readonly Queue<string> errorLines = [];
    private readonly TaskCompletionSource errorStreamClosed = new();

    private SshTransport(Process process, SshOptions options, DirectoryInfo? askPassFolder)
    {
        (this.process, this.options, this.askPassFolder) = (process, options, askPassFolder);
        (Input, Output) = (process.StandardOutput.BaseStream, process.StandardInput.BaseStream);
        process.ErrorDataReceived += (_, line) => OnErrorLine(line.Data);
        process.BeginErrorReadLine();
    }

    public Stream Input { get; }

    public Stream Output { get; }

    public string CacheName => $"{Uri.EscapeDataString(options.Host)}_{options.Port}";

    public static SshTransport Start(SshOptions options)
    {
        var start = new ProcessStartInfo(options.Program, [.. Arguments(options)]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        DirectoryInfo? folder = options.Password is null ? null : Directory.CreateTempSubdirectory("yang-ssh-");
        if (folder is not null)
        {
            start.Environment["SSH_ASKPASS"] = WriteAskPass(folder);
            start.Environment["SSH_ASKPASS_REQUIRE"] = "force";
            start.Environment[PasswordVariable] = options.Password;
        }

        try
        {
            return new(Process.Start(start)!, options, folder);
        }
        catch (Win32Exception failure)
        {
            folder?.Delete(true);
            throw new NetconfException(NetconfFault.Disconnected, $"cannot run '{options.Program}'; is the OpenSSH client installed?", failure);
        }
    }

    public NetconfException? Diagnose(NetconfException ended)
    {
        errorStreamClosed.Task.Wait(TimeSpan.FromSeconds(2));
        string[] lines;
        lock (errorLines)
        {
            lines = [.. errorLines];
        }

        bool Printed(string text) => lines.Any(line => line.Contains(text, StringComparison.Ordinal));
        string knownHosts = options.KnownHostsFile ?? "the known hosts";
        return lines switch
        {
            [] => null,
            _ when Printed("REMOTE HOST IDENTIFICATION HAS CHANGED") => new(
                NetconfFault.HostKey, $"the host key of {options} has changed from the one in {knownHosts}; if the device was replaced, remove the old key with ssh-keygen -R"),
            _ when Printed("Host key verification failed") => new(NetconfFault.HostKey, $"the host key of {options} is not in {knownHosts}; add it, or accept new keys"),
            _ when Printed("Permission denied (") || Printed("Too many authentication failures") => new(NetconfFault.Authentication, $"{options} refused the login: {lines[^1]}"),
            _ => new(NetconfFault.Disconnected, $"{options}: {ended.Message}: {string.Join("; ", lines.TakeLast(3))}"),
        };
    }

    public void Dispose()
    {
        using (process)
        using (Input)
        using (Output)
        {
            process.Kill(true);
            process.WaitForExit(TimeSpan.FromSeconds(2));
            askPassFolder?.Delete(true);
        }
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

        bool ignores = options.HostKeyPolicy == HostKeyPolicy.Ignore;
        string? knownHosts = ignores ? (OperatingSystem.IsWindows() ? "NUL" : "/dev/null") : options.KnownHostsFile is { } file ? Quoted(file) : null;
        (string Name, string? Value)[] settings =
        [
            ("Port", $"{options.Port}"),
            ("StrictHostKeyChecking", ignores ? "no" : options.HostKeyPolicy == HostKeyPolicy.AcceptNew ? "accept-new" : "yes"),
            ("UserKnownHostsFile", knownHosts),
            ("GlobalKnownHostsFile", knownHosts is null ? null : "none"),
            ("IdentityFile", options.IdentityFile is { } key ? Quoted(key) : null),
            ("IdentitiesOnly", options.IdentityFile is null ? null : "yes"),
            ("PubkeyAuthentication", options.Password is not null && options.IdentityFile is null ? "no" : null),
            ("BatchMode", options.Password is null ? "yes" : "no"),
            ("NumberOfPasswordPrompts", "1"),
            ("ControlPath", "none"),
            ("ClearAllForwardings", "yes"),
            ("ServerAliveInterval", "30"),
            ("LogLevel", "ERROR"),
        ];
        return
        [
            .. options.ConfigFile is null ? [] : new[] { "-F", options.ConfigFile },
            .. options.User is null ? [] : new[] { "-l", options.User },
            .. settings.Where(one => one.Value is not null).Select(one => $"-o{one.Name}={one.Value}"),
            "-T", "-x", "-a", "-s", "--", options.Host, "netconf",
        ];
    }

    private static string Quoted(string path) => $"\"{Path.GetFullPath(path).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("%", "%%")}\"";

    /// <summary>Writes the SSH_ASKPASS script. It prints the password from an environment variable, so the file holds no secret.</summary>
    private static string WriteAskPass(DirectoryInfo folder)
    {
        string path = Path.Combine(folder.FullName, OperatingSystem.IsWindows() ? "askpass.cmd" : "askpass");
        if (OperatingSystem.IsWindows())
        {
            File.WriteAllText(path, $"@powershell -NoProfile -Command \"$env:{PasswordVariable}\"\r\n");
        }
        else
        {
            File.WriteAllText(path, $"#!/bin/sh\nprintenv {PasswordVariable}\n");
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return path;
    }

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
                errorLines.Enqueue(line.Trim());
                _ = errorLines.Count > 50 ? errorLines.Dequeue() : null;
            }
        }
    }
}
