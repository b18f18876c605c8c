namespace Yang.Typed;

/// <summary>The value of one key in a <see cref="DataPath"/>; see <see cref="Codec{T}.Key"/>.</summary>
public sealed class PathKey
{
    internal PathKey(Core.Value value) => Value = value;

    internal Core.Value Value { get; }
}
