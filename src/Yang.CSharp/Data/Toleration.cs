namespace Yang;

/// <summary>A record of one kind of tolerance that was applied to a document.</summary>
public sealed class Toleration
{
    private readonly Core.Toleration inner;

    internal Toleration(Core.Toleration inner) => this.inner = inner;

    /// <summary>Gets the kind of tolerance. Exactly one flag is set.</summary>
    public Tolerances Kind => inner.Kind.ToFlag();

    /// <summary>Gets the number of times that the tolerance was applied.</summary>
    public int Count => inner.Count;

    /// <summary>Gets the warning that reports the tolerance, located at its first use.</summary>
    public Diagnostic Warning => Diagnostic.Of(inner.Warning);

    /// <summary>Formats the name of the tolerance and its count.</summary>
    /// <returns>A text such as <c>key-order (3)</c>.</returns>
    public override string ToString() => inner.ToString();
}
