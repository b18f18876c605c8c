using Calculator;

namespace Yang.Tests;

/// <summary>The example's server behind sshd, and what SSH refuses.</summary>
public sealed class SshTests
{
    private static readonly string Example = Support.BuiltExample("Calculator");

    [Fact]
    public void TheExampleAdds() => Assert.Matches(@"(?s)^2 \+ 3 = 5\n.*not sent: The divisor must not be zero.*Operation = Divide", NetconfdTests.Done(Support.Run("dotnet", [Example])));

    [SkippableFact]
    public void NcclientCallsEditsAndGetsTheRightErrors()
    {
        using var host = new SshHost("/usr/lib/python3/dist-packages/ncclient");
        StartCalculator(host);
        string[] arguments = [Peer("ncclient_session.py"), $"{host.Port}", Environment.UserName, host.In("client"), host.In("host.pub")];
        string[] lines = NetconfdTests.Done(Support.Run(SshHost.Python, arguments, environment: new() { ["HOME"] = host.In("") })).TrimEnd().Split('\n');
        Assert.Equal(["5.0", "5.0", "0.67 false", "3.14", "module calculator"], lines[..5]);
        Assert.Collection(
            lines[5..],
            line => Assert.StartsWith("application invalid-value /calculator:add/calculator:x: ", line),
            line => Assert.StartsWith("application missing-element /calculator:add", line),
            line => Assert.Equal("application operation-failed /calculator:divide/calculator:divisor: The divisor must not be zero.", line),
            line => Assert.StartsWith("application invalid-value /calculator:memories/calculator:memory[calculator:name='Pi']/calculator:name: ", line));
    }

    [SkippableFact]
    public async Task TheGeneratedClientAndTheCommandCallOverSsh()
    {
        using var host = new SshHost();
        StartCalculator(host);
        await using NetconfClient netconf = await NetconfClient.ConnectAsync(host.Ssh);
        Assert.Equal(5m, await new CalculatorClient(netconf).AddAsync(2m, 3m));
        Assert.Contains("\"sum\": \"5.0\"", NetconfdTests.Done(host.Yang("rpc", """{"calculator:add": {"x": "2", "y": "3"}}""", "-", "--to", "json")));
    }

    [SkippableFact]
    public async Task HostKeysAndClientKeysAreChecked()
    {
        using var host = new SshHost();
        StartCalculator(host);
        host.MakeKey("other");
        SshOptions changed = host.Ssh with { KnownHostsFile = host.KnownHosts("changed", "other") }, unknown = host.Ssh with { KnownHostsFile = host.Write("empty", "") };
        await Refused(changed, NetconfFault.HostKey, "has changed");
        await Refused(changed with { HostKeyPolicy = HostKeyPolicy.AcceptNew }, NetconfFault.HostKey, "has changed");
        await Refused(unknown, NetconfFault.HostKey, "is not in");
        await Refused(host.Ssh with { IdentityFile = host.In("other") }, NetconfFault.Authentication, "refused the login");
        foreach (SshOptions trusting in new[] { changed with { HostKeyPolicy = HostKeyPolicy.Ignore }, unknown with { HostKeyPolicy = HostKeyPolicy.AcceptNew } })
        {
            await using NetconfClient client = await NetconfClient.ConnectAsync(trusting);
        }

        Assert.Contains(File.ReadAllText(host.In("host.pub")).Split(' ')[1], File.ReadAllText(host.In("empty")));
    }

    [SkippableFact]
    public async Task APasswordLogsInAndShowsNowhere()
    {
        const string Password = "s3cret \"$(x)' é\\";
        using var host = new SshHost("/usr/lib/python3/dist-packages/paramiko");
        host.StartPasswordServer(Password);
        string spy = host.Write("spy", $"#!/bin/sh\necho \"$@\" >'{host.In("arguments")}'\nexec ssh \"$@\"\n");
        Support.Run("chmod", ["u+x", spy]);
        SshOptions options = host.Ssh with { IdentityFile = null, Password = Password, Program = spy };
        await using (NetconfClient client = await NetconfClient.ConnectAsync(options))
        {
            Assert.Equal(42u, client.ServerHello.SessionId);
        }

        Assert.DoesNotContain("s3cret", File.ReadAllText(host.In("arguments")) + options);
        Assert.DoesNotContain("s3cret", await Refused(options with { Password = "s3cret" }, NetconfFault.Authentication, "refused the login"));
        string temporary = Directory.CreateDirectory(host.In("tmp")).FullName;
        string[] arguments = ["netconf", "hello", host.Ssh.ToString(), "--known-hosts", host.Ssh.KnownHostsFile!, "--ssh-config", "none"];
        Assert.Equal(new(0, Capabilities.Base11 + "\n", ""), Support.YangWith(null, new() { ["YANG_PASSWORD"] = Password, ["TMPDIR"] = temporary }, arguments));
        Assert.Empty(Directory.GetDirectories(temporary));
    }

    [SkippableFact]
    public async Task APasswordIsTriedAloneIfKeysUseUpTheAttemptsAndIsNeverLogged()
    {
        using var scratch = new Scratch();
        using var bridge = Bridge.To(new NetconfServer(Support.Switch));
        string ssh = scratch.Write("ssh", $"#!/bin/sh\ncase $* in *PubkeyAuthentication=no*) exec '{bridge.Script}' \"$@\" ;; esac\necho 'Too many authentication failures' >&2\n");
        Support.Run("chmod", ["u+x", ssh]);
        await Refused(new("device") { Program = ssh }, NetconfFault.Authentication, "Too many");
        var log = new TextLog();
        await using (NetconfClient client = await NetconfClient.ConnectAsync(new SshOptions("device") { Program = ssh, Password = "open<sesame" }, new() { Logger = log }))
        {
            await Assert.ThrowsAsync<RpcException>(() => client.SendAsync(new XElement("note", "it is open<sesame")));
        }

        Assert.Contains("it is ********<", log.Text.ToString());
    }

    [SkippableTheory]
    [InlineData(false, "subsystem request failed on channel 0", "830", true)]
    [InlineData(true, "subsystem request failed on channel 0", "2222 830", true)]
    [InlineData(true, "Connection refused", "2222", false)]
    public async Task TheConfiguredPortIsUsedOnRequestUnlessItHasNoNetconf(bool usesConfigured, string answer, string tried, bool connects)
    {
        using var scratch = new Scratch();
        using var bridge = Bridge.To(new NetconfServer(Support.Switch));
        string ports = scratch.Write("ports", ""), ssh = scratch.Write("ssh", $"""
            #!/bin/sh
            case $* in
              -G*) echo port 2222 ;;
              *Port=830*) echo 830 >>'{ports}'; exec '{bridge.Script}' ;;
              *Port=2222*) echo 2222 >>'{ports}'; echo '{answer}' >&2 ;;
            esac

            """);
        Support.Run("chmod", ["u+x", ssh]);
        Exception? failure = await Record.ExceptionAsync(async () => await (await NetconfClient.ConnectAsync(new SshOptions("device") { Program = ssh, UseConfiguredPort = usesConfigured })).DisposeAsync());
        Assert.Equal((tried, connects), (string.Join(' ', File.ReadAllLines(ports)), failure is null));
    }

    [SkippableFact]
    public async Task AMissingSubsystemOrProgramIsExplained()
    {
        using var host = new SshHost();
        host.StartSshd("/bin/false");
        await Refused(host.Ssh, NetconfFault.Disconnected, "closed the connection");
        await Refused(host.Ssh with { Program = host.In("absent") }, NetconfFault.Disconnected, "is the OpenSSH client installed?");
        await Assert.ThrowsAsync<ArgumentException>(() => NetconfClient.ConnectAsync(host.Ssh with { Host = "-V" }));
    }

    private static string Peer(string name) => Support.InRepository($"tests/Yang.Protocols.Tests/Peers/{name}");

    private static void StartCalculator(SshHost host)
    {
        string dotnet = Path.GetFullPath(Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet"));
        host.StartSshd($"{dotnet} {Example} --subsystem");
    }

    private static async Task<string> Refused(SshOptions options, NetconfFault fault, string message)
    {
        NetconfException failure = await Assert.ThrowsAsync<NetconfException>(() => NetconfClient.ConnectAsync(options));
        Assert.Contains(message, failure.Message);
        Assert.Equal(fault, failure.Fault);
        return failure.ToString();
    }
}
