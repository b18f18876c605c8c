using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Yang.Cli;

/// <summary>Tunes the garbage collector. Nearly everything that a command reads stays alive until it exits, so an early collection only copies it.</summary>
internal static class Heap
{
    private const long BytesForAnyRun = 64L << 20;
    private const long BytesForStandardInput = 192L << 20;
    private const int BytesPerDocumentByte = 4;
    private const int BytesPerModuleByte = 24;
    private const long BytesForBuilding = 256L << 20;
    private const int BuildingFactor = 3;

    /// <summary>Postpones garbage collection until the memory that the input files are expected to need has been allocated.</summary>
    public static void PostponeCollection(string[] arguments)
    {
        // A server runs for long, and its requests leave mostly garbage.
        if (arguments is ["serve", ..])
        {
            return;
        }

        long wanted = BytesForAnyRun;
        foreach (string name in arguments)
        {
            wanted += BytesFor(name);
        }

        if (!OnlyReads(arguments))
        {
            wanted = BytesForBuilding + (wanted * BuildingFactor);
        }

        long size = Math.Min(wanted, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
        try
        {
            if (GC.TryStartNoGCRegion(size, size / 4, true) && OperatingSystem.IsLinux())
            {
                PrepareMemory(size);
            }
        }
        catch (Exception refused) when (refused is ArgumentOutOfRangeException or InvalidOperationException or TypeLoadException)
        {
            // If the runtime refuses the request, the command only runs more slowly.
        }
    }

    /// <summary>Whether the command builds nothing large beside its input. The others make new trees, and collecting would slow them down.</summary>
    private static bool OnlyReads(string[] arguments) => arguments switch
    {
        ["validate" or "check", ..] => true,
        ["convert", ..] => !Array.Exists(arguments, argument => argument.EndsWith("tagged", StringComparison.Ordinal)),
        _ => false,
    };

    private static long BytesFor(string argument) => argument switch
    {
        "-" => BytesForStandardInput,
        _ when !File.Exists(argument) => 0,
        _ => new FileInfo(argument).Length * (Input.ModelArguments.IsModuleFile(argument) ? BytesPerModuleByte : BytesPerDocumentByte),
    };

    /// <summary>Tells Linux that the pages of a mapped file need not stay in this process.</summary>
    public static void Discard(nint start, int length)
    {
        const int notNeededAdvice = 4;
        _ = Advise(start, (nuint)length, notNeededAdvice);
    }

    /// <summary>
    /// Faulting in fresh memory page by page takes a third of a run. The megabytes that every run needs are faulted in at once, and the rest comes in huge
    /// pages, so that a small run stays small.
    /// </summary>
    private static void PrepareMemory(long size)
    {
        const int hugePageAdvice = 14;
        const int populateAdvice = 23;
        const nint hugePage = 2 << 20;

        // No collection can move objects now, and the heap grows upwards from the newest one.
        object newest = new();
        nint start = Unsafe.As<object, nint>(ref newest);
        _ = Advise(start & ~(Environment.SystemPageSize - 1), (nuint)hugePage, populateAdvice);
        _ = Advise((start + (3 * hugePage)) & ~(hugePage - 1), (nuint)size, hugePageAdvice);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nuint length, int advice);
}
