using System.Diagnostics.CodeAnalysis;
using System.Xml.Linq;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Yang;

// Filters select only what is stored; AddDefaults first to have defaults too.
public sealed partial class InstanceNode
{
    /// <summary>The part of the whole document that a NETCONF <c>filter</c> element of either type selects.</summary>
    /// <exception cref="YangException">The filter's type or expression is wrong.</exception>
    public InstanceNode Filter(XElement filter) => At(Core.Filter.netconf(NotNull(filter), Inner).OrThrow());

    /// <summary>Like <see cref="Filter"/>, but false where that throws.</summary>
    public bool TryFilter(XElement filter, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors) =>
        Attempted(Core.Filter.netconf(NotNull(filter), Inner), out root, out errors);

    /// <summary>The part of the whole document that a subtree filter selects (RFC 6241 section 6).</summary>
    /// <param name="filter">The element whose children are the filter.</param>
    public InstanceNode FilterSubtree(XElement filter) => At(Core.Filter.subtree(NotNull(filter), Inner));

    /// <summary>The part of the whole document that an XPath filter selects (RFC 6241 section 8.9).</summary>
    /// <param name="select">The expression.</param>
    /// <param name="declarations">The element at which its prefixes are declared. Any other prefix is a module's name.</param>
    /// <exception cref="YangException">The expression is wrong, or does not select nodes.</exception>
    public InstanceNode FilterXPath(string select, XElement? declarations = null) => At(Core.Filter.xpath(declarations.ToOption(), NotNull(select), Inner).OrThrow());

    /// <summary>Like <see cref="FilterXPath"/>, but false where that throws.</summary>
    public bool TryFilterXPath(string select, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors, XElement? declarations = null) =>
        Attempted(Core.Filter.xpath(declarations.ToOption(), NotNull(select), Inner), out root, out errors);

    /// <summary>The node with only the configuration below it, or only the state and the keys that locate it.</summary>
    public InstanceNode FilterContent(ContentType content) => At(Core.Filter.content(content.ToCore(), Inner));

    /// <summary>The node down to that many levels, of which it is the first (RFC 8040 section 4.8.2).</summary>
    /// <exception cref="YangException">The depth is not from 1 to 65535.</exception>
    public InstanceNode FilterDepth(int depth) => At(Core.Filter.restconf(depth, null, Inner).OrThrow());

    /// <summary>The node with only these fields below it, and the keys that locate them (RFC 8040 section 4.8.3).</summary>
    /// <param name="fields">An expression such as <c>name;address(ip;prefix-length)</c>.</param>
    /// <param name="depth">How many levels of each field are kept; by default all.</param>
    /// <exception cref="YangException">The expression is malformed or names a node that the schema lacks, or the depth is not from 1 to 65535.</exception>
    public InstanceNode FilterFields(string fields, int? depth = null) => At(Fields(NotNull(fields), depth).OrThrow());

    /// <summary>Like <see cref="FilterFields"/>, but false where that throws.</summary>
    public bool TryFilterFields(string fields, [NotNullWhen(true)] out InstanceNode? node, out IReadOnlyList<Diagnostic> errors, int? depth = null) =>
        Attempted(Fields(NotNull(fields), depth), out node, out errors);

    private FSharpResult<Core.Instance, FSharpList<Core.Diagnostic>> Fields(string fields, int? depth) =>
        Core.Filter.restconf(depth is null ? null : FSharpOption<int>.Some(depth.Value), fields, Inner);
}
