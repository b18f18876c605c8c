using System.CommandLine;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

/// <summary>A command with an example, whose every failure becomes a message and an exit status.</summary>
internal abstract class YangCommand : Command
{
    protected YangCommand(string name, string description, string example) : base(name, description)
    {
        Example = example;
        SetAction(Guarded);
    }

    public string Example { get; }

    /// <summary>An option that takes one of these words; the first is its default.</summary>
    public static Option<string> Choice(string name, string description, params string[] words) =>
        new Option<string>(name) { Description = description, DefaultValueFactory = _ => words[0] }.AcceptOnlyFromAmong(words);

    /// <summary>A <see cref="YangException"/> that escapes means that the input is invalid.</summary>
    protected abstract int Run(ParseResult arguments);

    private int Guarded(ParseResult arguments)
    {
        try
        {
            using var progress = new Progress(Name);
            return Run(arguments);
        }
        catch (YangException invalid)
        {
            Terminal.Report(invalid.Diagnostics);
            return ExitCode.Invalid;
        }
        catch (CommandFailure failure)
        {
            Terminal.Report(failure.Diagnostics);
            Terminal.Fail(failure.Message);
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            Terminal.Fail(failure.Message);
        }
        catch (Exception bug)
        {
            Terminal.Fail($"internal error, please report it: {(Environment.GetEnvironmentVariable("YANG_DEBUG") is null ? bug.Message : bug)}");
        }

        return ExitCode.Failed;
    }
}
