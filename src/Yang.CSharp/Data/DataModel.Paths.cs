using System.Diagnostics.CodeAnalysis;
using Yang.Core;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>Parses a path in any of the supported notations. A module name may be omitted wherever only one module fits.</summary>
    /// <param name="text">A RESTCONF resource identifier, an instance identifier, or a gNMI path such as <c>/top/list[key=a]/leaf</c>.</param>
    /// <param name="start">The schema node that the path is relative to, or null for the root.</param>
    /// <param name="tolerate">The tolerances to apply to key values.</param>
    /// <returns>The route, which may end at a whole list.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">The text is malformed, does not fit the schema or is ambiguous (<c>invalid-route</c>).</exception>
    public InstanceRoute ParsePath(string text, SchemaNode? start = null, Tolerances tolerate = Tolerances.None) =>
        new(this, RouteModule.parseWith(Inner, tolerate.ToCore(), start?.Inner ?? Inner.Schema, NotNull(text)).OrThrow());

    /// <summary>Parses a path from the root like <see cref="ParsePath"/>, without throwing for an invalid path.</summary>
    /// <param name="text">A RESTCONF resource identifier, an instance identifier or a gNMI path.</param>
    /// <param name="route">Receives the route, or null if the path is invalid.</param>
    /// <returns>True if the text is a path in this model.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public bool TryParsePath(string text, [NotNullWhen(true)] out InstanceRoute? route) =>
        RouteModule.parse(Inner, NotNull(text)).Try(inner => new InstanceRoute(this, inner), out route);

    /// <summary>Parses a RESTCONF resource identifier (RFC 8040 section 3.5.3).</summary>
    /// <param name="text">An identifier with percent-encoded keys, such as <c>/m:top/list=a%2Cb,2/leaf</c>.</param>
    /// <param name="start">The schema node that the path is relative to, or null for the root.</param>
    /// <returns>The route, which may end at a whole list.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">The text is malformed or does not fit the schema (<c>invalid-route</c>).</exception>
    public InstanceRoute ParseResourceId(string text, SchemaNode? start = null) =>
        new(this, RouteModule.parseRelative(Inner, start?.Inner ?? Inner.Schema, NotNull(text)).OrThrow());

    /// <summary>Parses a resource identifier from the root like <see cref="ParseResourceId"/>, without throwing for an invalid one.</summary>
    /// <param name="text">An identifier with percent-encoded keys.</param>
    /// <param name="route">Receives the route, or null if the identifier is invalid.</param>
    /// <returns>True if the text is a resource identifier in this model.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public bool TryParseResourceId(string text, [NotNullWhen(true)] out InstanceRoute? route) =>
        RouteModule.parseResourceId(Inner, NotNull(text)).Try(inner => new InstanceRoute(this, inner), out route);

    /// <summary>Parses an instance identifier in the form of RFC 7951 section 6.11.</summary>
    /// <param name="text">An identifier such as <c>/m:top/list[key='a']/leaf</c>, or <c>/</c> for the root.</param>
    /// <returns>The route, which may end at a whole list.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">The text is malformed or does not fit the schema (<c>invalid-route</c>).</exception>
    public InstanceRoute ParseInstanceId(string text) => new(this, RouteModule.parseInstanceId(Inner, NotNull(text)).OrThrow());

    /// <summary>Parses an instance identifier like <see cref="ParseInstanceId"/>, without throwing for an invalid one.</summary>
    /// <param name="text">An identifier such as <c>/m:top/list[key='a']/leaf</c>.</param>
    /// <param name="route">Receives the route, or null if the identifier is invalid.</param>
    /// <returns>True if the text is an instance identifier in this model.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public bool TryParseInstanceId(string text, [NotNullWhen(true)] out InstanceRoute? route) =>
        RouteModule.parseInstanceId(Inner, NotNull(text)).Try(inner => new InstanceRoute(this, inner), out route);
}
