using System.Net;
using System.Net.Sockets;
using System.Security.Claims;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using Yang.Restconf;
using Yang.Simulator;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>The simulator's RESTCONF, as plain HTTP sees it.</summary>
public sealed class RestconfFrontTests
{
    private const string Box = """
        container box {
          leaf name { type string; }
          container clock { leaf zone { type string; default UTC; } leaf-list peer { type string; default a; default b; } leaf drift { config false; type int8; default 0; } }
          list port { key name; leaf name { type string; } leaf secret { type string; } leaf up { config false; type boolean; } action reset; }
          anydata blob;
        }
        rpc echo { input { leaf text { type string; mandatory true; } } output { leaf text { type string; mandatory true; } } }
        rpc other;
        notification alarm { leaf text { type string; } }
        """;

    private const string Rules = """
        container nacm { leaf write-default { type string; } list rule-list { key name; leaf name { type string; } leaf-list group { type string; }
          list rule { key name; leaf name { type string; } leaf path { type string; } leaf access-operations { type string; } leaf action { type string; } } }
          container groups { list group { key name; leaf name { type string; } leaf-list user-name { type string; } } } }
        """;

    private static readonly DataModel Model = ModelOf(Box);
    private static readonly InstanceNode Start = Model.ParseJson("""{"m:box": {"name": "one", "port": [{"name": "a", "secret": "s"}, {"name": "b,%2F/é"}]}}""");
    private static readonly SimulatorOptions Web = new() { NetconfPort = null };
    private static readonly HttpClient Http = new();

    [Theory]
    [InlineData("GET data/m%3Abox/name/", """200 {"m:name":"one"}""")]
    [InlineData("GET data/m:box/port=b%2C%252F%2F%C3%A9/name", """200 {"m:name":"b,%2F/é"}""")]
    [InlineData("GET data/m:box/clock", "404")]
    [InlineData("GET data/m:box/clock/peer", """200 {"m:peer":["a","b"]}""")]
    [InlineData("GET data/m:box/clock/drift", """200 {"m:drift":0}""")]
    [InlineData("GET data/m:box/clock?with-defaults=report-all&content=config", """200 {"m:clock":{"zone":"UTC","peer":["a","b"]}}""")]
    [InlineData("GET data/m:box/clock/zone?with-defaults=report-all-tagged", """200 {"m:zone":"UTC","@m:zone":{"ietf-netconf-with-defaults:default":true}}""")]
    [InlineData("GET ds/ietf-datastores:running/m:box/clock/zone", "404")]
    [InlineData("GET ds/ietf-datastores:operational/m:box/clock/zone", """200 {"m:zone":"UTC"}""")]
    [InlineData("GET data/m:box/port=c", """200 {"m:port":[{"name":"c","up":true}]}""")]
    [InlineData("GET data/m:box/port=c/name", """200 {"m:name":"c"}""")]
    [InlineData("GET data/m:box/port=c?content=config", "404")]
    [InlineData("GET data/m:box/name?content=nonconfig", "404")]
    [InlineData("GET data?fields=m:box/name", """200 {"ietf-restconf:data":{"m:box":{"name":"one"}}}""")]
    [InlineData("GET data?fields=ietf-yang-library:modules-state/module(name)", """200 {"ietf-restconf:data":{"ietf-yang-library:modules-state":{"module":[{"name":"m","revision":""}]}}}""")]
    [InlineData("GET data?fields=m:box/name;ietf-yang-library:modules-state/module(name)", """200 {"ietf-restconf:data":{"m:box":{"name":"one"},"ietf-yang-library:modules-state":{"module":[{"name":"m","revision":""}]}}}""")]
    [InlineData("GET data/m:alarm", "404")]
    [InlineData("GET data/m:echo", "404")]
    [InlineData("GET data/m:box/port=a/reset", "405")]
    [InlineData("GET nothing", "404")]
    [InlineData("DELETE data", "405")]
    [InlineData("DELETE data/ietf-yang-library:modules-state", "405")]
    [InlineData("DELETE data/m:box/port=a/name", "400")]
    [InlineData("PUT data  ", "400")]
    [InlineData("PUT data []", "400")]
    [InlineData("""PUT data/m:box/port=z/secret {"m:secret":"x"}""", "404")]
    [InlineData("""PUT data/m:box/port=a/name {"m:name":"x"}""", "400")]
    [InlineData("""PUT data/m:box/name {"m:name":"x","m:clock":{}}""", "400")]
    [InlineData("""PUT data/m:box/name {"m:name":"x","@m:name":{"ietf-netconf:operation":"delete"}}""", "400")]
    [InlineData("""POST data/m:box {"m:port":[{"secret":"x"}]}""", "400")]
    [InlineData("""POST data/m:box {"m:port":[{"name":"d","up":true}]}""", "400")]
    [InlineData("""POST data/m:box/name {"m:name":"x"}""", "405")]
    [InlineData("""POST operations/m:echo {"m:input":{"text":"hi"}}""", """200 {"m:output":{"text":"hi"}}""")]
    [InlineData("""POST operations/m:echo {"m:input":{"text":"crash"}}""", "500")]
    [InlineData("""POST operations/m:echo {"m:other":{}}""", "400")]
    [InlineData("POST operations/m:echo", "400")]
    [InlineData("POST operations/m:other", "501")]
    [InlineData("POST operations/m:alarm", "404")]
    [InlineData("POST data/m:box/port=a/reset", "204")]
    [InlineData("POST ds/ietf-datastores:operational/m:box/port=c/reset", "204")]
    [InlineData("POST data/m:box/port=z/reset", "409")]
    [InlineData("GET streams/NETCONF/json?filter=1%2B", "400")]
    [InlineData("GET streams/NETCONF/json?start-time=2026-01-01T00:00:00Z", "400")]
    public async Task ARequestThatChangesNothingGetsItsAnswer(string request, string answer)
    {
        List<Exception> faults = [];
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start, Web with { OnFault = faults.Add, InitialState = Model.CreateEmpty().Set("/box/port=c/up", true).Set("/box/name", "no") });
        device.Handle("/m:echo", call => Task.FromResult(call.Input["text"].Text == "crash" ? throw new InvalidOperationException() : call.Output.Put("text", call.Input["text"].Text!).Up()))
            .Handle("/m:box/port/reset", call => Task.FromResult(call.Output));
        Assert.Equal(answer, await AskAsync(device.RestconfUrl, request));
        Assert.True(device.Running.ContentEquals(Start));
        Assert.Equal(answer == "500", faults.Count > 0);
    }

    [Fact]
    public async Task AnAnswerWithStateIsNeverSaidToBeUnchanged()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start, Web);
        (string, string) known = ("If-None-Match", Start.Goto("/box/port=a").EntityTag);
        Assert.Equal("304", await AskAsync(device.RestconfUrl, "GET data/m:box/port=a", known));
        device.State = device.State.Set("/box/port=a/up", true);
        Assert.Contains("\"up\":true", await AskAsync(device.RestconfUrl, "GET data/m:box/port=a", known));
        Assert.Equal("304", await AskAsync(device.RestconfUrl, "GET data/m:box/port=a?content=config", known));
        Assert.Equal("412", await AskAsync(device.RestconfUrl, """PUT data/m:box/name {"m:name":"x"}""", ("If-None-Match", "*")));
    }

    [Fact]
    public async Task NeitherAnEntityTagNorAnErrorTellsOfWhatAUserMayNotRead()
    {
        DataModel model = DataModel.FromTexts([ModuleText("m", Box), ModuleText("ietf-netconf-acm", Rules)]);
        InstanceNode start = model.ParseJson("""
            {"m:box": {"port": [{"name": "a", "secret": "s"}, {"name": "hidden"}]}, "ietf-netconf-acm:nacm": {"groups": {"group": [{"name": "g", "user-name": ["bob"]}]},
             "rule-list": [{"name": "l", "group": ["g"], "rule": [{"name": "1", "path": "/m:box/port/secret", "action": "deny"}, {"name": "2", "path": "/m:box/port[name='hidden']", "action": "deny"},
               {"name": "3", "path": "/m:box/port[name='absent']", "action": "deny"}, {"name": "4", "path": "/m:alarm", "action": "deny"}]}]}}
            """);
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(start, Web);
        using RestconfClient bob = device.CreateRestconfClient("bob");
        string? tag = (await bob.HeadAsync("/box"))!.EntityTag;
        device.Edit(root => root.Set("/box/port=a/secret", "t"));
        Assert.Equal(tag, (await bob.HeadAsync("/box"))!.EntityTag);
        Assert.Equal("""{"m:port":[{"name":"a"}]}""", (await bob.GetAsync("/box/port"))!.ToJson(false));
        (string, string) login = ("Authorization", "Basic " + Convert.ToBase64String("bob:"u8));
        foreach (string request in new[] { "GET data/m:box/port=*", "GET data/m:box/port=*/name", "DELETE data/m:box/port=*", """PATCH data/m:box/port=* {"m:port":[{"secret":"x"}]}""", """PUT data/m:box/port=*/secret {"m:secret":"x"}""" })
        {
            string answer = await AskAsync(device.RestconfUrl, request.Replace("*", "hidden"), login);
            Assert.Matches("^40[34]$", answer);
            Assert.Equal(answer, await AskAsync(device.RestconfUrl, request.Replace("*", "absent"), login));
        }
    }

    [Fact]
    public async Task AChangeThatCannotBeSavedIsNotMade()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("inner/running.json", "old");
        List<Exception> faults = [];
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start, Web with { SaveTo = file, OnFault = faults.Add });
        Assert.Equal("old", File.ReadAllText(file));
        Assert.Equal("204", await AskAsync(device.RestconfUrl, """PUT data/m:box/name {"m:name":"two"}"""));
        Assert.True(Model.ParseFile(file).ContentEquals(device.Running));
        Assert.Throws<YangException>(() => device.Edit(root => root.Set("/box/blob", XElement.Parse("<blob xmlns='urn:m'><a b='1'/></blob>"))));

        Directory.Delete(Path.GetDirectoryName(file)!, recursive: true);
        Assert.Equal("500", await AskAsync(device.RestconfUrl, """PUT data/m:box/name {"m:name":"three"}"""));
        Assert.Equal("two", device.Running.Goto("/box/name").Text);
        Assert.Contains(file, Assert.Single(faults).Message);
        await Assert.ThrowsAsync<IOException>(() => SimulatedDevice.StartAsync(Start, Web with { SaveTo = file }));
    }

    [Fact]
    public async Task ADeviceWithoutUsersKeepsToThisMachineAndAwayFromWebPages()
    {
        await Assert.ThrowsAsync<ArgumentException>(() => SimulatedDevice.StartAsync(Start, new() { Address = IPAddress.Parse("127.0.0.2") }));
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start, Web);
        Assert.Equal("403", await AskAsync(device.RestconfUrl, "GET data", ("Origin", "http://page.example")));
        Assert.Equal("403", await AskAsync(device.RestconfUrl, "GET data", ("Host", "page.example")));
        Assert.StartsWith("200", await AskAsync(device.RestconfUrl, "GET data", ("Host", "localhost:80")));
        Assert.Contains("cannot listen on", (await Assert.ThrowsAsync<IOException>(() => SimulatedDevice.StartAsync(Start, new() { RestconfPort = device.RestconfUrl.Port }))).Message);
    }

    [Theory]
    [InlineData(DataFormat.Json)]
    [InlineData(DataFormat.Xml)]
    public async Task ASubscriberGetsTheEventsThatItsFilterSelects(DataFormat format)
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start, Web with { MaxSubscribers = 1 });
        using RestconfClient client = device.CreateRestconfClient(null, new() { Format = format });
        IAsyncEnumerable<RestconfEvent> events = await client.WatchEventsAsync(new() { Filter = "/m:alarm/text != 'skip'" });
        Assert.Equal(ErrorTags.ResourceDenied, (await Assert.ThrowsAsync<RestconfException>(() => client.WatchEventsAsync())).Errors[0].Tag);
        Array.ForEach(["one", "skip", "two\r\n\ndata: <three>"], text => device.Notify(Alarm(text)));
        Assert.Equal(["one", "two\r\n\ndata: <three>"], await events.Take(2).Select(one => one.Node!["text"].Text).ToListAsync());
    }

    [Fact]
    public async Task AReaderThatStallsIsCutOffAndHoldsUpNobody()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start, Web with { MaxUnsentNotifications = 5 });
        using RestconfClient client = device.CreateRestconfClient();
        IAsyncEnumerable<RestconfEvent> stalled = await client.WatchEventsAsync();
        await using IAsyncEnumerator<RestconfEvent> eager = (await client.WatchEventsAsync()).GetAsyncEnumerator();
        InstanceNode large = Alarm(new string('x', 200_000));
        for (int sent = 0; sent < 200; sent++)
        {
            device.Notify(large);
            Assert.True(await eager.MoveNextAsync());
        }

        await client.PutAsync(Start.Goto("/box/name").Update("two"));
        Assert.Equal(RestconfFault.Disconnected, (await Assert.ThrowsAsync<RestconfException>(async () => await stalled.CountAsync())).Fault);
    }

    [Fact]
    public async Task PastALimitARequestIsRefusedAtOnce()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start, Web with { MaxMessageSize = 100, MaxConnections = 2 });
        async Task<(TcpClient Socket, string? Status)> SendAsync(string request)
        {
            var socket = new TcpClient();
            await socket.ConnectAsync(IPAddress.Loopback, device.RestconfUrl.Port);
            await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request));
            Task<string?> line = new StreamReader(socket.GetStream()).ReadLineAsync();
            return (socket, await Record.ExceptionAsync(() => line) is null ? (await line)?[9..12] : null);
        }

        // Neither body is sent to its end, so the answer cannot have waited for that.
        const string put = "PUT /restconf/data HTTP/1.1\r\nHost: localhost\r\n";
        (TcpClient Socket, string? Status)[] tries =
            [await SendAsync($"{put}Content-Length: 999999999\r\n\r\n"), await SendAsync($"{put}Transfer-Encoding: chunked\r\n\r\nFF\r\n{new string(' ', 200)}"), await SendAsync($"{put}\r\n")];
        Assert.Equal(["413", "413", null], tries.Select(one => one.Status));
        Array.ForEach(tries, one => one.Socket.Dispose());
    }

    [Fact]
    public async Task AnApplicationOfOnesOwnServesSeveralDevices()
    {
        (SimulatedDevice first, SimulatedDevice second) = (new(Start), new(Start.Set("/box/name", "second")));
        first.Handle("/m:echo", call => Task.FromResult(call.Output.Put("text", call.User).Up()));
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using WebApplication app = builder.Build();
        app.Use((http, next) =>
        {
            http.User = http.Request.Headers.ContainsKey("Ticket") ? new(new ClaimsIdentity([new Claim(ClaimTypes.Name, "ann")], "ticket")) : http.User;
            return next(http);
        });
        app.MapRestconf(first);
        app.MapGroup("/lab").MapRestconf(second, "/two");
        await app.StartAsync();
        Uri url = new(app.Urls.Single());
        using RestconfClient one = new(url, new() { Model = Model }), two = new(new(url, "/lab/two"));
        await two.LoadModelAsync("");
        Assert.Equal(("one", "second"), ((await one.GetAsync("/box/name"))!.Text, (await two.GetAsync("/box/name"))!.Text));
        Assert.NotNull(await two.GetAsync(Start.Goto("/box/port")[1].Route.ToResourceId()));
        const string echo = """POST operations/m:echo {"m:input":{"text":""}}""";
        Assert.Contains("ann", await AskAsync(url, echo, ("Ticket", "1")));
        Assert.Contains("anonymous", await AskAsync(url, echo, ("Authorization", "Basic " + Convert.ToBase64String("ann:"u8))));
    }

    private static InstanceNode Alarm(string text) => Model.CreateEmpty(DocumentType.Notification).Set("/m:alarm/text", text);

    /// <summary>Sends "METHOD RESOURCE [BODY]", and returns the status with any data, without white space.</summary>
    private static async Task<string> AskAsync(Uri device, string request, params (string Name, string Value)[] headers)
    {
        string[] parts = request.Split(' ', 3);
        using var message = new HttpRequestMessage(new(parts[0]), $"{device}restconf/{parts[1]}") { Content = parts.Length < 3 ? null : new StringContent(parts[2], null, "application/yang-data+json") };
        Array.ForEach(headers, header => message.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using HttpResponseMessage response = await Http.SendAsync(message);
        string body = string.Concat((await response.Content.ReadAsStringAsync()).Split());
        Assert.True((int)response.StatusCode < 400 || body.StartsWith("""{"ietf-restconf:errors":{"error":[{"error-type":"""), body);
        return $"{(int)response.StatusCode} {(response.IsSuccessStatusCode ? body : "")}".TrimEnd();
    }
}
