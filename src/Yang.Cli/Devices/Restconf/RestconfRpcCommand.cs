using System.CommandLine;
using Yang.Cli.Input;

namespace Yang.Cli.Devices;

internal sealed class RestconfRpcCommand : RestconfDeviceCommand
{
    private readonly Argument<string> resource = new("RESOURCE") { Description = "The path of the rpc or action; it may be left out if the file names it" };
    private readonly Argument<string> file = new("FILE") { Description = "The operation or its input, in JSON or XML; - is standard input. Without it there are no parameters", Arity = ArgumentArity.ZeroOrOne };
    private readonly DeviceOutput output;

    public RestconfRpcCommand() : base("rpc", "Validate an rpc or action, call it, and print its output.", "reboot.json")
    {
        Array.ForEach<Argument>([resource, file], Add);
        output = new(this, DataFormat.Json);
    }

    protected override RestconfJob Prepare(ParseResult arguments)
    {
        (string first, string? second) = (arguments.GetRequiredValue(resource), arguments.GetValue(file));
        (string? path, string? name) = second is null && (File.Exists(first) || !first.StartsWith('/')) ? (null, first) : (first, second);
        InputFile? input = name is null ? null : InputFile.Read(name);
        return async (client, token) =>
        {
            InstanceRoute? operation = path is null ? null : ResourceRoute(client.Model!, path);
            if (operation is not null && operation.Target?.Parent?.Kind is not (SchemaNodeKind.Rpc or SchemaNodeKind.Action))
            {
                throw new CommandFailure($"'{path}' is not an rpc or action");
            }

            var reading = new ParseOptions { Type = DocumentType.Rpc, Operation = operation, Name = input?.Name ?? "input" };
            InstanceNode request = input is null ? client.Model!.ParseJson($"{{\"{operation!.Target!.QualifiedName.Module}:input\":{{}}}}", reading) : client.Model!.Parse(input.Content, reading);
            if (operation is not null && request.ValidateMessage().IsValid && request.Find(operation) is null)
            {
                throw new YangException([new(ErrorCodes.InvalidOperation, $"'{reading.Name}' holds another operation than {operation}")]);
            }

            output.WriteOutput(arguments, await client.InvokeAsync(request, token));
        };
    }
}
