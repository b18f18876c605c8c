using BenchmarkDotNet.Attributes;

namespace Yang.Benchmarks;

/// <summary>One edited leaf of a large configuration, against validating all of it.</summary>
[MemoryDiagnoser]
public class ChangeBenchmarks
{
    private InstanceNode root = null!;
    private ValidationResult validated = null!;
    private InstanceRoute leaf = null!;
    private InstanceNode edited = null!;
    private YangPatch patch = null!;
    private object value = null!;

    [Params("routes", "acl")]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Read()
    {
        root = Workloads.Model(Workload).Parse(Workloads.Json(Workload), DocumentType.Config);
        validated = root.Validate();
        validated.EnsureValid();

        // A leafref in one, and in the other a leaf that a must reads.
        InstanceNode chosen = Workload == "routes"
            ? root.Goto("/ietf-routing:routing/control-plane-protocols/control-plane-protocol=ietf-routing:static,main/static-routes/ietf-ipv4-unicast-routing:ipv4/route")[150_000]
                .Goto("next-hop/outgoing-interface")
            : root.Goto("/ietf-access-control-list:acls/acl=acl400/aces/ace=rule25/matches/tcp/destination-port/upper-port");
        (leaf, value) = (chosen.Route, Workload == "routes" ? "eth7" : 3000);
        edited = root.Goto(leaf).Update(value).Top();
        patch = YangPatch.Parse(root.Diff(edited).ToYangPatch());
        int broken = DeleteAnInterfaceAndRevalidate();
        if (patch.Edits.Count != 1 || (Workload == "routes" ? broken != 10 : broken == 0))
        {
            throw new InvalidOperationException("the workload is not the one that is meant");
        }
    }

    [Benchmark(Baseline = true)]
    public bool ValidateInFull() => root.Validate().IsValid;

    [Benchmark]
    public bool EditAndRevalidate() => validated.Revalidate(root.Goto(leaf).Update(value)).IsValid;

    [Benchmark]
    public int DiffOfTheEdit() => root.Diff(edited).Differences.Count;

    [Benchmark]
    public bool PatchAndRevalidate() => validated.Revalidate(patch.ApplyTo(root, new() { Validate = false }).EnsureOk()).IsValid;

    [Benchmark]
    public int DeleteAnInterfaceAndRevalidate() => validated.Revalidate(root.Goto("/ietf-interfaces:interfaces/interface=eth7").Delete()).Errors.Count;
}
