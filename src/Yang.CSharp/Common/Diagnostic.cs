using System.Text.Json.Serialization;

namespace Yang;

/// <summary>An error or warning, with its location and the NETCONF error fields that correspond to it.</summary>
/// <param name="Code">A stable name for the kind of problem, such as <c>non-unique-key</c>.</param>
/// <param name="Message">A description of the problem for people.</param>
/// <exception cref="ArgumentNullException"><paramref name="Code"/> or <paramref name="Message"/> is null.</exception>
public sealed record Diagnostic(string Code, string Message)
{
    /// <summary>Gets a stable name for the kind of problem, such as <c>non-unique-key</c>. Programs should test this instead of the message.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Code { get; init => field = NotNull(value); } = NotNull(Code);

    /// <summary>Gets a description of the problem for people. Its wording may change between releases.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Message { get; init => field = NotNull(value); } = NotNull(Message);

    /// <summary>Gets whether this is an error, which makes the input invalid, or a warning.</summary>
    public Severity Severity { get; init; }

    /// <summary>Gets the position in the source text, or null if the input had no text or has been edited since it was read.</summary>
    public SourcePosition? Position { get; init; }

    /// <summary>Gets the instance identifier of the data node concerned, or null if the problem is not about a data node.</summary>
    public string? Path { get; init; }

    /// <summary>Gets the NETCONF <c>error-tag</c>, or null if the code has none.</summary>
    public string? ErrorTag { get; init; }

    /// <summary>Gets the NETCONF <c>error-app-tag</c>, or null if there is none.</summary>
    public string? AppTag { get; init; }

    /// <summary>Gets a suggestion for fixing the problem, or null if there is none.</summary>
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
    [JsonIgnore]
    public IReadOnlyList<Remedy> Remedies => Origin.Inner is { } inner ? Core.DiagnosticModule.remedies(inner).MapAll(one => new Remedy(one)) : [];

    /// <summary>Gets NETCONF's <c>bad-element</c>: the local name of the wrong, missing or unknown element or member. It is null for other problems.</summary>
    public string? BadElement { get; init; }

    /// <summary>Gets NETCONF's <c>bad-attribute</c>: the local name of the attribute or annotation concerned. It is null for other problems.</summary>
    public string? BadAttribute { get; init; }

    /// <summary>Gets NETCONF's <c>missing-choice</c>: the name of a mandatory choice that has no case. It is null for other problems.</summary>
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

    /// <summary>Formats the diagnostic on one line.</summary>
    /// <returns>The position, severity, code, message, path and hint, without those that are null.</returns>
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

    private static string? HintOf(Core.Diagnostic inner, Func<Remedy, string> name) => inner.Hint is null || Core.DiagnosticModule.remedies(inner).IsEmpty
        ? inner.Hint.OrNull()
        : Core.DiagnosticModule.hintWith(Microsoft.FSharp.Core.FuncConvert.FromFunc((Core.Remedy remedy) => name(new(remedy))), inner).OrNull();

    /// <summary>The core's diagnostic, which knows the parts of the hint. It takes no part in equality, since the hint's text does.</summary>
    private readonly record struct HintOrigin(Core.Diagnostic? Inner)
    {
        public bool Equals(HintOrigin other) => true;

        public override int GetHashCode() => 0;
    }
}
