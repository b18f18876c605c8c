namespace Yang.Benchmarks;

/// <summary>Edits through the facade, on a short and a long list. What an edit allocates bounds what a kept version adds.</summary>
[MemoryDiagnoser]
public class EditingBenchmarks
{
    private readonly Dictionary<string, object> added = new() { ["name"] = "new" };
    private InstanceNode root = null!;
    private InstanceRoute[] routes = [];
    private string[] keys = [];
    private int turn;

    [Params(1_000, 100_000)]
    public int Entries { get; set; }

    private InstanceNode List => root["m:row"];

    /// <summary>Spread over the list, so that no one entry stays in the processor's cache.</summary>
    private int Turn => turn = (turn + 1) % routes.Length;

    [GlobalSetup]
    public void Load()
    {
        DataModel model = DataModel.FromTexts(["module m { namespace urn:m; prefix m; list row { key name; ordered-by user; leaf name { type string; } leaf size { type uint32; } } }"]);
        root = model.ParseJson($$"""{"m:row": [{{string.Join(',', Enumerable.Range(0, Entries).Select(i => $$"""{"name": "r{{i}}", "size": 1}"""))}}]}""");
        keys = [.. Enumerable.Range(0, 500).Select(i => $"r{i * 7919 % Entries}")];
        routes = [.. keys.Select(key => model.ParseResourceId($"/m:row={key}/size"))];
    }

    [Benchmark]
    public InstanceNode GotoUpdateTop() => root.Goto(routes[Turn]).Update(2).Top();

    [Benchmark]
    public InstanceNode LookUp() => List.ByKey(keys[Turn]);

    [Benchmark]
    public InstanceNode Insert() => List.ByKey(keys[Turn]).InsertAfter(added).Top();

    [Benchmark]
    public InstanceNode Delete() => List.ByKey(keys[Turn]).Delete().Top();

    [Benchmark]
    public InstanceNode StepThroughAll()
    {
        InstanceNode entry = List[0];
        while (entry.TryNext(out InstanceNode? next))
        {
            entry = next;
        }

        return entry;
    }
}
