namespace Yang.Typed;

/// <summary>Gives a member of a generated enum the name that its enum or bit has in YANG.</summary>
/// <param name="name">The argument of the <c>enum</c> or <c>bit</c> statement.</param>
/// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
[AttributeUsage(AttributeTargets.Field)]
public sealed class YangNameAttribute(string name) : Attribute
{
    /// <summary>Gets the argument of the <c>enum</c> or <c>bit</c> statement.</summary>
    public string Name { get; } = NotNull(name);
}
