using System.Collections.Concurrent;
using System.Reflection;

namespace Yang.Typed;

/// <summary>Links a generated type to its model. Generated code derives one attribute from this class, and programs have no need to use it.</summary>
/// <param name="schemaPath">The <see cref="SchemaNode.SchemaPath"/> of a node that has the type, or null if the type needs none or has a <see cref="YangNodeAttribute"/>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Interface, Inherited = false)]
public abstract class YangModelAttribute(string? schemaPath) : Attribute
{
    private static readonly ConcurrentDictionary<Type, YangModelAttribute?> ByType = new();

    /// <summary>Gets the model that the code was generated from.</summary>
    public abstract DataModel Model { get; }

    /// <summary>Gets the schema paths of the branches that have types. The list is empty if the whole model has them.</summary>
    public abstract IReadOnlyList<string> Branches { get; }

    internal string? SchemaPath => schemaPath;

    /// <summary>Finds a generated identity.</summary>
    /// <param name="name">The name of the identity.</param>
    /// <returns>The generated instance, or null if there is none.</returns>
    public abstract IYangIdentity? FindIdentity(QualifiedName name);

    /// <summary>Creates the value for an identity that the code does not know.</summary>
    /// <param name="baseName">The name of an identity that it is derived from.</param>
    /// <param name="name">The name of the identity.</param>
    /// <returns>A value that implements the generated interface of the base, or null if the base has none.</returns>
    public abstract UnknownIdentity? CreateIdentity(QualifiedName baseName, QualifiedName name);

    /// <summary>Returns the attribute of a generated type, or null for any other type and for code that an earlier release generated.</summary>
    internal static YangModelAttribute? Of(Type type) => ByType.GetOrAdd(type, static one => one.GetCustomAttribute<YangModelAttribute>());

    /// <exception cref="InvalidOperationException">The type has no such attribute.</exception>
    internal static YangModelAttribute Require(Type type) =>
        Of(type) ?? throw new InvalidOperationException($"{type.Name} does not name its model; generate the code again with this version of the tool.");
}
