using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Runs the programs in examples/ as their comments tell users to.</summary>
public class ExampleProgramTests
{
    [Fact]
    public void TheCsvExampleBuildsAValidConfiguration()
    {
        Outcome outcome = Run("dotnet", [Program("InterfacesFromCsv"), "examples/InterfacesFromCsv/ports.csv"]);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
        InstanceNode config = Support.Switch.Parse(outcome.Output, DocumentType.Config).Validate().EnsureValid();
        Assert.Equal("Printer, second floor", config.Goto("/interfaces/interface=eth2/description").Text);
        Assert.Equal(["10", "20"], config.Goto("/interfaces/interface=uplink/ethernet/trunk-vlan").Select(vlan => vlan.Text));
        Assert.Null(config.Find("/interfaces/interface=lo0/ethernet"));
    }

    [Fact]
    public void TheCsvExampleReportsABadValueByItsPath()
    {
        using var scratch = new Scratch();
        Outcome outcome = Run("dotnet", [Program("InterfacesFromCsv"), scratch.Write("bad.csv", "name,kind,description,mtu,vlans,address\r\neth1,copper,,huge\r\n")]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("interface[name='eth1']/mtu", outcome.Errors);
    }

    [Fact]
    public async Task TheWebExampleValidatesAndDiffsBodies()
    {
        var start = new ProcessStartInfo("dotnet", [Program("ConfigApi"), "--urls", "http://127.0.0.1:0"]) { WorkingDirectory = Repository, RedirectStandardOutput = true };
        using Process server = Process.Start(start)!;
        try
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await AddressOf(server).WaitAsync(TimeSpan.FromMinutes(2)) };
            async Task<(HttpStatusCode, JsonNode)> Post(string path, string body)
            {
                using HttpResponseMessage response = await client.PostAsync(path, new StringContent(body));
                return (response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync())!);
            }

            Assert.True(Support.Switch.Parse(await client.GetStringAsync("/config")).ContentEquals(SwitchData));

            (HttpStatusCode status, JsonNode reply) = await Post("/validate", SwitchData.ToXml());
            Assert.Equal((HttpStatusCode.OK, true), (status, (bool)reply["isValid"]!));

            (status, reply) = await Post("/validate", SwitchData.Set("/interfaces/interface=eth1/mtu", 1).ToJson());
            Assert.Equal((HttpStatusCode.UnprocessableEntity, ErrorCodes.InvalidValue), (status, (string?)reply["errors"]![0]!["code"]));

            (status, reply) = await Post("/validate", "{");
            Assert.Equal((HttpStatusCode.BadRequest, ErrorCodes.MalformedDocument), (status, (string?)reply[0]!["code"]));

            (status, reply) = await Post("/diff", SwitchData.Set("/system/hostname", "edge-2").ToJson());
            Assert.Equal(
                """[{"kind":"Changed","route":"/switch:system/hostname","old":{"switch:hostname":"edge-1"},"new":{"switch:hostname":"edge-2"}}]""",
                reply["differences"]!.ToJsonString());
        }
        finally
        {
            server.Kill();
        }
    }

    private static string Program(string name) => Path.Combine(AppContext.BaseDirectory, name + ".dll");

    private static async Task<Uri> AddressOf(Process server)
    {
        while (await server.StandardOutput.ReadLineAsync() is { } line)
        {
            if (Regex.Match(line, @"listening on: (\S+)") is { Success: true } found)
            {
                _ = server.StandardOutput.ReadToEndAsync();
                return new(found.Groups[1].Value);
            }
        }

        throw new InvalidOperationException("The server ended before it listened.");
    }
}
