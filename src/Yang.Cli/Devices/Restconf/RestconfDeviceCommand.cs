using System.CommandLine;
using System.Net;
using Yang.Cli.Commands;
using Yang.Cli.Output;
using Yang.Restconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

/// <summary>The work of a RESTCONF command. The token is cancelled when the user interrupts it.</summary>
internal delegate Task RestconfJob(RestconfClient client, CancellationToken token);

/// <summary>A command for a RESTCONF device. A refusal counts as invalid input, unless it is one of the login.</summary>
internal abstract class RestconfDeviceCommand : YangCommand
{
    private readonly Argument<string> url = new("URL") { Description = "https://[USER@]HOST[:PORT]; with a path, that is the API root" };
    private readonly Option<string> encoding = Choice("--encoding", "The encoding of requests, and the one preferred for answers", "json", "xml");
    private readonly Option<string>? datastore;
    private readonly TlsArguments tls;
    private readonly SessionArguments session;
    private readonly DeviceModelArguments? model;

    /// <param name="name">The command's name.</param>
    /// <param name="description">What the command does.</param>
    /// <param name="example">The arguments after the URL in the help's example.</param>
    /// <param name="needsModel">Whether the client of the job must have the device's model.</param>
    /// <param name="hasDatastore">Whether the command works on a datastore that the user can choose.</param>
    protected RestconfDeviceCommand(string name, string description, string example, bool needsModel = true, bool hasDatastore = true)
        : base(name, description, $"yang restconf {name} https://admin@router {example}")
    {
        Add(url);
        tls = new(this);
        Add(encoding);
        (session, model) = (new(this), needsModel ? new(this) : null);
        if (hasDatastore)
        {
            Add(datastore = DatastoreOption("Use this datastore (RFC 8527), instead of the running configuration with the state"));
        }
    }

    /// <summary>Parses the argument RESOURCE. An empty one may be an unset variable, and must not mean the whole datastore.</summary>
    protected static InstanceRoute ResourceRoute(DataModel model, string path) => Route(model, path.Trim() == "" ? throw new CommandFailure("RESOURCE is empty; the whole datastore is /") : path, "RESOURCE");

    /// <summary>Spells a route so that the client reads it back exactly.</summary>
    protected static string PathOf(InstanceRoute route) => route.Target is null ? "/" : CommandFailure.OnYangError("RESOURCE is invalid", route.ToResourceId);

    /// <summary>Checks the arguments and reads the files before connecting, and returns the work to do.</summary>
    protected abstract RestconfJob Prepare(ParseResult arguments);

    protected sealed override int Run(ParseResult arguments)
    {
        RestconfJob job = Prepare(arguments);
        (Uri device, RestconfOptions options) = Connection(arguments);
        Func<DeviceModelLoader, Task<DataModel>>? modelFrom = model?.Prepare(arguments);
        bool isLoading = modelFrom is not null;
        try
        {
            session.Run(arguments, async (patience, log, token) =>
            {
                using var client = new RestconfClient(device, options with { Timeout = patience, Logger = log });
                RestconfClient ready = modelFrom is null ? client : client.WithModel(await modelFrom((cache, loading) => client.LoadModelAsync(cache, loading, token)));
                isLoading = false;
                await job(ready, token);
            });
            return ExitCode.Done;
        }
        catch (RestconfException failure) when (failure is { Fault: RestconfFault.Refused or RestconfFault.Conflict, Status: not HttpStatusCode.Unauthorized })
        {
            bool listsErrors = failure is { Fault: RestconfFault.Refused, Errors.Count: > 0 };
            SessionArguments.Report(listsErrors ? failure.Errors : [new(Netconf.ErrorTags.OperationFailed, failure.Message)]);
            return ExitCode.Invalid;
        }
        catch (RestconfException failure)
        {
            throw new CommandFailure(failure.Message + failure switch
            {
                { Fault: RestconfFault.Certificate } => TlsArguments.CertificateAdvice,
                { Status: HttpStatusCode.Unauthorized } => $"; the user goes in URL, and the password in {PasswordVariable} or after --ask-password",
                { Fault: RestconfFault.Unsupported } when isLoading => "; name its modules with -m",
                _ => "",
            });
        }
    }

    private (Uri Device, RestconfOptions Options) Connection(ParseResult arguments)
    {
        string text = arguments.GetRequiredValue(url);

        // The text is never shown, since it may hold a password.
        Uri device = !Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : "https://" + text, UriKind.Absolute, out Uri? parsed) || parsed is not { Scheme: "http" or "https", Query: "" }
            ? throw new CommandFailure("URL must be like https://admin@router or https://router:8443/restconf")
            : parsed.AbsolutePath.Contains("/data/", StringComparison.Ordinal) ? throw new CommandFailure("URL must end at the API root; give what follows /data as RESOURCE")
            : parsed.UserInfo.Contains(':') ? throw new CommandFailure($"URL must not contain a password; use --ask-password or {PasswordVariable}")
            : parsed;
        var (trusted, skipsCheck, own) = tls.Certificates(arguments);
        return (device, new()
        {
            TrustedCertificates = trusted,
            SkipCertificateCheck = skipsCheck,
            ClientCertificate = own,
            Password = tls.Password(arguments, device.UserInfo.Length > 0),
            Format = arguments.GetValue(encoding) == "xml" ? DataFormat.Xml : DataFormat.Json,
            Datastore = datastore is not null && arguments.GetValue(datastore) is { } word ? ParseDatastore(word) : null,
            Tolerate = model?.Tolerated(arguments) ?? Tolerances.None,
            OnWarning = warning => Terminal.Note($"warning: {warning}"),
        });
    }
}
