using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class MessageTests
{
    private const string Base = "urn:ietf:params:xml:ns:netconf:base:1.0";

    [Fact]
    public void AnActionAndItsReplyAreBuiltParsedAndValidated()
    {
        InstanceNode input = Switch.ParseJson("""{"switch:interfaces": {"interface": [{"name": "eth1", "bounce": {"pause": 3}}]}}""", DocumentType.Rpc);
        Rpc request = Again(new Rpc("7", input));
        Assert.Equal(("7", "action"), (request.MessageId, request.Operation!.Name.LocalName));
        Assert.True(request.Validate(Switch, SwitchData).EnsureValid().ContentEquals(input));

        RpcReply reply = Again(RpcReply.For(request, new XElement("{urn:example:switch}link-up", true)));
        Assert.Equal("true", reply.Validate(Switch, request).EnsureValid()["switch:interfaces"]["interface"][0]["bounce"]["link-up"].Text);
        Assert.Equal("missing-mandatory", Assert.Single(Again(RpcReply.For(request)).Validate(Switch, request).Errors).Code);
    }

    [Fact]
    public void AReplyWithDataRepeatsTheRequestsAttributes()
    {
        var request = (Rpc)NetconfMessage.Parse($"<nc:rpc xmlns:nc='{Base}' xmlns:x='urn:x' message-id='a&amp;b' x:trace='9'><nc:get-config/></nc:rpc>");
        RpcReply reply = Again(RpcReply.For(request, SwitchData));
        Assert.Equal("a&b", reply.MessageId);
        Assert.Equal("9", XElement.Parse(reply.ToXml()).Attribute("{urn:x}trace")!.Value);
        Assert.True(reply.ToInstance(Switch, request).ContentEquals(SwitchData));
    }

    [Fact]
    public void AnErrorPathNamesEveryNamespace()
    {
        var diagnostic = new Diagnostic("invalid-value", "bad \u0001") { ErrorTag = "invalid-value", Path = "/switch:interfaces/interface[name='a/b[c']/switch-routing:ipv4/address" };
        RpcError error = Assert.Single(Again(RpcReply.Refusing(null, RpcError.From(diagnostic, Switch))).Errors);
        Assert.Equal("/switch:interfaces/switch:interface[switch:name='a/b[c']/switch-routing:ipv4/switch-routing:address", error.Path);
        Assert.Equal("urn:example:switch", error.PathNamespaces["switch"]);
        Assert.Equal("bad \ufffd", error.Message);
    }

    [Fact]
    public void ANotificationKeepsItsTimeAndIsValidated()
    {
        var time = new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.FromHours(2));
        Notification parsed = Again(new Notification(time, Switch.ParseJson("""{"switch:link-changed": {"interface": "gone", "up": true}}""", DocumentType.Notification)));
        Assert.Equal(time, parsed.EventTime);
        Assert.Equal("instance-required", Assert.Single(parsed.Validate(Switch, SwitchData).Errors).Code);
    }

    [Theory]
    [InlineData("<rpc", "not well-formed")]
    [InlineData("<rpc/><rpc/>", "not well-formed")]
    [InlineData("<!DOCTYPE rpc [<!ENTITY a 'b'>]><rpc>&a;</rpc>", "document type declaration")]
    [InlineData("<rpc xmlns='urn:other'/>", "not a NETCONF message")]
    [InlineData("<hello/>", "no capabilities")]
    [InlineData("<hello><capabilities/><session-id>x</session-id></hello>", "not a number")]
    [InlineData("<notification><eventTime>soon</eventTime><e/></notification>", "not a date")]
    public void WhatIsNoMessageIsRefused(string xml, string cause)
    {
        Assert.Contains(cause, Assert.Throws<NetconfException>(() => NetconfMessage.Parse(xml)).Message);
        Assert.False(NetconfMessage.TryParse(xml, out _));
    }

    [Fact]
    public void DeepNestingIsRefused() =>
        Assert.Contains("deeper", Assert.Throws<NetconfException>(() => NetconfMessage.Parse("<rpc>" + string.Concat(Enumerable.Repeat("<a>", 100_000)))).Message);

    private static T Again<T>(T message) where T : NetconfMessage => Assert.IsType<T>(NetconfMessage.Parse(message.ToXml()));
}
