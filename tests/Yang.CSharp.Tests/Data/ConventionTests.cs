using System.Net;
using System.Net.NetworkInformation;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Yang.FsCheck;
using Yang.Netconf;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>What .NET programmers expect of any library: async streams, equality, serialization, configuration and common types.</summary>
public partial class ConventionTests
{
    private static readonly InstanceNode Text = ModelOf("leaf text { type string; }").CreateEmpty();

    [Fact]
    public async Task AsyncCallsNeverBlockOnTheStream()
    {
        using var stream = new AsyncOnlyStream();
        await SwitchData.WriteToAsync(stream, DataFormat.Xml);
        stream.Rewind();
        Assert.True((await Switch.ParseAsync(stream)).ContentEquals(SwitchData));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Switch.ParseAsync(stream, cancellationToken: new(true)));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => SwitchData.WriteToAsync(stream, cancellationToken: new(true)));
        await Assert.ThrowsAsync<YangException>(() => Switch.ParseAsync(new MemoryStream("{"u8.ToArray())));
    }

    [Fact]
    public void NodesAtOnePlaceOfOneVersionAreEqual()
    {
        InstanceNode ports = SwitchData.Goto("/interfaces/interface");
        Assert.Contains(SwitchData.Goto("/interfaces/interface=uplink"), ports.ToHashSet());
        Assert.Equal(["eth1"], ports.Except([ports.ByKey("uplink")]).Select(port => port["name"].Text));

        InstanceNode edited = ports[0].Put("mtu", 600);
        Assert.True(edited.Top().Equals(edited.Top()));
        Assert.True(edited.Equals(edited.Top().Goto(edited.Route)));
        Assert.False(edited.Top().Goto("/system").Equals(SwitchData.Goto("/system")));
        Assert.False(ports.Equals(ports[0]));
        Assert.False(SwitchData.Equals(Switch.Parse(SwitchData.ToJson())));
    }

    [Fact]
    public void NodesAndRoutesAreSerializedAndReadBack()
    {
        var options = new JsonSerializerOptions { Converters = { new InstanceNodeJsonConverter(Switch), new InstanceRouteJsonConverter(Switch) } };
        InstanceRoute route = Switch.ParsePath("/vlans/vlan=10");
        string json = JsonSerializer.Serialize(new Envelope(SwitchData, route));
        Envelope back = JsonSerializer.Deserialize<Envelope>(json, options)!;
        Assert.True(back.Config.ContentEquals(SwitchData));
        Assert.Equal(route, back.Route);
        Assert.Equal(SwitchData.Goto(route).ToJson(false), JsonSerializer.Serialize(SwitchData.Goto(route)));
        Assert.Contains("InstanceNodeJsonConverter(model)", Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<Envelope>(json)).Message);
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<InstanceNode>("\"<a/>\"", options));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<InstanceRoute>("\"/nowhere\"", options));
    }

    [Fact]
    public void ANodeIsReadWithTheCommentsThatTheOptionsAllow()
    {
        var options = new JsonSerializerOptions { AllowTrailingCommas = true, ReadCommentHandling = JsonCommentHandling.Skip, Converters = { new InstanceNodeJsonConverter(Text.Model) } };
        Assert.Equal("é", JsonSerializer.Deserialize<InstanceNode>("""{ /* why */ "m:text": "é", }""", options)!["m:text"].Text);
    }

    [Fact]
    public void OptionsForValidInstancesNeedNoTypeName() =>
        Assert.Equal(DocumentType.Data, global::FsCheck.Fluent.Gen.Sample(Switch.ValidInstances(new() { Size = 5 }).Generator, 1)[0].DocumentType);

    [Fact]
    public void AnEmptyLeafInAnydataIsShown() =>
        Assert.Equal("""/m:any = { "on": [null] }""", ModelOf("anydata any;").Parse("""{"m:any": {"on": [null]}}""")["m:any"].ToString());

    [Fact]
    public void ResultsAreSerializedWithoutTheirDocuments()
    {
        ValidationResult result = SwitchData.Set("/interfaces/interface=eth1/mtu", 1).Validate();
        PatchStatus status = YangPatch.Parse(SwitchData.Diff(SwitchData.Remove("/system/name-server")).ToYangPatch()).ApplyTo(SwitchData);
        Assert.All(new object[] { result, status }, one => Assert.DoesNotContain("edge-1", JsonSerializer.Serialize(one)));
        Assert.Equal(result.Errors[0], JsonSerializer.SerializeToElement(result).GetProperty("Errors")[0].Deserialize<Diagnostic>());
    }

    [Fact]
    public void CommonTypesAreWrittenAsYangSpellsThemAndReadBack()
    {
        static void Check<T>(T value, string text) where T : notnull
        {
            InstanceNode leaf = Text.Put("m:text", value);
            Assert.Equal((text, value), (leaf.Text, leaf.GetValue<T>()));
        }

        Check(IPAddress.Parse("192.0.2.1"), "192.0.2.1");
        Check(IPAddress.Parse("fe80::1%3"), "fe80::1%3");
        Check(IPNetwork.Parse("2001:db8::/32"), "2001:db8::/32");
        Check(PhysicalAddress.Parse("00-00-5E-00-53-AF"), "00:00:5e:00:53:af");
        Check(new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero), "2026-01-02T03:04:05+00:00");
        Check(new DateTimeOffset(2026, 1, 2, 3, 4, 5, 60, TimeSpan.FromMinutes(-90)), "2026-01-02T03:04:05.06-01:30");
        Check(new Guid("0A1B2C3D-0000-4000-8000-00000000000F"), "0a1b2c3d-0000-4000-8000-00000000000f");
        Check(new Uri("https://example.com/a%20b"), "https://example.com/a%20b");
        Assert.Equal(1234567, Text.Put("m:text", "2026-01-02T03:04:05.123456789Z").GetValue<DateTimeOffset?>()!.Value.Ticks % TimeSpan.TicksPerSecond);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("010.0.0.1")]
    [InlineData("192.0.2.1%eth0")]
    [InlineData("fe80::1%eth0")]
    [InlineData("[::1]:80")]
    [InlineData("192.0.2.1/24")]
    [InlineData("0000.5e00.53af")]
    [InlineData("2026-01-02T03:04:05")]
    [InlineData("/etc/hosts")]
    [InlineData("0x1b2c3d-+000-4000-8000-00000000000f")]
    public void ATextThatACommonTypeWouldAlterIsNotConverted(string text)
    {
        InstanceNode leaf = Text.Put("m:text", text);
        Assert.False(leaf.TryGetValue(out IPAddress? _) || leaf.TryGetValue(out IPNetwork _) || leaf.TryGetValue(out PhysicalAddress? _));
        Assert.False(leaf.TryGetValue(out DateTimeOffset _) || leaf.TryGetValue(out Guid _) || (!text.Contains("::") && leaf.TryGetValue(out Uri? _)));
    }

    [Fact]
    public void OptionsBindFromConfiguration()
    {
        string json = $$$"""
            {"Model": {"SearchPath": [{{{JsonSerializer.Serialize(InRepository("yang-modules"))}}}], "Lenient": true, "Limits": {"Errors": 5},
                       "Features": {"switch": ["jumbo-frames"], "switch-types": [""]}},
             "Parse": {"Type": "Config", "Tolerate": "Names, Unknown", "Ignore": ["invalid-value:/switch:system"]},
             "Ssh": {"Host": "192.0.2.1", "User": "admin", "HostKeyPolicy": "AcceptNew"},
             "Netconf": {"Timeout": "00:00:05", "Validate": false}}
            """;
        IConfiguration configuration = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        ModelOptions model = configuration.GetSection("Model").Get<ModelOptions>()!;
        Assert.Equal((true, 5, 200), (model.Lenient, model.Limits.Errors, model.Limits.Nesting));
        Assert.Equal(["jumbo-frames"], DataModel.FromModules(["switch"], options: model).FindModule("switch")!.EnabledFeatures);

        ParseOptions parse = configuration.GetSection("Parse").Get<ParseOptions>()!;
        Assert.Equal((DocumentType.Config, Tolerances.Names | Tolerances.Unknown, "/switch:system"), (parse.Type, parse.Tolerate, parse.Ignore.Single().Path));
        Assert.Equal(new SshOptions("192.0.2.1") { User = "admin", HostKeyPolicy = HostKeyPolicy.AcceptNew }, configuration.GetSection("Ssh").Get<SshOptions>());
        NetconfOptions netconf = configuration.GetSection("Netconf").Get<NetconfOptions>()!;
        Assert.Equal((TimeSpan.FromSeconds(5), false, 2), (netconf.Timeout, netconf.Validate, netconf.Capabilities.Count));
    }

    [Fact]
    public void ACounterexampleShowsItsContent()
    {
        var arbitrary = Switch.ValidInstances(30);
        Assert.All(global::FsCheck.Fluent.Gen.Sample(arbitrary.Generator, 3), root => Assert.Equal(DocumentType.Config, root.DocumentType));
        Exception failure = Assert.ThrowsAny<Exception>(() =>
            global::FsCheck.Check.QuickThrowOnFailure(global::FsCheck.Fluent.Prop.ForAll(arbitrary, root => root.Find("/system/hostname") is null)));
        Assert.Contains("\"hostname\": \"", failure.Message);
        Assert.DoesNotContain("seq [", failure.Message);
    }

    [Fact]
    public void AYangListWorksInASourceGeneratedContextThatLacksItsItemType()
    {
        string json = JsonSerializer.Serialize(new Tagged([new(1, 2)]), TaggedContext.Default.Tagged);
        Assert.Equal("""{"Ranges":[{"Low":1,"High":2}]}""", json);
        Assert.Equal(new Tagged([new(1, 2)]), JsonSerializer.Deserialize(json, TaggedContext.Default.Tagged));
    }

    internal sealed record TagRange(int Low, int High);

    internal sealed record Tagged(Typed.YangList<TagRange> Ranges);

    [System.Text.Json.Serialization.JsonSerializable(typeof(Tagged))]
    internal sealed partial class TaggedContext : System.Text.Json.Serialization.JsonSerializerContext;

    private sealed record Envelope(InstanceNode Config, InstanceRoute Route);

    /// <summary>Refuses synchronous calls, as the streams of ASP.NET do.</summary>
    private sealed class AsyncOnlyStream : Stream
    {
        private readonly MemoryStream content = new();

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public void Rewind() => content.Position = 0;

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => content.ReadAsync(buffer, cancellationToken);

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) => content.WriteAsync(buffer, cancellationToken);

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public override void Flush() => throw new InvalidOperationException();

        public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
