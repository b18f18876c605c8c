using System.CommandLine;
using System.Xml.Linq;
using Yang.Netconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

/// <summary><c>get</c> and <c>get-config</c>.</summary>
internal sealed class ReadCommand : DeviceModelCommand
{
    private readonly Option<string>? source;
    private readonly Option<string> datastore = DatastoreOption("Read this datastore with get-data (RFC 8526)");
    private readonly Option<string> defaults = DefaultsOption();
    private readonly FilterArguments filters;
    private readonly DeviceOutput output;

    public ReadCommand(bool configOnly) : base(
        configOnly ? "get-config" : "get",
        configOnly ? "Print a configuration." : "Print the running configuration and the state.",
        configOnly ? "yang netconf get-config admin@router --source candidate --to json" : "yang netconf get admin@router --resource /ietf-interfaces:interfaces/interface=eth0",
        "Print the XML as it is, with no model")
    {
        if (configOnly)
        {
            Add(source = Choice("--source", "The datastore to read", "running", "candidate", "startup"));
        }

        Add(datastore);
        filters = new(this);
        Add(defaults);
        output = new(this);
    }

    protected override Datastore? SchemaOf(ParseResult arguments) => (arguments.GetValue(datastore) ?? (source is null ? null : arguments.GetValue(source))) is { } word ? ParseDatastore(word) : null;

    protected override DeviceJob PrepareWithModel(ParseResult arguments)
    {
        RefuseTogether(arguments, datastore, source);
        Func<DataModel?, NetconfFilter?> filterFor = filters.Prepare(arguments, IsRaw(arguments));
        WithDefaults? mode = ParseDefaults(arguments.GetValue(defaults));
        Datastore? store = SchemaOf(arguments);
        bool isNmda = arguments.GetValue(datastore) is not null;
        GetDataOptions Options(NetconfFilter? filter) =>
            new() { Filter = filter, Defaults = mode, Content = source is not null && store == Datastore.Operational ? ContentType.Config : ContentType.All };
        if (IsRaw(arguments))
        {
            (Action<IEnumerable<XElement>> print, NetconfFilter? filter) = (output.Raw(arguments, refusesJson: true), filterFor(null));
            return async (client, token) => print((await (
                store is not { } one ? client.GetXmlAsync(filter, mode, token)
                : isNmda ? client.GetDataXmlAsync(one, Options(filter), token)
                : client.GetConfigXmlAsync(one, filter, mode, token))).Elements());
        }

        return async (client, token) =>
        {
            NetconfFilter? filter = filterFor(client.Model);
            InstanceNode data = await (
                store is not { } one ? client.GetAsync(filter, mode, token) : isNmda ? client.GetDataAsync(one, Options(filter), token) : client.GetConfigAsync(one, filter, mode, token));
            output.WriteUnjudged(arguments, data);
        };
    }
}
