namespace Yang.Cli;

/// <summary>The command cannot do its job: wrong usage, an unreadable file, or a model that does not load.</summary>
internal sealed class CommandFailure : Exception
{
    public CommandFailure(string message) : base(message) => Diagnostics = [];

    public CommandFailure(string message, IReadOnlyList<Diagnostic> diagnostics) : base(message) => Diagnostics = diagnostics;

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Runs work in which a YangException means wrong usage (exit status 2) and not invalid input (exit status 1).</summary>
    public static T OnYangError<T>(string message, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (YangException wrong)
        {
            throw new CommandFailure(message, wrong.Diagnostics);
        }
    }
}
