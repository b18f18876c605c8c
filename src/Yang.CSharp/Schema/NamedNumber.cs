namespace Yang;

/// <summary>An enum with its value, or a bit with its position.</summary>
public sealed class NamedNumber
{
    private readonly Core.NamedNumber inner;

    internal NamedNumber(Core.NamedNumber inner) => this.inner = inner;

    /// <summary>Gets the name of the enum or bit.</summary>
    public string Name => inner.Name;

    /// <summary>Gets the enum's value or the bit's position.</summary>
    public long Number => inner.Number;

    /// <summary>Gets the text of the <c>description</c> statement, or null if there is none.</summary>
    public string? Description => inner.Description.OrNull();

    /// <summary>Gets the <c>enum</c> or <c>bit</c> statement.</summary>
    public Statement Statement => Statement.Of(inner.Statement);

    /// <summary>Returns the name of the enum or bit.</summary>
    /// <returns>The value of <see cref="Name"/>.</returns>
    public override string ToString() => Name;
}
