using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Logging;
using Yang.Cli.Devices;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Simulator;

namespace Yang.Cli.Commands;

internal sealed class ServeCommand : YangCommand
{
    private readonly Argument<string[]> files = new("FILE") { Description = "The configuration to start with; a .yang or .yin file counts as -m", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> restconf = new("--restconf") { Description = "Speak RESTCONF on this port; 0 takes a free one", HelpName = "PORT" };
    private readonly Option<string> gnmi = new("--gnmi") { Description = "Speak gNMI on this port; 0 takes a free one", HelpName = "PORT" };
    private readonly Option<string> netconf = new("--netconf") { Description = "Speak NETCONF over SSH on this port; 0 takes a free one", HelpName = "PORT" };
    private readonly Option<string> listen = new("--listen") { Description = "Listen on this address instead of 127.0.0.1; it needs --user", HelpName = "ADDRESS" };
    private readonly Option<string> state = new("--state") { Description = "Take the state data from this file", HelpName = "FILE" };
    private readonly Option<string> save = new("--save") { Description = "Keep the running configuration in this file, as JSON, after each change", HelpName = "FILE" };
    private readonly Option<string[]> users = new("--user") { Description = $"Ask for a login, and let this user in; without a password, it is {DeviceOptions.PasswordVariable}; repeatable", HelpName = "NAME:PASSWORD" };
    private readonly Option<string> certificate = new("--cert") { Description = "Speak TLS with this PEM certificate", HelpName = "FILE" };
    private readonly Option<string> key = new("--key") { Description = "The private key of --cert, if it is not in the same file", HelpName = "FILE" };
    private readonly Option<string> hostKey = new("--ssh-host-key") { Description = "Use this ECDSA key in PEM for SSH, instead of a new one", HelpName = "FILE" };
    private readonly ModelArguments model;

    public ServeCommand() : base("serve", "Simulate a device for a model.", "yang serve -p modules -m ietf-interfaces start.json --restconf 8080 --netconf 8830")
    {
        Add(files);
        model = new(this, true, "message-size", "connections", "subscribers", "unsent-notifications");
        Array.ForEach<Option>([restconf, gnmi, netconf, listen, state, save, users, certificate, key, hostKey], Add);
    }

    protected override int Run(ParseResult arguments)
    {
        SimulatorOptions options = OptionsOf(arguments);
        ILookup<bool, string> areModules = (arguments.GetValue(files) ?? []).ToLookup(ModelArguments.IsModuleFile);
        Document? Read(string? name, DocumentType type) => name is null ? null : InputFile.Read(name) is var file ? new(file, new() { Type = type, Name = file.Name }) : null;
        Document? start = Read(areModules[false].Count() > 1 ? throw new CommandFailure("a device starts with one file; 'yang convert --merge' makes one of several") : areModules[false].FirstOrDefault(), DocumentType.Config);
        Document? stateFile = Read(arguments.GetValue(state), DocumentType.Get);
        DataModel loaded = model.Load(arguments, areModules[true], [.. new[] { start, stateFile }.OfType<Document>()]);
        InstanceNode configuration = start is null ? loaded.CreateEmpty(DocumentType.Config) : DataArguments.Accept(start.Parse(loaded).Validate(), _ => true);
        InstanceNode? stateData = stateFile is null ? null : DataArguments.Accept(stateFile.Parse(loaded).Validate(), _ => true);
        WarnOfSurprises(options, configuration, start?.File.Name, stateData);
        SessionArguments.RunInterruptibly(token => ServeAsync(configuration, stateData, options, token));
        return ExitCode.Done;
    }

    private static async Task ServeAsync(InstanceNode configuration, InstanceNode? stateData, SimulatorOptions options, CancellationToken interrupted)
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(configuration, options with { InitialState = stateData }, interrupted);
        List<string> lines = options.RestconfPort is null ? [] : [$"restconf {device.RestconfUrl.Scheme}://{device.RestconfUrl.Host}:{device.RestconfUrl.Port}"];
        lines.AddRange(options.GnmiPort is null ? [] : [$"gnmi {device.GnmiEndPoint}"]);
        if (options.NetconfPort is not null)
        {
            lines.Add($"netconf {device.NetconfEndPoint}");
            Terminal.Note($"for known_hosts: {device.KnownHostsLine}");
        }

        Destination.Print(string.Join('\n', lines));
        await Task.Delay(Timeout.Infinite, interrupted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static void WarnOfSurprises(SimulatorOptions options, InstanceNode configuration, string? startFile, InstanceNode? stateData)
    {
        string?[] warnings =
        [
            startFile is null && configuration.Validate().Errors is [var first, ..] ? $"the empty configuration is invalid, so the first edit must mend that: {first.Message}" : null,
            stateData?.Leaves().FirstOrDefault(leaf => leaf.Schema is { IsConfig: true, IsKey: false }) is { } setting ? $"--state gives only state; its configuration, such as {setting.Route}, is left out" : null,
            options.SaveTo is { } saved && File.Exists(saved) && (startFile is null || Path.GetFullPath(startFile) != Path.GetFullPath(saved))
                ? $"the first change will overwrite '{saved}'; to start from what it holds, give it as FILE too" : null,
            (options.RestconfPort ?? options.GnmiPort) is not null && options.Certificate is null && !IPAddress.IsLoopback(options.Address) ? "logins will cross the network unencrypted; use --cert" : null,
        ];
        Array.ForEach([.. warnings.OfType<string>()], warning => Terminal.Note($"warning: {warning}"));
    }

    private SimulatorOptions OptionsOf(ParseResult arguments)
    {
        var options = new SimulatorOptions
        {
            RestconfPort = DeviceOptions.Number(arguments, restconf, 0, ushort.MaxValue, "a port"),
            GnmiPort = DeviceOptions.Number(arguments, gnmi, 0, ushort.MaxValue, "a port"),
            NetconfPort = DeviceOptions.Number(arguments, netconf, 0, ushort.MaxValue, "a port"),
            Address = arguments.GetValue(listen) is not { } text ? IPAddress.Loopback
                : IPAddress.TryParse(text, out IPAddress? address) ? address : throw new CommandFailure($"--listen takes an IP address, such as 0.0.0.0, but '{text}' was given"),
            Users = UsersOf(arguments),
            SaveTo = arguments.GetValue(save) is "" or "-" || arguments.GetValue(save)?.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) == true
                ? throw new CommandFailure("--save writes JSON, and needs the name of such a file") : arguments.GetValue(save),
            Certificate = arguments.GetValue(certificate) is { } own ? PemFiles.Identity(own, arguments.GetValue(key)) : null,
            HostKey = arguments.GetValue(hostKey) is { } pem ? PemFiles.HostKey(pem) : null,
            Logger = new Warnings(),
        };
        string? problem = options is { RestconfPort: null, GnmiPort: null, NetconfPort: null } ? "name a protocol to speak, with --restconf PORT, --gnmi PORT or --netconf PORT"
            : !options.Address.Equals(IPAddress.Loopback) && options.Users.Count == 0 ? $"anyone who can reach {options.Address} could change the device, so --listen needs a login; add --user NAME:PASSWORD"
            : arguments.GetValue(key) is not null && options.Certificate is null ? "--key needs --cert"
            : options is { Certificate: not null, RestconfPort: null, GnmiPort: null } ? "--cert needs --restconf or --gnmi"
            : options is { HostKey: not null, NetconfPort: null } ? "--ssh-host-key needs --netconf"
            : null;
        return problem is not null ? throw new CommandFailure(problem) : model.GivenLimits(arguments).Aggregate(options, (known, limit) => limit.Name switch
        {
            "message-size" => known with { MaxMessageSize = limit.Value },
            "connections" => known with { MaxConnections = limit.Value },
            "subscribers" => known with { MaxSubscribers = limit.Value },
            "unsent-notifications" => known with { MaxUnsentNotifications = limit.Value },
            _ => known,
        });
    }

    /// <summary>No message quotes the argument, since it holds a password.</summary>
    private Dictionary<string, string> UsersOf(ParseResult arguments)
    {
        Dictionary<string, string> passwords = [];
        foreach (string[] parts in (arguments.GetValue(users) ?? []).Select(text => text.Split(':', 2)))
        {
            string? password = parts.ElementAtOrDefault(1) ?? DeviceOptions.Password(asks: false);
            if (parts[0] == "" || password is null or "" || !passwords.TryAdd(parts[0], password))
            {
                throw new CommandFailure($"--user takes NAME:PASSWORD, or NAME with the password in {DeviceOptions.PasswordVariable}; neither may be empty, and a name may be given once");
            }
        }

        return passwords;
    }

    /// <summary>Prints the device's warnings and faults.</summary>
    private sealed class Warnings : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
            {
                Terminal.Note($"warning: {exception?.Message ?? formatter(state, exception)}");
            }
        }
    }
}
