using System.Diagnostics.CodeAnalysis;
using Routes = Yang.Core.RouteModule;

namespace Yang;

/// <summary>The way to an instance: schema nodes, with keys for list entries. Routes are equal when they read the same.</summary>
public sealed class InstanceRoute : IEquatable<InstanceRoute>
{
    private readonly DataModel model;

    internal InstanceRoute(DataModel model, Core.Route inner) => (this.model, Inner) = (model, inner);

    /// <summary>The schema node at the end; null for the empty route.</summary>
    public SchemaNode? Target => Inner.Target.Map(model.Wrap);

    /// <summary>Each step's schema node, with the keys of an entry or the value of a leaf-list entry.</summary>
    public IReadOnlyList<(SchemaNode Node, IReadOnlyList<object> Keys)> Steps =>
        Routes.steps(Inner).MapAll(step => (model.Wrap(step.Item1), step.Item2.MapAll(Values.To)));

    internal Core.Route Inner { get; }

    /// <summary>The RESTCONF resource identifier.</summary>
    /// <exception cref="YangException">The route passes an entry of a list without keys.</exception>
    public string ToResourceId() => Routes.toResourceId(Inner).OrThrow();

    /// <summary>Like <see cref="ToResourceId"/>, but false where that throws.</summary>
    public bool TryGetResourceId([NotNullWhen(true)] out string? text) => Routes.toResourceId(Inner).Try(one => one, out text);

    /// <summary>The instance identifier as RFC 7951 writes it.</summary>
    /// <exception cref="YangException">A key holds both kinds of quote, so there is none.</exception>
    public string ToInstanceId() => Routes.toInstanceId(Inner).OrThrow();

    /// <summary>Like <see cref="ToInstanceId"/>, but false where that throws.</summary>
    public bool TryGetInstanceId([NotNullWhen(true)] out string? text) => Routes.toInstanceId(Inner).Try(one => one, out text);

    /// <summary>The part that ends at an instance of the node, and the rest; null if the route does not pass the node.</summary>
    public (InstanceRoute UpTo, InstanceRoute Remainder)? Split(SchemaNode node) =>
        Routes.split(NotNull(node).Inner, Inner)?.Value is { } parts ? (new(model, parts.Item1), new(model, parts.Item2)) : null;

    /// <summary>Whether both read the same.</summary>
    public bool Equals(InstanceRoute? other) => Inner.Equals(other?.Inner);

    /// <summary>Whether both are routes that read the same.</summary>
    public override bool Equals(object? obj) => Equals(obj as InstanceRoute);

    /// <summary>A hash of the text.</summary>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>The instance identifier, with a call of <c>concat()</c> for a key that has both kinds of quote.</summary>
    public override string ToString() => Inner.ToString();
}
