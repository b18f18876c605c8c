using System.Diagnostics;

namespace Yang.Cli.Output;

/// <summary>A status line on the terminal during a long job. It is erased before anything else is printed.</summary>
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
            timer = new Timer(_ => Show($"{job}: {(Step is null ? "working" : Terminal.Escape(Step))}, {clock.Elapsed.TotalSeconds:0} s"), null, 1000, 250);
        }
    }

    /// <summary>The current step of the job, which the status line shows.</summary>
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
