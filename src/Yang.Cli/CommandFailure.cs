namespace Yang.Cli;

/// <summary>The command cannot do its job: wrong usage, an unreadable file, or a model that does not load.</summary>
internal sealed class CommandFailure : Exception
{
    public CommandFailure(string message) : base(message) => Diagnostics = [];

    public CommandFailure(string message, IReadOnlyList<Diagnostic> diagnostics) : base(message) => Diagnostics = diagnostics;

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Does work whose faults are the user's wrong usage, and not invalid input.</summary>
    public static T Unless<T>(string message, Func<T> work)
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
