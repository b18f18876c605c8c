using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class CheckCommand : YangCommand
{
    private readonly Argument<string[]> files = new("FILE") { Description = "Modules and submodules, as YANG or YIN", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<bool> each = new("--each") { Description = "Check each file as a model of its own" };
    private readonly ModelArguments model;
    private readonly Reports reports;

    public CheckCommand() : base("check", "Check modules, and report all their errors.", "yang check -p modules/ietf my-device.yang")
    {
        Add(files);
        model = new ModelArguments(this);
        Add(each);
        reports = new Reports(this);
    }

    protected override int Run(ParseResult arguments)
    {
        string[] named = arguments.GetValue(files) ?? [];
        Array.ForEach(named, InputFile.MustExist);

        // The prefix "./" makes the loader treat an argument without an extension as a file, not as a module name.
        string[] modules = model.Modules(arguments, named.Select(name => ModelArguments.IsModuleFile(name) ? name : Path.Combine(".", name)));
        ModelOptions options = model.Options(arguments, modules);
        if (model.Library(arguments) is { } library)
        {
            return reports.Print(arguments, CheckLibrary(library, modules, options));
        }

        if (modules.Length == 0)
        {
            throw new CommandFailure("no module is named");
        }

        IReadOnlyList<FileReport> all = arguments.GetValue(each) ? DataModel.CheckEach(modules, null, options) : DataModel.Check(modules, null, options);
        if (all.SelectMany(report => report.Diagnostics).FirstOrDefault(one => one.Code == "unreadable-file") is { } unreadable)
        {
            throw new CommandFailure(unreadable.Message);
        }

        return reports.Print(arguments, [.. all.Zip(model.Modules(arguments, named), (report, name) => report with { File = name })]);
    }

    private static FileReport[] CheckLibrary(string library, string[] modules, ModelOptions options)
    {
        InputFile.MustExist(library);
        IReadOnlyList<Diagnostic> found;
        try
        {
            found = DataModel.FromFile(library, null, options, modules).Warnings;
        }
        catch (YangException failure)
        {
            found = failure.Diagnostics;
        }

        return [.. modules.DefaultIfEmpty(library).Select(name => new FileReport(name, found))];
    }
}
