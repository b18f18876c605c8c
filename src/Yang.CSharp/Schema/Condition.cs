namespace Yang;

/// <summary>A <c>must</c> or <c>when</c> constraint.</summary>
public sealed class Condition
{
    private readonly Core.Condition inner;

    /// <summary>Creates a <c>must</c> constraint that belongs to no module.</summary>
    /// <param name="expression">The text of an XPath 1.0 expression whose prefixes are module names.</param>
    /// <param name="errorMessage">The <c>error-message</c> to report on a violation, or null for the standard message.</param>
    /// <param name="errorAppTag">The <c>error-app-tag</c> to report on a violation, or null for the standard tag.</param>
    /// <exception cref="ArgumentNullException"><paramref name="expression"/> is null.</exception>
    /// <exception cref="YangException">The expression is malformed or ill-typed (<c>invalid-xpath</c>), or exceeds a limit (<c>limit-exceeded</c>).</exception>
    public Condition(string expression, string? errorMessage = null, string? errorAppTag = null) =>
        inner = Core.ConditionModule.must(errorMessage.ToOption(), errorAppTag.ToOption(), NotNull(expression)).OrThrow();

    internal Condition(Core.Condition inner) => this.inner = inner;

    /// <summary>Gets the expression as written.</summary>
    public string Text => inner.Text;

    /// <summary>Gets the parsed expression.</summary>
    public XPathExpression Expression => new(inner.Expression);

    /// <summary>Gets the <c>must</c> or <c>when</c> statement, or null for a constraint that a program created.</summary>
    public Statement? Statement => inner.Statement.Map(Statement.Of);

    /// <summary>Gets the constraint's own <c>error-message</c>, or null if it has none.</summary>
    public string? ErrorMessage => inner.ErrorMessage.OrNull();

    /// <summary>Gets the constraint's own <c>error-app-tag</c>, or null if it has none.</summary>
    public string? ErrorAppTag => inner.ErrorAppTag.OrNull();

    /// <summary>Evaluates the constraint.</summary>
    /// <param name="context">The context node of the expression.</param>
    /// <returns>Null if the constraint holds. Otherwise the error <c>must-violation</c>, or the error that prevented the evaluation.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="context"/> is null.</exception>
    public Diagnostic? Check(InstanceNode context) => Core.ConditionModule.check(NotNull(context).Inner, inner).Errors().FirstOrDefault();

    /// <summary>Returns the expression as it was written.</summary>
    /// <returns>The value of <see cref="Text"/>.</returns>
    public override string ToString() => Text;
}
