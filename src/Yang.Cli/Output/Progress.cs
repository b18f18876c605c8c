using System.Diagnostics;

namespace Yang.Cli.Output;

/// <summary>A line on the terminal that shows that a long job is alive. It goes away before anything else is printed.</summary>
internal sealed class Progress : IDisposable
{
    private static readonly Lock Gate = new();
    private static Timer? timer;
    private static bool shown;

    public Progress(string job)
    {
        if (!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            var clock = Stopwatch.StartNew();
            timer = new Timer(_ => Show($"{job}: {(Step is null ? "working" : Terminal.Safe(Step))}, {clock.Elapsed.TotalSeconds:0} s"), null, 1000, 250);
        }
    }

    /// <summary>What the job is at.</summary>
    public static string? Step { get; set; }

    public static void Stop()
    {
        lock (Gate)
        {
            timer?.Dispose();
            timer = null;
            if (shown)
            {
                Console.Error.Write("\r\e[K");
                shown = false;
            }
        }
    }

    public void Dispose() => Stop();

    private static void Show(string text)
    {
        lock (Gate)
        {
            if (timer is not null)
            {
                Console.Error.Write($"\r\e[K{(text.Length > 78 ? text[..78] : text)}");
                shown = true;
            }
        }
    }
}
