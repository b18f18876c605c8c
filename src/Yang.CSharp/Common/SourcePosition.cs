namespace Yang;

/// <summary>A position in a source file.</summary>
/// <param name="File">The name of the file, as the caller gave it.</param>
/// <param name="Line">The line number, starting at 1.</param>
/// <param name="Column">The column in characters, starting at 1.</param>
/// <exception cref="ArgumentNullException"><paramref name="File"/> is null.</exception>
public sealed record SourcePosition(string File, int Line, int Column)
{
    /// <summary>Gets the name of the file, as the caller gave it.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string File { get; init => field = NotNull(value); } = NotNull(File);

    /// <summary>Gets the source line. A long line is shortened to the part around the column.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Excerpt { get; init => field = NotNull(value); } = "";

    /// <summary>Gets the zero-based index in <see cref="Excerpt"/> of the character at the column.</summary>
    public int ExcerptOffset { get; init; }

    /// <summary>Formats the position as compilers do.</summary>
    /// <returns>The text <c>file:line:column</c>.</returns>
    public override string ToString() => $"{File}:{Line}:{Column}";

    internal static SourcePosition Of(Core.Position inner) =>
        new(inner.File, inner.Line, inner.Column) { Excerpt = inner.Excerpt, ExcerptOffset = inner.ExcerptOffset };
}
