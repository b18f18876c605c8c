namespace Yang.Typed;

/// <summary>
/// The document that a partial root record was read from, so that the record's <c>ToInstance</c> can keep the nodes that it lacks. It is for generated
/// code. All origins are equal, so that records are still compared by their properties.
/// </summary>
public readonly record struct DocumentOrigin
{
    private readonly InstanceNode? document;

    internal DocumentOrigin(InstanceNode document) => this.document = document;

    /// <summary>Creates the document that a record is written into.</summary>
    /// <param name="model">The model to use if the record was not read from a document.</param>
    /// <param name="type">The type of the new document.</param>
    /// <returns>A document with the content and the model of the origin, or else an empty one.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public InstanceNode CreateDocument(DataModel model, DocumentType type)
    {
        ArgumentNullException.ThrowIfNull(model);
        return document is null ? model.CreateEmpty(type) : document.Model.CreateEmpty(type).Update(document);
    }

    /// <summary>Compares two origins.</summary>
    /// <param name="other">The origin to compare with.</param>
    /// <returns>Always true.</returns>
    public bool Equals(DocumentOrigin other) => true;

    /// <summary>Computes a hash code.</summary>
    /// <returns>The same number for every origin.</returns>
    public override int GetHashCode() => 0;
}
