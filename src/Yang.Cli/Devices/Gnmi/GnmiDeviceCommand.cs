using System.CommandLine;
using Yang.Cli.Commands;
using Yang.Cli.Output;
using Yang.Gnmi;

namespace Yang.Cli.Devices;

/// <summary>The work of a gNMI command. The token is cancelled when the user interrupts it.</summary>
internal delegate Task GnmiJob(GnmiClient client, CancellationToken token);

/// <summary>A command for a gNMI target. A refusal counts as invalid input, unless it is one of the login or says that the target is not there.</summary>
internal abstract class GnmiDeviceCommand : YangCommand
{
    private readonly Argument<string> device = new("DEVICE") { Description = "[USER@]HOST[:PORT]; the port is 9339 by default" };
    private readonly Option<bool> plaintext = new("--plaintext") { Description = "Connect without TLS" };
    private readonly Option<string> encoding = Choice("--encoding", "The encoding of the values that are sent and asked for", "json_ietf", "json", "proto");
    private readonly Option<string> origin = new("--origin") { Description = "The origin for each path that names none", HelpName = "NAME" };
    private readonly Option<string> target = new("--target") { Description = "The name that a gateway knows the device by", HelpName = "NAME" };
    private readonly Option<bool> qualify = new("--qualify") { Description = "Give the names in a path their modules, as RFC 7951 does" };
    private readonly TlsArguments tls;
    private readonly SessionArguments session;
    private readonly DeviceModelArguments? model;

    protected GnmiDeviceCommand(string name, string description, string example, bool needsModel = true) : base(name, description, $"yang gnmi {name} admin@router:9339 {example}".TrimEnd())
    {
        Add(device);
        Add(plaintext);
        (tls, session, model) = (new(this), new(this), needsModel ? new(this, downloads: false) : null);
        Array.ForEach<Option>(needsModel ? [encoding, origin, target, qualify] : [], Add);
    }

    protected static Option<string[]> ResourcesOption(string verb) => new("--resource") { Description = $"{verb} this path, which may have wildcards; repeatable. By default it is /", HelpName = "PATH" };

    /// <summary>Runs a call that checks the user's paths before it sends anything.</summary>
    protected static async Task<T> WithPathsAsync<T>(Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (YangException wrong) when (wrong.Code == ErrorCodes.InvalidRoute)
        {
            throw new CommandFailure("a path is invalid", wrong.Diagnostics);
        }
    }

    /// <summary>Checks the arguments and reads the files before connecting, and returns the work to do.</summary>
    protected abstract GnmiJob Prepare(ParseResult arguments);

    protected sealed override int Run(ParseResult arguments)
    {
        GnmiJob job = Prepare(arguments);
        (string address, GnmiOptions options) = Connection(arguments);
        Func<DeviceModelLoader, Task<DataModel>>? modelFrom = model?.Prepare(arguments);
        try
        {
            session.Run(arguments, async (patience, log, token) =>
            {
                options = options with { Timeout = patience, Logger = log };
                using var client = new GnmiClient(address, options with { Model = modelFrom is null ? null : await modelFrom((_, loading) => ListedModelAsync(address, options, loading, token)) });
                await job(client, token);
            });
            return ExitCode.Done;
        }
        catch (GnmiException refusal) when (refusal is { Status: not (null or "UNAUTHENTICATED" or "UNAVAILABLE" or "DEADLINE_EXCEEDED") })
        {
            Terminal.Report([new(refusal.Status, refusal.Detail is { Length: > 0 } words ? words : "the target gave no message")]);
            return ExitCode.Invalid;
        }
        catch (GnmiException failure)
        {
            throw new CommandFailure(failure.Message + failure switch
            {
                { Fault: GnmiFault.Certificate } => TlsArguments.CertificateAdvice,
                { Fault: GnmiFault.Handshake } => "; if the device has no TLS, use --plaintext",
                { Fault: GnmiFault.Disconnected, InnerException: not null } when options.Plaintext => "; if the device has TLS, leave out --plaintext",
                { Status: "UNAUTHENTICATED" } => $"; the user goes before the host, and the password in {DeviceOptions.PasswordVariable} or after --ask-password",
                _ => "",
            });
        }
    }

    private static async Task<DataModel> ListedModelAsync(string address, GnmiOptions options, ModelOptions loading, CancellationToken token)
    {
        using var client = new GnmiClient(address, options with { OnWarning = null });
        DataModel listed = await client.LoadModelAsync(loading, token);
        return listed.Schema.DataChildren.Count > 0 ? listed
            : throw new CommandFailure("gNMI cannot download modules, and none that the device lists was found; name their folder with -p, or the modules with -m");
    }

    private (string Address, GnmiOptions Options) Connection(ParseResult arguments)
    {
        tls.RefuseWith(arguments, plaintext);
        string text = arguments.GetRequiredValue(device);
        int at = text.LastIndexOf('@');
        string? user = at < 0 ? null : text[..at].Contains(':') ? throw new CommandFailure($"DEVICE must not contain a password; use --ask-password or {DeviceOptions.PasswordVariable}") : text[..at];
        var (trusted, skipsCheck, own) = tls.Certificates(arguments);
        return (text[(at + 1)..], new()
        {
            User = user,
            Password = tls.Password(arguments, user is not null),
            Plaintext = arguments.GetValue(plaintext),
            TrustedCertificates = trusted,
            SkipCertificateCheck = skipsCheck,
            ClientCertificate = own,
            Encoding = model is null ? default : Enum.Parse<GnmiEncoding>(arguments.GetRequiredValue(encoding).Replace("_", "", StringComparison.Ordinal), ignoreCase: true),
            Origin = arguments.GetValue(origin),
            Target = arguments.GetValue(target),
            QualifyNames = arguments.GetValue(qualify),
            Tolerate = model?.Tolerated(arguments) ?? Tolerances.None,
            OnWarning = warning => Terminal.Note($"warning: {warning}"),
        });
    }
}
