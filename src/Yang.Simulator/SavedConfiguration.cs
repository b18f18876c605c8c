namespace Yang.Simulator;

/// <summary>The file that holds the running configuration. It is replaced by a rename, so it is whole whenever the process ends.</summary>
internal sealed class SavedConfiguration
{
    private readonly string path;
    private readonly string partial;
    private readonly NetconfServer server;

    /// <summary>Finds out at once whether the file can be written, and leaves it as it is.</summary>
    public SavedConfiguration(string file, NetconfServer server)
    {
        path = new FileInfo(file).LinkTarget is null ? Path.GetFullPath(file) : File.ResolveLinkTarget(file, returnFinalTarget: true)!.FullName;
        (partial, this.server) = (Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetFileName(path)}.part"), server);
        try
        {
            // A rename would replace a device or a pipe by a file.
            using (FileStream? existing = Directory.Exists(path) ? throw new IOException("it is a folder") : File.Exists(path) ? new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite) : null)
            {
                _ = existing?.CanSeek == false || path.StartsWith("/dev/", StringComparison.Ordinal) ? throw new IOException("it is not a regular file") : 0;
            }

            CreatePartial().Dispose();
            File.Delete(partial);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot save to '{file}': {(failure is DirectoryNotFoundException ? "its folder does not exist" : failure.Message)}", failure);
        }
    }

    /// <summary>Stores a configuration, or throws to refuse the change.</summary>
    public void Save(InstanceNode running)
    {
        IReadOnlyList<Diagnostic> losses = running.GetLosses(DataFormat.Json);
        losses.Where(one => one.Severity == Severity.Error).Select(one => one with { Message = $"the configuration cannot be saved: {one.Message}" }).ThrowIfAny();
        try
        {
            using (FileStream output = CreatePartial())
            {
                running.WriteTo(output);
                output.Write("\n"u8);
                output.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            server.ReportFault(new IOException($"cannot save to '{path}': {failure.Message}", failure));
            throw new RpcException(ErrorTags.OperationFailed, "the configuration cannot be saved, so the change is not made");
        }

        if (losses is [var first, ..])
        {
            server.Logger?.LogWarning("{File} will not read back exactly: {Loss} (at {Path})", path, first.Message, first.Path);
        }
    }

    private FileStream CreatePartial()
    {
        // A process that was killed may have left the file behind.
        File.Delete(partial);
        var how = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            // A configuration is not for everyone to read, unless the file says so.
            how.UnixCreateMode = File.Exists(path) ? File.GetUnixFileMode(path) : UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new(partial, how);
    }
}
