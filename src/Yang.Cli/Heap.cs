namespace Yang.Cli;

/// <summary>Tunes the garbage collector. Nearly everything that a command reads stays alive until it exits, so an early collection only copies it.</summary>
internal static class Heap
{
    private const long BytesForModels = 300L << 20;
    private const int BytesPerInputByte = 12;

    /// <summary>Postpones garbage collection until the memory that the input files are expected to need has been allocated.</summary>
    public static void PostponeCollection(string[] arguments)
    {
        long input = arguments.Where(File.Exists).Sum(name => new FileInfo(name).Length);
        long size = Math.Min(BytesForModels + (BytesPerInputByte * input), GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
        try
        {
            GC.TryStartNoGCRegion(size, size / 4, true);
        }
        catch (Exception refused) when (refused is ArgumentOutOfRangeException or InvalidOperationException)
        {
            // If the runtime refuses the request, the command only runs more slowly.
        }
    }
}
