namespace Yang;

/// <summary>How many instances of each schema node were validated. Counts from several documents add up.</summary>
public sealed class Coverage
{
    internal Coverage(Core.Coverage inner) => Inner = inner;

    /// <summary>No counts.</summary>
    public static Coverage Empty { get; } = new(Core.Coverage.Empty);

    internal Core.Coverage Inner { get; }

    /// <summary>The number of instances of the node; for a list, of entries.</summary>
    public long this[SchemaNode node] => Inner.Count(NotNull(node).Inner);

    /// <summary>The sum of both.</summary>
    public static Coverage operator +(Coverage left, Coverage right) => new(NotNull(left).Inner + NotNull(right).Inner);

    /// <summary>The number of nodes that were used.</summary>
    public override string ToString() => Inner.ToString();
}
