using Yang.Gnmi;
using Yang.Simulator;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Seeded samples through the gNMI client and the simulator, in each encoding.</summary>
public sealed class GnmiProperties
{
    private static readonly SimulatorOptions OnlyGnmi = new() { NetconfPort = null, RestconfPort = null };

    public static TheoryData<string> Models => ["switch", "awkward", "openconfig-interfaces openconfig-if-ip openconfig-if-ethernet openconfig-vlan iana-if-type", "openconfig-acl openconfig-system iana-if-type"];

    [SkippableTheory]
    [MemberData(nameof(Models))]
    public async Task ARouteGoesToAGnmiPathAndBack(string modules)
    {
        DataModel model = Load(modules);
        int withKeys = 0;
        for (int seed = 1; seed <= 15; seed++)
        {
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(Sample(model, seed), OnlyGnmi);
            using GnmiClient client = device.CreateGnmiClient(null, new() { QualifyNames = seed % 2 == 0 });
            InstanceRoute[] routes = [.. Addressable(device.Running).Where(node => node.Schema.Kind is SchemaNodeKind.Leaf or SchemaNodeKind.LeafList).Select(node => node.Route)];
            IAsyncEnumerable<GnmiNotification> answers = client.SubscribeAsync(new(routes.Select(route => route.ToResourceId())) { Mode = GnmiMode.Once });
            Assert.Equal(routes, routes.Length == 0 ? [] : await answers.SelectMany(one => one.Updates).Select(node => node.Route).ToArrayAsync());
            withKeys += routes.Count(route => route.Steps.Any(step => step.Keys.Count > 0));
        }

        Assert.InRange(withKeys, 30, int.MaxValue);
    }

    [SkippableTheory]
    [MemberData(nameof(Models))]
    public async Task FoldingAnOnChangeSubscriptionGivesTheDatastoreAfterAnyRunOfEdits(string modules)
    {
        DataModel model = Load(modules);
        int changes = 0;
        for (int seed = 1; seed <= 6; seed++)
        {
            var random = new Random(seed);
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(Sample(model, seed), OnlyGnmi);
            using GnmiClient client = device.CreateGnmiClient(null, new() { Encoding = (GnmiEncoding)(seed % 3) });
            await using IAsyncEnumerator<InstanceNode> versions = client.WatchAsync(new("/"), patience.Token).GetAsyncEnumerator();
            Assert.True(await versions.MoveNextAsync());
            for (int step = 0; step < 30; step++)
            {
                (InstanceNode before, InstanceNode other) = (device.Running, Sample(model, (100 * seed) + (step / 5)));
                InstanceNode[] own = [.. Addressable(before).Where(node => !node.Schema.IsKey)], foreign = [.. Addressable(other).Where(node => !node.Schema.IsKey)];
                Exception? refusal = Record.Exception(() => device.Edit(root => random.Next(5) switch
                {
                    0 or 1 when own.Length > 0 => root.Remove(random.GetItems(own, 1)[0].Route),
                    2 or 3 when foreign.Length > 0 && random.GetItems(foreign, 1)[0] is var node => root.Set(node.Route, node),
                    _ => other,
                }));
                Assert.True(refusal is null or YangException, $"{refusal}");
                if (Facts(before) != Facts(device.Running))
                {
                    changes++;
                    Assert.True(await versions.MoveNextAsync());
                }

                Assert.Equal(Facts(device.Running), Facts(versions.Current));
            }
        }

        Assert.InRange(changes, 50, 180);
    }

    [SkippableTheory]
    [MemberData(nameof(Models))]
    public async Task SyncingAToBLeavesBAndASecondSyncSendsNothing(string modules)
    {
        DataModel model = Load(modules);
        int applied = 0;
        for (int seed = 1; seed <= 15; seed++)
        {
            InstanceNode wanted = Sample(model, 1000 + seed);
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(Sample(model, seed), OnlyGnmi);
            int sets = 0;
            device.Datastores.RunningChanging += _ => sets++;
            using GnmiClient client = device.CreateGnmiClient(null, new() { Encoding = (GnmiEncoding)(seed % 3), QualifyNames = seed % 2 == 0 });
            applied += (await client.SyncAsync(wanted)).IsApplied ? 1 : 0;
            Assert.Equal(Facts(wanted), Facts(device.Running));
            Assert.False((await client.SyncAsync(wanted)).IsApplied);
            Assert.InRange(sets, 0, 1);
        }

        Assert.InRange(applied, 12, 15);
    }

    private static DataModel Load(string modules) => modules switch
    {
        "switch" => Switch,
        "awkward" => Generated.Awkward.AwkwardModel.Instance,
        _ => DataModel.FromModules(modules.Split(' '), [Shared("corpus/openconfig"), Shared("corpus/ietf")]),
    };

    private static InstanceNode Sample(DataModel model, int seed) => model.Sample(new() { Seed = seed, Type = DocumentType.Config });

    /// <summary>The nodes that have a gNMI path.</summary>
    private static IEnumerable<InstanceNode> Addressable(InstanceNode parent) => parent.SelectMany(node =>
        node.Schema.Kind == SchemaNodeKind.Container || node.Schema.Keys.Count > 0 ? Addressable(node).Prepend(node) : [node]);

    /// <summary>A line for each value that is set or is a default in use, and for each presence container. Only the order that the user gives counts.</summary>
    private static string Facts(InstanceNode root)
    {
        static IEnumerable<string> Of(InstanceNode node) => node.Schema.Kind switch
        {
            SchemaNodeKind.Leaf => [$"{node.Route} = {node.Text}"],
            SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml => [$"{node.Route} = {ScriptedGnmi.JsonOf(node)}"],
            _ when node.Index is not null || node.Schema.IsPresence => node.SelectMany(Of).Append($"{node.Route} {(node.Schema.IsUserOrdered ? node.Index : null)}"),
            _ => node.SelectMany(Of),
        };
        return string.Join('\n', Of(root.Model.ParseJson(root.ToJson(), DocumentType.Get).AddDefaults()).Where(line => line.Length > 0).Order(StringComparer.Ordinal));
    }
}
