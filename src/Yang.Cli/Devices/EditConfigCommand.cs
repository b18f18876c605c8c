using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

internal sealed class EditConfigCommand : DeviceModelCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The edit, in JSON or XML; - is standard input" };
    private readonly Option<string> target =
        new Option<string>("--target") { Description = "Edit this datastore without committing; by default, edit and commit the candidate if there is one, or else edit running" }.AcceptOnlyFromAmong("running", "candidate");

    private readonly Option<string> defaultOperation = Choice("--default-operation", "The operation for nodes without an operation attribute", "merge", "replace", "none");
    private readonly Option<bool> testOnly = new("--test-only") { Description = "Have the device test the edit, and change nothing" };

    public EditConfigCommand() : base("edit-config", "Validate an edit, and apply it.", "yang netconf edit-config admin@router change.xml")
    {
        Add(file);
        Add(target);
        Add(defaultOperation);
        Add(testOnly);
    }

    protected override Func<NetconfClient, DataModel, Task> PrepareWithModel(ParseResult arguments)
    {
        InputFile input = InputFile.Read(arguments.GetRequiredValue(file));
        return async (client, model) =>
        {
            InstanceNode edit = model.Parse(input.Content, new ParseOptions { Type = DocumentType.Edit, Name = input.Name }).Validate().EnsureValid();
            var options = new EditConfigOptions
            {
                DefaultOperation = Enum.Parse<DefaultOperation>(arguments.GetRequiredValue(defaultOperation), ignoreCase: true),
                TestOnly = arguments.GetValue(testOnly),
                RollbackOnError = client.ServerHello.Supports(Capabilities.RollbackOnError),
            };
            string? named = arguments.GetValue(target);
            Datastore datastore = named is not null ? ParseDatastore(named) : client.ServerHello.Supports(Capabilities.Candidate) ? Datastore.Candidate : Datastore.Running;
            bool commits = named is null && datastore == Datastore.Candidate && !options.TestOnly;

            // The lock keeps other sessions' changes out of the commit. If the commit fails, releasing the lock discards this edit.
            await (commits ? client.LockAsync(datastore) : Task.CompletedTask);
            await client.EditConfigAsync(datastore, edit, options);
            await (commits ? client.CommitAsync() : Task.CompletedTask);
            Terminal.Note($"{input.Name}: {(options.TestOnly ? "passed the test" : commits ? "committed" : $"applied to {datastore.ToString().ToLowerInvariant()}")}");
        };
    }
}
