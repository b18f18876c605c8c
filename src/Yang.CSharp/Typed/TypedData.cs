namespace Yang.Typed;

/// <summary>Between generated types and <see cref="InstanceNode"/>, which validates and encodes them.</summary>
public static class TypedData
{
    /// <summary>The node as a generated record. Members that the record lacks, and annotations, are passed over.</summary>
    /// <exception cref="YangException">The record is another node's, a value is invalid, or a required member is missing.</exception>
    public static T To<T>(this InstanceNode node) where T : class, IYangRecord<T>
    {
        ArgumentNullException.ThrowIfNull(node);
        RecordFit.RequirePlace(node, typeof(T));
        List<string> members = [];
        T record = T.Read(new(node, members));
        RecordFit.RequireMembers(node, typeof(T), members);
        return record;
    }

    /// <summary>What the node's document has at the path; null if it has nothing there.</summary>
    /// <exception cref="YangException">A value is invalid, or a required member is missing.</exception>
    public static T? Find<T>(this InstanceNode document, DataPath<T> path) where T : class =>
        NotNull(path).TryLocate(NotNull(document), out InstanceNode? node) ? path.Codec.Read(node) : null;

    /// <summary>The value that the node's document has at the path; null if it has none.</summary>
    /// <exception cref="YangException">The value is invalid.</exception>
    public static T? Find<T>(this InstanceNode document, ValuePath<T> path) where T : struct =>
        NotNull(path).TryLocate(NotNull(document), out InstanceNode? node) ? path.Codec.Read(node) : null;

    /// <summary>The node at the path, in a copy of the document that has this content there. Missing ancestors are made.</summary>
    /// <exception cref="ArgumentException">An entry's keys are not those of the path.</exception>
    public static InstanceNode Put<T>(this InstanceNode document, DataPath<T> path, T value) => NotNull(path).Place(NotNull(document), path.Codec.Write(value));

    /// <summary>The model that the path was generated from.</summary>
    public static DataModel GetModel(this DataPath path) => NotNull(path).Model;

    /// <summary>The node with the record as its content.</summary>
    /// <exception cref="YangException">The record is another node's.</exception>
    public static InstanceNode UpdateFrom(this InstanceNode node, IYangRecord record)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(record);
        RecordFit.RequirePlace(node, record.GetType());
        if (record is NoParameters && node.Schema.Kind is not (SchemaNodeKind.Input or SchemaNodeKind.Output))
        {
            throw RecordFit.Misfit(node, record.GetType());
        }

        List<string> members = [];
        Core.Value content = MemberWriter.ToValue(record, members);
        RecordFit.RequireMembers(node, record.GetType(), members);
        return node.At(Core.InstanceModule.update(content, node.Now).OrThrow());
    }

    /// <summary>The node at the path, in a new document that has only this content and its ancestors. It is not validated yet.</summary>
    /// <exception cref="ArgumentException">An entry's keys are not those of the path.</exception>
    public static InstanceNode Create<T>(this DataPath<T> path, T value, DocumentType type = DocumentType.Data) => NotNull(path).Model.CreateEmpty(type).Put(path, value);

    /// <summary>The node at the path with no content but its keys, in a new document of type <see cref="DocumentType.Edit"/>: what a deletion names.</summary>
    /// <exception cref="InvalidOperationException">The path is that of the root or of a whole list.</exception>
    public static InstanceNode CreateStub(this DataPath path) => NotNull(path).Place(path.Model.CreateEmpty(DocumentType.Edit), path.Stub());
}
