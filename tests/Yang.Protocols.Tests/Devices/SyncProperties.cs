using Yang.Devices;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Syncing a device from one sample to another, with and without a connection that holds.</summary>
public sealed class SyncProperties
{
    public static TheoryData<string> Kinds => ["candidate", "running", "confirmed"];

    [Fact]
    public async Task SyncingAToBLeavesBAndASecondSyncSendsNothing()
    {
        int applied = 0;
        foreach (DataModel model in new[] { Switch, Generated.Awkward.AwkwardModel.Instance })
        {
            for (int seed = 1; seed <= 40; seed++)
            {
                (InstanceNode a, InstanceNode b) = (Sample(model, seed), Sample(model, 1000 + seed));
                var server = new NetconfServer(new MemoryDatastore(a));
                var relay = new Relay(server) { Without = seed % 2 == 0 ? [] : [Capabilities.Candidate] };
                await using NetconfClient client = await relay.ConnectAsync();
                SyncResult first = await client.SyncAsync(b);
                Assert.True(Holds(server.Datastore![Datastore.Running], b) && first.Remaining?.IsEmpty != false, $"seed {seed}:\n{server.Datastore![Datastore.Running].Diff(b)}");
                int sent = relay.Operations.Count;
                Assert.False((await client.SyncAsync(b)).IsApplied);
                Assert.DoesNotContain(relay.Operations[sent..], name => name is "edit-config" or "commit");
                applied += first.IsApplied ? 1 : 0;
            }
        }

        Assert.InRange(applied, 70, 80);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task ACutAtAnyMessageLeavesAOrBAndTheCallSaysWhich(string kind)
    {
        HashSet<string> outcomes = [];
        for (int seed = 1; seed <= 4; seed++)
        {
            (InstanceNode a, InstanceNode b) = (Sample(Switch, seed), Sample(Switch, 1000 + seed));
            for (int cut = 2, count = int.MaxValue; cut <= count; cut++)
            {
                var server = new NetconfServer(new MemoryDatastore(a));
                var relay = new Relay(server) { Without = kind == "running" ? [Capabilities.Candidate] : [], Change = (message, number) => number == cut ? null : message };
                NetconfClient client = await relay.ConnectAsync();
                var device = new NetconfDevice(client) { ConfirmWithin = kind == "confirmed" ? TimeSpan.FromHours(1) : null, Check = _ => Task.CompletedTask };
                Exception? failure = await Record.ExceptionAsync(() => device.SyncAsync(b));
                count = client.IsConnected ? 0 : count;
                await client.DisposeAsync();
                await relay.Served;

                string outcome = $"{(failure switch { null => "done", OutcomeUnknownException => "unknown", NetconfException => "failed", _ => $"{failure}" })} {Held(server, a, b)}";
                Assert.True(outcome is "done B" or "failed A" or "unknown A" or "unknown B", $"seed {seed}, message {cut}: {outcome}");
                outcomes.Add(outcome);
                await using NetconfClient next = await server.ConnectAsync();
                await next.SyncAsync(b);
            }
        }

        Assert.Equal(4, outcomes.Count);
    }

    [SkippableFact]
    public async Task TheCommandSaysTheSameOfACut()
    {
        (InstanceNode a, InstanceNode b) = (Sample(Switch, 7), Sample(Switch, 8));
        List<string> outcomes = [];

        // The reply to edit-config, the commit, its reply, and the request that reads the result back.
        for (int cut = 13; cut <= 16; cut++)
        {
            var server = new NetconfServer(new MemoryDatastore(a));
            var relay = new Relay(server) { Change = (message, number) => number == cut ? null : message };
            using var bridge = new Bridge(stream => relay.Serve(stream, stream, stream.Dispose));
            Outcome run = bridge.Yang("sync", b.ToJson(), "-", "-p", "yang-modules", "-m", "switch", "-m", "switch-routing", "-m", "switch-types");
            await relay.Served;
            outcomes.Add($"{run.ExitCode} {Held(server, a, b)}{(run.Errors.Contains("outcome is unknown") ? " unknown" : "")}{(run.Errors.Contains(", committed") ? " committed" : "")}");
        }

        Assert.Equal(["2 A", "2 A unknown", "2 B unknown", "0 B committed"], outcomes);
    }

    private static InstanceNode Sample(DataModel model, int seed) => model.Sample(new() { Seed = seed, Type = DocumentType.Config });

    private static string Held(NetconfServer server, InstanceNode a, InstanceNode b) => Holds(server.Datastore![Datastore.Running], a) ? "A" : Holds(server.Datastore![Datastore.Running], b) ? "B" : "neither";

    /// <summary>An empty non-presence container means nothing, so it may differ.</summary>
    internal static bool Holds(InstanceNode held, InstanceNode wanted) =>
        held.Diff(wanted).Differences.All(one => IsHollow((one.Old ?? one.New)!));

    private static bool IsHollow(InstanceNode node) => node.Schema is { Kind: SchemaNodeKind.Container, IsPresence: false } && node.All(IsHollow);
}
