using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>A filter that selects the data of a <c>get</c> or <c>get-config</c>, or the events of a subscription.</summary>
public sealed partial class NetconfFilter
{
    private readonly Func<DataModel?, object[]> content;

    private NetconfFilter(Func<DataModel?, object[]> content) => this.content = content;

    /// <summary>Creates a subtree filter (RFC 6241 section 6).</summary>
    /// <param name="elements">The top-level elements of the filter, which are copied.</param>
    /// <returns>The filter. Without elements, it selects nothing.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="elements"/> is null.</exception>
    public static NetconfFilter Subtree(params IEnumerable<XElement> elements)
    {
        XElement[] own = [.. NoNulls(elements).Select(Xmlns.CopyWithPrefixes)];
        return new(_ => [new XAttribute("type", "subtree"), .. own.Select(one => new XElement(one))]);
    }

    /// <summary>Creates a subtree filter from XML text.</summary>
    /// <param name="xml">The top-level elements of the filter, with or without a <c>filter</c> element around them.</param>
    /// <returns>The filter. Without elements, it selects nothing.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xml"/> is null.</exception>
    /// <exception cref="NetconfException">The text is not well-formed XML, or is nested too deeply (<see cref="NetconfFault.BadMessage"/>).</exception>
    public static NetconfFilter Subtree(string xml)
    {
        ArgumentNullException.ThrowIfNull(xml);
        IReadOnlyList<XElement> elements = MessageReader.Elements(xml);
        return Subtree(elements is [var only] && (only.Name == Xmlns.Base + "filter" || only.Name == "filter") ? only.Elements() : elements);
    }

    /// <summary>Creates an XPath filter, for a server that has <see cref="Capabilities.XPath"/>.</summary>
    /// <param name="expression">An XPath 1.0 expression in which every name has a prefix. Only the server checks it.</param>
    /// <param name="namespaces">The namespace of each prefix, or null. Any other prefix is taken as the name of a module in the client's model.</param>
    /// <returns>A filter whose prefixes are resolved when a request is sent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="expression"/> is null.</exception>
    public static NetconfFilter XPath(string expression, IReadOnlyDictionary<string, string>? namespaces = null)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return new(model =>
        {
            Dictionary<string, string> given = new(namespaces ?? new Dictionary<string, string>());
            var declared = given.UnionBy(model is null ? [] : Xmlns.ModulesIn(expression, model), one => one.Key).ToDictionary();

            // Some servers ignore namespace declarations and know only each module's own prefix, so module names are replaced by those prefixes.
            string select = PrefixOrLiteral().Replace(expression, token =>
                !given.ContainsKey(token.Value) && declared.TryGetValue(token.Value, out string? uri) && model!.FindModule(token.Value)!.Prefix is var own
                && own is not ("xml" or "xmlns") && (declared.TryAdd(own, uri) || declared[own] == uri) ? own : token.Value);
            return [new XAttribute("type", "xpath"), new XAttribute("select", select), .. Xmlns.Declarations(declared)];
        });
    }

    /// <summary>Creates the subtree filter that selects one node.</summary>
    /// <param name="route">The route from the root to the node.</param>
    /// <returns>A filter with a content match for each key on the route.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> is null.</exception>
    /// <exception cref="ArgumentException">The route is empty, so it leads to the root.</exception>
    public static NetconfFilter For(InstanceRoute route)
    {
        ArgumentNullException.ThrowIfNull(route);
        XElement? inner = null;
        foreach ((SchemaNode node, IReadOnlyList<object> keys) in route.Steps.Reverse())
        {
            List<XElement> matches = [.. node.Keys.Zip(keys, (leaf, key) => leaf.CreateOrphan(key).ToXElement())];

            // A step to a key leaf adds no selection node, because the content match for that key already selects it.
            inner = node.Kind == SchemaNodeKind.LeafList && keys is [var value]
                ? node.CreateOrphanEntry(value).ToXElement()
                : new XElement(XName.Get(node.Name, node.Module!.Namespace), matches, matches.Exists(one => one.Name == inner?.Name) ? null : inner);
        }

        return Subtree(inner ?? throw new ArgumentException("The route leads to the root; to retrieve all data, pass no filter.", nameof(route)));
    }

    internal XElement ToXElement(DataModel? model) => new(Xmlns.Base + "filter", content(model));

    [GeneratedRegex("""'[^']*'|"[^"]*"|(?>[A-Za-z_][\w.-]*)(?=:[^:])""")]
    private static partial Regex PrefixOrLiteral();
}
