using Yang.Devices;

namespace Yang.Tests;

/// <summary>Our client and command against netconfd behind sshd.</summary>
public sealed class NetconfdTests
{
    private const string Port = """{"ietf-interfaces:interfaces": {"interface": [{"name": "eth0", "description": "a < b ]]>]]> é", "type": "iana-if-type:ethernetCsmacd"}]}}""";

    [SkippableTheory]
    [InlineData(Capabilities.Base10, NetconfFraming.EndOfMessage)]
    [InlineData(Capabilities.Base11, NetconfFraming.Chunked)]
    public async Task TheClientLoadsTheModelEditsCommitsAndReadsBack(string version, NetconfFraming framing)
    {
        using SshHost host = Start();
        await using NetconfClient client = await NetconfClient.ConnectAsync(host.Ssh, new() { Capabilities = [version] });
        Assert.Equal(framing, client.Framing);
        Assert.Contains(client.ServerHello.Capabilities, capability => capability.Contains("yuma", StringComparison.Ordinal));
        DataModel model = await client.LoadModelAsync(host.In("modules"));
        Assert.True(File.Exists(host.In("modules/ietf-interfaces@2014-05-08.yang")));

        IAsyncEnumerable<Notification> events = await client.SubscribeAsync();
        InstanceNode edit = model.ParseJson(Port, DocumentType.Edit);
        await client.LockAsync(Datastore.Candidate);
        await client.EditConfigAsync(Datastore.Candidate, edit);
        await client.CommitAsync();

        // Not before the commit: netconfd then reports success and commits nothing.
        await client.ValidateAsync();
        InstanceRoute route = model.ParseResourceId("/ietf-interfaces:interfaces/interface=eth0");
        Assert.Equal(edit.ToJson(), (await client.GetConfigAsync(Datastore.Running, NetconfFilter.For(route))).ToJson());
        Assert.Equal("true", (await client.GetAsync(NetconfFilter.For(route), WithDefaults.ReportAll)).Goto(route)["enabled"].Text);
        Assert.Equal("eth0", (await client.GetAsync(NetconfFilter.XPath("/ietf-interfaces:interfaces/ietf-interfaces:interface/ietf-interfaces:name"))).Goto(route)["name"].Text);
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        Assert.NotEmpty((await events.FirstAsync(one => one.Content.Name.LocalName == "netconf-config-change", patience.Token)).ToInstance(model));

        InstanceNode again = edit.Goto(route).Annotate("ietf-netconf:operation", "create");
        RpcError error = (await Assert.ThrowsAsync<RpcException>(() => client.EditConfigAsync(Datastore.Candidate, again))).Error;
        Assert.Equal((ErrorTags.DataExists, route.ToString()), (error.Tag, error.Path));
        await client.DiscardChangesAsync();
        await client.UnlockAsync(Datastore.Candidate);
        await client.CloseSessionAsync();
    }

    [SkippableFact]
    public void TheCommandDownloadsEditsAndReads()
    {
        using SshHost host = Start();
        Assert.Contains(Capabilities.Base11 + "\n", Done(host.Yang("hello", null)));
        Done(host.Yang("modules", null, "-o", host.In("modules")));
        Assert.Contains("interface* [name]", Done(Support.Yang("tree", "--lenient", "-l", host.In("modules/library.xml"))));
        Done(host.Yang("edit-config", Port, "-"));
        Assert.Contains("\"a < b ]]>]]> é\"", Done(host.Yang("get-config", null, "--resource", "/ietf-interfaces:interfaces", "--to", "json")));

        Outcome invalid = host.Yang("edit-config", Port.Replace("ethernetCsmacd", "string"), "-");
        Assert.Equal((1, true), (invalid.ExitCode, invalid.Errors.StartsWith("-:1:", StringComparison.Ordinal)));
        Outcome refused = host.Yang("rpc", "<unlock xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><target><running/></target></unlock>", "-", "--raw");
        Assert.Equal((1, true), (refused.ExitCode, refused.Errors.StartsWith("error operation-failed", StringComparison.Ordinal)));
    }

    [SkippableFact]
    public void SyncConvergesAndAnUnconfirmedCommitRollsBack()
    {
        using SshHost host = Start();
        string Interfaces() => Done(host.Yang("get-config", null, "--resource", "/ietf-interfaces:interfaces", "--to", "json"));
        string other = Port.Replace("eth0", "eth1");
        Assert.Contains("eth0", Done(host.Yang("sync", Port, "-")));
        Outcome confirmed = host.Yang("sync", other, "-", "--confirm", "600");
        Assert.EndsWith("2 differences, committed and confirmed\n", confirmed.Errors);
        Assert.DoesNotContain("still differs", confirmed.Errors);
        Assert.Equal("", Done(host.Yang("sync", other, "-", "--trace", host.In("trace"))));
        Assert.Matches("(?s)^(?!.*Sending <(edit-config|commit)>).*Sending <get-config>", File.ReadAllText(host.In("trace")));

        // This proxy refuses a second session, as a device does once a change has locked the user out.
        string once = host.Write("once", $"#!/bin/sh\nmkdir '{host.In("used")}' 2>/dev/null && exec ssh -F none -i '{host.In("client")}' -oUserKnownHostsFile='\"{host.Ssh.KnownHostsFile}\"' -W 127.0.0.1:{host.Port} -p {host.Port} 127.0.0.1\n");
        Outcome lockedOut = host.Yang("sync", Port, "-", "--confirm", "600", "--ssh-option", $"ProxyCommand=/bin/sh {once}");
        Assert.Equal((2, true), (lockedOut.ExitCode, lockedOut.Errors.Contains("the commit is not confirmed")));
        Assert.Matches("(?s)^(?!.*eth0).*eth1", Interfaces());
    }

    [SkippableFact]
    public async Task NetconfdRollsBackACommitThatNobodyConfirms()
    {
        using SshHost host = Start();
        await using NetconfClient client = await NetconfClient.ConnectAsync(host.Ssh);
        DataModel model = await client.LoadModelAsync("");
        async Task<bool> HasPort() => (await client.GetConfigAsync()).Find("/ietf-interfaces:interfaces/interface=eth0") is not null;
        await using IAsyncDisposable locks = await new NetconfDevice(client).LockAsync();
        await client.EditConfigAsync(Datastore.Candidate, model.ParseJson(Port, DocumentType.Edit));
        await client.CommitAsync(TimeSpan.FromSeconds(600));
        Assert.True(await HasPort());

        // A follow-up commit sets the timer anew.
        await client.CommitAsync(TimeSpan.FromSeconds(1));
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        while (await HasPort())
        {
            await Task.Delay(1500, patience.Token);
        }
    }

    [SkippableFact]
    public async Task NetconfdRollsBackWhenTheSessionEndsBeforeItConfirms()
    {
        using SshHost host = Start();
        await using NetconfClient client = await NetconfClient.ConnectAsync(host.Ssh), observer = await NetconfClient.ConnectAsync(host.Ssh);
        DataModel model = await client.LoadModelAsync("");
        async Task<bool> HasPort() => (await observer.WithModel(model).GetConfigAsync()).Find("/ietf-interfaces:interfaces/interface=eth0") is not null;
        bool wasApplied = false;
        async Task CutOff(CancellationToken token)
        {
            wasApplied = await HasPort();
            await observer.KillSessionAsync(client.ServerHello.SessionId!.Value, token);
            throw new IOException("cut off");
        }

        var device = new NetconfDevice(client) { ConfirmWithin = TimeSpan.FromSeconds(600), Check = CutOff };
        NetconfException failure = await Assert.ThrowsAsync<NetconfException>(() => device.SyncAsync(model.ParseJson(Port, DocumentType.Config)));
        Assert.Equal((NetconfFault.NotConfirmed, true, false), (failure.Fault, wasApplied, await HasPort()));
    }

    internal static string Done(Outcome outcome)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome.Output;
    }

    private static SshHost Start()
    {
        var host = new SshHost("/usr/sbin/netconfd");
        try
        {
            string socket = host.In("ncx.sock");
            string[] arguments = ["--no-startup", $"--port={host.Port}", $"--ncxserver-sockname={socket}", $"--superuser={Environment.UserName}", "--target=candidate"];
            host.Start("/usr/sbin/netconfd", [.. arguments, "--module=ietf-interfaces", "--module=iana-if-type"], line => line.Contains("Running netconfd", StringComparison.Ordinal));
            Assert.True(SpinWait.SpinUntil(() => File.Exists(socket), TimeSpan.FromSeconds(30)));
            host.StartSshd($"/usr/sbin/netconf-subsystem --ncxserver-sockname={host.Port}@{socket}", forwardsTo: host.Port);
            return host;
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }
}
