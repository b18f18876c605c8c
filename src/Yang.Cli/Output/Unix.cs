using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Yang.Cli.Output;

/// <summary>The system calls for what .NET does not expose about a file: its type, its owner and its real path.</summary>
[UnsupportedOSPlatform("windows")]
internal static unsafe partial class Unix
{
    private const string Library = "libc";
    private const int Interrupted = 4;
    private const int CurrentFolder = -100;
    private const uint TypeModeLinksAndOwner = 0x1F;

    /// <summary>Returns the status of the file at a path, or null if there is no file or the system call is unavailable.</summary>
    public static Status? StatusOf(string path)
    {
        // The layout of stat differs between Linux's architectures, but that of statx does not.
        byte* status = stackalloc byte[256];
        try
        {
            if (OperatingSystem.IsLinux())
            {
                return Statx(CurrentFolder, path, 0, TypeModeLinksAndOwner, status) == 0 ? new(*(ushort*)(status + 28), *(uint*)(status + 20), *(uint*)(status + 24), *(uint*)(status + 16)) : null;
            }

            bool found = OperatingSystem.IsMacOS() && (RuntimeInformation.ProcessArchitecture == Architecture.X64 ? StatOnIntelMac(path, status) : Stat(path, status)) == 0;
            return found ? new(*(ushort*)(status + 4), *(uint*)(status + 16), *(uint*)(status + 20), *(ushort*)(status + 6)) : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Resolves all symbolic links in a path. .NET removes <c>..</c> textually, which gives the wrong folder after a link.</summary>
    public static string RealPath(string path)
    {
        byte* resolved = stackalloc byte[4097];
        return RealPath(path, resolved) is null ? throw new IOException(Marshal.GetLastPInvokeErrorMessage()) : Marshal.PtrToStringUTF8((nint)resolved)!;
    }

    /// <summary>Sets the owner and group of an open file, and returns false if the user lacks permission.</summary>
    public static bool TrySetOwner(SafeFileHandle file, Status like) => Fchown((int)file.DangerousGetHandle(), like.User, like.Group) == 0;

    /// <summary>Writes to a file descriptor at its own offset, which whoever opened it shares. A FileStream would keep an offset of its own.</summary>
    public static void WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            nint written = Write(descriptor, bytes, (nuint)bytes.Length);
            if (written < 0 && Marshal.GetLastPInvokeError() != Interrupted)
            {
                throw new IOException(Marshal.GetLastPInvokeErrorMessage());
            }

            bytes = bytes[(int)Math.Max(written, 0)..];
        }
    }

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [LibraryImport(Library, EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, byte* status);

    [LibraryImport(Library, EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, byte* status);

    [LibraryImport(Library, EntryPoint = "stat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatOnIntelMac(string path, byte* status);

    [LibraryImport(Library, EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial byte* RealPath(string path, byte* resolved);

    [LibraryImport(Library, EntryPoint = "fchown")]
    private static partial int Fchown(int file, uint user, uint group);

    internal sealed record Status(int Mode, uint User, uint Group, uint HardLinks)
    {
        public bool IsRegularFile => (Mode & 0xF000) == 0x8000;

        public UnixFileMode Permissions => (UnixFileMode)(Mode & 0xFFF);
    }
}
