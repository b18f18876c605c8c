namespace Yang.Typed;

/// <summary>The name that an enum or bit has in its module.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class YangNameAttribute(string name) : Attribute
{
    /// <summary>The name.</summary>
    public string Name { get; } = NotNull(name);
}
