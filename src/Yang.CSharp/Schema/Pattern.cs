namespace Yang;

/// <summary>A <c>pattern</c> restriction: an XML Schema regular expression that a whole string must match or, if inverted, must not match.</summary>
public sealed class Pattern
{
    private readonly Core.Pattern inner;

    /// <summary>Creates a pattern restriction.</summary>
    /// <param name="regex">An XML Schema regular expression. It is anchored at both ends, and <c>^</c> and <c>$</c> are literal characters.</param>
    /// <param name="inverted">True to allow only the strings that do not match, as <c>modifier invert-match</c> does.</param>
    /// <param name="errorMessage">The <c>error-message</c> to report on a violation, or null for the standard message.</param>
    /// <param name="errorAppTag">The <c>error-app-tag</c> to report on a violation, or null for the standard tag.</param>
    /// <exception cref="ArgumentNullException"><paramref name="regex"/> is null.</exception>
    /// <exception cref="YangException">The expression is malformed (<c>invalid-pattern</c>) or too large (<c>limit-exceeded</c>).</exception>
    public Pattern(string regex, bool inverted = false, string? errorMessage = null, string? errorAppTag = null)
    {
        ArgumentNullException.ThrowIfNull(regex);
        Core.Pattern plain = Core.PatternModule.create(regex).OrThrow();
        inner = Core.PatternModule.withError(errorMessage.ToOption(), errorAppTag.ToOption(), inverted ? Core.PatternModule.invert(plain) : plain);
    }

    internal Pattern(Core.Pattern inner) => this.inner = inner;

    /// <summary>Gets the regular expression as written.</summary>
    public string Text => inner.Text;

    /// <summary>Gets whether the pattern has <c>modifier invert-match</c>.</summary>
    public bool IsInverted => inner.IsInverted;

    /// <summary>Gets the restriction's own <c>error-message</c>, or null if it has none.</summary>
    public string? ErrorMessage => inner.ErrorMessage.OrNull();

    /// <summary>Gets the restriction's own <c>error-app-tag</c>, or null if it has none.</summary>
    public string? ErrorAppTag => inner.ErrorAppTag.OrNull();

    /// <summary>Tests a string against the restriction.</summary>
    /// <param name="value">The string, which is matched as a whole.</param>
    /// <returns>True if the string matches or, for an inverted pattern, if it does not.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    public bool Allows(string value) => inner.Allows(NotNull(value));

    /// <summary>Describes the pattern.</summary>
    /// <returns>A text with the regular expression.</returns>
    public override string ToString() => inner.ToString();
}
