namespace Yang.Benchmarks;

/// <summary>A valid configuration of 10,000 nodes, its final validation included.</summary>
[MemoryDiagnoser]
public class SampleBenchmarks
{
    private DataModel model = null!;

    [Params("interfaces", "routes", "acl", "openconfig")]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Load() => model = Workloads.Model(Workload);

    [Benchmark]
    public InstanceNode TenThousandNodes() => model.Sample(new SampleOptions { Size = 10_000, Type = DocumentType.Config });
}
