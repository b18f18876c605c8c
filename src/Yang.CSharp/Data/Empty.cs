namespace Yang;

/// <summary>The value of a leaf of type <c>empty</c>.</summary>
public sealed class Empty
{
    private Empty()
    {
    }

    /// <summary>Gets the only instance.</summary>
    public static Empty Value { get; } = new();

    /// <summary>Returns the canonical form of the value.</summary>
    /// <returns>The empty string.</returns>
    public override string ToString() => "";
}
