using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class DigestCommand() : ModelCommand("digest", "Print the schema's data nodes as compact JSON.", "yang digest -p modules -l library.json")
{
    protected override string Describe(ParseResult arguments, DataModel loaded) => loaded.ToDigest();
}
