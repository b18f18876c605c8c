using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>The part of the data that a request asks for.</summary>
public sealed partial class NetconfFilter
{
    private readonly Func<DataModel?, object[]> content;

    private NetconfFilter(Func<DataModel?, object[]> content) => this.content = content;

    /// <summary>A subtree filter (RFC 6241 section 6) of these top-level elements.</summary>
    public static NetconfFilter Subtree(params IEnumerable<XElement> elements)
    {
        ArgumentNullException.ThrowIfNull(elements);
        XElement[] own = [.. elements.Select(Xmlns.Detached)];
        return new(_ => [new XAttribute("type", "subtree"), .. own.Select(one => new XElement(one))]);
    }

    /// <summary>A subtree filter from the XML of its top-level elements, with or without <c>filter</c> around them.</summary>
    /// <exception cref="NetconfException">The text is not XML.</exception>
    public static NetconfFilter Subtree(string xml)
    {
        ArgumentNullException.ThrowIfNull(xml);
        IReadOnlyList<XElement> elements = MessageReader.Elements(xml);
        return Subtree(elements is [var only] && (only.Name == Xmlns.Base + "filter" || only.Name == "filter") ? only.Elements() : elements);
    }

    /// <summary>An XPath filter. Every name needs a prefix: one of <paramref name="namespaces"/>, or else a module name of the client's model.</summary>
    public static NetconfFilter XPath(string expression, IReadOnlyDictionary<string, string>? namespaces = null)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return new(model =>
        {
            Dictionary<string, string> given = new(namespaces ?? new Dictionary<string, string>());
            var declared = given.UnionBy(model is null ? [] : Xmlns.ModulesIn(expression, model), one => one.Key).ToDictionary();
    
            // Some servers overlook declarations and know only each module's own prefix, so that is the one to use.
            string select = PrefixOrLiteral().Replace(expression, token =>
                !given.ContainsKey(token.Value) && declared.TryGetValue(token.Value, out string? uri) && model!.FindModule(token.Value)!.Prefix is var own
                && own is not ("xml" or "xmlns") && (declared.TryAdd(own, uri) || declared[own] == uri) ? own : token.Value);
            return [new XAttribute("type", "xpath"), new XAttribute("select", select), .. Xmlns.Declarations(declared)];
        });
    }

    /// <summary>The subtree filter for the node at the end of a route.</summary>
    public static NetconfFilter For(InstanceRoute route)
    {
        ArgumentNullException.ThrowIfNull(route);
        XElement? inner = null;
        foreach ((SchemaNode node, IReadOnlyList<object> keys) in route.Steps.Reverse())
        {
            List<XElement> matches = [.. node.Keys.Zip(keys, (leaf, key) => leaf.CreateOrphan(key).ToXElement())];

            // Content matches alone select the whole entry, key included.
            inner = node.Kind == SchemaNodeKind.LeafList && keys is [var value]
                ? node.CreateOrphanEntry(value).ToXElement()
                : new XElement(XName.Get(node.Name, node.Module!.Namespace), matches, matches.Exists(one => one.Name == inner?.Name) ? null : inner);
        }

        return Subtree(inner ?? throw new ArgumentException("The root needs no filter.", nameof(route)));
    }

    internal XElement ToXElement(DataModel? model) => new(Xmlns.Base + "filter", content(model));

    [GeneratedRegex("""'[^']*'|"[^"]*"|(?>[A-Za-z_][\w.-]*)(?=:[^:])""")]
    private static partial Regex PrefixOrLiteral();
}
