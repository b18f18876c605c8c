namespace Yang;

/// <summary>A <c>pattern</c>: an XML Schema regular expression that the whole of a string must match, or must not.</summary>
public sealed class Pattern
{
    private readonly Core.Pattern inner;

    /// <summary>The pattern of an XML Schema regular expression.</summary>
    /// <exception cref="YangException">The text is not one.</exception>
    public Pattern(string regex, bool inverted = false, string? errorMessage = null, string? errorAppTag = null)
    {
        ArgumentNullException.ThrowIfNull(regex);
        Core.Pattern plain = Core.PatternModule.create(regex).OrThrow();
        inner = Core.PatternModule.withError(errorMessage.ToOption(), errorAppTag.ToOption(), inverted ? Core.PatternModule.invert(plain) : plain);
    }

    internal Pattern(Core.Pattern inner) => this.inner = inner;

    /// <summary>The regular expression as written.</summary>
    public string Text => inner.Text;

    /// <summary>True under <c>modifier invert-match</c>.</summary>
    public bool IsInverted => inner.IsInverted;

    /// <summary>The constraint's own error-message.</summary>
    public string? ErrorMessage => inner.ErrorMessage.OrNull();

    /// <summary>The constraint's own error-app-tag.</summary>
    public string? ErrorAppTag => inner.ErrorAppTag.OrNull();

    /// <summary>Whether the string meets the constraint, inversion included.</summary>
    public bool Allows(string value) => inner.Allows(NotNull(value));

    /// <summary>The regular expression.</summary>
    public override string ToString() => inner.ToString();
}
