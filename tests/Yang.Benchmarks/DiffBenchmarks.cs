using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;

namespace Yang.Benchmarks;

/// <summary>The diff of two documents that were read separately, and so share nothing.</summary>
public class DiffBenchmarks
{
    private InstanceNode original = null!;
    private InstanceNode same = null!;
    private InstanceNode reversed = null!;

    [Params(4_000, 40_000, 400_000)]
    public int Entries { get; set; }

    [GlobalSetup]
    public void Read()
    {
        var model = DataModel.FromTexts(["module m { namespace urn:m; prefix m; list rule { key name; ordered-by user; leaf name { type string; } leaf port { type uint32; } } }"]);
        InstanceNode Document(IEnumerable<int> order) =>
            model.FromJson(new JsonObject { ["m:rule"] = new JsonArray([.. order.Select(n => new JsonObject { ["name"] = $"rule{n}", ["port"] = n })]) });
        IEnumerable<int> all = Enumerable.Range(0, Entries);
        (original, same, reversed) = (Document(all), Document(all), Document(all.Reverse()));
    }

    [Benchmark]
    public bool Equal() => original.Diff(same).IsEmpty;

    [Benchmark]
    public bool Reversed() => original.Diff(reversed).IsEmpty;
}
