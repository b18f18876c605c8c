namespace Yang.Typed;

/// <summary>A schema node that a generated record is for. The record of a grouping's node is for each place that uses it unchanged.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class YangNodeAttribute(string schemaPath) : Attribute
{
    /// <summary>The node's <see cref="SchemaNode.SchemaPath"/>.</summary>
    public string SchemaPath { get; } = NotNull(schemaPath);
}
