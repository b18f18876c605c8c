using Yang.Devices;

namespace Yang.Netconf;

/// <summary>A filter that selects the data of a <c>get</c> or <c>get-config</c>, or the events of a subscription.</summary>
public sealed class NetconfFilter
{
    // A client without a model still has the names of a filter checked against the prefixes that come with it.
    private static readonly Lazy<DataModel> NoModules = new(() => DataModel.FromTexts(["module _ { namespace urn:_; prefix _; }"]));
    private readonly XElement[] subtrees;
    private readonly string? expression;
    private readonly Dictionary<string, string> namespaces;

    private NetconfFilter(XElement[] subtrees, string? expression, Dictionary<string, string> namespaces) => (this.subtrees, this.expression, this.namespaces) = (subtrees, expression, namespaces);

    /// <summary>Creates a subtree filter (RFC 6241 section 6).</summary>
    /// <param name="elements">The top-level elements of the filter, which are copied.</param>
    /// <returns>The filter. Without elements, it selects nothing.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="elements"/> is null.</exception>
    public static NetconfFilter Subtree(params IEnumerable<XElement> elements) => new([.. NoNulls(elements).Select(Xmlns.CopyWithPrefixes)], null, []);

    /// <summary>Creates a filter from XML text. A <c>filter</c> element of the type <c>xpath</c> gives an XPath filter.</summary>
    /// <param name="xml">The top-level elements of the filter, with or without a <c>filter</c> element around them.</param>
    /// <returns>The filter. Without elements, it selects nothing.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xml"/> is null.</exception>
    /// <exception cref="NetconfException">The text is not well-formed XML, is nested too deeply, or has a <c>filter</c> of no known type (<see cref="NetconfFault.BadMessage"/>).</exception>
    public static NetconfFilter Subtree(string xml)
    {
        ArgumentNullException.ThrowIfNull(xml);
        IReadOnlyList<XElement> elements = MessageReader.Elements(xml);
        XName[] wrappers = [Xmlns.Base + "filter", Xmlns.Notification + "filter", "filter"];
        return elements is [var only] && wrappers.Contains(only.Name) ? OfElement(only) : Subtree(elements);
    }

    /// <summary>Creates an XPath filter, for a server that has <see cref="Capabilities.XPath"/>.</summary>
    /// <param name="expression">
    /// An XPath 1.0 expression. A name without a prefix is in the module of the step before it, as in JSON. A name whose module stays unknown is
    /// reported to <see cref="NetconfOptions.OnWarning"/>.
    /// </param>
    /// <param name="namespaces">The namespace of each prefix, or null. Any other prefix is taken as the name of a module in the client's model.</param>
    /// <returns>A filter whose prefixes are resolved when a request is sent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="expression"/> is null.</exception>
    public static NetconfFilter XPath(string expression, IReadOnlyDictionary<string, string>? namespaces = null)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return new([], expression, namespaces?.ToDictionary() ?? []);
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

    internal bool IsXPath => expression is not null;

    /// <summary>Encodes the filter as RFC 6241 does, with the attributes <c>type</c> and <c>select</c>.</summary>
    internal XElement ToXElement(XName name, NetconfOptions options) => expression is null
        ? new(name, new XAttribute("type", "subtree"), Subtrees(options))
        : new(name, new XAttribute("type", "xpath"), Qualified(options, select => new XAttribute("select", select)));

    /// <summary>Encodes the filter as RFC 8526 and RFC 8639 do, with an element for each kind.</summary>
    internal XElement ToParameter(XName subtree, XName xpath, NetconfOptions options) =>
        expression is null ? new(subtree, Subtrees(options)) : new(xpath, Qualified(options, select => select));

    private static NetconfFilter OfElement(XElement filter)
    {
        string? Attribute(string name) => filter.Attributes().FirstOrDefault(one => one.Name.LocalName == name && !one.IsNamespaceDeclaration)?.Value;
        return (Attribute("type"), Attribute("select")) switch
        {
            ("xpath" or null, { } select) => XPath(select, filter.Prefixes()),
            ("subtree" or null, null) => Subtree(filter.Elements()),
            _ => throw MessageReader.BadMessage("a <filter> must have the type 'xpath' and a 'select', or the type 'subtree' and no 'select'"),
        };
    }

    private IEnumerable<XElement> Subtrees(NetconfOptions options)
    {
        if (subtrees.Length == 0)
        {
            options.Warn("the subtree filter is empty, so it selects nothing");
        }

        return subtrees.Select(one => new XElement(one));
    }

    private object[] Qualified(NetconfOptions options, Func<string, object> content)
    {
        (string select, Dictionary<string, string> declared, IReadOnlyList<Diagnostic> warnings) = DeviceFilters.Qualify(options.Model ?? NoModules.Value, expression!, namespaces);
        warnings.Select(one => one.Message).ToList().ForEach(options.Warn);
        return [.. Xmlns.Declarations(declared), content(select)];
    }
}
