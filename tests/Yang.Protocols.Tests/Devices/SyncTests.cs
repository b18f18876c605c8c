using Yang.Devices;
using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class SyncTests
{
    private const string Known = """
        identity kind; identity plain { base kind; }
        container box { leaf name { type string; } leaf mtu { type uint16; default 1500; } container inner { leaf a { type string; } }
          list port { key id; leaf id { type string; } leaf speed { type uint8; } } leaf-list kinds { type identityref { base kind; } } }
        leaf other { type string; }
        """;

    private static readonly DataModel Own = ModelOf(Known);
    private static readonly DataModel Choices = ModelOf("""
        list l { key id; ordered-by user; leaf id { type uint8; } container c { choice one { default d; leaf d { type string; default x; }
          case more { leaf e { type string; default y; } leaf f { type string; default y; } } } } }
        """);

    private static readonly DataModel Vendor = DataModel.FromTexts([ModuleText("m", Known), ModuleText("v", """
        import m { prefix m; } identity fancy { base m:kind; } leaf top { type string; }
        augment /m:box/m:inner { leaf extra { type string; } } augment /m:box/m:port { leaf extra { type string; } }
        """)]);

    [Theory]
    [InlineData(Tolerances.None)]
    [InlineData(Tolerances.All)]
    public async Task WhatTheModelDoesNotKnowIsLeftAloneOrItsLossIsTold(Tolerances tolerate)
    {
        NetconfServer server = Server(Vendor, """
            {"v:top": "t", "m:box": {"name": "n", "inner": {"a": "a", "v:extra": "x"}, "kinds": ["v:fancy", "m:plain"],
             "port": [{"id": "stays", "speed": 1, "v:extra": "y"}, {"id": "goes", "v:extra": "z"}]}}
            """);
        await using NetconfClient client = await server.ConnectAsync(options: new() { Tolerate = tolerate });
        SyncResult result = await client.SyncAsync(Config("""{"m:box": {"port": [{"id": "stays"}]}}"""));
        AssertHolds(server, """{"v:top": "t", "m:box": {"inner": {"v:extra": "x"}, "kinds": ["v:fancy"], "port": [{"id": "stays", "v:extra": "y"}]}}""");
        Assert.Equal("/m:box/port[id='goes']", Assert.Single(result.Warnings, one => one.Message.Contains("deleted together")).Path);
        Assert.True(result.Remaining!.IsEmpty);
    }

    [Theory]
    [InlineData("/m:box/port=a", """{"m:box": {"name": "new", "port": [{"id": "a", "speed": 9}]}}""", """[{"id": "a", "speed": 9}, {"id": "b"}]""", 1)]
    [InlineData("/m:box/port=a", "{}", """[{"id": "b"}]""", 0)]
    [InlineData("/m:box/port=a/speed", "{}", """[{"id": "a"}, {"id": "b"}]""", 0)]
    [InlineData("/m:box/port=c", """{"m:box": {"port": [{"id": "c"}]}}""", """[{"id": "a", "speed": 1}, {"id": "b"}, {"id": "c"}]""", 0)]
    [InlineData("/m:box/port", """{"m:box": {"port": [{"id": "c"}]}}""", """[{"id": "c"}]""", 0)]
    public async Task AResourceBoundsTheChange(string resource, string intended, string ports, int warnings)
    {
        NetconfServer server = Server(Own, """{"m:other": "o", "m:box": {"name": "n", "port": [{"id": "a", "speed": 1}, {"id": "b"}]}}""");
        await using NetconfClient client = await server.ConnectAsync();
        SyncResult result = await client.SyncAsync(Config(intended), new() { Resource = Own.ParsePath(resource) });
        AssertHolds(server, $$$"""{"m:other": "o", "m:box": {"name": "n", "port": {{{ports}}}}}""");
        Assert.Equal(warnings, result.Warnings.Count(one => one.Message.Contains("outside")));
    }

    [Fact]
    public async Task DeletingTheOnlyNodeThatWasReadSparesItsAncestors()
    {
        NetconfServer server = Server(Own, """{"m:box": {"name": "n", "inner": {"a": "a"}}}""");
        await using NetconfClient client = await server.ConnectAsync();
        SyncResult result = await client.SyncAsync(Config("{}"), new() { Resource = Own.ParsePath("/m:box/inner") });
        Assert.Equal("/m:box/inner", Assert.Single(result.Difference.Differences).Route.ToString());
        AssertHolds(server, """{"m:box": {"name": "n"}}""");
    }

    [Fact]
    public async Task ADryRunOnlyReadsAndAnInvalidDocumentNotEvenThat()
    {
        var relay = new Relay(Server(Own, """{"m:other": "o"}"""));
        await using NetconfClient client = await relay.ConnectAsync();
        await Assert.ThrowsAsync<YangException>(() => client.SyncAsync(Config("""{"m:box": {"mtu": -1}}""")));
        SyncResult result = await client.SyncAsync(Config("""{"m:box": {}}"""), new() { DryRun = true });
        Assert.Equal((false, DifferenceKind.Deleted), (result.IsApplied, Assert.Single(result.Difference.Differences).Kind));
        Assert.Equal(["get-config"], relay.Operations);
    }

    [Theory]
    [InlineData("explicit", true)]
    [InlineData("trim", false)]
    [InlineData("report-all", false)]
    public async Task ADefaultDiffersFromAnAbsentLeafOnlyIfTheDeviceStoresIt(string mode, bool differs)
    {
        var relay = new Relay(Server(Own, "{}")) { Change = (message, _) => message.Replace("basic-mode=explicit", $"basic-mode={mode}") };
        await using NetconfClient client = await relay.ConnectAsync();
        Assert.Equal(differs, (await client.SyncAsync(Config("""{"m:box": {"mtu": 1500}}"""))).IsApplied);
    }

    [Fact]
    public async Task CancellingAtAnyMessageLeavesNothingLockedOrHalfDone()
    {
        HashSet<bool> outcomes = [];
        for (int at = 2; at < 20; at++)
        {
            using var source = new CancellationTokenSource();
            NetconfServer server = Server(Own, """{"m:other": "old"}""");
            var relay = new Relay(server) { Change = (message, number) => { (number == at ? source : null)?.Cancel(); return message; } };
            await using NetconfClient client = await relay.ConnectAsync(), other = await server.ConnectAsync();
            Exception? failure = await Record.ExceptionAsync(() => client.SyncAsync(Config("""{"m:other": "new"}"""), null, source.Token));
            Assert.True(client.IsConnected && failure is null or OperationCanceledException, $"{failure}");
            await other.LockAsync(Datastore.Candidate);
            await other.LockAsync(Datastore.Running);
            AssertHolds(server, failure is null ? """{"m:other": "new"}""" : """{"m:other": "old"}""");
            outcomes.Add(failure is null);
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public async Task ADeniedLockDiscardsNothingAndReleasesTheOther()
    {
        NetconfServer server = Server(Own, "{}");
        var relay = new Relay(server);
        await using NetconfClient client = await relay.ConnectAsync(), holder = await server.ConnectAsync();
        await holder.LockAsync(Datastore.Running);
        Assert.Contains($"session-id: {holder.ServerHello.SessionId}", (await Assert.ThrowsAsync<RpcException>(() => client.SyncAsync(Config("{}")))).Message);
        Assert.Equal(["lock", "lock", "unlock"], relay.Operations);
    }

    [Fact]
    public async Task APartThatADeviceAppliedBeforeItRefusedIsUndone()
    {
        NetconfServer server = Server(Own, """{"m:other": "old"}""");
        const string refusal = "<rpc-error><error-tag>operation-failed</error-tag></rpc-error>";

        // Message 7 answers the first edit, which the server has applied.
        var relay = new Relay(server) { Without = [Capabilities.Candidate, Capabilities.RollbackOnError], Change = (message, number) => number == 7 ? message.Replace("<ok />", refusal) : message };
        await using NetconfClient client = await relay.ConnectAsync();
        await Assert.ThrowsAsync<RpcException>(() => client.SyncAsync(Config("""{"m:other": "new"}""")));
        Assert.Equal(["lock", "get-config", "edit-config", "get-config", "edit-config", "unlock"], relay.Operations);
        AssertHolds(server, """{"m:other": "old"}""");
    }

    [Fact]
    public async Task AValueThatTheDeviceAltersIsReported()
    {
        var relay = new Relay(Server(Own, "{}")) { Change = (message, _) => message.Replace(">NEW<", ">new<") };
        await using NetconfClient client = await relay.ConnectAsync();
        SyncResult result = await client.SyncAsync(Config("""{"m:other": "NEW"}"""));
        Assert.Equal((false, "/m:other"), (result.Remaining!.IsEmpty, Assert.Single(result.Warnings).Path));
    }

    [Fact]
    public async Task AReplyThatCannotBeReadCompletelyStopsTheSync()
    {
        var relay = new Relay(Server(Own, """{"m:box": {"name": "n"}}""")) { Change = (message, _) => message.Replace("</data>", "<box xmlns='urn:m'><mtu>9</mtu></box></data>") };
        await using NetconfClient client = await relay.ConnectAsync();
        Assert.Equal(ErrorCodes.DuplicateMember, (await Assert.ThrowsAsync<YangException>(() => client.SyncAsync(Config("{}")))).Code);
        Assert.DoesNotContain("edit-config", relay.Operations);
    }

    [Fact]
    public async Task ChangesOfOthersAreNotCommittedIfTheDeviceGrantsTheLockAnyway()
    {
        NetconfServer server = Server(Own, "{}");
        var relay = new Relay(server) { Change = (message, _) => message.Replace("<lock><target><candidate />", "<lock><target><startup />").Replace("<unlock><target><candidate />", "<unlock><target><startup />") };
        await using NetconfClient client = await relay.ConnectAsync(), other = await server.ConnectAsync();
        await other.EditConfigAsync(Datastore.Candidate, Config("""{"m:other": "theirs"}"""));
        RpcError error = (await Assert.ThrowsAsync<RpcException>(() => client.SyncAsync(Config("""{"m:box": {"name": "n"}}""")))).Error;
        Assert.Equal((ErrorTags.InUse, "/m:other"), (error.Tag, error.Path));
        Assert.Equal(["lock", "get-config", "unlock"], relay.Operations.Distinct());
    }

    [Fact]
    public async Task ADocumentThatIsKnownToBePartialDeletesNothing()
    {
        const string held = """{"m:other": "o", "m:box": {"name": "n", "port": [{"id": "a"}]}}""";
        NetconfServer server = Server(Own, held);
        await using NetconfClient client = await server.ConnectAsync();
        InstanceNode body = Own.ParseJson("""{"m:port": [{"id": "a", "speed": 1}]}""", new ParseOptions { Type = DocumentType.Config, Resource = "/m:box/port=a" });
        (InstanceNode Intended, string Resource)[] cases =
        [
            (Own.ParseJson("""{"m:other": "new"}""", DocumentType.Edit), "/"),
            (Own.ParseJson(held.Replace("name", "nmae"), new ParseOptions { Type = DocumentType.Config, Tolerate = Tolerances.Unknown }), "/"),
            (body, "/"),
            (body, "/m:box/port"),
        ];
        foreach ((InstanceNode intended, string resource) in cases)
        {
            Assert.Equal(ErrorCodes.InvalidChange, (await Assert.ThrowsAsync<YangException>(() => client.SyncAsync(intended, new() { Resource = Own.ParsePath(resource) }))).Code);
        }

        AssertHolds(server, held);
        Assert.True((await client.SyncAsync(body, new() { Resource = Own.ParsePath("/m:box/port=a") })).IsApplied);
    }

    [Theory]
    [InlineData("""{"d": "x"}""", """{"e": "y"}""", """{"e": "y"}""")]
    [InlineData("""{"e": "z"}""", """{"e": "y"}""", """{"e": "y"}""")]
    [InlineData("""{"e": "y", "f": "y"}""", """{"e": "y"}""", """{"e": "y", "f": "y"}""")]
    [InlineData("""{"e": "y", "f": "y"}""", "{}", "{}")]
    [InlineData("""{"d": "x"}""", "{}", """{"d": "x"}""")]
    public async Task ADefaultThatSelectsACaseIsNoAbsentLeaf(string held, string intended, string result)
    {
        static string Entry(string members) => $$"""{"m:l": [{"id": 1, "c": {{members}}}]}""".Replace(""", "c": {}""", "");
        NetconfServer server = Server(Choices, Entry(held));
        await using NetconfClient client = await new Relay(server) { Change = (message, _) => message.Replace("basic-mode=explicit", "basic-mode=report-all") }.ConnectAsync();
        SyncResult sync = await client.SyncAsync(Choices.ParseJson(Entry(intended), DocumentType.Config));
        AssertHolds(server, Entry(result));
        Assert.Empty(sync.Warnings);
    }

    [Fact]
    public async Task AResourceTellsWhatItDisplacesAndWhereItGoes()
    {
        await using NetconfClient client = await Server(Choices, """{"m:l": [{"id": 1, "c": {"d": "old"}}]}""").ConnectAsync();
        InstanceNode intended = Choices.ParseJson("""{"m:l": [{"id": 2}, {"id": 1, "c": {"e": "new"}}]}""", DocumentType.Config);
        Task<SyncResult> Plan(string resource) => client.SyncAsync(intended, new() { Resource = Choices.ParsePath(resource), DryRun = true });
        Assert.Equal(["/m:l[id='1']/c/d", "/m:l[id='1']/c/e"], (await Plan("/m:l=1/c/e")).Difference.Differences.Select(one => one.Route.ToString()).Order());
        Assert.Contains((await Plan("/m:l=2")).Warnings, one => one.Message.StartsWith("/m:l[id='2'] is added last", StringComparison.Ordinal));
    }

    private static InstanceNode Config(string json) => Own.ParseJson(json, DocumentType.Config);

    private static NetconfServer Server(DataModel model, string json) => new(new MemoryDatastore(model.ParseJson(json, DocumentType.Config)));

    private static void AssertHolds(NetconfServer server, string json) => Assert.Equal("", server.Datastore![Datastore.Running].Diff(server.Model.ParseJson(json)).ToString());
}
