using System.Text.Json.Nodes;
using Yang;
using Yang.Netconf;
using Yang.Typed;
using Bed = Released.Garden.GardenContainer.BedEntry;

namespace Released.Garden;

/// <summary>A program that uses only the API of the first release.</summary>
internal sealed class GardenProgram : IGardenService
{
    public static async Task RunAsync(TextWriter output)
    {
        var bed = new Bed
        {
            Row = 1,
            Plant = GardenToolsIdentities.Bonsai,
            Light = Light.Shade,
            Care = Bed.CareFlags.Water | Bed.CareFlags.Prune,
            Yield = [7L, Light.Sun, "plenty"],
            Edge = new Bed.EdgeChoice.FenceCase { Posts = 12, Painted = true },
            Size = new() { Metres = 1.5m },
        };
        var data = new GardenData
        {
            Garden = new()
            {
                Name = "home",
                Size = bed.Size,
                Bed = [bed, new() { Row = 2, Plant = GardenIdentities.Oak, Edge = new Bed.EdgeChoice.OpenCase { Open = Empty.Value } }],
                BestRow = 1,
                Pride = "/garden:garden/pond",
                Photo = [1, 2, 3],
                Notes = AnyData.FromJson(new JsonObject { ["mood"] = "calm" }),
                Pond = new(),
                Visit = [new() { Guest = "robin" }],
                Rakes = 2,
                Hooks = [GardenContainer.HooksEnum.H0, GardenContainer.HooksEnum.H64],
            },
        };
        InstanceNode document = data.ToInstance().Validate().EnsureValid();
        output.WriteLine(document.ToJson(false));
        output.WriteLine(GardenData.FromInstance(document) == data);
        var path = GardenPaths.Garden.Bed[1, GardenToolsIdentities.Bonsai];
        output.WriteLine(document.Put(path.Light, Light.Sun).Top().Find(path.Light));

        var server = new NetconfServer(new MemoryDatastore(GardenModel.Instance));
        server.Implement(new GardenProgram());
        await using NetconfClient netconf = await server.ConnectAsync();
        var client = new GardenClient(netconf);
        var events = await client.SubscribeAsync();
        await netconf.ReplaceAsync(Datastore.Candidate, GardenPaths.Garden, new() { Name = "home" });
        await netconf.MergeAsync(Datastore.Candidate, path, bed);
        await netconf.CommitAsync();
        output.WriteLine(await netconf.GetAsync(path) == bed);
        output.WriteLine(await client.WaterAsync(1, GardenToolsIdentities.Bonsai));
        await client.RestAsync();
        await server.NotifyAsync(GardenPaths.Frost, new() { Degrees = 0 });
        await netconf.CloseSessionAsync();
        await foreach (var notification in events)
        {
            output.WriteLine(notification.Event);
        }
    }

    public Task RestAsync(CancellationToken cancellationToken = default) => Task.CompletedTask;

    public Task<ulong> WaterAsync(byte bedRow, GardenIdentities.IPlant bedPlant, uint? litres = null, CancellationToken cancellationToken = default) =>
        Task.FromResult((ulong)(bedRow * litres!));
}
