using System.Diagnostics.CodeAnalysis;

namespace Yang;

/// <summary>An XPath 1.0 expression with the functions of YANG.</summary>
public sealed class XPathExpression
{
    private readonly Core.XPathExpr inner;

    internal XPathExpression(Core.XPathExpr inner) => this.inner = inner;

    /// <summary>The expression in a text.</summary>
    /// <exception cref="YangException">The syntax is wrong.</exception>
    public static XPathExpression Parse(string text) => new(Core.XPath.parse(NotNull(text)).OrThrow());

    /// <summary>Like <see cref="Parse"/>, but false where that throws.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out XPathExpression? expression) =>
        Core.XPath.parse(NotNull(text)).Try(one => new XPathExpression(one), out expression);

    /// <summary>The value: a bool, a double, a string, or a list of <see cref="InstanceNode"/> in document order.</summary>
    /// <param name="context">The context node.</param>
    /// <param name="prefixesOf">The module whose prefixes the expression uses; without one, prefixes are module names.</param>
    /// <exception cref="YangException">A prefix or function is unknown, or an operand has the wrong type.</exception>
    public object Evaluate(InstanceNode context, YangModule? prefixesOf = null) =>
        Result(NotNull(context), Core.XPath.evaluateIn((prefixesOf?.Inner).ToOption(), inner, context.Inner).OrThrow());

    /// <summary>The expression's parts, one a line.</summary>
    public string ToSyntaxTree() => Core.XPath.outline(inner);

    /// <summary>The expression as text.</summary>
    public override string ToString() => Core.XPath.print(inner);

    internal static object Result(InstanceNode context, Core.XPathValue value) => value switch
    {
        Core.XPathValue.Nodes nodes => nodes.Item.MapAll(context.At),
        Core.XPathValue.Boolean truth => truth.Item,
        Core.XPathValue.Number number => number.Item,
        _ => ((Core.XPathValue.String)value).Item,
    };
}
