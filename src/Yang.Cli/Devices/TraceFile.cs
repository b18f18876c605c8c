using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Yang.Cli.Devices;

/// <summary>The file of <c>--trace</c>. Each entry is written at once, so that the file is whole even if the command is killed.</summary>
internal sealed class TraceFile : ILogger, IDisposable
{
    private readonly Lock gate = new();
    private readonly string path;
    private FileStream? output;

    public TraceFile(string path)
    {
        var how = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, Share = FileShare.Read, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            // A configuration is not for everyone to read.
            how.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            (this.path, output) = (path, new(path, how));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new CommandFailure($"cannot write the trace to '{path}': {failure.Message}");
        }
    }

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        lock (gate)
        {
            try
            {
                output?.Write(System.Text.Encoding.UTF8.GetBytes(string.Create(CultureInfo.InvariantCulture, $"# {DateTimeOffset.UtcNow:HH:mm:ss.fff} {formatter(state, exception)}\n")));
            }
            catch (IOException failure)
            {
                // A full disk must not break off a change to a device.
                Dispose();
                Output.Terminal.Note($"warning: the trace in '{path}' ends here: {failure.Message}");
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            output?.Dispose();
            output = null;
        }
    }
}
