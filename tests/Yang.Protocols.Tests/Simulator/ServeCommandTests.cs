using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using Yang.Simulator;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary><c>yang serve</c> and <c>yang restconf</c>, which run as native code in CI.</summary>
public sealed class ServeCommandTests
{
    [SkippableFact]
    public void NcclientEditsOverSshAndCurlSeesTheChange()
    {
        Skip.IfNot(Directory.Exists("/usr/lib/python3/dist-packages/ncclient") && File.Exists("/usr/bin/curl"), "it needs ncclient and curl");
        using var device = new ServeProcess("--user", "ann:sesame");
        Outcome run = Run(SshHost.Python, [InRepository("tests/Yang.Protocols.Tests/Peers/ncclient_edit.py"), device.Netconf.Split(':')[1], device.Restconf]);
        Assert.Equal("refused\n{\"switch:hostname\":\"by-ssh\"}\n409\n204\nby-http\n", NetconfdTests.Done(run));
    }

    [SkippableFact]
    public void OurNetconfCommandTrustsThePrintedHostKey()
    {
        using var host = new SshHost();
        Assert.Equal(0, Run("ssh-keygen", ["-q", "-t", "ecdsa", "-m", "PEM", "-N", "", "-f", host.In("device")]).ExitCode);
        using var device = new ServeProcess("--ssh-host-key", host.In("device"));
        Assert.Equal(File.ReadAllText(host.In("device.pub")).Split(' ')[..2], device.KnownHostsLine.Split(' ')[1..]);
        string[] arguments = ["netconf", "get", device.Netconf, "--known-hosts", host.Write("known", device.KnownHostsLine), "--ssh-config", "none", "--no-cache"];
        Assert.Contains("<hostname>edge-1</hostname>", NetconfdTests.Done(Support.Yang(arguments)));
    }

    [Fact]
    public void WhatGetPrintsCanBeEditedAndPutBackSafelyOverTls()
    {
        using var scratch = new Scratch();
        using X509Certificate2 certificate = Certificates.SelfSigned();
        string pem = scratch.Write("device.pem", certificate.ExportCertificatePem()), key = scratch.Write("key.pem", certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        using var device = new ServeProcess("--cert", pem, "--key", key, "--user", "ann:sesame");
        Outcome Restconf(string command, string? input, params string[] more) => YangWith(
            input, new() { ["YANG_PASSWORD"] = "sesame", ["XDG_CACHE_HOME"] = scratch.Folder }, ["restconf", command, device.Restconf.Replace("//", "//ann@"), "--cacert", pem, .. more]);
        Outcome read = Restconf("get", null, "/vlans/vlan=10", "--for-update");
        string[] put = ["/vlans/vlan=10", "-", "--if-match", Regex.Match(read.Errors, "entity-tag: \"(.*)\"").Groups[1].Value];
        Assert.Equal(new(0, "", ""), Restconf("put", read.Output.Replace("office", "lab"), put));
        Assert.Matches("^1 .*has changed since it was read", Summary(Restconf("put", read.Output, put)));
        Assert.Equal(new(0, "", ""), Restconf("post", """{"switch:vlan": [{"id": 30}]}""", "/vlans", "-", "--encoding", "xml"));
        Assert.Matches("^1 .*empty of data", Summary(Restconf("put", "<!-- nothing -->", "/", "-")));
        Assert.Matches("^2 .*RESOURCE is empty", Summary(Restconf("delete", null, "")));
        Assert.Matches("^1 .*operation-not-supported", Summary(Restconf("rpc", null, "/reboot")));

        InstanceNode now = SwitchData.Set("/vlans/vlan=10/name", "lab").Set("/vlans/vlan=30/id", 30);
        string patch = scratch.Write("patch.xml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("<?xml version='1.0' encoding='UTF-16'?>" + now.Diff(now.Remove("/vlans/vlan=30")).ToYangPatch(DataFormat.Xml))]);
        Assert.Equal(new(0, "", ""), Restconf("patch", null, patch));
        Assert.Matches("^0 .*1 difference, applied", Summary(Restconf("sync", null, "examples/switch.json")));
    }

    [Fact]
    public async Task TheCommandCallsAnActionAndPrintsEvents()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData);
        device.Handle("/switch:interfaces/interface/bounce", call => Task.FromResult(call.Output.Put("link-up", call.Input["pause"].Text == "9").Up()));
        Outcome call = YangWith("""{"switch:input": {"pause": 9}}""", null, "restconf", "rpc", $"{device.RestconfUrl}", "/interfaces/interface=eth1/bounce", "-", "--no-cache");
        Assert.Contains("\"link-up\": true", NetconfdTests.Done(call));

        Task<Outcome> watch = Task.Run(() => Support.Yang("restconf", "subscribe", $"{device.RestconfUrl}", "--count", "1", "--no-cache"));
        while (await Task.WhenAny(watch, Task.Delay(20)) != watch)
        {
            device.Notify(Switch.ParseJson("""{"switch:link-changed": {"interface": "eth1", "up": true}}""", DocumentType.Notification));
        }

        Assert.Matches("""^\{"ietf-restconf:notification":\{"eventTime":"[^"]+","switch:link-changed":\{"interface":"eth1","up":true}}}\n$""", NetconfdTests.Done(await watch));
    }

    [Theory]
    [InlineData("examples/switch.json", "^2 .*name a protocol")]
    [InlineData("examples/switch.json --restconf 0 --listen 127.0.0.2", "^2 .*needs a login")]
    [InlineData("examples/switch.json --restconf 70000", "^2 .*takes a port")]
    [InlineData("examples/switch.json --restconf 0 --user ann:", "^2 .*NAME:PASSWORD")]
    [InlineData("examples/switch.json --restconf 0 --cert README.md", "^2 .*not a PEM certificate")]
    [InlineData("examples/switch.json --restconf 0 --save nowhere/running.json", "^2 .*folder does not exist")]
    [InlineData("examples/switch.json --restconf 0 --limit bodies=1", "^2 .*message-size")]
    [InlineData("examples/switch-faulty.json --restconf 0", "^1 .*hostnmae")]
    public void ADeviceThatCannotBeWhatWasAskedForDoesNotStart(string arguments, string outcome) =>
        Assert.Matches(outcome, Summary(Support.Yang(["serve", "-p", "yang-modules", .. arguments.Split(' ')])));

    private static string Summary(Outcome outcome) => $"{outcome.ExitCode} {outcome.Errors.ReplaceLineEndings(" ")}";
}
