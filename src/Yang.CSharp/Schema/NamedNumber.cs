namespace Yang;

/// <summary>An enum with its value, or a bit with its position.</summary>
public sealed class NamedNumber
{
    private readonly Core.NamedNumber inner;

    internal NamedNumber(Core.NamedNumber inner) => this.inner = inner;

    /// <summary>The name of the enum or bit.</summary>
    public string Name => inner.Name;

    /// <summary>The enum's value or the bit's position.</summary>
    public long Number => inner.Number;

    /// <summary>Its description.</summary>
    public string? Description => inner.Description.OrNull();

    /// <summary>The <c>enum</c> or <c>bit</c> statement.</summary>
    public Statement Statement => Statement.Of(inner.Statement);

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
