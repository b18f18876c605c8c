using System.CommandLine;
using System.Xml.Linq;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Netconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

internal sealed class EditConfigCommand : DeviceModelCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The edit, in JSON or XML; - is standard input" };
    private readonly Option<string> target =
        new Option<string>("--target") { Description = "Edit this datastore without committing; by default, edit and commit the candidate if there is one, or else edit running" }.AcceptOnlyFromAmong("running", "candidate");

    private readonly Option<string> datastore = DatastoreOption("Edit this datastore with edit-data (RFC 8526), without committing");
    private readonly Option<string> defaultOperation = Choice("--default-operation", "The operation for nodes without an operation attribute", "merge", "replace", "none");
    private readonly Option<bool> testOnly = new("--test-only") { Description = "Have the device test the edit, and change nothing" };
    private readonly Option<string> confirm = ConfirmOption();

    public EditConfigCommand() : base("edit-config", "Validate an edit, and apply it.", "yang netconf edit-config admin@router change.xml", "Send the XML as it is, with no model")
    {
        Add(file);
        Array.ForEach<Option>([target, datastore, defaultOperation, testOnly, confirm], Add);
    }

    protected override Datastore? SchemaOf(ParseResult arguments) => Named(arguments) ?? Datastore.Running;

    protected override DeviceJob PrepareWithModel(ParseResult arguments)
    {
        RefuseTogether(arguments, confirm, target, datastore, testOnly);
        RefuseTogether(arguments, datastore, target, testOnly);
        TimeSpan? confirmWithin = Seconds(arguments, confirm);
        InputFile input = InputFile.Read(arguments.GetRequiredValue(file));
        List<XElement>? raw = IsRaw(arguments) ? RawXml.Read(input) : null;
        return async (client, token) =>
        {
            Func<Datastore, CancellationToken, Task> send = Sender(arguments, client, input, raw);
            var device = new NetconfDevice(client) { ConfirmWithin = confirmWithin };
            Datastore store = Named(arguments) ?? device.Target;
            bool isTest = arguments.GetValue(testOnly), commits = Named(arguments) is null && store == Datastore.Candidate && !isTest;
            try
            {
                await (isTest ? send(store, token) : Named(arguments) is null ? device.ChangeAsync(send, token) : DecideAsync("the edit", () => send(store, CancellationToken.None)));
            }
            catch (RpcException refusal) when (refusal.Fault == NetconfFault.Refused && !isTest && !commits && arguments.GetValue(datastore) is null && !client.ServerHello.Supports(Capabilities.RollbackOnError))
            {
                Terminal.Note($"{input.Name}: the device does not roll back on error, so a part of the edit may have been applied");
                throw;
            }

            string outcome = isTest ? "passed the test" : !commits ? $"applied to {store.ToString().ToLowerInvariant()}" : confirmWithin is null ? "committed" : "committed and confirmed";
            Terminal.Note($"{input.Name}: {outcome}");
        };
    }

    private Datastore? Named(ParseResult arguments) => (arguments.GetValue(datastore) ?? arguments.GetValue(target)) is { } word ? ParseDatastore(word) : null;

    /// <summary>Validates the edit, unless it is raw, and returns the function that sends it.</summary>
    private Func<Datastore, CancellationToken, Task> Sender(ParseResult arguments, NetconfClient client, InputFile input, List<XElement>? raw)
    {
        InstanceNode? edit = raw is not null ? null : client.Model!.Parse(input.Content, new ParseOptions { Type = DocumentType.Edit, Name = input.Name }).Validate().EnsureValid();
        DefaultOperation operation = Enum.Parse<DefaultOperation>(arguments.GetRequiredValue(defaultOperation), ignoreCase: true);
        var options = new EditConfigOptions { DefaultOperation = operation, TestOnly = arguments.GetValue(testOnly), RollbackOnError = client.ServerHello.Supports(Capabilities.RollbackOnError) };
        return (store, token) => (arguments.GetValue(datastore), edit) switch
        {
            (null, null) => client.EditConfigXmlAsync(store, raw!, options, token),
            (null, _) => client.EditConfigAsync(store, edit, options, token),
            (_, null) => client.EditDataXmlAsync(store, raw!, operation, token),
            _ => client.EditDataAsync(store, edit, operation, token),
        };
    }
}
