using System.Diagnostics;

namespace Yang.Tests;

/// <summary>A run of <c>yang serve</c> for the example switch, with both protocols on free ports.</summary>
internal sealed class ServeProcess : IDisposable
{
    private readonly Process process;

    public ServeProcess(params string[] more)
    {
        string[] arguments = ["serve", "-p", "yang-modules", "examples/switch.json", "--restconf", "0", "--netconf", "0", .. more];
        ProcessStartInfo start = Environment.GetEnvironmentVariable("YANG_TOOL") is { Length: > 0 } native ? new(native, arguments) : new("dotnet", [Path.Combine(AppContext.BaseDirectory, "yang.dll"), .. arguments]);
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (Support.Repository, true, true);
        process = Process.Start(start)!;
        string Rest(StreamReader lines, string start) => lines.ReadLine() is { } line && line.StartsWith(start) ? line[start.Length..] : throw new InvalidOperationException(process.StandardError.ReadToEnd());
        (Restconf, Netconf, KnownHostsLine) = (Rest(process.StandardOutput, "restconf "), Rest(process.StandardOutput, "netconf "), Rest(process.StandardError, "for known_hosts: "));
    }

    public string Restconf { get; }

    public string Netconf { get; }

    public string KnownHostsLine { get; }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
