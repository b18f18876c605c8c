namespace Yang.Typed;

/// <summary>Names a schema node that a generated record represents. A record from a grouping has one attribute for each unchanged use of the grouping.</summary>
/// <param name="schemaPath">The node's <see cref="SchemaNode.SchemaPath"/>.</param>
/// <exception cref="ArgumentNullException"><paramref name="schemaPath"/> is null.</exception>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class YangNodeAttribute(string schemaPath) : Attribute
{
    /// <summary>Gets the node's <see cref="SchemaNode.SchemaPath"/>.</summary>
    public string SchemaPath { get; } = NotNull(schemaPath);
}
