using System.CommandLine;
using Yang.Cli.Input;
using Yang.Restconf;

namespace Yang.Cli.Devices;

/// <summary><c>put</c>, <c>post</c> and <c>patch</c>.</summary>
internal sealed class RestconfEditCommand : RestconfDeviceCommand
{
    private readonly Argument<string> resource = new("RESOURCE") { Description = "A resource identifier, instance identifier or gNMI path; / is the whole datastore, and may be left out" };
    private readonly Argument<string> file = new("FILE") { Description = "The body, or a document that holds it, in JSON or XML; - is standard input", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> ifMatch = IfMatchOption();
    private readonly Option<string> insert = new Option<string>("--insert") { Description = "Where the entry goes in a list ordered by user" }.AcceptOnlyFromAmong("first", "last", "before", "after");
    private readonly Option<string> point = new("--point") { Description = "The entry that before or after refers to", HelpName = "PATH" };

    public RestconfEditCommand(string name, string description, string example) : base(name, description, example)
    {
        Array.ForEach<Argument>([resource, file], Add);
        Array.ForEach<Option>(name == "patch" ? [ifMatch] : [ifMatch, insert, point], Add);
    }

    public static Option<string> IfMatchOption() => new("--if-match") { Description = "Change nothing unless the resource still has this entity-tag", HelpName = "TAG" };

    /// <summary>Returns the tag with its quotes, which a shell tends to take away.</summary>
    public static string? TagOf(ParseResult arguments, Option<string> option) => arguments.GetValue(option) switch
    {
        null => null,
        var tag when tag.Trim() == "" => throw new CommandFailure("--if-match is empty; to change the resource whatever it holds, leave it out"),
        var tag => tag == "*" || tag.EndsWith('"') ? tag : $"\"{tag}\"",
    };

    protected override RestconfJob Prepare(ParseResult arguments)
    {
        string first = arguments.GetRequiredValue(resource);
        (string path, string name) = arguments.GetValue(file) is { } second ? (first, second)
            : first == "-" || File.Exists(first) || !first.StartsWith('/') ? ("/", first) : throw new CommandFailure($"there is no file '{first}'; if that is RESOURCE, FILE is missing");
        (InputFile input, string? tag) = (InputFile.Read(name), TagOf(arguments, ifMatch));
        InsertPosition? position = arguments.GetValue(insert) is { } word ? Enum.Parse<InsertPosition>(word, ignoreCase: true) : null;
        if (position is InsertPosition.Before or InsertPosition.After != arguments.GetValue(point) is not null)
        {
            throw new CommandFailure("--insert before and --insert after need --point, and nothing else takes it");
        }

        return (client, token) =>
        {
            InstanceRoute route = ResourceRoute(client.Model!, path);
            var body = new ResourceFile(input, route, client.Model!);
            var options = new EditOptions { IfMatch = tag, Insert = position, Point = arguments.GetValue(point) is { } entry ? PathOf(DeviceOptions.Route(client.Model!, entry, "the value of --point")) : null };
            return Name == "put" ? client.PutAsync(body.Resource(isWhole: true), options, token)
                : Name == "post" ? client.PostAsync(body.Child(), options, token)
                : YangPatch.IsPatch(input.Content) ? client.ApplyPatchAsync(PathOf(route), body.PatchText(), options, token)
                : client.PatchAsync(body.Resource(isWhole: false), options, token);
        };
    }
}
