namespace Yang.MSBuild;

/// <summary>Prints diagnostics in the form that MSBuild turns into errors and warnings: <c>file(line,column): error code: text</c>.</summary>
internal sealed class BuildLog(TextWriter output, string project)
{
    public void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (Diagnostic one in diagnostics)
        {
            string place = one.Position is { } at ? $"{at.File}({at.Line},{at.Column})" : project;
            string text = one.Message + (one.Path is null ? "" : $" (at {one.Path})") + (one.FormatHint(SettingFor) is { } hint ? $"; {hint}" : "");
            Print($"{place}: {(one.Severity == Severity.Error ? "error" : "warning")} {one.Code}: {text}");
        }
    }

    public void Fail(string message) => Print($"{project}: error : {message}");

    private static string SettingFor(Remedy remedy) => remedy.Kind switch
    {
        RemedyKind.Lenient => "YangLenient",
        RemedyKind.ImplementModule => string.Join(' ', ["YangModule", .. remedy.Arguments]),
        RemedyKind.UseLibrary => "YangLibrary",
        RemedyKind.ExtendSearchPath => "YangPath",
        RemedyKind.FetchModule => $"get it with 'yang fetch {remedy.Arguments[0]} -o DIR', and list DIR as a YangPath",
        _ => remedy.ToString(),
    };

    // MSBuild reads line by line, and a message may quote a module's text.
    private void Print(string line) => output.WriteLine(string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c)));
}
