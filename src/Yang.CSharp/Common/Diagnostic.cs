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
    public string? Hint
    {
        get;
        init
        {
            field = value;
            Origin = default;
        }
    }

    /// <summary>Gets the settings that <see cref="Hint"/> points to, in the order in which it names them.</summary>
    public IReadOnlyList<Remedy> Remedies => Origin.Inner is { } inner ? Core.DiagnosticModule.remedies(inner).MapAll(one => new Remedy(one)) : [];

    /// <summary>The local name of the element or member that an error in data is about, also if that is missing or unknown: NETCONF's <c>bad-element</c>.</summary>
    public string? BadElement { get; init; }

    /// <summary>The local name of the attribute or annotation that an error in data is about: NETCONF's <c>bad-attribute</c>.</summary>
    public string? BadAttribute { get; init; }

    /// <summary>The name of the mandatory choice that has no case: NETCONF's <c>missing-choice</c>.</summary>
    public string? MissingChoice { get; init; }

    private HintOrigin Origin { get; init; }

    /// <summary>Words the hint with the names that your own program has for the settings in it, such as its flags.</summary>
    /// <param name="name">Gives the phrase that stands for a setting.</param>
    /// <returns>The hint, or null if there is none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public string? FormatHint(Func<Remedy, string> name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Origin.Inner is { } inner ? HintOf(inner, name) : Hint;
    }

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
        Hint = HintOf(inner, remedy => remedy.ToString()),
        Origin = new(inner),
        BadElement = Core.DiagnosticModule.badElement(inner).OrNull(),
        BadAttribute = Core.DiagnosticModule.badAttribute(inner).OrNull(),
        MissingChoice = Core.DiagnosticModule.missingChoice(inner).OrNull(),
    };

    internal static IReadOnlyList<Diagnostic> All(IEnumerable<Core.Diagnostic> inner) => inner.MapAll(Of);

    private static string? HintOf(Core.Diagnostic inner, Func<Remedy, string> name) => inner.Hint is null
        ? null
        : Core.DiagnosticModule.hintWith(Microsoft.FSharp.Core.FuncConvert.FromFunc((Core.Remedy remedy) => name(new(remedy))), inner).OrNull();

    /// <summary>The core's diagnostic, which knows the parts of the hint. It takes no part in equality, since the hint's text does.</summary>
    private readonly record struct HintOrigin(Core.Diagnostic? Inner)
    {
        public bool Equals(HintOrigin other) => true;

        public override int GetHashCode() => 0;
    }
}
