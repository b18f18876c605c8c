using System.Diagnostics.CodeAnalysis;

namespace Yang;

/// <summary>A parsed XPath 1.0 expression, which may use the functions of YANG.</summary>
public sealed class XPathExpression
{
    private readonly Core.XPathExpr inner;

    internal XPathExpression(Core.XPathExpr inner) => this.inner = inner;

    /// <summary>Parses an expression. Prefixes and functions are resolved when it is evaluated.</summary>
    /// <param name="text">The expression in XPath 1.0 syntax.</param>
    /// <returns>The parsed expression, which is not tied to a model.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">The text is malformed (<c>invalid-xpath</c>) or exceeds a limit (<c>limit-exceeded</c>).</exception>
    public static XPathExpression Parse(string text) => new(Core.XPath.parse(NotNull(text)).OrThrow());

    /// <summary>Parses an expression like <see cref="Parse"/>, without throwing for malformed text.</summary>
    /// <param name="text">The expression in XPath 1.0 syntax.</param>
    /// <param name="expression">Receives the expression, or null if the text is malformed.</param>
    /// <returns>True if the text was parsed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public static bool TryParse(string text, [NotNullWhen(true)] out XPathExpression? expression) =>
        Core.XPath.parse(NotNull(text)).Try(one => new XPathExpression(one), out expression);

    /// <summary>Evaluates the expression on a document.</summary>
    /// <param name="context">The context node.</param>
    /// <param name="prefixesOf">The module that declares the expression's prefixes, or null if the prefixes are module names.</param>
    /// <returns>A bool, a double, a string, or a list of <see cref="InstanceNode"/> in document order.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="context"/> is null.</exception>
    /// <exception cref="YangException">
    /// A prefix is unknown (<c>unknown-prefix</c>), or a function is unknown or an operand has the wrong type (<c>invalid-xpath</c>).
    /// </exception>
    public object Evaluate(InstanceNode context, YangModule? prefixesOf = null) =>
        Result(NotNull(context), Core.XPath.evaluateIn((prefixesOf?.Inner).ToOption(), inner, context.Inner).OrThrow());

    /// <summary>Prints the syntax tree, for debugging.</summary>
    /// <returns>A text with one subexpression on each line.</returns>
    public string ToSyntaxTree() => Core.XPath.outline(inner);

    /// <summary>Prints the expression.</summary>
    /// <returns>The expression in XPath syntax, which may be spaced differently from the parsed text.</returns>
    public override string ToString() => Core.XPath.print(inner);

    internal static object Result(InstanceNode context, Core.XPathValue value) => value switch
    {
        Core.XPathValue.Nodes nodes => nodes.Item.MapAll(context.At),
        Core.XPathValue.Boolean boolean => boolean.Item,
        Core.XPathValue.Number number => number.Item,
        _ => ((Core.XPathValue.String)value).Item,
    };
}
