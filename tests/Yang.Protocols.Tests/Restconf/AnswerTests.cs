using System.Net;
using Yang.Devices;
using Yang.Restconf;
using static Yang.Tests.ScriptedHttp;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>What the client makes of the answers that devices, proxies and broken connections give.</summary>
public sealed class AnswerTests
{
    private const string Hostname = "/switch:system/hostname";
    private const string Errors = """{"ietf-restconf:errors": {"error": [{"error-type": "protocol", "error-tag": "in-use", "error-message": "busy"}]}}""";
    private static readonly InstanceNode Edit = SwitchData.Goto(Hostname);

    public static TheoryData<string, RestconfFault, string, bool> Failures => new()
    {
        { Answer(200, "<html><title>Sign in</title></html>", "text/html"), RestconfFault.NotRestconf, "HTML page titled 'Sign in'", true },
        { Answer(200, "<!DOCTYPE html><p>hello"), RestconfFault.NotRestconf, "HTML page", true },
        { Answer(502, "<html><h1>Bad Gateway</h1></html>", "text/html"), RestconfFault.NotRestconf, "502", true },
        { Answer(404, "<html>Not here</html>", "text/html"), RestconfFault.NotRestconf, "404", false },
        { Answer(500, "out of memory", "text/plain"), RestconfFault.NotRestconf, "the text 'out of memory'", true },
        { Answer(200, Errors), RestconfFault.Refused, "in-use: busy", false },
        { Answer(409, Errors), RestconfFault.Refused, "in-use: busy", false },
        { Answer(500, Errors), RestconfFault.Refused, "in-use: busy", false },
        { Answer(403), RestconfFault.Refused, "403", false },
        { Answer(307, headers: "Location: http://127.0.0.1:1/x\r\n"), RestconfFault.Redirected, "to http://127.0.0.1:1/x", false },
        { Answer(302, headers: "Location: /again\r\n"), RestconfFault.Redirected, "/again", true },
        { Answer(200, """{"switch:hostname": "edge"}""")[..^5], RestconfFault.Disconnected, "ended before the whole answer", true },
        { "HTTP/1.0 200 OK\r\n\r\n{\"switch:hostname\": \"ed", RestconfFault.BadMessage, "cut off", true },
        { "", RestconfFault.Disconnected, "ended before the whole answer", true },
        { "SSH-2.0-device\r\n\r\n", RestconfFault.NotRestconf, "not HTTP", true },
        { Answer(200, $"{{\"switch:hostname\": \"{new string('x', 2000)}\"}}"), RestconfFault.TooBig, "1000 bytes", true },
    };

    [Theory]
    [MemberData(nameof(Failures))]
    public async Task AFailureSaysWhatHappenedAndWhetherAnEditMayBeInEffect(string answer, RestconfFault fault, string words, bool mayBeInEffect)
    {
        using var device = new ScriptedHttp(_ => answer);
        using RestconfClient client = device.Client(new() { MaxMessageSize = 1000 });
        RestconfException read = await Assert.ThrowsAsync<RestconfException>(() => client.GetAsync(Hostname));
        Assert.Equal(fault, read.Fault);
        Assert.Contains(words, read.Message);

        device.Requests.Clear();
        Exception written = (await Record.ExceptionAsync(() => client.PutAsync(Edit)))!;
        Assert.Equal(mayBeInEffect, written is OutcomeUnknownException);
        Assert.Equal(fault, Assert.IsType<RestconfException>(mayBeInEffect ? written.InnerException : written).Fault);
        Assert.Single(device.Requests);
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(100_000, 0)]
    public async Task ARefusalThatIsNestedTooDeeplyIsNotRead(int depth, int errors)
    {
        string info = string.Concat(Enumerable.Repeat("<a>", depth).Concat(Enumerable.Repeat("</a>", depth)));
        string body = $"<errors xmlns='urn:ietf:params:xml:ns:yang:ietf-restconf'><error><error-tag>in-use</error-tag><error-info>{info}</error-info></error></errors>";
        using var device = new ScriptedHttp(_ => Answer(409, body, "application/yang-data+xml"));
        using RestconfClient client = device.Client();
        Assert.Equal(errors, (await Assert.ThrowsAsync<RestconfException>(() => client.GetAsync(Hostname))).Errors.Count);
    }

    [Fact]
    public async Task SilenceIsATimeOutAndLeavesAnEditUnknown()
    {
        using var device = new ScriptedHttp(_ => null);
        using RestconfClient client = device.Client(new() { Timeout = TimeSpan.FromMilliseconds(50) });
        Assert.Contains("0.05 seconds", (await Assert.ThrowsAsync<TimeoutException>(() => client.GetAsync(Hostname))).Message);
        Assert.IsType<TimeoutException>((await Assert.ThrowsAsync<OutcomeUnknownException>(() => client.DeleteAsync(Hostname))).InnerException);
    }

    [Theory]
    [InlineData(202, "")]
    [InlineData(200, """{"status": "queued"}""")]
    [InlineData(200, """{"ietf-yang-patch:yang-patch-status": {"patch-id": "p"}}""")]
    public async Task AnEditSucceedsOnlyIfTheAnswerSaysSo(int status, string body)
    {
        using var device = new ScriptedHttp(_ => Answer(status, body));
        using RestconfClient client = device.Client();
        await Assert.ThrowsAsync<OutcomeUnknownException>(() => client.PatchAsync(Edit));
    }

    [Fact]
    public async Task OnlyAnAnswerOfNothingIsAnAbsentResource()
    {
        string answer = "";
        using var device = new ScriptedHttp(_ => answer);
        using RestconfClient client = device.Client();
        foreach (string nothing in new[] { Answer(404), Answer(404, Errors), Answer(204) })
        {
            answer = nothing;
            Assert.Null(await client.GetAsync(Hostname));
        }

        foreach (string other in new[] { Answer(200), Answer(200, """{"switch:vlans": {}}"""), Answer(200, """{"status": "down"}""") })
        {
            answer = other;
            Assert.Equal(RestconfFault.BadMessage, (await Assert.ThrowsAsync<RestconfException>(() => client.GetAsync(Hostname))).Fault);
        }

        answer = Answer(404);
        await Assert.ThrowsAsync<RestconfException>(() => client.GetAsync("/"));
    }

    [Fact]
    public async Task ARedirectThatTheUsersHttpClientFollowsIsNoSuccess()
    {
        using var device = new ScriptedHttp(line => line.StartsWith("GET") ? Answer(204) : Answer(303, headers: "Location: /login\r\n"));
        using var http = new HttpClient();
        using var client = new RestconfClient(http, new(device.Origin + "/restconf"), new() { Model = Switch });
        Assert.Contains("followed a redirect to GET", (await Assert.ThrowsAsync<OutcomeUnknownException>(() => client.PutAsync(Edit))).Message);
    }

    [Theory]
    [InlineData("<XRD xmlns='http://docs.oasis-open.org/ns/xri/xrd-1.0'><Link rel='author' href='/a'/><Link rel='restconf' href='/top/'/></XRD>", "/top")]
    [InlineData("""{"subject": "device", "links": [{"rel": "restconf", "href": "/api"}]}""", "/api")]
    [InlineData("<html>Welcome</html>", "/restconf")]
    public async Task TheRootIsThatOfHostMetaOrTheUsualOne(string hostMeta, string root)
    {
        using var device = new ScriptedHttp(_ => Answer(200, hostMeta));
        using var client = new RestconfClient(new(device.Origin));
        Assert.Equal(device.Origin + root, (await client.GetRootAsync()).ToString());
        await client.GetRootAsync();
        Assert.Single(device.Requests);
    }

    [Fact]
    public async Task NoUrlOfTheDeviceLeadsToAnotherOrigin()
    {
        using var other = new ScriptedHttp(_ => Answer(404));
        string library = $$$"""
            {"ietf-yang-library:modules-state": {"module-set-id": "1", "module": [
              {"name": "m", "revision": "", "schema": "{{{other.Origin}}}/texts/m", "namespace": "urn:m", "conformance-type": "implement"},
              {"name": "n", "revision": "", "namespace": "urn:n", "conformance-type": "implement"}]}}
            """;
        using var device = new ScriptedHttp(line => line switch
        {
            "GET /restconf/data/ietf-yang-library:modules-state" => Answer(200, library),
            "GET /texts/m" => Answer(200, ModuleText("m", "leaf a { type string; }"), "application/yang"),
            "POST /restconf/operations/ietf-netconf-monitoring:get-schema" => Answer(200, $"<output xmlns='urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring'><data>{ModuleText("n", "")}</data></output>"),
            _ => Answer(404),
        });
        List<string> warnings = [];
        using var client = new RestconfClient(new(device.Origin), new() { User = "ann", Password = "sesame", OnWarning = warnings.Add });
        Assert.Equal(["m", "n"], (await client.LoadModelAsync("")).Modules.Select(module => module.Name).Order());
        Assert.Empty(other.Requests);
        Assert.Contains(other.Origin, Assert.Single(warnings));
    }

    [Fact]
    public async Task ATraceHasNoLoginAndNoSecret()
    {
        const string body = """{"m:user": {"name": "ann", "password": "one", "secrets": {"list": ["two", 333]}, "note": "sesame", "last": true}}""";
        using var device = new ScriptedHttp(_ => Answer(200, body, headers: "Set-Cookie: id=four\r\n"));
        var log = new TextLog();
        var options = new RestconfOptions { User = "ann", Password = "sesame", Logger = log };
        using RestconfClient client = device.Client(options);
        await client.GetAsync("/");
        Assert.Contains("Authorization: Basic YW5uOnNlc2FtZQ==", device.Requests.Single());
        Assert.DoesNotMatch("sesame|YW5u|\"one|two|333\\]|four", $"{log.Text}{options}");
        Assert.Matches("\"name\": \"ann\".*\"last\": true", log.Text.ToString());
    }

    [Fact]
    public async Task AnInvalidEditIsNotSent()
    {
        using var device = new ScriptedHttp(_ => Answer(204));
        using RestconfClient client = device.Client();
        InstanceNode port = SwitchData.Goto("/interfaces/interface=uplink");
        string Patch(string target, string value) => $$$"""{"ietf-yang-patch:yang-patch": {"patch-id": "p", "edit": [{"edit-id": "e", "operation": "merge", "target": "{{{target}}}", "value": {{{value}}}}]}}""";
        (string Code, Func<Task> Send)[] edits =
        [
            ("invalid-value", () => client.PatchAsync(port.Put("mtu", 10))),
            ("missing-mandatory", () => client.PutAsync(port.Delete("kind"))),
            ("missing-mandatory", () => client.PostAsync(port.Delete("kind"))),
            ("must-violation", () => client.PutAsync(port["ethernet"].Put("native-vlan", 30).Up())),
            ("state-in-config", () => client.PutAsync(SwitchData.Set("/system/uptime", 5).Goto("/system"))),
            ("invalid-change", () => client.PutAsync(port.Up())),
            ("invalid-change", () => client.PutAsync(port, new() { Insert = InsertPosition.Before })),
            ("invalid-change", () => client.DeleteAsync("/system/uptime")),
            ("invalid-change", () => client.DeleteAsync("/")),
            ("invalid-value", () => client.ApplyPatchAsync("/interfaces", Patch("/interface=a/mtu", """{"switch:mtu": 1}"""))),
            ("invalid-route", () => client.ApplyPatchAsync("/", Patch("/switch:nothing", "{}"))),
            ("invalid-value", () => client.InvokeAsync(Switch.ParseJson("""{"switch:reboot": {"delay": -1}}""", DocumentType.Rpc))),
        ];
        foreach ((string code, Func<Task> send) in edits)
        {
            Assert.Equal(code, (await Assert.ThrowsAsync<YangException>(send)).Code);
        }

        Assert.Empty(device.Requests);
        await client.PatchAsync(port.Delete("kind"));
        await client.PutAsync(port);
    }

    [Fact]
    public async Task AStreamGoesOnAfterABadEventAndFailsWhenItEnds()
    {
        const string streams = """{"ietf-restconf-monitoring:streams": {"stream": [{"name": "NETCONF", "access": [{"encoding": "xml", "location": "/events?a=1"}]}]}}""";
        const string events = """
            : hello

            data: {"ietf-restconf:notification": {"eventTime": "2026-01-02T03:04:05Z", "vendor:alarm": {}}}

            data: {"ietf-restconf:notification": {"eventTime": "soon", "switch:link-changed": {"interface": "eth1"}}}

            data: <notification

            data: <notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"><eventTime>2026-01-02T03:04:05Z</eventTime>
            data: <link-changed xmlns="urn:example:switch"><interface>eth1</interface><up>true</up></link-changed></notification>


            """;
        using var device = new ScriptedHttp(line => line.EndsWith("/streams") ? Answer(200, streams) : Answer(200, events, "text/event-stream"));
        using RestconfClient client = device.Client();
        List<RestconfEvent> seen = [];
        IAsyncEnumerable<RestconfEvent> stream = await client.WatchEventsAsync(new() { Filter = "/a = 'b'" });
        RestconfException end = await Assert.ThrowsAsync<RestconfException>(async () =>
        {
            await foreach (RestconfEvent one in stream)
            {
                seen.Add(one);
            }
        });
        Assert.Equal(RestconfFault.Disconnected, end.Fault);
        Assert.Equal([DeviceEventKind.Unknown, DeviceEventKind.Invalid, DeviceEventKind.Invalid, DeviceEventKind.Notification], seen.Select(one => one.Kind));
        Assert.Equal("""{"ietf-restconf:notification":{"eventTime":"2026-01-02T03:04:05Z","switch:link-changed":{"interface":"eth1","up":true}}}""", seen[3].ToJson());
        Assert.StartsWith("GET /events?a=1&filter=%2Fa%20%3D%20%27b%27 ", device.Requests.Last());
        Assert.Contains("it lists NETCONF", (await Assert.ThrowsAsync<RestconfException>(() => client.WatchEventsAsync(new() { Stream = "other" }))).Message);
    }

    [Fact]
    public async Task AClosedPortIsUnreachableAndNothingIsUnknown()
    {
        var device = new ScriptedHttp(_ => null);
        using RestconfClient client = device.Client();
        device.Dispose();
        RestconfException failure = await Assert.ThrowsAsync<RestconfException>(() => client.PutAsync(Edit));
        Assert.Equal((RestconfFault.Unreachable, (HttpStatusCode?)null), (failure.Fault, failure.Status));
    }
}
