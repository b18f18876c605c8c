using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Yang.Tests;

/// <summary>The examples of RFC 6241, 8072 and 8341, read from the RFCs beside the repository.</summary>
public class ChangeExampleTests
{
    private static readonly XNamespace Netconf = "urn:ietf:params:xml:ns:netconf:base:1.0";

    private const string TopModule = """
        module top {
          namespace "http://example.com/schema/1.2/config"; prefix t;
          grouping named { leaf name { type string; } }
          container top {
            container users {
              list user {
                key name; uses named; leaf type { type string; } leaf full-name { type string; }
                container company-info { leaf dept { type uint8; } leaf id { type uint8; } }
              }
            }
            list interface { key name; uses named; leaf mtu { type uint16; } list address { key name; uses named; leaf prefix-length { type uint8; } } }
            container protocols { container ospf { list area { key name; uses named; container interfaces { list interface { key name; uses named; } } } } }
          }
        }
        """;

    [SkippableTheory]
    [InlineData("6.4.2.", "6.4.3.")]
    [InlineData("6.4.3.", "6.4.4.")]
    [InlineData("6.4.4.", "6.4.5.")]
    [InlineData("6.4.5.", "6.4.6.")]
    [InlineData("6.4.6.", "6.4.7.")]
    [InlineData("6.4.7.", "6.4.8.")]
    public void SubtreeFiltersGiveTheRepliesOfRfc6241(string section, string next)
    {
        var model = DataModel.FromTexts([TopModule]);
        InstanceNode all = model.FromXml(Elements(Section(6241, "6.4.3.", "6.4.4."), "rpc-reply")[0]);
        string text = Section(6241, section, next);
        string expected = model.FromXml(Elements(text, "rpc-reply")[0]).ToJson();
        XElement[] requests = Elements(text, "rpc");
        Assert.NotEmpty(requests);
        Assert.All(requests, request => Assert.Equal(expected, all.Filter(request.Descendants(Netconf + "filter").Single()).ToJson()));
    }

    [SkippableFact]
    public void EditConfigsOfRfc6241DoWhatItSays()
    {
        string[] edits = [.. Elements(Section(6241, "7.2.", "7.3."), "rpc").Select(rpc => rpc.ToString())];
        InstanceNode start = DataModel.FromTexts([TopModule]).ParseJson("""
            {"top:top": {"interface": [{"name": "Ethernet0/0", "mtu": 9, "address": [{"name": "old"}]}],
              "protocols": {"ospf": {"area": [{"name": "0.0.0.0", "interfaces": {"interface": [{"name": "192.0.2.4"}, {"name": "other"}]}}]}}}}
            """);
        Assert.Equal(
            [
                ["Changed mtu=1500"],
                ["Changed mtu=1500", "Deleted address=old", "Created address=192.0.2.4"],
                ["Deleted interface=Ethernet0/0"],
                ["Deleted interface=192.0.2.4"],
            ],
            edits.Select(edit => start.Diff(start.Patch(edit)).Differences
                .Select(one => (one.Kind, Node: (one.New ?? one.Old)!))
                .Select(one => $"{one.Kind} {one.Node.Name}={one.Node.Text ?? one.Node["name"].Text}").ToArray()));
    }

    [SkippableFact]
    public void PatchesOfRfc8072GiveItsReplies()
    {
        string jukebox = Section(8040, "A.1.", "Appendix B.");
        var model = DataModel.FromTexts([jukebox[jukebox.IndexOf("module example-jukebox", StringComparison.Ordinal)..]]);
        const string Song = "/example-jukebox:jukebox/library/artist[name='Foo Fighters']/album[name='Wasting Light']/song[name='Bridge Burning']";
        InstanceNode root = model.ParseJson($$$"""
            {"example-jukebox:jukebox": {
              "library": {"artist": [{"name": "Foo Fighters", "album": [{"name": "Wasting Light", "song": [{"name": "Bridge Burning", "location": "x"}]}]}]},
              "playlist": [{"name": "Foo-One", "song": [{{{string.Join(',', new[] { 1, 3, 5, 7 }.Select(index => $$"""{"index": {{index}}, "id": "{{Song}}"}"""))}}}]}]}}
            """);
        InstanceNode album = root.Goto("/example-jukebox:jukebox/library/artist=Foo%20Fighters/album=Wasting%20Light");
        InstanceNode playlist = root.Goto("/example-jukebox:jukebox/playlist=Foo-One");

        string failing = Section(8072, "A.1.1.", "A.1.2.");
        JsonNode expected = Objects(failing)[0];
        JsonNode status = JsonNode.Parse(YangPatch.Parse(Elements(failing, "yang-patch")[0].ToString()).ApplyTo(album).ToJson())!;
        foreach (JsonNode reply in new[] { expected, status })
        {
            Assert.True(reply["ietf-yang-patch:yang-patch-status"]!["edit-status"]!["edit"]![0]!["errors"]!["error"]![0]!.AsObject().Remove("error-message"));
        }

        Assert.Equal(expected.ToJsonString(), status.ToJsonString());
        Assert.Equal(["Bridge Burning", "Rope", "Dear Rosemary"], Applied("A.1.2.", "A.1.3.", album).Goto(album.Route)["song"].Select(song => song["name"].Text));
        Assert.Equal(["1", "3", "5", "6", "7"], Applied("A.1.3.", "A.1.4.", playlist).Goto(playlist.Route)["song"].Select(song => song["index"].Text));
        Assert.Equal(["3", "1", "5", "7"], Applied("A.1.4.", "A.1.5.", playlist).Goto(playlist.Route)["song"].Select(song => song["index"].Text));

        var three = DataModel.FromTexts(
        [
            Support.ModuleText("foo", "leaf X { type int8; }"),
            Support.ModuleText("bar", "container Y { leaf A { type string; } leaf B { type int8; } }"),
            Support.ModuleText("baz", "list Z { key C; leaf C { type int8; } leaf D { type int8; } leaf E { type boolean; } }"),
        ]);
        InstanceNode all = Applied("A.1.5.", "Acknowledgements", three.CreateEmpty());
        Assert.Equal(("42", "99", "100"), (all["foo:X"].Text, all["bar:Y"]["B"].Text, all.Goto("/baz:Z=2/D").Text));
    }

    [SkippableTheory]
    [InlineData("A.2.", "guest", AccessOperation.Read, "/ietf-netconf-monitoring:netconf-state", false, "deny-ncm")]
    [InlineData("A.2.", "wilma", AccessOperation.Read, "/ietf-netconf-monitoring:netconf-state/schemas", true, "permit-ncm")]
    [InlineData("A.2.", "wilma", AccessOperation.Exec, "/ietf-netconf:kill-session", true, "permit-exec")]
    [InlineData("A.2.", "andy", AccessOperation.Delete, "/ietf-netconf-acm:nacm", true, "permit-all")]
    [InlineData("A.3.", "guest", AccessOperation.Exec, "/ietf-netconf:kill-session", false, "deny-kill-session")]
    [InlineData("A.3.", "bam-bam", AccessOperation.Exec, "/ietf-netconf:delete-config", false, "deny-delete-config")]
    [InlineData("A.3.", "wilma", AccessOperation.Exec, "/ietf-netconf:edit-config", true, "permit-edit-config")]
    [InlineData("A.4.", "guest", AccessOperation.Read, "/ietf-netconf-acm:nacm/groups", false, "deny-nacm")]
    [InlineData("A.4.", "wilma", AccessOperation.Create, "/acme-netconf:acme-netconf/config-parameters", true, "permit-acme-config")]
    [InlineData("A.4.", "guest", AccessOperation.Update, "/acme-itf:interfaces/interface=dummy/mtu", true, "permit-dummy-interface")]
    [InlineData("A.4.", "guest", AccessOperation.Delete, "/acme-itf:interfaces/interface=dummy", false, null)]
    [InlineData("A.4.", "wilma", AccessOperation.Update, "/acme-itf:interfaces/interface=real/mtu", false, null)]
    [InlineData("A.4.", "admin", AccessOperation.Create, "/acme-itf:interfaces/interface=real", true, "permit-interface")]
    [InlineData("A.5.", "wilma", AccessOperation.Read, "/acme-system:sys-config-change", false, "deny-config-change")]
    [InlineData("A.5.", "andy", AccessOperation.Read, "/acme-system:sys-config-change", true, null)]
    public void RulesOfRfc8341DecideAsItSays(string section, string user, AccessOperation operation, string resource, bool permitted, string? rule)
    {
        using var scratch = new Scratch();
        var model = DataModel.FromModules(
            [
                "ietf-netconf", "ietf-netconf-acm", "ietf-netconf-monitoring",
                scratch.Write("acme-netconf.yang", "module acme-netconf { namespace 'http://example.com/ns/netconf'; prefix a; container acme-netconf { container config-parameters; } }"),
                scratch.Write("acme-itf.yang", "module acme-itf { namespace 'http://example.com/ns/itf'; prefix b; container interfaces { list interface { key name; leaf name { type string; } leaf mtu { type uint16; } } } }"),
                scratch.Write("acme-system.yang", Support.ModuleText("acme-system", "notification sys-config-change;")),
            ],
            [Support.Shared("corpus/ietf")]);
        XElement rules = Elements(Section(8341, section, "Authors"), "nacm")[0];
        rules.Add(Elements(Section(8341, "A.1.", "A.2."), "nacm")[0].Elements());
        AccessDecision decision = AccessControl.ForUser(model.FromXml(rules), user).Check(operation, model.ParseResourceId(resource));
        Assert.Equal((permitted, rule), (decision.IsPermitted, decision.Rule));
    }

    private static InstanceNode Applied(string section, string next, InstanceNode resource)
    {
        JsonNode[] messages = Objects(Section(8072, section, next));
        PatchStatus status = YangPatch.Parse(messages[0].ToJsonString()).ApplyTo(resource);
        Assert.Equal(messages[1][0]!.ToJsonString(), JsonNode.Parse(status.ToJson())![0]!.ToJsonString());
        return status.EnsureOk();
    }

    /// <summary>The text between two headings, without page breaks and with folded lines joined.</summary>
    private static string Section(int rfc, string heading, string next)
    {
        string text = File.ReadAllText(Support.Shared($"reference/rfc/rfc{rfc}.txt"));
        text = text[text.IndexOf('\n' + heading + "  ", StringComparison.Ordinal)..];
        text = text[..text.IndexOf('\n' + next, StringComparison.Ordinal)];
        return Regex.Replace(text, @"\f|^.*\[Page \d+\]$|^\f?RFC \d+ .*$|\\\n *", "", RegexOptions.Multiline);
    }

    private static XElement[] Elements(string text, string name) =>
        [.. Regex.Matches(text, $@"<{name}\s.*?</{name}>", RegexOptions.Singleline).Select(match => XElement.Parse(match.Value))];

    /// <summary>The JSON of each HTTP message. The request of RFC 8072 A.1.3 lacks its last brace.</summary>
    private static JsonNode[] Objects(string text) =>
    [
        .. text.Split("HTTP/1.1").Where(message => message.Contains('{'))
            .Select(message => message[message.IndexOf('{')..(message.LastIndexOf('}') + 1)])
            .Select(json => JsonNode.Parse(json + new string('}', json.Count('{') - json.Count('}')))!),
    ];
}
