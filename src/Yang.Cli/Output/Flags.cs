namespace Yang.Cli.Output;

/// <summary>Words the settings in a hint as the command's flags.</summary>
internal static class Flags
{
    public static string? HintOf(Diagnostic diagnostic) => diagnostic.FormatHint(remedy => remedy.Kind switch
    {
        RemedyKind.Lenient => "--lenient",
        RemedyKind.Tolerate => $"--tolerate {string.Join(',', remedy.Arguments)}",
        RemedyKind.ImplementModule => string.Join(' ', ["-m", .. remedy.Arguments]),
        RemedyKind.UseLibrary => "-l",
        RemedyKind.ExtendSearchPath => "-p",
        RemedyKind.FetchModule => $"get it with: yang fetch {remedy.Arguments[0]}",
        RemedyKind.GiveDatastore => "--datastore",
        RemedyKind.SampleDatastore => "--datastore-output",
        RemedyKind.ChangeDocumentType => string.Join(" or ", remedy.Arguments.Select(type => $"-t {type}")),
        _ => remedy.ToString(),
    });
}
