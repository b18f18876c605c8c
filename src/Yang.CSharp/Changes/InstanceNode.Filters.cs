using System.Diagnostics.CodeAnalysis;
using System.Xml.Linq;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Yang;

// The filters of NETCONF and RESTCONF. They select stored nodes only, so defaults must be added first.
public sealed partial class InstanceNode
{
    /// <summary>Applies a NETCONF filter to the whole document. Defaults are selected only if <see cref="AddDefaults"/> has added them.</summary>
    /// <param name="filter">The <c>filter</c> element, whose <c>type</c> attribute is <c>subtree</c> (the default) or <c>xpath</c>.</param>
    /// <returns>The root of a document that contains only the selected nodes and their ancestors.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="filter"/> is null.</exception>
    /// <exception cref="YangException">The type is unknown, or the XPath expression is missing or invalid (<c>invalid-filter</c>).</exception>
    public InstanceNode Filter(XElement filter) => At(Core.Filter.netconf(NotNull(filter), Inner).OrThrow());

    /// <summary>Applies a NETCONF filter like <see cref="Filter"/>, without throwing for an invalid filter.</summary>
    /// <param name="filter">The <c>filter</c> element.</param>
    /// <param name="root">Receives the root of the filtered document, or null if the filter is invalid.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <returns>True if the filter was applied.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="filter"/> is null.</exception>
    public bool TryFilter(XElement filter, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors) =>
        TryUnwrap(Core.Filter.netconf(NotNull(filter), Inner), out root, out errors);

    /// <summary>Applies a subtree filter (RFC 6241 section 6) to the whole document.</summary>
    /// <param name="filter">An element of any name whose children are the filter. Without children, it selects nothing.</param>
    /// <returns>The root of a document that contains only the selected nodes and their ancestors.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="filter"/> is null.</exception>
    public InstanceNode FilterSubtree(XElement filter) => At(Core.Filter.subtree(NotNull(filter), Inner));

    /// <summary>Applies an XPath filter (RFC 6241 section 8.9) to the whole document.</summary>
    /// <param name="select">An XPath 1.0 expression that evaluates to a node-set.</param>
    /// <param name="declarations">An element whose namespace declarations define prefixes, or null. Any other prefix is taken as a module name.</param>
    /// <returns>The root of a document that contains only the selected nodes and their ancestors.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="select"/> is null.</exception>
    /// <exception cref="YangException">The expression is malformed, has an unknown prefix or does not evaluate to a node-set (<c>invalid-filter</c>).</exception>
    public InstanceNode FilterXPath(string select, XElement? declarations = null) => At(Core.Filter.xpath(declarations.ToOption(), NotNull(select), Inner).OrThrow());

    /// <summary>Applies an XPath filter like <see cref="FilterXPath"/>, without throwing for an invalid expression.</summary>
    /// <param name="select">An XPath 1.0 expression that evaluates to a node-set.</param>
    /// <param name="root">Receives the root of the filtered document, or null if the expression is invalid.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <param name="declarations">An element whose namespace declarations define prefixes, or null.</param>
    /// <returns>True if the filter was applied.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="select"/> is null.</exception>
    public bool TryFilterXPath(string select, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors, XElement? declarations = null) =>
        TryUnwrap(Core.Filter.xpath(declarations.ToOption(), NotNull(select), Inner), out root, out errors);

    /// <summary>Keeps only the configuration or only the state below this node (RFC 8040 section 4.8.1).</summary>
    /// <param name="content">The content to keep. State data keeps the keys of the list entries that contain it.</param>
    /// <returns>This node with the filtered content.</returns>
    public InstanceNode FilterContent(ContentType content) => At(Core.Filter.content(content.ToCore(), Inner));

    /// <summary>Keeps only a number of levels of this subtree (RFC 8040 section 4.8.2).</summary>
    /// <param name="depth">The number of levels, from 1 to 65535. This node is level 1.</param>
    /// <returns>This node with the filtered content.</returns>
    /// <exception cref="YangException">The depth is out of range (<c>invalid-filter</c>).</exception>
    public InstanceNode FilterDepth(int depth) => At(Core.Filter.restconf(depth, null, Inner).OrThrow());

    /// <summary>Keeps only some fields below this node, and the keys that identify them (RFC 8040 section 4.8.3).</summary>
    /// <param name="fields">A <c>fields</c> expression such as <c>name;address(ip;prefix-length)</c>.</param>
    /// <param name="depth">The number of levels to keep of each field, from 1 to 65535, or null for all.</param>
    /// <returns>This node with the filtered content.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="fields"/> is null.</exception>
    /// <exception cref="YangException">
    /// The expression is malformed or names a node that the schema lacks, or the depth is out of range (<c>invalid-filter</c>).
    /// </exception>
    public InstanceNode FilterFields(string fields, int? depth = null) => At(ApplyFields(NotNull(fields), depth).OrThrow());

    /// <summary>Keeps only some fields like <see cref="FilterFields"/>, without throwing for an invalid expression or depth.</summary>
    /// <param name="fields">A <c>fields</c> expression such as <c>name;address(ip;prefix-length)</c>.</param>
    /// <param name="node">Receives this node with the filtered content, or null if the filter is invalid.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <param name="depth">The number of levels to keep of each field, from 1 to 65535, or null for all.</param>
    /// <returns>True if the filter was applied.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="fields"/> is null.</exception>
    public bool TryFilterFields(string fields, [NotNullWhen(true)] out InstanceNode? node, out IReadOnlyList<Diagnostic> errors, int? depth = null) =>
        TryUnwrap(ApplyFields(NotNull(fields), depth), out node, out errors);

    private FSharpResult<Core.Instance, FSharpList<Core.Diagnostic>> ApplyFields(string fields, int? depth) =>
        Core.Filter.restconf(depth is null ? null : FSharpOption<int>.Some(depth.Value), fields, Inner);
}
