using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class ClientTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task OverlappingRequestsGetTheirOwnRepliesInAnyOrder()
    {
        ScriptedServer server = await ScriptedServer.StartAsync();
        List<Task<RpcReply>> calls = [.. Enumerable.Range(0, 20).Select(number => server.Client.SendAsync(new XElement("echo", number)))];
        Stack<Rpc> requests = [];
        while (requests.Count < calls.Count)
        {
            requests.Push((await server.NextAsync())!);
        }

        await Task.WhenAll(requests.Select(request => server.SendAsync(RpcReply.For(request, request.Operation!))));
        Assert.Equal(Enumerable.Range(0, 20), (await Task.WhenAll(calls)).Select(reply => (int)reply.Content[0]));
    }

    [Theory]
    [InlineData("\n#12x\n", NetconfFault.BadFrame, "a chunk size must be a number")]
    [InlineData("\n#5000\n", NetconfFault.TooBig, "limit of 4096 bytes")]
    [InlineData("\n#45\n<rpc-reply message-id='99'><ok/></rpc-reply> \n##\n", NetconfFault.UnknownMessageId, "'99'")]
    [InlineData("\n#900\n<rpc-reply message-id='1'><data><system xmlns='urn:example:switch'><host", NetconfFault.Disconnected, "in the middle of a message")]
    [InlineData("\n#9\nrpc-reply\n##\n", NetconfFault.BadMessage, "not well-formed")]
    [InlineData("", NetconfFault.Disconnected, "closed the connection")]
    public async Task AFaultOfTheSessionFailsEveryCall(string wire, NetconfFault fault, string message)
    {
        ScriptedServer server = await ScriptedServer.StartAsync(new() { Model = Switch, MaxMessageSize = 4096 });
        Task[] waiting = [server.Client.GetAsync(), server.Client.CommitAsync(), server.Client.SubscribeAsync()];
        await server.SendRawAsync(wire);
        if (fault == NetconfFault.Disconnected)
        {
            server.Drop();
        }

        foreach (Func<Task> call in waiting.Select(task => (Func<Task>)(() => task)).Append(() => server.Client.CommitAsync()))
        {
            NetconfException failure = await Assert.ThrowsAsync<NetconfException>(() => call().WaitAsync(Patience));
            Assert.Equal(fault, failure.Fault);
            Assert.Contains(message, failure.Message);
        }

        Assert.False(server.Client.IsConnected);
    }

    [Fact]
    public async Task LateRepliesToCallsThatGaveUpDoNoHarm()
    {
        ScriptedServer server = await ScriptedServer.StartAsync();
        using var source = new CancellationTokenSource();
        Task cancelled = server.Client.GetAsync(cancellationToken: source.Token);
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        Assert.Contains("<commit>", (await Assert.ThrowsAsync<TimeoutException>(() => server.Client.WithTimeout(TimeSpan.FromMilliseconds(20)).CommitAsync())).Message);

        Task<InstanceNode> patient = server.Client.GetConfigAsync();
        for (int count = 0; count < 3; count++)
        {
            await server.SendAsync(RpcReply.For((await server.NextAsync())!, SwitchData));
        }

        Assert.True((await patient).ContentEquals(SwitchData));
    }

    [Fact]
    public async Task ARequestTimesOutWhenTheServerDoesNotEvenRead()
    {
        ScriptedServer server = await ScriptedServer.StartAsync();
        Task call = server.Client.WithTimeout(TimeSpan.FromMilliseconds(20)).SendAsync(new XElement("big", new string('x', 1 << 20)));
        Assert.Contains("<big>", (await Assert.ThrowsAsync<TimeoutException>(() => call.WaitAsync(Patience))).Message);
    }

    [Fact]
    public async Task AnErrorWithoutAnIdGoesToTheOldestCallAndWarningsDoNotFail()
    {
        List<RpcError> warnings = [];
        ScriptedServer server = await ScriptedServer.StartAsync(new() { OnWarning = warnings.Add });
        (Task first, Task second) = (server.Client.CommitAsync(), server.Client.CommitAsync());
        await server.NextAsync();
        await server.SendAsync(RpcReply.Refusing(null, new RpcError(ErrorTags.MalformedMessage)));
        await server.SendAsync(RpcReply.Refusing(await server.NextAsync(), new RpcError(ErrorTags.OperationFailed, "mind") { Severity = Severity.Warning }));
        Assert.Equal(ErrorTags.MalformedMessage, (await Assert.ThrowsAsync<RpcException>(() => first)).Error.Tag);
        await second;
        Assert.Equal("mind", Assert.Single(warnings).Message);
    }

    [Fact]
    public async Task AnInvalidEditIsNotSent()
    {
        ScriptedServer server = await ScriptedServer.StartAsync();
        InstanceNode edit = Switch.ParseJson("""{"switch:vlans": {"vlan": [{"id": 5000}]}}""", DocumentType.Edit);
        Assert.Equal("invalid-value", (await Assert.ThrowsAsync<YangException>(() => server.Client.EditConfigAsync(Datastore.Running, edit))).Code);
        _ = server.Client.CommitAsync();
        Assert.Equal("commit", (await server.NextAsync())!.Operation!.Name.LocalName);
    }

    [Theory]
    [InlineData(5, NetconfFault.Disconnected, 3)]
    [InlineData(2, NetconfFault.TooBig, 2)]
    public async Task ASubscriptionGivesWhatCameAndThenWhyItEnded(int limit, NetconfFault fault, int delivered)
    {
        ScriptedServer server = await ScriptedServer.StartAsync(new() { MaxUnreadNotifications = limit });
        Task<IAsyncEnumerable<Notification>> subscribed = server.Client.SubscribeAsync();
        Rpc request = (await server.NextAsync())!;
        await Task.WhenAll(Enumerable.Range(0, 3).Select(number => server.SendAsync(new Notification(DateTimeOffset.UnixEpoch, new XElement("tick", number)))));
        await server.SendAsync(RpcReply.For(request));
        server.Drop();
        List<int> seen = [];
        NetconfException failure = await Assert.ThrowsAsync<NetconfException>(async () =>
        {
            await foreach (Notification one in await subscribed)
            {
                seen.Add((int)one.Content);
            }
        });
        Assert.Equal(fault, failure.Fault);
        Assert.Equal(Enumerable.Range(0, delivered), seen);
    }

    [Fact]
    public async Task TheModelComesFromTheHelloAndThenFromTheCache()
    {
        using var scratch = new Scratch();
        Dictionary<string, string> texts = new()
        {
            ["m"] = ModuleText("m", "import t { prefix t; } revision 2030-01-01; feature f; feature g; leaf a { if-feature f; type t:n; } leaf b { if-feature g; type t:n; }"),
            ["t"] = ModuleText("t", "typedef n { type int8; }"),
        };
        ScriptedServer server = await ScriptedServer.StartAsync(null, "urn:m?module=m&revision=2030-01-01&features=f");
        List<string> asked = [];
        _ = server.ServeSchemasAsync(texts.GetValueOrDefault, asked);
        Assert.Equal(["a"], (await server.Client.LoadModelAsync(scratch.Folder)).Schema.Children.Select(node => node.Name));
        await server.Client.LoadModelAsync(scratch.Folder);
        scratch.Write("m@2030-01-01.yang", "module m {");
        await server.Client.LoadModelAsync(scratch.Folder);
        Assert.Equal(["m", "t", "t", "m", "t"], asked);
    }

    [Theory]
    [InlineData("module=../escape&revision=2030-01-01", "")]
    [InlineData("module=m&revision=/../../escape", "")]
    [InlineData("module=m", "module ../escape { revision 2030-01-01; }")]
    [InlineData("module=m", "module m { revision '/../../escape'; }")]
    [InlineData("module=m", "module m { import '../escape' { prefix e; revision-date 2030-01-01; } }")]
    public async Task NamesFromADeviceCannotLeadOutOfTheCache(string announced, string text)
    {
        using var scratch = new Scratch();
        ScriptedServer server = await ScriptedServer.StartAsync(null, $"urn:m?{announced}");
        _ = server.ServeSchemasAsync(name => name == "m" ? text : $"module '{name}' {{ revision 2030-01-01; }}", []);
        Exception failure = await Assert.ThrowsAnyAsync<Exception>(() => server.Client.LoadModelAsync(Path.Combine(scratch.Folder, "deep", "cache")));
        Assert.True(failure is YangException or NetconfException, $"{failure}");
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories));
    }
}
