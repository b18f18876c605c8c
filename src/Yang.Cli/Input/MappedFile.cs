using System.Buffers;
using System.IO.MemoryMappedFiles;

namespace Yang.Cli.Input;

/// <summary>Exposes a large file's bytes without copying them. The file is mapped into memory on demand.</summary>
internal sealed unsafe class MappedFile(MemoryMappedFile file, int length) : MemoryManager<byte>
{
    private const int Large = 1 << 20;
    private readonly Lock gate = new();
    private MemoryMappedViewAccessor? view;

    public static ReadOnlyMemory<byte> Read(string name)
    {
        // Windows would not let -o replace a file that is mapped.
        if (OperatingSystem.IsWindows() || new FileInfo(name).Length is < Large or > int.MaxValue)
        {
            return File.ReadAllBytes(name);
        }

        FileStream stream = File.OpenRead(name);
        return new MappedFile(MemoryMappedFile.CreateFromFile(stream, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, false), (int)stream.Length).Memory;
    }

    /// <summary>Unmaps the bytes if they belong to a mapped file. No thread may be reading them during the call.</summary>
    public static void Release(ReadOnlyMemory<byte> bytes)
    {
        if (System.Runtime.InteropServices.MemoryMarshal.TryGetMemoryManager(bytes, out MappedFile? mapped))
        {
            lock (mapped.gate)
            {
                mapped.view?.Dispose();
                mapped.view = null;
            }
        }
    }

    public override Span<byte> GetSpan() => new(Start(), length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(Start() + elementIndex);

    public override void Unpin()
    {
    }

    protected override void Dispose(bool disposing) => file.Dispose();

    private byte* Start() => (byte*)(Volatile.Read(ref view) ?? Map()).SafeMemoryMappedViewHandle.DangerousGetHandle();

    private MemoryMappedViewAccessor Map()
    {
        lock (gate)
        {
            if (view is null)
            {
                view = file.CreateViewAccessor(0, length, MemoryMappedFileAccess.Read);
                if (OperatingSystem.IsLinux())
                {
                    new Thread(DropPages) { IsBackground = true }.Start(view);
                }
            }

            return view;
        }
    }

    /// <summary>
    /// A reader passes over each page once, so the pages are given back to the system's file cache every few milliseconds. Only the part that is being
    /// read then counts towards the process's memory. A page that is still needed comes back by itself.
    /// </summary>
    private void DropPages(object? mapping)
    {
        while (true)
        {
            Thread.Sleep(8);
            lock (gate)
            {
                if (view is null || view != mapping)
                {
                    return;
                }

                Heap.Discard((nint)Start(), length);
            }
        }
    }
}
