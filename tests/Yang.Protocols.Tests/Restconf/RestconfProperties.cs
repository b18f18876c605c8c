using Yang.Restconf;
using Yang.Simulator;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Seeded runs of edits through the client and the server, against the same edits on a document.</summary>
public sealed class RestconfProperties
{
    private static readonly DataModel[] Models = [Switch, Generated.Awkward.AwkwardModel.Instance];

    [Fact]
    public async Task AnyRunOfEditsLeavesWhatTheSameEditsLeaveOnADocument()
    {
        Dictionary<string, int> outcomes = [];
        foreach ((DataModel model, int seed) in Models.SelectMany(model => Enumerable.Range(1, 12).Select(seed => (model, seed))))
        {
            var random = new Random(seed);
            InstanceNode expected = Sample(model, seed);
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(expected, new() { NetconfPort = null });
            using RestconfClient client = device.CreateRestconfClient(null, new() { Format = (DataFormat)(seed % 2), Validate = seed % 4 < 2 });
            for (int step = 0; step < 60; step++)
            {
                InstanceNode[] nodes = [.. Editable(random.Next(3) == 0 ? expected : Sample(model, 100 * seed + step / 10))];
                if (nodes.Length == 0 || nodes[random.Next(nodes.Length)] is var node && node.GetLosses((DataFormat)(seed % 2)).Count > 0)
                {
                    continue;
                }

                string method = new[] { "post", "put", "patch", "delete" }[random.Next(4)];
                InstanceNode? next = OnDocument(expected, method, node);
                Exception? failure = await Record.ExceptionAsync(() => method switch
                {
                    "post" => client.PostAsync(node),
                    "put" => client.PutAsync(node),
                    "patch" => client.PatchAsync(node),
                    _ => client.DeleteAsync(node.Route.ToResourceId()),
                });
                string place = $"seed {seed}, step {step}: {method} {node.Route}: {failure}";
                Assert.True(next is null ? failure is YangException or RestconfException { Errors.Count: > 0 } : failure is null, place);
                expected = next ?? expected;
                Assert.True(device.Running.ContentEquals(expected), $"{place}\n{device.Running.Diff(expected)}");
                outcomes[$"{method} {next is not null}"] = outcomes.GetValueOrDefault($"{method} {next is not null}") + 1;
            }

            Assert.True(expected.GetLosses((DataFormat)(seed % 2)).Count > 0 || (await client.GetForUpdateAsync("/"))!.Node.ContentEquals(expected), $"seed {seed}");
        }

        Assert.Equal(8, outcomes.Count);
        Assert.All(outcomes, outcome => Assert.True(outcome.Value >= 20, outcome.ToString()));
    }

    [Fact]
    public async Task SyncingAToBLeavesBAndASecondSyncSendsNothing()
    {
        int applied = 0;
        foreach ((DataModel model, int seed) in Models.SelectMany(model => Enumerable.Range(1, 20).Select(seed => (model, seed))))
        {
            InstanceNode wanted = Sample(model, 1000 + seed);
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(Sample(model, seed), new() { NetconfPort = null });
            var meddler = new Meddler();
            using RestconfClient client = meddler.ClientOf(device, new() { Format = (DataFormat)(seed % 2) });
            applied += (await client.SyncAsync(wanted)).IsApplied ? 1 : 0;
            Assert.True(SyncProperties.Holds(device.Running, wanted), $"seed {seed}:\n{device.Running.Diff(wanted)}");
            Assert.False((await client.SyncAsync(wanted)).IsApplied);
            Assert.InRange(meddler.Writes.Count, 0, 1);
        }

        Assert.InRange(applied, 35, 40);
    }

    [Fact]
    public async Task OfWritersThatRaceWithOneEntityTagExactlyOneWins()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, new() { NetconfPort = null });
        using RestconfClient client = device.CreateRestconfClient();

        // A slow change gives the other writers time to check the tag, if anything let them.
        device.Datastores.RunningChanging += _ => Thread.Sleep(5);
        for (int round = 0; round < 20; round++)
        {
            VersionedNode read = (await client.GetForUpdateAsync("/system"))!;
            Exception?[] failures = await Task.WhenAll(Enumerable.Range(0, 8).Select(writer =>
                Record.ExceptionAsync(() => client.PutAsync(read.Node.Put("hostname", $"r{round}-w{writer}").Up(), new() { IfMatch = read.EntityTag }))));
            Assert.Equal(7, failures.Count(failure => failure is RestconfException { Fault: RestconfFault.Conflict }));
            Assert.Equal($"r{round}-w{Array.IndexOf(failures, null)}", device.Running.Goto("/system/hostname").Text);
        }
    }

    private static InstanceNode Sample(DataModel model, int seed) => model.Sample(new() { Seed = seed, Type = DocumentType.Config });

    private static IEnumerable<InstanceNode> Editable(InstanceNode parent) => parent.SelectMany(node =>
        node.Schema.IsKey ? [] : node is { Index: null, Schema.Kind: SchemaNodeKind.List or SchemaNodeKind.LeafList } ? Editable(node) : Editable(node).Prepend(node));

    /// <summary>Makes the edit as an edit-config, and returns the new root, or null if the edit must fail.</summary>
    private static InstanceNode? OnDocument(InstanceNode root, string method, InstanceNode node)
    {
        bool exists = root.Find(node.Route) is not null || node.Schema is { Kind: SchemaNodeKind.Container, IsPresence: false };
        string operation = method switch { "post" => "create", "put" => "replace", "patch" => "merge", _ => "delete" };
        InstanceNode ancestors = node.Route.Steps.SkipLast(1).Where(step => step.Keys.Count > 0).Select(step => node.Route.Split(step.Node)!.Value.UpTo)
            .Aggregate(root.Model.CreateEmpty(DocumentType.Edit).Set(node.Route, node), (edit, entry) => edit.Goto(entry).Where(member => !member.Schema.IsKey && node.Route.Split(member.Schema) is null)
                .Aggregate(edit, (rest, filled) => rest.Remove(filled.Route)));
        return (method != "patch" || exists) && root.TryEditConfig(ancestors.Goto(node.Route).Annotate("ietf-netconf:operation", operation), out InstanceNode? next, out _, DefaultOperation.None) ? next : null;
    }
}
