namespace Yang;

/// <summary>Says which diagnostics of a document are dropped: those of one code, everywhere or at and below one data path.</summary>
public sealed class IgnoreRule
{
    private IgnoreRule(Core.IgnoreRule inner) => Inner = inner;

    /// <summary>The code of the diagnostics.</summary>
    public string Code => Inner.Code;

    /// <summary>The data path, which has no keys; null for the whole document.</summary>
    public string? Path => Inner.Path.OrNull();

    internal Core.IgnoreRule Inner { get; }

    /// <summary>Reads a rule.</summary>
    /// <param name="text">A code, such as <c>invalid-value</c>, or a code, a colon and a data path, such as <c>invalid-value:/m:system/password</c>.</param>
    /// <returns>The rule.</returns>
    /// <exception cref="YangException">Validation gives no such code, or the path is malformed or has keys.</exception>
    public static IgnoreRule Parse(string text) => new(Core.IgnoreRuleModule.parse(NotNull(text)).OrThrow());

    /// <summary>Writes the rule.</summary>
    /// <returns>The text that <see cref="Parse"/> takes.</returns>
    public override string ToString() => Inner.ToString();
}
