namespace Yang;

/// <summary>A <c>must</c> or a <c>when</c>.</summary>
public sealed class Condition
{
    private readonly Core.Condition inner;

    /// <summary>A <c>must</c> of your own, whose prefixes are module names.</summary>
    /// <exception cref="YangException">The expression is wrong.</exception>
    public Condition(string expression, string? errorMessage = null, string? errorAppTag = null) =>
        inner = Core.ConditionModule.must(errorMessage.ToOption(), errorAppTag.ToOption(), NotNull(expression)).OrThrow();

    internal Condition(Core.Condition inner) => this.inner = inner;

    /// <summary>The expression as written.</summary>
    public string Text => inner.Text;

    /// <summary>The parsed expression.</summary>
    public XPathExpression Expression => new(inner.Expression);

    /// <summary>The <c>must</c> or <c>when</c> statement, if it is from a module.</summary>
    public Statement? Statement => inner.Statement.Map(Statement.Of);

    /// <summary>The constraint's own error-message.</summary>
    public string? ErrorMessage => inner.ErrorMessage.OrNull();

    /// <summary>The constraint's own error-app-tag.</summary>
    public string? ErrorAppTag => inner.ErrorAppTag.OrNull();

    /// <summary>Null if the constraint holds with this context node, and otherwise the error that validation would give.</summary>
    public Diagnostic? Check(InstanceNode context) => Core.ConditionModule.check(NotNull(context).Inner, inner).Errors().FirstOrDefault();

    /// <summary>The expression as written.</summary>
    public override string ToString() => Text;
}
