namespace Yang.Cli;

/// <summary>Nearly all that a command reads stays alive to its end, so an early collection would only copy it.</summary>
internal static class Heap
{
    private const long ForModels = 300L << 20;
    private const int PerInputByte = 12;

    /// <summary>Puts off collections for as much memory as the files that the arguments name should need.</summary>
    public static void PostponeCollection(string[] arguments)
    {
        long input = arguments.Where(File.Exists).Sum(name => new FileInfo(name).Length);
        long size = Math.Min(ForModels + (PerInputByte * input), GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
        try
        {
            GC.TryStartNoGCRegion(size, size / 4, true);
        }
        catch (Exception refused) when (refused is ArgumentOutOfRangeException or InvalidOperationException)
        {
            // It is only slower then.
        }
    }
}
