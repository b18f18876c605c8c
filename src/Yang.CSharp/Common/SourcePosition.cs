namespace Yang;

/// <summary>A place in a file.</summary>
/// <param name="File">The file, as it was named.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Column">The column in characters, from 1.</param>
public sealed record SourcePosition(string File, int Line, int Column)
{
    /// <summary>The name of the file.</summary>
    public string File { get; init => field = NotNull(value); } = NotNull(File);

    /// <summary>The source line, cut down to the part around the column when it is long.</summary>
    public string Excerpt { get; init => field = NotNull(value); } = "";

    /// <summary>Where the column falls in <see cref="Excerpt"/>, from 0.</summary>
    public int ExcerptOffset { get; init; }

    /// <summary><c>file:line:column</c></summary>
    public override string ToString() => $"{File}:{Line}:{Column}";

    internal static SourcePosition Of(Core.Position inner) =>
        new(inner.File, inner.Line, inner.Column) { Excerpt = inner.Excerpt, ExcerptOffset = inner.ExcerptOffset };
}
