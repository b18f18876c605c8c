using System.Diagnostics.CodeAnalysis;
using Yang.Core;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>Reads a path in any form. A module may be left out wherever only one fits.</summary>
    /// <param name="text">A resource identifier, an instance identifier as errors print it, or a gNMI path such as <c>/top/list[key=a]/leaf</c>.</param>
    /// <param name="start">The node whose instance the route starts at; by default the root.</param>
    /// <param name="tolerate">The kinds of tolerance that its keys may need.</param>
    /// <returns>The route, which may end at a whole list.</returns>
    /// <exception cref="YangException">It is malformed, does not fit the schema, or fits in more than one way.</exception>
    public InstanceRoute ParsePath(string text, SchemaNode? start = null, Tolerances tolerate = Tolerances.None) =>
        new(this, RouteModule.parseWith(Inner, tolerate.ToCore(), start?.Inner ?? Inner.Schema, NotNull(text)).OrThrow());

    /// <summary>Like <see cref="ParsePath"/>, but false where that throws.</summary>
    /// <param name="text">The path.</param>
    /// <param name="route">Its route, or null.</param>
    /// <returns>Whether the text is a path of this model.</returns>
    public bool TryParsePath(string text, [NotNullWhen(true)] out InstanceRoute? route) =>
        RouteModule.parse(Inner, NotNull(text)).Try(inner => new InstanceRoute(this, inner), out route);

    /// <summary>The route of a RESTCONF resource identifier, such as <c>/m:top/list=a%2Cb,2/leaf</c>.</summary>
    /// <param name="text">The identifier. It may end at a whole list.</param>
    /// <param name="start">The node whose instance the route starts at; by default the root.</param>
    /// <exception cref="YangException">It is malformed, or does not fit the schema.</exception>
    public InstanceRoute ParseResourceId(string text, SchemaNode? start = null) =>
        new(this, RouteModule.parseRelative(Inner, start?.Inner ?? Inner.Schema, NotNull(text)).OrThrow());

    /// <summary>Like <see cref="ParseResourceId"/>, but false where that throws.</summary>
    public bool TryParseResourceId(string text, [NotNullWhen(true)] out InstanceRoute? route) =>
        RouteModule.parseResourceId(Inner, NotNull(text)).Try(inner => new InstanceRoute(this, inner), out route);

    /// <summary>The route of an instance identifier as RFC 7951 writes it, such as <c>/m:top/list[key='a']/leaf</c>.</summary>
    /// <exception cref="YangException">It is malformed, or does not fit the schema.</exception>
    public InstanceRoute ParseInstanceId(string text) => new(this, RouteModule.parseInstanceId(Inner, NotNull(text)).OrThrow());

    /// <summary>Like <see cref="ParseInstanceId"/>, but false where that throws.</summary>
    public bool TryParseInstanceId(string text, [NotNullWhen(true)] out InstanceRoute? route) =>
        RouteModule.parseInstanceId(Inner, NotNull(text)).Try(inner => new InstanceRoute(this, inner), out route);
}
