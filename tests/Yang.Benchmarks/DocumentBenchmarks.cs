namespace Yang.Benchmarks;

/// <summary>The race's JSON documents, read and validated by the library in a warm JIT process.</summary>
[MemoryDiagnoser]
public class DocumentBenchmarks
{
    private DataModel model = null!;
    private byte[] json = [];

    [Params("interfaces", "routes", "acl", "openconfig")]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Load() => (model, json) = (Workloads.Model(Workload), Workloads.Json(Workload));

    [Benchmark]
    public InstanceNode ReadAndValidate() => model.Parse(json, DocumentType.Config).Validate().EnsureValid();
}
