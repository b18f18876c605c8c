namespace Yang;

/// <summary>The number of instances of each schema node that a validation visited. The counts of several documents can be added up.</summary>
public sealed class Coverage
{
    internal Coverage(Core.Coverage inner) => Inner = inner;

    /// <summary>Gets a coverage in which every count is zero.</summary>
    public static Coverage Empty { get; } = new(Core.Coverage.Empty);

    internal Core.Coverage Inner { get; }

    /// <summary>Gets the number of instances of a schema node.</summary>
    /// <param name="node">A node of the model that the documents were validated with.</param>
    /// <returns>The number of instances, or of entries for a list. It is zero for a node that was not used.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    public long this[SchemaNode node] => Inner.Count(NotNull(node).Inner);

    /// <summary>Adds the counts of two coverages.</summary>
    /// <param name="left">The first coverage.</param>
    /// <param name="right">The second coverage, of the same model.</param>
    /// <returns>A coverage with the sum for each schema node.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="left"/> or <paramref name="right"/> is null.</exception>
    public static Coverage operator +(Coverage left, Coverage right) => new(NotNull(left).Inner + NotNull(right).Inner);

    /// <summary>Describes the coverage.</summary>
    /// <returns>A text with the number of schema nodes that were used.</returns>
    public override string ToString() => Inner.ToString();
}
