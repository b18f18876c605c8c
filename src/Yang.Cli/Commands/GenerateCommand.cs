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
    private readonly ModelArguments model;

    public GenerateCommand() : base("generate", "Write typed C# for the model, with a NETCONF client and a server interface.", "yang generate calculator.yang --namespace Acme.Calculator -o Generated")
    {
        Add(files);
        model = new ModelArguments(this);
        Add(codeNamespace);
        Add(name);
        Add(folder);
    }

    protected override int Run(ParseResult arguments)
    {
        string target = arguments.GetRequiredValue(folder) is { Length: > 0 } given ? given : throw new CommandFailure("-o needs a folder");
        IReadOnlyList<GeneratedFile> generated = Generate(arguments);
        Directory.CreateDirectory(target);
        if (generated.Select(file => Path.Combine(target, file.Name)).FirstOrDefault(path => File.Exists(path) && !IsGenerated(path)) is { } foreignFile)
        {
            throw new CommandFailure($"'{foreignFile}' is in the way: it is not a generated file, so nothing was written");
        }

        HashSet<string> names = [.. generated.Select(file => file.Name)];
        foreach (string stale in Directory.GetFiles(target, "*.cs").Where(path => !names.Contains(Path.GetFileName(path)) && IsGenerated(path)))
        {
            File.Delete(stale);
        }

        // An unchanged file is not rewritten, so that its timestamp does not trigger a rebuild.
        foreach ((string path, string text) in generated.Select(file => (Path.Combine(target, file.Name), file.Text)))
        {
            if (!File.Exists(path) || File.ReadAllText(path) != text)
            {
                Destination.WriteFile(path, output => output.Write(Encoding.UTF8.GetBytes(text)));
            }
        }

        Terminal.Note($"{target}: {generated.Count} files");
        return ExitCode.Done;
    }

    private static bool IsGenerated(string path) => File.ReadLines(path).FirstOrDefault() == GeneratedFile.FirstLine;

    private IReadOnlyList<GeneratedFile> Generate(ParseResult arguments)
    {
        DataModel loaded = model.Load(arguments, arguments.GetValue(files) ?? []);
        var options = new GeneratorOptions(arguments.GetRequiredValue(codeNamespace)) { Name = arguments.GetValue(name), Limits = model.Options(arguments, []).Limits };
        try
        {
            return CSharpGenerator.Generate(loaded, options);
        }
        catch (ArgumentException wrong) when (wrong.GetType() == typeof(ArgumentException))
        {
            throw new CommandFailure(wrong.Message);
        }
    }
}
