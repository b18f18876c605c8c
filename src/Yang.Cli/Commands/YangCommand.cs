using System.CommandLine;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

/// <summary>The base of all commands. It has an example for the help, and turns every exception into a message and an exit status.</summary>
internal abstract class YangCommand : Command
{
    protected YangCommand(string name, string description, string example) : base(name, description)
    {
        Example = example;
        SetAction(RunAndReportFailures);
    }

    public string Example { get; }

    /// <summary>Creates an option that accepts one of these words, of which the first is the default.</summary>
    public static Option<string> Choice(string name, string description, params string[] words) =>
        new Option<string>(name) { Description = description, DefaultValueFactory = _ => words[0] }.AcceptOnlyFromAmong(words);

    /// <summary>Runs the command and returns its exit status. An uncaught <see cref="YangException"/> means that the input is invalid.</summary>
    protected abstract int Run(ParseResult arguments);

    private int RunAndReportFailures(ParseResult arguments)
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
