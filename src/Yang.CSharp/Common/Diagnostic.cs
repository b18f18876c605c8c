namespace Yang;

/// <summary>What is wrong, where, and how NETCONF would say it.</summary>
/// <param name="Code">A stable name for the kind of fault, such as <c>non-unique-key</c>.</param>
/// <param name="Message">What is wrong.</param>
public sealed record Diagnostic(string Code, string Message)
{
    /// <summary>A stable name for the kind of fault.</summary>
    public string Code { get; init => field = NotNull(value); } = NotNull(Code);

    /// <summary>What is wrong.</summary>
    public string Message { get; init => field = NotNull(value); } = NotNull(Message);

    /// <summary>Whether the input is invalid because of it.</summary>
    public Severity Severity { get; init; }

    /// <summary>The place in a file, if the input came from one and has not been edited since.</summary>
    public SourcePosition? Position { get; init; }

    /// <summary>The instance identifier of the data node at fault.</summary>
    public string? Path { get; init; }

    /// <summary>The NETCONF error-tag.</summary>
    public string? ErrorTag { get; init; }

    /// <summary>The NETCONF error-app-tag.</summary>
    public string? AppTag { get; init; }

    /// <summary>What would probably mend the fault.</summary>
    public string? Hint { get; init; }

    /// <summary>The local name of the element or member that an error in data is about, also if that is missing or unknown: NETCONF's <c>bad-element</c>.</summary>
    public string? BadElement { get; init; }

    /// <summary>The local name of the attribute or annotation that an error in data is about: NETCONF's <c>bad-attribute</c>.</summary>
    public string? BadAttribute { get; init; }

    /// <summary>The name of the mandatory choice that has no case: NETCONF's <c>missing-choice</c>.</summary>
    public string? MissingChoice { get; init; }

    /// <summary>The place, code, message, path and hint on one line.</summary>
    public override string ToString() =>
        $"{(Position is null ? "" : $"{Position}: ")}{(Severity == Severity.Error ? "error" : "warning")} {Code}: {Message}"
        + (Path is null ? "" : $" (at {Path})")
        + (Hint is null ? "" : $"; {Hint}");

    internal static Diagnostic Of(Core.Diagnostic inner) => new(inner.Code, inner.Message)
    {
        Severity = inner.IsError ? Severity.Error : Severity.Warning,
        Position = inner.Position.Map(SourcePosition.Of),
        Path = inner.Path.OrNull(),
        ErrorTag = inner.ErrorTag.OrNull(),
        AppTag = inner.AppTag.OrNull(),
        Hint = inner.Hint.OrNull(),
        BadElement = Core.DiagnosticModule.badElement(inner).OrNull(),
        BadAttribute = Core.DiagnosticModule.badAttribute(inner).OrNull(),
        MissingChoice = Core.DiagnosticModule.missingChoice(inner).OrNull(),
    };

    internal static IReadOnlyList<Diagnostic> All(IEnumerable<Core.Diagnostic> inner) => inner.MapAll(Of);
}
