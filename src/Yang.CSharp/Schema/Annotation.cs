namespace Yang;

/// <summary>A metadata annotation that a module defines (RFC 7952).</summary>
public sealed class Annotation
{
    internal Annotation(DataModel model, Core.Annotation inner) =>
        (Name, Type, Description) = (QualifiedName.Of(inner.Name), model.Wrap(inner.Type), inner.Description.OrNull());

    /// <summary>Gets the name of the annotation, with its module.</summary>
    public QualifiedName Name { get; }

    /// <summary>Gets the type of the annotation's values.</summary>
    public DataType Type { get; }

    /// <summary>Gets the text of the <c>description</c> statement, or null if there is none.</summary>
    public string? Description { get; }

    /// <summary>Formats the name of the annotation.</summary>
    /// <returns>The text <c>module:name</c>.</returns>
    public override string ToString() => Name.ToString();
}
