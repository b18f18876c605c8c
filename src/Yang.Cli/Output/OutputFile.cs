using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Yang.Cli.Output;

/// <summary>Writes to the same file as the shell's <c>&gt;</c> would, but never leaves a partial file after a failure or Ctrl-C.</summary>
internal static class OutputFile
{
    private const int MaxLinks = 40;

    public static void Write(string path, Action<Stream> content)
    {
        if (path.Length == 0)
        {
            throw new CommandFailure("the name of the file to write is empty");
        }

        try
        {
            if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            {
                throw new IOException("it is a folder");
            }
            else if (OperatingSystem.IsWindows())
            {
                WriteOnWindows(Path.GetFullPath(path), content);
            }
            else
            {
                WriteOnUnix(FollowLinks(path), content);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new CommandFailure($"cannot write '{path}': {(failure is UnauthorizedAccessException ? "permission denied" : failure.Message)}");
        }
    }

    private static void WriteOnWindows(string path, Action<Stream> content)
    {
        // Devices such as NUL and CON, and pipes, have full paths with this prefix.
        if (path.StartsWith(@"\\.\", StringComparison.Ordinal))
        {
            Append(path, content);
            return;
        }

        string target = new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, true)!.FullName;
        if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
        {
            throw new UnauthorizedAccessException();
        }

        using var partial = new PartialFile(target, null);
        partial.Fill(content);
        if (File.Exists(target))
        {
            // Unlike a move, this keeps the file's access rules.
            File.Replace(partial.Name, target, null);
        }
        else
        {
            File.Move(partial.Name, target);
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static void WriteOnUnix(string target, Action<Stream> content)
    {
        Unix.Status? status = Unix.StatusOf(target);
        if (DescriptorOf(target) == "1")
        {
            Destination.Print(content);
        }
        else if (DescriptorOf(target) == "2")
        {
            using Stream errors = Console.OpenStandardError();
            content(errors);
        }
        else if (int.TryParse(DescriptorOf(target), out int descriptor))
        {
            using var whole = new MemoryStream();
            content(whole);
            Unix.WriteAll(descriptor, whole.GetBuffer().AsSpan(0, (int)whole.Length));
        }
        else if (status is { IsRegularFile: false })
        {
            Append(target, content);
        }
        else if (!File.Exists(target))
        {
            using var partial = new PartialFile(target, null);
            partial.Fill(content);
            File.Move(partial.Name, target, true);
        }
        else
        {
            // A rename needs only permission on the folder, so the file is opened first to check that it may be written.
            using FileStream existing = Open(target);

            // A rename would leave the file's other hard links with the old content.
            if (status is null or { HardLinks: > 1 } || !TryReplace(target, status, content))
            {
                Overwrite(existing, content);
            }
        }
    }

    /// <summary>Replaces the target by renaming a new file. Returns false, with nothing written, if no file with the same owner can be created beside it.</summary>
    [UnsupportedOSPlatform("windows")]
    private static bool TryReplace(string target, Unix.Status status, Action<Stream> content)
    {
        PartialFile partial;
        try
        {
            partial = new PartialFile(target, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }

        using (partial)
        {
            if (!Unix.TrySetOwner(partial.Stream.SafeFileHandle, status))
            {
                return false;
            }

            File.SetUnixFileMode(partial.Stream.SafeFileHandle, status.Permissions);
            partial.Fill(content);
            File.Move(partial.Name, target, true);
            return true;
        }
    }

    /// <summary>Overwrites the file in place. The content is buffered first, because the file may also be the input.</summary>
    private static void Overwrite(FileStream file, Action<Stream> content)
    {
        using var whole = new MemoryStream();
        content(whole);
        whole.WriteTo(file);
        if (file.CanSeek && file.Length > whole.Length)
        {
            file.SetLength(whole.Length);
        }
    }

    /// <summary>Appends to a device or a pipe.</summary>
    private static void Append(string path, Action<Stream> content)
    {
        using FileStream output = Open(path);
        if (output.CanSeek)
        {
            output.Seek(0, SeekOrigin.End);
        }

        content(output);
    }

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Resolves symbolic links to a file that need not exist. A link to one of this process's file descriptors is not followed.</summary>
    [UnsupportedOSPlatform("windows")]
    private static string FollowLinks(string path)
    {
        for (int links = 0; links <= MaxLinks; links++)
        {
            string folder = Unix.RealPath(Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".");
            path = Path.Combine(folder, Path.GetFileName(path));
            if (DescriptorOf(path) is not null || new FileInfo(path).LinkTarget is not { } next)
            {
                return path;
            }

            path = Path.Combine(folder, next);
        }

        throw new IOException("its symbolic links form a loop");
    }

    /// <summary>Returns the file descriptor that a resolved path stands for, such as 1 for /dev/stdout, or null for an ordinary path.</summary>
    private static string? DescriptorOf(string path) =>
        Path.GetDirectoryName(path) is { } folder && (folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd") ? Path.GetFileName(path) : null;

    /// <summary>A temporary file beside the target. Unless it has been renamed, it is deleted on disposal and on Ctrl-C.</summary>
    private sealed class PartialFile : IDisposable
    {
        private readonly PosixSignalRegistration[] signals;

        public PartialFile(string target, UnixFileMode? mode)
        {
            Name = Path.Combine(Path.GetDirectoryName(target)!, $".yang-{Guid.NewGuid():N}.part");
            var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.Delete };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = mode;
            }

            Stream = new FileStream(Name, options);
            signals = [PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => File.Delete(Name)), PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => File.Delete(Name))];
        }

        public string Name { get; }

        public FileStream Stream { get; }

        public void Fill(Action<Stream> content)
        {
            using (Stream)
            {
                content(Stream);
            }
        }

        public void Dispose()
        {
            File.Delete(Name);
            Array.ForEach(signals, signal => signal.Dispose());
            Stream.Dispose();
        }
    }
}
