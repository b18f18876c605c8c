using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Yang.Netconf;

/// <summary>Where OpenSSH will connect, once its configuration has been applied.</summary>
/// <param name="Port">The TCP port.</param>
/// <param name="PromptName">The name by which ssh calls the device when it asks for a password.</param>
/// <param name="HasProxy">Whether the connection goes through a jump host or another command.</param>
/// <param name="IsPortFromFile">Whether the configuration file has replaced the port of the options.</param>
internal sealed record SshTarget(int Port, string PromptName, bool HasProxy, bool IsPortFromFile)
{
    /// <summary>Asks <c>ssh -G</c>, unless nothing depends on the answer. If that fails, the real run fails too, and says why.</summary>
    public static async Task<SshTarget> ResolveAsync(SshOptions options, TimeSpan timeout, CancellationToken cancellationToken)
    {
        ProcessStartInfo start = SshCommand.Of(options, ["-G"]);
        string printed = options is { UseConfiguredPort: false, Password: null, Options: [] } ? "" : await RunAsync(start, timeout, cancellationToken).ConfigureAwait(false);
        ILookup<string, string> settings = printed.Split('\n').Select(line => line.Trim().Split(' ', 2)).Where(pair => pair.Length == 2).ToLookup(pair => pair[0], pair => pair[1]);
        string? Setting(string name) => settings[name].FirstOrDefault(value => value != "none");

        // ssh reports 22 when nothing is configured, and a Port of 22 is for logins.
        bool isChosen = options.Options.Any(one => one.StartsWith("Port=", StringComparison.OrdinalIgnoreCase));
        int port = int.TryParse(Setting("port"), CultureInfo.InvariantCulture, out int configured) && (configured != 22 || isChosen) ? configured : options.Port;
        bool hasProxy = Setting("hostname") is null || (Setting("proxyjump") ?? Setting("proxycommand")) is not null;
        return new(port, Setting("hostkeyalias") ?? Setting("hostname") ?? options.Host, hasProxy, options.UseConfiguredPort && !isChosen && port != options.Port);
    }

    private static async Task<string> RunAsync(ProcessStartInfo start, TimeSpan timeout, CancellationToken cancellationToken)
    {
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            using Process process = Process.Start(start)!;
            using StreamReader output = process.StandardOutput, errors = process.StandardError;
            try
            {
                process.StandardInput.Close();
                return (await Task.WhenAll(output.ReadToEndAsync(cancellationToken), errors.ReadToEndAsync(cancellationToken)).WaitAsync(timeout, cancellationToken).ConfigureAwait(false))[0];
            }
            finally
            {
                process.Kill(true);
                process.WaitForExit(TimeSpan.FromSeconds(2));
            }
        }
        catch (Win32Exception)
        {
            return "";
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"'{start.FileName} -G' did not print its configuration in time");
        }
    }
}
