namespace Yang.Typed;

/// <summary>An identity that the generated code does not know, such as a vendor's, kept by its name. Two are equal if their names are equal.</summary>
/// <remarks>Each generated interface of a base identity has a class that derives from this one.</remarks>
/// <param name="name">The name of the identity, with its module.</param>
/// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
public abstract class UnknownIdentity(QualifiedName name) : YangIdentity(NotNull(name).Module, name.Name)
{
    /// <summary>Compares this identity with an object.</summary>
    /// <param name="obj">The object to compare with, or null.</param>
    /// <returns>True if <paramref name="obj"/> is an unknown identity with the same name.</returns>
    public sealed override bool Equals(object? obj) => obj is UnknownIdentity other && other.QualifiedName == QualifiedName;

    /// <summary>Computes a hash code from the name.</summary>
    /// <returns>A hash code that is the same for equal identities.</returns>
    public sealed override int GetHashCode() => QualifiedName.GetHashCode();

    /// <summary>Returns the value of the wanted interface for an identity of the model. It implements the interface of the nearest base that fits.</summary>
    internal static UnknownIdentity? For(QualifiedName name, DataModel model, Type wanted)
    {
        YangModelAttribute? code = YangModelAttribute.Of(wanted);
        for (IReadOnlyList<Identity> bases = model.FindIdentity(name.Module, name.Name)?.Bases ?? []; bases.Count > 0; bases = [.. bases.SelectMany(one => one.Bases).Distinct()])
        {
            if (bases.Select(one => code?.CreateIdentity(one.QualifiedName, name)).FirstOrDefault(wanted.IsInstanceOfType) is { } found)
            {
                return found;
            }
        }

        return null;
    }
}
