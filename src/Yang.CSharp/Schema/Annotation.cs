namespace Yang;

/// <summary>A metadata annotation that a module defines (RFC 7952).</summary>
public sealed class Annotation
{
    internal Annotation(DataModel model, Core.Annotation inner) =>
        (Name, Type, Description) = (QualifiedName.Of(inner.Name), model.Wrap(inner.Type), inner.Description.OrNull());

    /// <summary>The name with its module.</summary>
    public QualifiedName Name { get; }

    /// <summary>The type of its values.</summary>
    public DataType Type { get; }

    /// <summary>Its description.</summary>
    public string? Description { get; }

    /// <summary><c>module:name</c></summary>
    public override string ToString() => Name.ToString();
}
