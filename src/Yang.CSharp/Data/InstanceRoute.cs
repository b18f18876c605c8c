using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Routes = Yang.Core.RouteModule;

namespace Yang;

/// <summary>The path to a data node: a sequence of schema nodes, with keys for list entries. Two routes are equal if their texts are equal.</summary>
[JsonConverter(typeof(InstanceRouteJsonConverter))]
public sealed class InstanceRoute : IEquatable<InstanceRoute>
{
    private readonly DataModel model;

    internal InstanceRoute(DataModel model, Core.Route inner) => (this.model, Inner) = (model, inner);

    /// <summary>Gets the schema node at the end, or null for the empty route.</summary>
    public SchemaNode? Target => Inner.Target.Map(model.Wrap);

    /// <summary>Gets the schema node of each step, with the keys of a list entry or the value of a leaf-list entry.</summary>
    public IReadOnlyList<(SchemaNode Node, IReadOnlyList<object> Keys)> Steps =>
        Routes.steps(Inner).MapAll(step => (model.Wrap(step.Item1), step.Item2.MapAll(Values.To)));

    internal Core.Route Inner { get; }

    /// <summary>Formats the route as a RESTCONF resource identifier.</summary>
    /// <returns>A text with percent-encoded keys, such as <c>/m:top/list=a%2Cb,2/leaf</c>.</returns>
    /// <exception cref="YangException">The route passes through an entry of a list without keys (<c>invalid-route</c>).</exception>
    public string ToResourceId() => Routes.toResourceId(Inner).OrThrow();

    /// <summary>Formats the route like <see cref="ToResourceId"/>, without throwing if it has no resource identifier.</summary>
    /// <param name="text">Receives the resource identifier, or null.</param>
    /// <returns>False if the route passes through an entry of a list without keys.</returns>
    public bool TryGetResourceId([NotNullWhen(true)] out string? text) => Routes.toResourceId(Inner).Try(one => one, out text);

    /// <summary>Formats the route as an instance identifier in the form of RFC 7951.</summary>
    /// <returns>A text such as <c>/m:top/list[key='a']/leaf</c>.</returns>
    /// <exception cref="YangException">A key contains both single and double quotes, which an instance identifier cannot express (<c>invalid-route</c>).</exception>
    public string ToInstanceId() => Routes.toInstanceId(Inner).OrThrow();

    /// <summary>Formats the route like <see cref="ToInstanceId"/>, without throwing if it has no instance identifier.</summary>
    /// <param name="text">Receives the instance identifier, or null.</param>
    /// <returns>False if a key contains both single and double quotes.</returns>
    public bool TryGetInstanceId([NotNullWhen(true)] out string? text) => Routes.toInstanceId(Inner).Try(one => one, out text);

    /// <summary>Splits the route after the step for a schema node.</summary>
    /// <param name="node">The schema node at which the first part ends. For the root, the first part is empty.</param>
    /// <returns>The route up to and including that step, and the rest; or null if the route does not pass through the node.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    public (InstanceRoute UpTo, InstanceRoute Remainder)? Split(SchemaNode node) =>
        Routes.split(NotNull(node).Inner, Inner)?.Value is { } parts ? (new(model, parts.Item1), new(model, parts.Item2)) : null;

    /// <summary>Compares two routes by their text.</summary>
    /// <param name="other">The route to compare with, or null.</param>
    /// <returns>True if <paramref name="other"/> has the same steps and keys.</returns>
    public bool Equals(InstanceRoute? other) => Inner.Equals(other?.Inner);

    /// <summary>Compares this route with an object.</summary>
    /// <param name="obj">The object to compare with, or null.</param>
    /// <returns>True if <paramref name="obj"/> is a route with the same steps and keys.</returns>
    public override bool Equals(object? obj) => Equals(obj as InstanceRoute);

    /// <summary>Computes a hash code from the route's text.</summary>
    /// <returns>A hash code that is the same for equal routes.</returns>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>Formats the route as diagnostics do.</summary>
    /// <returns>The instance identifier, in which a key with both kinds of quote is written as a call of <c>concat()</c>.</returns>
    public override string ToString() => Inner.ToString();
}
