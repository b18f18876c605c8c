using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Yang.Tests;

/// <summary>Servers on a free port of 127.0.0.1, with keys and known hosts of their own in a scratch folder.</summary>
internal sealed class SshHost : IDisposable
{
    public const string Python = "/usr/bin/python3";
    private readonly Scratch scratch = new();
    private readonly List<Process> started = [];

    public SshHost(params string[] needed)
    {
        Skip.IfNot(needed.Append("/usr/sbin/sshd").Append("/usr/bin/ssh").All(Path.Exists), $"it needs OpenSSH and {string.Join(", ", needed)}");
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        MakeKey("host");
        MakeKey("client");
        Ssh = new("127.0.0.1") { Port = Port, User = Environment.UserName, IdentityFile = In("client"), KnownHostsFile = KnownHosts("known hosts", "host"), ConfigFile = "none" };
    }

    public int Port { get; }

    public SshOptions Ssh { get; }

    public string In(string name) => Path.Combine(scratch.Folder, name);

    public string Write(string name, string text) => scratch.Write(name, text);

    public void MakeKey(string name) => Assert.Equal(0, Support.Run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", In(name)]).ExitCode);

    public string KnownHosts(string name, string key) => Write(name, $"[127.0.0.1]:{Port} {File.ReadAllText(In(key + ".pub"))}");

    /// <summary>Runs <c>yang netconf</c> against this host, with a cache in the scratch folder.</summary>
    public Outcome Yang(string command, string? input, params string[] more) => Support.YangWith(
        input,
        new() { ["XDG_CACHE_HOME"] = In("cache") },
        ["netconf", command, Ssh.ToString(), "-i", In("client"), "--known-hosts", Ssh.KnownHostsFile!, "--ssh-config", "none", .. more]);

    /// <summary>Starts a server that takes one password, and notes each one that is tried in the file password.tried.</summary>
    public void StartPasswordServer(string password) =>
        Start(Python, [Support.InRepository("tests/Yang.Protocols.Tests/Peers/password_server.py"), $"{Port}", In("host"), Write("password", password)], line => line == "ready");

    public void StartSshd(string subsystem, int? forwardsTo = null)
    {
        if (Environment.IsPrivilegedProcess)
        {
            Directory.CreateDirectory("/run/sshd");
        }

        string config = Write("sshd_config", $"""
            ListenAddress 127.0.0.1:{Port}
            HostKey {In("host")}
            AuthorizedKeysFile {In("client.pub")}
            PidFile none
            StrictModes no
            UsePAM no
            AuthenticationMethods publickey
            PermitRootLogin prohibit-password
            {(forwardsTo is null ? "DisableForwarding yes" : $"PermitOpen 127.0.0.1:{forwardsTo}")}
            Subsystem netconf {subsystem}
            """);
        Start("/usr/sbin/sshd", ["-D", "-e", "-f", config], line => line.Contains("Server listening", StringComparison.Ordinal));
    }

    /// <summary>Starts a program, and waits for the line that says that it is ready.</summary>
    public void Start(string program, string[] arguments, Func<string, bool> isReady)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = scratch.Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["HOME"] = scratch.Folder;
        var ready = new ManualResetEventSlim();
        var said = new System.Collections.Concurrent.ConcurrentQueue<string?>();
        void Hear(object sender, DataReceivedEventArgs line)
        {
            said.Enqueue(line.Data);
            if (isReady(line.Data ?? ""))
            {
                ready.Set();
            }
        }

        Process process = Process.Start(start)!;
        started.Add(process);
        process.OutputDataReceived += Hear;
        process.ErrorDataReceived += Hear;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Assert.True(ready.Wait(TimeSpan.FromSeconds(60)), $"{program} did not start:\n{string.Join('\n', said)}");
    }

    public void Dispose()
    {
        foreach (Process process in started)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeSpan.FromSeconds(10));
            process.Dispose();
        }

        scratch.Dispose();
    }
}
