using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Yang.Benchmarks;

/// <summary>The published models and generated documents that the race with libyang uses; they come from ../shared.</summary>
internal static class Workloads
{
    private static readonly Dictionary<string, (int Size, string[] Modules)> All = new()
    {
        ["interfaces"] = (100_000, ["ietf-interfaces", "ietf-ip"]),
        ["routes"] = (300_000, ["ietf-interfaces", "ietf-routing", "ietf-ipv4-unicast-routing"]),
        ["acl"] = (40_000, ["ietf-interfaces", "ietf-access-control-list"]),
        ["openconfig"] = (60_000, ["openconfig-interfaces", "openconfig-if-ip", "openconfig-if-ethernet"]),
    };

    public static string Shared(string path) => Path.GetFullPath(Path.Combine(ThisFolder(), "..", "..", "..", "shared", path));

    public static DataModel Model(string workload) =>
        DataModel.FromModules(["iana-if-type", .. All[workload].Modules], [Shared("corpus/ietf"), Shared("corpus/openconfig")]);

    /// <summary>The workload's JSON configuration, at the size of the race unless another is given.</summary>
    public static byte[] Json(string workload, int? size = null)
    {
        using Process maker = Process.Start(new ProcessStartInfo("python3", [Shared("bin/make-data"), workload, $"{size ?? All[workload].Size}"]) { RedirectStandardOutput = true })!;
        using var output = new MemoryStream();
        maker.StandardOutput.BaseStream.CopyTo(output);
        return output.ToArray();
    }

    private static string ThisFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}
