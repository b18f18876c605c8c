namespace Yang;

/// <summary>One kind of tolerance that a document needed.</summary>
public sealed class Toleration
{
    private readonly Core.Toleration inner;

    internal Toleration(Core.Toleration inner) => this.inner = inner;

    /// <summary>The kind; exactly one flag is set.</summary>
    public Tolerances Kind => inner.Kind.ToFlag();

    /// <summary>How often it was needed.</summary>
    public int Count => inner.Count;

    /// <summary>The warning that says so, at the first place where it was needed.</summary>
    public Diagnostic Warning => Diagnostic.Of(inner.Warning);

    /// <summary>The kind's name and the count.</summary>
    /// <returns>A text such as <c>key-order (3)</c>.</returns>
    public override string ToString() => inner.ToString();
}
