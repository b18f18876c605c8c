using System.Text;
using Generated.Awkward;
using Generated.Switch;
using Yang.Typed;

namespace Yang.Tests;

public sealed class ServerTests : ISwitchService
{
    private readonly List<Exception> faults = [];
    private readonly NetconfServer server;

    public ServerTests() => server = new NetconfServer(new MemoryDatastore(SwitchModel.Instance.ParseFile(Support.InRepository("examples/switch.json")))) { OnFault = faults.Add }.Implement(this);

    Task ISwitchService.RebootAsync(uint? delay, CancellationToken cancellationToken) => delay switch
    {
        1 => throw new RpcException(ErrorTags.ResourceDenied, "busy"),
        2 => throw new InvalidOperationException("a secret"),
        _ => Task.CompletedTask,
    };

    Task<bool> ISwitchService.BounceAsync(string interfaceName, byte? pause, CancellationToken cancellationToken) => Task.FromResult((interfaceName, pause) is ("eth1", 5));

    [Theory]
    [InlineData(Capabilities.Base10, NetconfFraming.EndOfMessage)]
    [InlineData(Capabilities.Base11, NetconfFraming.Chunked)]
    public async Task TypedEditsGoThroughTheCandidate(string version, NetconfFraming framing)
    {
        await using NetconfClient client = await server.ConnectAsync(options: new() { Capabilities = [version] });
        var port = SwitchPaths.Interfaces.Interface["eth1"];
        await client.MergeAsync(Datastore.Candidate, port.Mtu, (ushort)2000);
        await client.DeleteAsync(Datastore.Candidate, port.Description);
        await client.ReplaceAsync(Datastore.Candidate, SwitchPaths.Vlans.Vlan[10], new() { Id = 10 });
        Assert.Null(await client.GetConfigAsync(Datastore.Running, port.Mtu));
        await client.ValidateAsync();
        await client.CommitAsync();
        Assert.Equal(framing, client.Framing);
        Assert.True(await client.GetAsync(port) is { Mtu: 2000, Description: null, Ethernet.PowerBudget: 15.4m });
        Assert.Equal([new() { Id = 10 }, new() { Id = 20, Name = "phones" }], (await client.GetConfigAsync(Datastore.Running, SwitchPaths.Vlans.Vlan))!);
    }

    [Fact]
    public async Task AnInvalidCandidateIsNotCommitted()
    {
        await using NetconfClient client = await server.ConnectAsync();
        await client.DeleteAsync(Datastore.Candidate, SwitchPaths.Vlans.Vlan[20]);
        RpcError error = (await Assert.ThrowsAsync<RpcException>(() => client.CommitAsync())).Error;
        Assert.Equal((ErrorTags.DataMissing, "instance-required", "/switch:interfaces/interface[name='eth1']/ethernet/access-vlan"), (error.Tag, error.AppTag, error.Path));
        await client.DiscardChangesAsync();
        Assert.True((await client.GetConfigAsync(Datastore.Candidate)).ContentEquals(server.Datastore![Datastore.Startup]));
    }

    [Fact]
    public async Task ConfigurationsAreCopiedDeletedAndMergedWithState()
    {
        await using NetconfClient client = await server.ConnectAsync();
        var small = new SwitchData { System = new() { Hostname = "small" } };
        await client.CopyConfigAsync(small.ToInstance(), Datastore.Running);
        await client.CopyConfigAsync(Datastore.Running, Datastore.Startup);
        Assert.Equal(small, await client.GetConfigAsync(Datastore.Startup, SwitchPaths.Root));
        await client.DeleteConfigAsync(Datastore.Startup);
        Assert.Empty(await client.GetConfigAsync(Datastore.Startup));
        server.Datastore!.State = SwitchPaths.System.Uptime.Create(7UL);
        Assert.Equal(small.System with { Uptime = 7 }, await client.GetAsync(SwitchPaths.System));
    }

    [Fact]
    public async Task FiltersAndDefaultsApply()
    {
        await using NetconfClient client = await server.ConnectAsync();
        InstanceNode found = await client.GetConfigAsync(Datastore.Running, NetconfFilter.XPath("//switch:interface[switch:mtu = 1500]/switch:enabled"), WithDefaults.ReportAll);
        Assert.Equal("""{"switch:interfaces":{"interface":[{"name":"eth1","enabled":true}]}}""", found.ToJson(false));
        Assert.Equal("eth1", await client.GetAsync(SwitchPaths.Interfaces.Interface["eth1"].Name));
    }

    [Fact]
    public async Task ALockKeepsOthersOutUntilItsSessionEnds()
    {
        await using NetconfClient first = await server.ConnectAsync(), second = await server.ConnectAsync();
        await first.LockAsync(Datastore.Candidate);
        await first.MergeAsync(Datastore.Candidate, SwitchPaths.System.Hostname, "never");
        RpcError denied = (await Assert.ThrowsAsync<RpcException>(() => second.LockAsync(Datastore.Candidate))).Error;
        Assert.Equal((ErrorTags.LockDenied, $"{first.ServerHello.SessionId}"), (denied.Tag, denied.Info[0].Value));
        Assert.Equal(ErrorTags.InUse, (await Assert.ThrowsAsync<RpcException>(() => second.CommitAsync())).Error.Tag);
        await second.KillSessionAsync(first.ServerHello.SessionId!.Value);
        await second.LockAsync(Datastore.Candidate);
        Assert.Equal("edge-1", await second.GetConfigAsync(Datastore.Candidate, SwitchPaths.System.Hostname));
        await second.UnlockAsync(Datastore.Candidate);
        await Assert.ThrowsAsync<NetconfException>(() => first.CommitAsync());
    }

    [Fact]
    public async Task AnActionGetsItsKeysAndDefaultsAndNeedsItsNode()
    {
        await using NetconfClient netconf = await server.ConnectAsync();
        var client = new SwitchClient(netconf);
        await client.RebootAsync();
        Assert.True(await client.BounceAsync("eth1"));
        Assert.False(await client.BounceAsync("eth1", pause: 6));
        Assert.Equal(ErrorTags.DataMissing, (await Assert.ThrowsAsync<RpcException>(() => client.BounceAsync("absent"))).Error.Tag);
    }

    [Fact]
    public async Task AWhenThatReadsTheDatastoreExcusesOnlyItsOwnNode()
    {
        DataModel model = DataModel.FromTexts(["""
            module m { yang-version 1.1; namespace "urn:m"; prefix m; leaf mode { type string; }
              rpc go { input { leaf name { type string; mandatory true; } leaf speed { when "/mode"; type int8; } } } }
            """]);
        await using NetconfClient client = await new NetconfServer(model).Handle("/m:go", call => Task.FromResult(call.Output)).ConnectAsync();
        await client.SendAsync(XElement.Parse("<go xmlns='urn:m'><name>a</name><speed>1</speed></go>"));
        RpcError error = (await Assert.ThrowsAsync<RpcException>(() => client.SendAsync(XElement.Parse("<go xmlns='urn:m'/>")))).Error;
        Assert.Equal((ErrorTags.MissingElement, "name"), (error.Tag, error.Info[0].Value));
    }

    [Theory]
    [InlineData("<reboot xmlns='urn:example:switch'><delay>soon</delay></reboot>", "invalid-value", null)]
    [InlineData("<reboot xmlns='urn:example:switch'><when/></reboot>", "unknown-element", "when")]
    [InlineData("<reboot xmlns='urn:example:switch'><delay>1</delay></reboot>", "resource-denied", null)]
    [InlineData("<halt xmlns='urn:example:switch'/>", "operation-not-supported", null)]
    [InlineData("<action xmlns='urn:ietf:params:xml:ns:yang:1'/>", "bad-element", "")]
    [InlineData("<get-config/>", "missing-element", "source")]
    [InlineData("<commit><soon/></commit>", "unknown-element", "soon")]
    [InlineData("<commit><persist>a</persist></commit>", "missing-element", "confirmed")]
    [InlineData("<commit><confirmed/><confirm-timeout>0</confirm-timeout></commit>", "invalid-value", "confirm-timeout")]
    [InlineData("<lock><target><nowhere/></target></lock>", "invalid-value", "target")]
    [InlineData("<unlock><target><running/></target></unlock>", "operation-failed", null)]
    [InlineData("<delete-config><target><running/></target></delete-config>", "invalid-value", null)]
    [InlineData("<get><filter type='xpath' select='(('/></get>", "invalid-value", null)]
    [InlineData("<edit-config><target><candidate/></target><config><vlans xmlns='urn:example:switch'><vlan><id>0</id></vlan></vlans></config></edit-config>", "invalid-value", null)]
    [InlineData("<edit-config><target><running/></target><config><vlans xmlns='urn:example:switch'><vlan/></vlans></config></edit-config>", "missing-element", "id")]
    [InlineData("<edit-config><target><running/></target><config><vlans xmlns='urn:example:switch'><vlan operation='create'><id>10</id></vlan></vlans></config></edit-config>", "data-exists", null)]
    public async Task FaultsGetTheirErrorTag(string operation, string tag, string? badElement)
    {
        await using NetconfClient client = await server.ConnectAsync();
        RpcError error = (await Assert.ThrowsAsync<RpcException>(() => client.SendAsync(XElement.Parse(operation)))).Error;
        Assert.Equal((tag, badElement), (error.Tag, error.Info.FirstOrDefault(one => one.Name.LocalName == "bad-element")?.Value));
        Assert.Empty(faults);
    }

    [Fact]
    public async Task AHandlersCrashAndInvalidOutputStayOnTheServer()
    {
        await using NetconfClient netconf = await server.Handle("/switch:interfaces/interface/bounce", call => Task.FromResult(call.Output)).ConnectAsync();
        var client = new SwitchClient(netconf);
        Assert.DoesNotContain("secret", (await Assert.ThrowsAsync<RpcException>(() => client.RebootAsync(2))).Message);
        Assert.Equal(ErrorTags.OperationFailed, (await Assert.ThrowsAsync<RpcException>(() => client.BounceAsync("eth1"))).Error.Tag);
        Assert.Collection(faults, crash => Assert.Equal("a secret", crash.Message), invalid => Assert.Equal("missing-mandatory", Assert.IsType<YangException>(invalid).Code));
    }

    [Theory]
    [InlineData("<rpc message-id='1'><get></rpc>", "malformed-message", 2)]
    [InlineData("<rpc><get/></rpc>", "missing-attribute", 2)]
    [InlineData("<rpc message-id='1'/>", "missing-element", 2)]
    [InlineData("<rpc message-id='1'><get/><get/></rpc>", "unknown-element", 2)]
    [InlineData(null, "too-big", 1)]
    public async Task BadMessagesAreAnswered(string? message, string tag, int replies)
    {
        string[] requests = [message ?? new string(' ', 2000), "<rpc message-id='2'><close-session/></rpc>"];
        using var input = new MemoryStream(Encoding.UTF8.GetBytes($"{new Hello([Capabilities.Base11])}]]>]]>{string.Concat(requests.Select(one => $"\n#{one.Length}\n{one}\n##\n"))}"));
        using var output = new MemoryStream();
        Exception? failure = await Record.ExceptionAsync(() => new NetconfServer(server.Model) { MaxMessageSize = 1000 }.RunAsync(input, output, "test"));
        var channel = new NetconfChannel(new MemoryStream(output.ToArray()), Stream.Null);
        Assert.IsType<Hello>(channel.Read());
        channel.Framing = NetconfFraming.Chunked;
        Assert.Equal(tag, Assert.Single(((RpcReply)channel.Read()!).Errors).Tag);
        Assert.Equal((replies == 2, replies == 2), (channel.Read() is RpcReply { IsSuccess: true }, failure is null));
    }

    [Fact]
    public async Task NestedNotificationsComeTypedAndFiltered()
    {
        var awkward = new NetconfServer(AwkwardModel.Instance);
        NetconfClient netconf = await awkward.ConnectAsync();
        var events = await new AwkwardClient(netconf).SubscribeAsync(new() { Filter = NetconfFilter.Subtree("<item xmlns='urn:example:awkward'/>") });
        var touched = AwkwardPaths.Item[AwkwardTask.Task, "n", AwkwardIdentities.Puppy].Item[true].Touched;
        await awkward.NotifyAsync(AwkwardPaths.Notification, new());
        await awkward.NotifyAsync(touched, new());
        await netconf.CloseSessionAsync();
        var only = Assert.Single(await events.ToListAsync());
        Assert.Equal((new ItemEntry.ItemEntry_2.TouchedNotification { Times = 1 }, touched.ToRoute()), (only.Event, only.Route));
    }

    [Fact]
    public async Task ANullConverterIsRefusedBeforeSubscribing()
    {
        await using NetconfClient netconf = await server.ConnectAsync();
        await Assert.ThrowsAsync<ArgumentNullException>("read", () => netconf.SubscribeAsync<string>(null!));
        Assert.NotNull(await netconf.SubscribeAsync());
    }

    [Fact]
    public async Task OnlyValidNotificationsGoOut()
    {
        NetconfClient netconf = await server.ConnectAsync();
        var events = await new SwitchClient(netconf).SubscribeAsync();
        var change = new LinkChangedNotification { Interface = "eth1", Up = true };
        await Assert.ThrowsAsync<YangException>(() => server.NotifyAsync(SwitchPaths.LinkChanged, change with { Interface = "absent" }));
        await server.NotifyAsync(SwitchPaths.LinkChanged, change);
        await netconf.CloseSessionAsync();
        Assert.Equal(change, Assert.Single(await events.ToListAsync()).Event);
    }

    [Theory]
    [InlineData("leaf x { type leafref { path /m:known; } }")]
    [InlineData("leaf x { type leafref { path ../../known; } }")]
    [InlineData("leaf x { type string; must '. = /m:known'; }")]
    [InlineData("leaf x { type string; when \"../../known = 'a'\"; must \". = 'a' or /m:absent\"; }")]
    public async Task WhatRefersToTheDatastoreIsLeftToTheServer(string parameter)
    {
        DataModel model = Support.ModelOf($"leaf known {{ type string; }} leaf absent {{ type empty; }} rpc go {{ input {{ {parameter} }} }}");
        var device = new NetconfServer(new MemoryDatastore(model.ParseJson("""{"m:known": "a"}"""))).Handle("/m:go", call => Task.FromResult(call.Output));
        await using NetconfClient client = await device.ConnectAsync();
        await client.InvokeAsync(model.ParseJson("""{"m:go": {"x": "a"}}""", DocumentType.Rpc));
        await Assert.ThrowsAsync<RpcException>(() => client.InvokeAsync(model.ParseJson("""{"m:go": {"x": "b"}}""", DocumentType.Rpc)));
    }

    [Fact]
    public async Task AChangeOfRunningCanBeSavedOrRefused()
    {
        List<string?> saved = [];
        server.Datastore!.RunningChanging += running =>
            saved.Add(running.Find(SwitchPaths.System.Hostname) is "full" ? throw new RpcException(ErrorTags.ResourceDenied, "no room") : running.Find(SwitchPaths.System.Hostname));
        await using NetconfClient client = await server.ConnectAsync();
        await client.MergeAsync(Datastore.Running, SwitchPaths.System.Hostname, "kept");
        await client.EditConfigAsync(Datastore.Running, SwitchPaths.System.Hostname.Create("tried"), new() { TestOnly = true });
        await Assert.ThrowsAsync<RpcException>(() => client.MergeAsync(Datastore.Running, SwitchPaths.System.Hostname, "full"));
        Assert.Equal(["kept"], saved);
        Assert.Equal("kept", await client.GetAsync(SwitchPaths.System.Hostname));
    }

    [Fact]
    public async Task AKeyWithADeclaredPrefixSelectsAndDeletesItsEntry()
    {
        await using NetconfClient client = await new NetconfServer(new MemoryDatastore(AwkwardModel.Instance)).ConnectAsync();
        var (dog, other) = (AwkwardPaths.Item[AwkwardTask.Task, "'\"", AwkwardIdentities.Dog], AwkwardPaths.Item[AwkwardTask.Task, "'\"", AwkwardMoreIdentities.Dog]);
        await client.MergeAsync(Datastore.Running, dog.Weight, (byte)1);
        await client.MergeAsync(Datastore.Running, other.Weight, (byte)2);
        await client.DeleteAsync(Datastore.Running, dog);
        Assert.Equal((null, (byte)2), (await client.GetAsync(dog.Weight), await client.GetAsync(other.Weight)));
        Assert.Equal(ErrorTags.DataMissing, (await Assert.ThrowsAsync<RpcException>(() => client.DeleteAsync(Datastore.Running, dog))).Error.Tag);
        await Assert.ThrowsAsync<InvalidOperationException>(() => client.DeleteAsync(Datastore.Running, AwkwardPaths.Item));
    }

    [Fact]
    public async Task AClientLoadsTheServersModel()
    {
        await using NetconfClient client = await server.ConnectAsync();
        DataModel loaded = await client.LoadModelAsync();
        Assert.NotSame(server.Model, loaded);
        Assert.Equal(server.Model.ToDigest(), loaded.ToDigest());
    }

    [SkippableFact]
    public async Task AccessRulesInTheRunningConfigurationApply()
    {
        DataModel model = DataModel.FromModules(["switch", "ietf-netconf-acm"], [Support.InRepository("yang-modules"), Support.Shared("corpus/ietf")]);
        var guarded = new NetconfServer(new MemoryDatastore(model.ParseJson("""
            {"switch:system": {"hostname": "h"}, "switch:vlans": {"vlan": [{"id": 1}]}, "ietf-netconf-acm:nacm": {
              "groups": {"group": [{"name": "admins", "user-name": ["admin"]}, {"name": "guests", "user-name": ["guest"]}]},
              "rule-list": [
                {"name": "all", "group": ["admins"], "rule": [{"name": "any", "action": "permit"}]},
                {"name": "few", "group": ["guests"], "rule": [{"name": "vlans", "path": "/switch:vlans", "action": "deny"}, {"name": "reboot", "rpc-name": "reboot", "action": "deny"}]}]}}
            """))).Implement(this);
        await using NetconfClient admin = await guarded.ConnectAsync("admin"), guest = await guarded.ConnectAsync("guest");
        await admin.MergeAsync(Datastore.Running, SwitchPaths.System.Hostname, "new");
        await new SwitchClient(admin).RebootAsync();
        Assert.Equal("""{"switch:system":{"hostname":"new"}}""", (await guest.GetConfigAsync()).ToJson(false));
        await admin.MergeAsync(Datastore.Candidate, SwitchPaths.System.Hostname, "newer");
        Task[] refused = [guest.MergeAsync(Datastore.Running, SwitchPaths.System.Hostname, "mine"), new SwitchClient(guest).RebootAsync(), guest.CommitAsync()];
        await Assert.AllAsync(refused, async call => Assert.Equal(ErrorTags.AccessDenied, (await Assert.ThrowsAsync<RpcException>(() => call)).Error.Tag));
    }

    [SkippableFact]
    public async Task TheErrorsOfACandidateNameNoHiddenEntry()
    {
        DataModel model = DataModel.FromTexts(
            [Support.ModuleText("m", "import ietf-netconf-acm { prefix acm; } list user { key name; unique id; leaf name { type string; } leaf id { type int8; } } leaf nacm { type leafref { path /acm:nacm/acm:enable-nacm; } }")],
            [Support.Shared("corpus/ietf")]);
        var guarded = new NetconfServer(new MemoryDatastore(model.ParseJson("""
            {"m:user": [{"name": "ann", "id": 1}, {"name": "hidden", "id": 2}], "ietf-netconf-acm:nacm": {"write-default": "permit",
              "groups": {"group": [{"name": "g", "user-name": ["ann"]}]},
              "rule-list": [{"name": "l", "group": ["g"], "rule": [{"name": "r", "path": "/m:user[name='hidden']", "action": "deny"}]}]}}
            """)));
        await using NetconfClient ann = await guarded.ConnectAsync("ann");
        await ann.EditConfigAsync(Datastore.Candidate, model.ParseJson("""{"m:user": [{"name": "ann", "id": 2}]}""", DocumentType.Edit));
        foreach (Func<Task> call in new Func<Task>[] { () => ann.ValidateAsync(Datastore.Candidate), () => ann.CommitAsync() })
        {
            RpcError error = (await Assert.ThrowsAsync<RpcException>(call)).Error;
            Assert.Equal("data-not-unique", error.AppTag);
            Assert.DoesNotContain("hidden", $"{error.Message} {error.Path}");
        }
    }
}
