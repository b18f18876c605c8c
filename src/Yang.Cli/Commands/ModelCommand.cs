using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

/// <summary>A command that prints a text about a model.</summary>
internal abstract class ModelCommand : YangCommand
{
    private readonly Argument<string[]> modules = new("MODULE") { Description = "Modules to implement, as for -m", Arity = ArgumentArity.ZeroOrMore };
    private readonly ModelArguments model;
    private readonly Destination destination;

    protected ModelCommand(string name, string description, string example) : base(name, description, example)
    {
        Add(modules);
        model = new ModelArguments(this);
        destination = new Destination(this);
    }

    /// <summary>Returns the modules that the arguments name, or none if library data selects the modules.</summary>
    protected string[] Named(ParseResult arguments) => model.Library(arguments) is null ? model.Modules(arguments, arguments.GetValue(modules) ?? []) : [];

    protected abstract string Describe(ParseResult arguments, DataModel loaded);

    protected sealed override int Run(ParseResult arguments)
    {
        destination.Write(arguments, Describe(arguments, model.Load(arguments, arguments.GetValue(modules) ?? [])));
        return ExitCode.Done;
    }
}
