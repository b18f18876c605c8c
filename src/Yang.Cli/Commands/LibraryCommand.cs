using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class LibraryCommand : ModelCommand
{
    private readonly Option<string> rfc = Choice("--rfc", "The RFC that defines the format of the library data", "8525", "7895");
    private readonly Option<bool> id = new("--id") { Description = "Print only the module-set id" };

    public LibraryCommand() : base("library", "Print the model's YANG library data.", "yang library -p modules -m ietf-interfaces -F ietf-interfaces:if-mib")
    {
        Add(rfc);
        Add(id);
    }

    protected override string Describe(ParseResult arguments, DataModel loaded) =>
        arguments.GetValue(id) ? loaded.ModuleSetId : arguments.GetValue(rfc) == "7895" ? loaded.ToModulesState() : loaded.ToLibrary();
}
