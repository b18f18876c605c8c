namespace Yang.Cli;

/// <summary>The command cannot do its job: wrong usage, an unreadable file, or a model that does not load.</summary>
internal sealed class CommandFailure : Exception
{
    public CommandFailure(string message) : base(message) => Diagnostics = [];

    public CommandFailure(string message, IReadOnlyList<Diagnostic> diagnostics) : base(message) => Diagnostics = diagnostics;

    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
