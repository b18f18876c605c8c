using Google.Protobuf;
using Grpc.Core;
using Yang.Devices;
using Yang.Gnmi;
using Yang.Gnmi.Wire;
using Yang.Simulator;
using static Yang.Tests.ScriptedGnmi;
using static Yang.Tests.Support;
using Notification = Yang.Gnmi.Wire.Notification;
using SwitchPaths = Generated.Switch.SwitchPaths;

namespace Yang.Tests;

/// <summary>What the gNMI client makes of what targets send, and what it sends them.</summary>
public sealed class GnmiClientTests
{
    private static readonly DataModel Model = ModelOf("""
        identity kind; identity copper { base kind; }
        container box {
          leaf count { type uint64 { range 1..max; } } leaf level { type int8; } leaf ratio { type decimal64 { fraction-digits 2; } } leaf flag { type empty; }
          leaf blob { type binary; } leaf kind { type identityref { base kind; } } leaf either { type union { type uint8; type string; } }
          leaf-list tag { type string; } choice side { leaf left { type int8; } leaf right { type int8; } }
          list rule { key "a b"; ordered-by user; leaf a { type int8; } leaf b { type int8; } leaf note { type string; } }
          list port { key name; leaf name { type string; } leaf mtu { type uint16; } leaf up { config false; type boolean; } }
        }
        """);

    [Theory]
    [InlineData("count", """{"uintVal": "18446744073709551615"}""", "\"18446744073709551615\"")]
    [InlineData("level", """{"uintVal": "7"}""", "7")]
    [InlineData("ratio", """{"doubleVal": 1.1}""", "\"1.1\"")]
    [InlineData("ratio", """{"floatVal": 1.1}""", "\"1.1\"")]
    [InlineData("ratio", """{"decimalVal": {"digits": "-125", "precision": 2}}""", "\"-1.25\"")]
    [InlineData("flag", """{"boolVal": true}""", "[null]")]
    [InlineData("blob", """{"bytesVal": "AQI="}""", "\"AQI=\"")]
    [InlineData("kind", """{"stringVal": "copper"}""", "\"m:copper\"")]
    [InlineData("either", """{"stringVal": "7"}""", "\"7\"")]
    [InlineData("either", """{"intVal": "7"}""", "7")]
    [InlineData("tag", """{"leaflistVal": {"element": [{"stringVal": "a"}, {"stringVal": "b"}]}}""", """["a","b"]""")]
    [InlineData("level", """{"intVal": "300"}""", null)]
    [InlineData("count", """{"uintVal": "0"}""", null)]
    [InlineData("ratio", """{"doubleVal": 1.125}""", null)]
    [InlineData("ratio", """{"doubleVal": "NaN"}""", null)]
    [InlineData("flag", """{"boolVal": false}""", null)]
    [InlineData("port[name=a]", """{"stringVal": "a"}""", null)]
    [InlineData("port[id=a]/mtu", """{"uintVal": "1"}""", null)]
    [InlineData("port/mtu", """{"uintVal": "1"}""", null)]
    [InlineData("port[name=a]/name", """{"stringVal": "b"}""", null)]
    [InlineData("colour", """{"stringVal": "red"}""", null)]
    public async Task AScalarIsTypedByTheModelOrReported(string path, string value, string? json)
    {
        await using var target = new ScriptedGnmi(Updating($"/box/{path}", TypedValue.Parser.ParseJson(value)));
        using GnmiClient client = target.Client(Model);
        InstanceNode read = await client.GetAsync("/");
        Assert.Equal(json, read.Validate().IsValid ? JsonOf(read.Goto($"/box/{path}")) : null);
    }

    [Fact]
    public async Task SubtreesLeavesDeletionsAndAtomicNotificationsFoldIntoOneDocument()
    {
        Notification Under(string prefix, Notification rest) => new(rest) { Prefix = PathOf(prefix) };
        await using var target = new ScriptedGnmi(
            Updating("/", Json("""{"m:box": {"tag": ["a", "b"], "port": [{"name": "a", "mtu": 1}, {"name": "b", "mtu": 2}]}}""")),
            Under("/m:box/port[name=a]", Updating("/up", new() { BoolVal = true })),
            Updating("/box", new() { JsonVal = ByteString.CopyFromUtf8("""{"count": 5, "tag": ["c"]}""") }),
            new(Updating("/box/port[name=b]/up", Json("false"))) { Delete = { PathOf("/box/port[name=b]") } },
            new(Under("/box/port[name=a]", Updating("/mtu", Json("9")))) { Atomic = true });
        using GnmiClient client = target.Client(Model);
        InstanceNode[] versions = await client.WatchAsync(new()).Take(6).ToArrayAsync();
        Assert.Equal("""{"m:count":"5","m:tag":["c"],"m:port":[{"name":"a","mtu":9},{"name":"b","up":false}]}""", JsonOf(versions[^1].Goto("/box")));
        Assert.Equal(["/m:box/port[name='a']/up"], versions[1].Diff(versions[2]).Differences.Select(one => $"{one.Route}"));
        Assert.All(versions, one => Assert.Empty(one.Validate().Diagnostics));
    }

    [Theory]
    [InlineData("/box/port[name=*]", "*", """{"m:port":[{"name":"a","mtu":1}],"m:rule":[{"a":1,"b":1},{"a":2,"b":1}]}""")]
    [InlineData("/box/port[name=*]", "b", """{"m:rule":[{"a":1,"b":1},{"a":2,"b":1}]}""")]
    [InlineData("/box/rule[a=1]", "b", """{"m:port":[{"name":"a","mtu":1},{"name":"b"}],"m:rule":[{"a":2,"b":1}]}""")]
    [InlineData("/.../mtu", "b", """{"m:port":[{"name":"a"},{"name":"b"}],"m:rule":[{"a":1,"b":1},{"a":2,"b":1}]}""")]
    public async Task ADeletionMayHaveWildcardsUnlessAnEntryIsNamedSo(string path, string name, string left)
    {
        await using var target = new ScriptedGnmi(
            Updating("/box", Json($$"""{"port": [{"name": "a", "mtu": 1}, {"name": "{{name}}"}], "rule": [{"a": 1, "b": 1}, {"a": 2, "b": 1}]}""")), new() { Delete = { PathOf(path) } });
        using GnmiClient client = target.Client(Model);
        string expected = JsonOf(Model.ParseJson($$"""{"m:box": {{left.Replace("m:", "")}} }""").Goto("/box"));
        Assert.Equal(expected, JsonOf((await client.WatchAsync(new()).ElementAtAsync(2)).Goto("/box")));
    }

    [Fact]
    public async Task TwoCasesAnArrayOfOneAndAMalformedPathAreAllKeptOrReported()
    {
        await using var target = new ScriptedGnmi(
            new() { Update = { new Update { Path = new() { Element = { "box", "port[name=a" } }, Val = Json("1") } } },
            Updating("/box", Json("""{"left": 1, "right": 2}""")),
            Updating("/box/port[name=b]", Json("""[{"name": "b", "mtu": 4}]""")),
            Updating("/box/tag", Json("[ ]")));
        using GnmiClient client = target.Client(Model, new() { Tolerate = Tolerances.Spelling });
        InstanceNode read = await client.GetAsync("/");
        Assert.Equal(["1", "2", "b", "4"], read.Leaves().Select(leaf => leaf.Text));
        Assert.Equal([ErrorCodes.MultipleCases, ErrorCodes.Tolerated, ErrorCodes.UnknownMember], read.Validate().Diagnostics.Select(one => one.Code).Order());
        Assert.Equal("/m:box/tag", $"{(await client.SubscribeAsync(new()).ElementAtAsync(4)).Deletes.Single()}");
    }

    [Theory]
    [InlineData("/m:box/port[name='a*']", "openconfig:/box/port[name=a*]")]
    [InlineData("/box/port=a...b", "openconfig:/box/port[name=a...b]")]
    [InlineData("native:/box/port[name='a']/mtu", "native:/box/port[name=a]/mtu")]
    public async Task APathIsSentWithItsOriginAndWithoutQuotes(string path, string sent)
    {
        await using var target = new ScriptedGnmi();
        using GnmiClient client = target.Client(Model, new() { Origin = "openconfig" });
        InstanceRoute route = client.ParsePath(path, out string origin);
        await client.SetAsync(new GnmiSet().Delete(path).Update(Model.CreateEmpty().Set(route, route.Target!.Kind == SchemaNodeKind.Leaf ? "1" : "{}").Goto(route), origin));
        Assert.Equal((sent, sent), ($"{target.Sets.Single().Delete[0].ToCore()}", $"{target.Sets.Single().Update[0].Path.ToCore()}"));
    }

    [Fact]
    public async Task ReorderingWarnsAndIsRefusedIfAValueCouldNotBeRead()
    {
        Notification rules = Updating("/box/rule", Json("""[{"a": 1, "b": 1}, {"a": 2, "b": 1}]"""));
        InstanceNode swapped = Model.ParseJson("""{"m:box": {"rule": [{"a": 2, "b": 1}, {"a": 1, "b": 1}]}}""", DocumentType.Config);
        await using ScriptedGnmi plain = new(rules), opaque = new(rules, Updating("/box/rule[a=1][b=1]/note", new() { ProtoBytes = ByteString.Empty }));
        List<string> warnings = [];
        using GnmiClient first = plain.Client(Model, new() { OnWarning = warnings.Add }), second = opaque.Client(Model);
        await first.SyncAsync(swapped);
        Assert.Contains("deleted and added again", Assert.Single(warnings));
        await Assert.ThrowsAsync<YangException>(() => second.SyncAsync(swapped));
        Assert.Empty(opaque.Sets);
    }

    [Fact]
    public async Task ASilentPollTimesOutAndTheTargetsOwnDeadlineIsShown()
    {
        await using var target = new ScriptedGnmi { Then = context => context.CancellationToken.WaitHandle.WaitOne() };
        using GnmiClient hasty = target.Client(Model, new() { Timeout = TimeSpan.FromSeconds(1) }), client = target.Client(Model);
        await Assert.ThrowsAsync<TimeoutException>(async () => await hasty.SubscribeAsync(new() { Mode = GnmiMode.Poll }).CountAsync());
        target.Then = _ => throw new Grpc.Core.RpcException(new(StatusCode.DeadlineExceeded, "no line card"));
        Assert.Contains("DEADLINE_EXCEEDED: no line card", (await Assert.ThrowsAsync<OutcomeUnknownException>(() => client.SetAsync(new GnmiSet().Delete("/box")))).Message);
    }

    [Theory]
    [InlineData(Tolerances.None)]
    [InlineData(Tolerances.Unknown)]
    public async Task WhatTheModelLacksIsSaidOnceAndTheSubscriptionGoesOn(Tolerances tolerate)
    {
        List<string> warnings = [];
        Notification[] odd = [Updating("/box/colour", Json("1")), Updating("/box/level", new() { AnyVal = ByteString.Empty })];
        await using var target = new ScriptedGnmi([.. odd, .. odd, Updating("/box/level", Json("1"))]);
        using GnmiClient client = target.Client(Model, new() { Tolerate = tolerate, OnWarning = warnings.Add });
        InstanceNode last = await client.WatchAsync(new()).ElementAtAsync(5);
        Assert.Equal(("1", tolerate != Tolerances.None), (last.Goto("/box/level").Text, last.Validate().IsValid));
        Assert.Contains("colour", Assert.Single(last.Validate().Diagnostics).Message);
        Assert.Contains("/box/level is left out", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("close", GnmiFault.Disconnected, null)]
    [InlineData("cut", GnmiFault.Disconnected, null)]
    [InlineData("refuse", GnmiFault.Refused, "RESOURCE_EXHAUSTED")]
    public async Task AStreamThatEndsIsAnError(string how, GnmiFault fault, string? status)
    {
        await using var target = new ScriptedGnmi { Then = EndBy(how) };
        using GnmiClient client = target.Client(Model);
        GnmiException failure = await Assert.ThrowsAsync<GnmiException>(async () => await client.SubscribeAsync(new()).CountAsync());
        Assert.Equal((fault, status), (failure.Fault, failure.Status));
    }

    [Fact]
    public async Task ASetSucceedsOnlyIfTheTargetSaysSo()
    {
        await using var target = new ScriptedGnmi { Then = EndBy("cut") };
        using GnmiClient client = target.Client(Model);
        GnmiSet set = new GnmiSet().Delete("/box");
        await Assert.ThrowsAsync<OutcomeUnknownException>(() => client.SetAsync(set));
        target.Then = EndBy("refuse");
        Assert.EndsWith("RESOURCE_EXHAUSTED: too busy", (await Assert.ThrowsAsync<GnmiException>(() => client.SetAsync(set))).Message);
        (target.Then, target.SetAnswer) = (EndBy("close"), new() { Response = { new UpdateResult { Message = new() { Code = 3, Message = "no" } } } });
        Assert.Equal("INVALID_ARGUMENT", (await Assert.ThrowsAsync<GnmiException>(() => client.SetAsync(set))).Status);
    }

    [Fact]
    public async Task WhatIsInvalidOrWouldBeMisreadIsNotSent()
    {
        await using var target = new ScriptedGnmi();
        using GnmiClient client = target.Client(Model);
        InstanceNode box = Model.ParseJson("""{"m:box": {"level": 300, "port": [{"name": "*"}, {"name": "a", "up": true}]}}""").Goto("/box");
        GnmiSet none = new();
        foreach (GnmiSet set in new[] { none.Update(box["level"]), none.Replace(box["port"][0]), none.Update(box["port"][1]), none.Delete(""), none.Delete("/box/colour"), none.Delete("/box/tag=a"), none.Delete("/box/port=a/up") })
        {
            await Assert.ThrowsAsync<YangException>(() => client.SetAsync(set));
        }

        Assert.Empty(target.Sets);
    }

    [Fact]
    public async Task SyncLeavesAloneWhatTheModelLacks()
    {
        await using var target = new ScriptedGnmi(Updating("/box", Json("""{"m:level": 1, "m:tag": ["a"], "vendor:knob": 1}""")));
        using GnmiClient client = target.Client(Model, new() { Tolerate = Tolerances.Unknown, Origin = "openconfig" });
        await client.SyncAsync(Model.ParseJson("""{"m:box": {"tag": ["b"], "port": [{"name": "a"}]}}""", DocumentType.Config));
        SetRequest sent = Assert.Single(target.Sets);
        Assert.Equal(
            ["openconfig:/box/level", "openconfig:/box/tag", "openconfig:/box/port[name=a]"],
            new[] { sent.Delete.Single(), sent.Replace.Single().Path, sent.Update.Single().Path }.Select(path => $"{path.ToCore()}"));
    }

    [Fact]
    public async Task TlsIsCheckedAndNeverDroppedAndThePasswordIsNotLogged()
    {
        using var certificate = Certificates.SelfSigned();
        Dictionary<string, string> users = new() { ["ann"] = "sesame" };
        await using SimulatedDevice secure = await SimulatedDevice.StartAsync(SwitchData, new() { Certificate = certificate, Users = users }), open = await SimulatedDevice.StartAsync(SwitchData);
        static async Task<GnmiException> FailureAsync(SimulatedDevice device, GnmiOptions options)
        {
            using var client = new GnmiClient($"{device.GnmiEndPoint}", options);
            return await Assert.ThrowsAsync<GnmiException>(() => client.GetCapabilitiesAsync());
        }

        Assert.Equal(GnmiFault.Certificate, (await FailureAsync(secure, new())).Fault);
        Assert.Equal(GnmiFault.Handshake, (await FailureAsync(open, new() { SkipCertificateCheck = true })).Fault);
        Assert.Equal("UNAUTHENTICATED", (await FailureAsync(secure, new() { TrustedCertificates = [certificate], User = "ann", Password = "wrong" })).Status);

        var log = new TextLog();
        using GnmiClient trusting = secure.CreateGnmiClient(null, new() { Logger = log });
        await trusting.GetAsync("/system");
        Assert.Equal((true, false), ($"{log.Text}".Contains("edge-1"), $"{log.Text}".Contains("sesame")));
    }

    [Fact]
    public async Task TypedPathsReadAndWriteAndTheModelComesFromTheCapabilities()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData);
        using var client = new GnmiClient($"{device.GnmiEndPoint}", new() { Plaintext = true });
        await client.MergeAsync(SwitchPaths.System.Hostname, "edge-2");
        Assert.Equal("edge-2", await client.GetAsync(SwitchPaths.System.Hostname));
        await client.DeleteAsync(SwitchPaths.Interfaces.Interface["eth1"]);
        Assert.Null(await client.GetConfigAsync(SwitchPaths.Interfaces.Interface["eth1"]));

        await client.LoadModelAsync(new() { SearchPath = [InRepository("yang-modules")] });
        Assert.Equal(JsonOf(device.Running.AddDefaults()), JsonOf(await client.GetAsync("/", ContentType.Config)));
    }

    private static Action<ServerCallContext> EndBy(string how) => how switch
    {
        "cut" => context => context.GetHttpContext().Abort(),
        "refuse" => _ => throw new Grpc.Core.RpcException(new(StatusCode.ResourceExhausted, "too busy")),
        _ => context => context.Status = Status.DefaultSuccess,
    };
}
