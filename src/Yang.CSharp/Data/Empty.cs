namespace Yang;

/// <summary>The value of a leaf of type <c>empty</c>.</summary>
public sealed class Empty
{
    private Empty()
    {
    }

    /// <summary>The one value.</summary>
    public static Empty Value { get; } = new();

    /// <summary>The empty string, which is its canonical form.</summary>
    public override string ToString() => "";
}
