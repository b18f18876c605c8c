using System.CommandLine;
using System.Text;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.CodeGen;

namespace Yang.Cli.Commands;

internal sealed class GenerateCommand : YangCommand
{
    private readonly Argument<string[]> files = new("MODULE") { Description = "Modules to implement, as for -m", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> codeNamespace = new("--namespace") { Description = "The namespace of the code", HelpName = "NAME", Required = true };
    private readonly Option<string> name = new("--name") { Description = "The NAME in NAMEClient, NAMEPaths and so on; by default the namespace's last part", HelpName = "NAME" };
    private readonly Option<string> folder = new("--output", "-o") { Description = "Write to this folder, replacing the files that were generated there before", HelpName = "DIR", Required = true };
    private readonly Option<string[]> only = new("--only") { Description = "Generate only the branch at this path; repeatable", HelpName = "PATH" };
    private readonly Option<bool> check = new("--check") { Description = "Write nothing, and fail if a file in the folder is missing, changed or left over" };
    private readonly ModelArguments model;

    public GenerateCommand() : base("generate", "Write typed C# for the model, with a NETCONF client and a server interface.", "yang generate calculator.yang --namespace Acme.Calculator -o Generated")
    {
        Add(files);
        model = new ModelArguments(this);
        Add(codeNamespace);
        Add(name);
        Add(folder);
        Add(only);
        Add(check);
    }

    protected override int Run(ParseResult arguments)
    {
        string target = arguments.GetRequiredValue(folder) is { Length: > 0 } given ? given : throw new CommandFailure("-o needs a folder");
        IReadOnlyList<GeneratedFile> generated = Generate(arguments);
        var existing = new GeneratedFolder(target, generated);
        if (arguments.GetValue(check))
        {
            return Check(target, existing);
        }

        existing.Update((path, text) => Destination.WriteFile(path, output => output.Write(Encoding.UTF8.GetBytes(text))));
        Terminal.Note($"{target}: {generated.Count} files");
        return ExitCode.Done;
    }

    private static int Check(string target, GeneratedFolder existing)
    {
        List<string> faults =
        [
            .. existing.Missing.Select(path => $"{path}: missing"),
            .. existing.Changed.Select(path => $"{path}: changed"),
            .. existing.LeftOver.Select(path => $"{path}: left over"),
            .. existing.Foreign.Select(path => $"{path}: in the way, and not a generated file"),
        ];
        faults.ForEach(Terminal.Note);
        Terminal.Note(faults.Count == 0 ? $"{target}: up to date" : $"{target}: stale; run the command without --check to generate it again");
        return faults.Count == 0 ? ExitCode.Done : ExitCode.Invalid;
    }

    private IReadOnlyList<GeneratedFile> Generate(ParseResult arguments)
    {
        DataModel loaded = model.Load(arguments, arguments.GetValue(files) ?? []);
        var options = new GeneratorOptions(arguments.GetRequiredValue(codeNamespace))
        {
            Name = arguments.GetValue(name),
            Only = arguments.GetValue(only) ?? [],
            Limits = model.Options(arguments, []).Limits,
        };
        try
        {
            return CommandFailure.OnYangError("--only needs the path of a node in the model", () => CSharpGenerator.Generate(loaded, options));
        }
        catch (ArgumentException wrong) when (wrong.GetType() == typeof(ArgumentException))
        {
            throw new CommandFailure(wrong.Message);
        }
    }
}
