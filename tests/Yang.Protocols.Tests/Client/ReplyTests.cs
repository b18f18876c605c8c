using System.Text;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>What counts as success, and what a session survives.</summary>
public sealed class ReplyTests
{
    private const string Error = "<rpc-error><error-severity>error</error-severity><error-message>no</error-message></rpc-error>";
    private const string Warning = "<rpc-error><error-severity>warning</error-severity><error-message>mind</error-message></rpc-error>";
    private const string System = "<system xmlns='urn:example:switch'><hostname>h</hostname>";
    private readonly List<RpcError> warnings = [];

    [Theory]
    [InlineData("<ok/>", null)]
    [InlineData(Warning, null)]
    [InlineData("<results xmlns='urn:vendor'>" + Warning + "<ok/></results>", null)]
    [InlineData("<results xmlns='urn:vendor'>" + Error + "</results><ok/>", NetconfFault.Refused)]
    [InlineData("", NetconfFault.BadMessage)]
    [InlineData("<results>failed</results>" + Warning, NetconfFault.BadMessage)]
    [InlineData("<results><ok>false</ok></results>", NetconfFault.BadMessage)]
    [InlineData("<ok>", NetconfFault.BadMessage)]
    public async Task ACommitSucceedsOnlyIfTheReplySaysSo(string content, NetconfFault? fault) =>
        Assert.Equal(fault, ((NetconfException?)await Record.ExceptionAsync(() => AnswerAsync(client => client.CommitAsync(), content)))?.Fault);

    [Theory]
    [InlineData("<data>" + System + Error + "</system></data>", "no")]
    [InlineData("<data>" + System + "</system></data>" + Error, "no")]
    [InlineData("<ok/>", "has no <data>")]
    [InlineData(System + "</system>", "has no <data>")]
    [InlineData("<data></dat>", "not well-formed")]
    [InlineData("<data>" + System + "<name-server>a&#3;</name-server></system></data>", "tolerate 'spelling'")]
    public async Task AReadFailsUnlessItsDataIsWhole(string content, string reason) =>
        Assert.Contains(reason, (await Assert.ThrowsAnyAsync<NetconfException>(() => AnswerAsync(client => client.GetConfigAsync(), content))).Message);

    [Theory]
    [InlineData("a\u0003b&#x1B;", "a\uFFFDb\uFFFD", 1)]
    [InlineData("<![CDATA[&#3;\u0008]]>", "&#3;\uFFFD", 1)]
    [InlineData("caf\u00E9", "caf\uFFFD", 1)]
    [InlineData("<![CDATA[&#3;]]>&#13;rpc-error", "&#3;\rrpc-error", 0)]
    public async Task IllegalCharactersAreReplacedOnRequestAndTold(string sent, string read, int warningCount)
    {
        InstanceNode? data = null;
        await AnswerAsync(
            async client => data = await client.WithTolerances(Tolerances.Spelling).GetConfigAsync(),
            $"<data><interfaces xmlns='urn:example:switch'><interface><name>a</name><description>{sent}</description></interface></interfaces></data>");
        Assert.Equal((read, warningCount), (data!.Find("/switch:interfaces/interface=a/description")!.Text, warnings.Count));
    }

    [Fact]
    public async Task AWarningInsideTheDataIsNotData()
    {
        await AnswerAsync(async client => Assert.True((await client.GetConfigAsync()).Validate().IsValid), $"<data>{System}{Warning}</system></data>");
        Assert.Equal("mind", Assert.Single(warnings).Message);
    }

    [Theory]
    [InlineData("/switch:interfaces/interface[name='a']/switch-routing:ipv4/address", "/sw:interfaces/sw:interface[sw:name='a']/rt:ipv4/rt:address", 0)]
    [InlineData("/sw:system/hostname", "/sw:system/sw:hostname", 0)]
    [InlineData("/system", "/system", 1)]
    [InlineData("/nope:system", "/nope:system", 1)]
    public async Task AnXPathFilterGetsItsPrefixesOrAWarning(string given, string sent, int warningCount)
    {
        Rpc request = await AnswerAsync(client => client.GetAsync(NetconfFilter.XPath(given)), "<data/>", Capabilities.XPath);
        string prefix = Switch.FindModule("switch-routing")!.Prefix;
        Assert.Equal((sent.Replace("rt:", $"{prefix}:"), warningCount), (request.Operation!.Elements().Single().Attribute("select")!.Value, warnings.Count));
    }

    [Fact]
    public async Task WhatADeviceWouldMisreadIsNotSent()
    {
        NetconfClient client = (await ScriptedServer.StartAsync()).Client;
        RpcException refusal = await Assert.ThrowsAsync<RpcException>(() => client.EditConfigAsync(Datastore.Running, SwitchData, new() { TestOnly = true }));
        Assert.Equal((NetconfFault.Unsupported, ErrorTags.OperationNotSupported), (refusal.Fault, refusal.Error.Tag));
    }

    [Fact]
    public async Task AnXPathReadIsSentWithAWarningIfTheCapabilityIsNotAnnounced()
    {
        await AnswerAsync(client => client.GetAsync(NetconfFilter.XPath("/switch:system")), "<data/>");
        Assert.Contains(Capabilities.XPath, Assert.Single(warnings).Message);
    }

    [Fact]
    public async Task TheExcerptInAWarningHasNoSecret()
    {
        await AnswerAsync(client => client.WithTolerances(Tolerances.Spelling).GetXmlAsync(), "<data><password>sesame</password><motd>\u0003</motd></data>");
        Assert.Contains("<password>********</password><motd>'", Assert.Single(warnings).Message);
    }

    [Fact]
    public async Task TheLogHasBothSidesWithoutSecrets()
    {
        var log = new TextLog();
        await using NetconfClient client = await new NetconfServer(Switch).ConnectAsync(options: new() { Logger = log });
        await Assert.ThrowsAsync<RpcException>(() => client.SendAsync(XElement.Parse("<login><user>ann</user><old-password a='1'>sesame</old-password><secret/><key-string><hex>sesame</hex><clear>a<![CDATA[sesame]]></clear></key-string><x>kept</x></login>")));
        Assert.Matches("(?s)sent.*<hello.*received.*<hello.*>ann<.*>kept<.*operation-not-supported", log.Text.ToString());
        Assert.DoesNotContain("sesame", log.Text.ToString());
    }

    /// <summary>Answers one call in Latin-1, with a line break before it and without a message-id. The session must survive.</summary>
    private async Task<Rpc> AnswerAsync(Func<NetconfClient, Task> call, string content, params string[] capabilities)
    {
        ScriptedServer server = await ScriptedServer.StartAsync(new() { Model = Switch, OnWarning = warnings.Add }, capabilities);
        Task pending = call(server.Client);
        Rpc request = (await server.NextAsync())!;
        await server.SendAsync(Encoding.Latin1.GetBytes($"\n<?xml version='1.0'?><rpc-reply xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'>{content}</rpc-reply>"));
        await Record.ExceptionAsync(() => pending);
        Assert.True(server.Client.IsConnected);
        await pending;
        return request;
    }
}
