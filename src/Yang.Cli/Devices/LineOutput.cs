using System.Text;
using Microsoft.Win32.SafeHandles;
using Yang.Cli.Output;

namespace Yang.Cli.Devices;

/// <summary>Standard output for an endless stream of lines. The console's own stream hides a closed pipe, so <c>| head</c> would never end.</summary>
internal sealed class LineOutput : IDisposable
{
    private const int BrokenPipe = 32;
    private readonly FileStream? pipe = Console.IsOutputRedirected && !OperatingSystem.IsWindows() ? new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) : null;

    /// <summary>Writes a line, and returns false if nobody reads any more.</summary>
    public bool TryWrite(string line)
    {
        if (pipe is null or { CanSeek: true })
        {
            Destination.Print(line);
            return true;
        }

        try
        {
            pipe.Write(Encoding.UTF8.GetBytes(line + "\n"));
            return true;
        }
        catch (IOException failure) when (failure.HResult == BrokenPipe)
        {
            return false;
        }
    }

    public void Dispose() => pipe?.Dispose();
}
