using System.Diagnostics.CodeAnalysis;

namespace Yang.Typed;

/// <summary>Converts between generated types and <see cref="InstanceNode"/>, which validates and encodes their data.</summary>
public static class TypedData
{
    /// <summary>Converts a node to its generated record. Annotations, and members that the record lacks, are skipped.</summary>
    /// <typeparam name="T">The record that was generated for the node's schema node.</typeparam>
    /// <param name="node">The root, or a container, list entry, input, output or notification.</param>
    /// <returns>A record with the node's content.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    /// <exception cref="YangException">
    /// The record was generated for another node (<c>wrong-type</c>). A value is invalid (<c>invalid-value</c>, <c>wrong-type</c>), a required member
    /// is missing (<c>missing-mandatory</c>, <c>missing-choice</c>), or a choice has members of several cases (<c>multiple-cases</c>).
    /// </exception>
    public static T To<T>(this InstanceNode node) where T : class, IYangRecord<T>
    {
        ArgumentNullException.ThrowIfNull(node);
        RecordChecks.RequireSchemaNode(node, typeof(T));
        List<string> members = [];
        T record = T.Read(new(node, members));
        RecordChecks.RequireMembers(node, typeof(T), members);
        return record;
    }

    /// <summary>Converts a node like <see cref="To"/>, without throwing if its content does not fit the record.</summary>
    /// <typeparam name="T">The record that was generated for the node's schema node.</typeparam>
    /// <param name="node">The root, or a container, list entry, input, output or notification.</param>
    /// <param name="record">Receives a record with the node's content, or null.</param>
    /// <returns>True if the node was converted.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    public static bool TryTo<T>(this InstanceNode node, [NotNullWhen(true)] out T? record) where T : class, IYangRecord<T> =>
        (record = ToOrNull<T>(NotNull(node), out _)) is not null;

    /// <summary>Converts a node like <see cref="To"/>, and reports why it cannot, or else what the record leaves out.</summary>
    /// <typeparam name="T">The record that was generated for the node's schema node.</typeparam>
    /// <param name="node">The root, or a container, list entry, input, output or notification.</param>
    /// <param name="record">Receives a record with the node's content, or null.</param>
    /// <param name="diagnostics">
    /// Receives the errors if the conversion fails. Otherwise it receives a warning (<c>unknown-member</c>) for each node and annotation that the
    /// record has no place for.
    /// </param>
    /// <returns>True if the node was converted.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    public static bool TryTo<T>(this InstanceNode node, [NotNullWhen(true)] out T? record, out IReadOnlyList<Diagnostic> diagnostics) where T : class, IYangRecord<T>
    {
        record = ToOrNull<T>(NotNull(node), out diagnostics);
        if (record is not null)
        {
            diagnostics = [.. Skipped.In(node, typeof(T)).Select(one => one with { Severity = Severity.Warning })];
        }

        return record is not null;
    }

    /// <summary>Reads the content at a path.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="document">Any node of the document. The path starts at its root.</param>
    /// <param name="path">A generated path.</param>
    /// <returns>The content, or null if the document has no node there.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="document"/> or <paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// A value is invalid (<c>invalid-value</c>, <c>wrong-type</c>), a required member is missing (<c>missing-mandatory</c>, <c>missing-choice</c>),
    /// or a choice has members of several cases (<c>multiple-cases</c>).
    /// </exception>
    public static T? Find<T>(this InstanceNode document, DataPath<T> path) where T : class =>
        NotNull(path).TryLocate(NotNull(document), out InstanceNode? node) ? path.Codec.Read(node) : null;

    /// <summary>Reads the value of a leaf at a path.</summary>
    /// <typeparam name="T">The C# value type of the leaf.</typeparam>
    /// <param name="document">Any node of the document. The path starts at its root.</param>
    /// <param name="path">A generated path.</param>
    /// <returns>The value, or null if the document has no node there.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="document"/> or <paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">The value is invalid (<c>invalid-value</c>, <c>wrong-type</c>).</exception>
    public static T? Find<T>(this InstanceNode document, ValuePath<T> path) where T : struct =>
        NotNull(path).TryLocate(NotNull(document), out InstanceNode? node) ? path.Codec.Read(node) : null;

    /// <summary>Sets the content at a path, and creates any ancestors that are missing.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="document">Any node of the document. The path starts at its root.</param>
    /// <param name="path">A generated path.</param>
    /// <param name="value">The new content, which replaces what is there. If the path <see cref="IsPartial"/>, the nodes that its type lacks are kept.</param>
    /// <returns>The node at the path, in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="document"/>, <paramref name="path"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException">The path leads to a list entry, and <paramref name="value"/> has different keys.</exception>
    /// <exception cref="YangException">
    /// The path does not fit the document's model (<c>unknown-member</c>), or passes through a node of the wrong shape (<c>wrong-type</c>).
    /// </exception>
    public static InstanceNode Put<T>(this InstanceNode document, DataPath<T> path, T value) => NotNull(path).PutInto(NotNull(document), path.Codec.Write(value));

    /// <summary>Returns the model of a path.</summary>
    /// <param name="path">A generated path.</param>
    /// <returns>The model that the path was generated from.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    public static DataModel GetModel(this DataPath path) => NotNull(path).Model;

    /// <summary>Tests whether the type at a path lacks some of the data there, because only certain branches of the model were generated.</summary>
    /// <param name="path">A generated path.</param>
    /// <returns>True if the model has data nodes below the path for which no property was generated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    public static bool IsPartial(this DataPath path) => NotNull(path).PartialNodes is not null;

    /// <summary>Replaces the content of a node with a generated record.</summary>
    /// <remarks>If the record lacks nodes because only certain branches were generated, this method acts like <see cref="UpdateKnownFrom"/>.</remarks>
    /// <param name="node">The root, or a container, list entry, input, output or notification.</param>
    /// <param name="record">A record that was generated for the node's schema node.</param>
    /// <returns>The node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> or <paramref name="record"/> is null.</exception>
    /// <exception cref="YangException">The record was generated for another node (<c>wrong-type</c>).</exception>
    public static InstanceNode UpdateFrom(this InstanceNode node, IYangRecord record)
    {
        Core.Value content = ContentFor(node, record);
        return KnownNodes.IfPartial(record.GetType(), () => node.Schema)?.Update(node, content) ?? node.At(Core.InstanceModule.update(content, node.AtCurrentTime).OrThrow());
    }

    /// <summary>Replaces the nodes that a generated record knows, and keeps all others, such as a vendor's, and all annotations.</summary>
    /// <remarks>A property that is null deletes its node. A list entry, presence container or case that the record does not have is deleted with all that is in it.</remarks>
    /// <param name="node">The root, or a container, list entry, input, output or notification.</param>
    /// <param name="record">A record that was generated for the node's schema node.</param>
    /// <returns>The node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> or <paramref name="record"/> is null.</exception>
    /// <exception cref="YangException">The record was generated for another node (<c>wrong-type</c>).</exception>
    /// <exception cref="InvalidOperationException">The record does not name its model, because an earlier release generated it.</exception>
    public static InstanceNode UpdateKnownFrom(this InstanceNode node, IYangRecord record)
    {
        Core.Value content = ContentFor(node, record);
        YangModelAttribute code = YangModelAttribute.Require(record.GetType());
        return new KnownNodes(code.Model, code.Branches).Update(node, content);
    }

    /// <summary>Merges a generated record into a node, as <see cref="InstanceNode.Merge"/> does. Nodes that the record does not know, or leaves null, are kept.</summary>
    /// <param name="node">The root, or a container, list entry, input, output or notification.</param>
    /// <param name="record">A record that was generated for the node's schema node.</param>
    /// <returns>The node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> or <paramref name="record"/> is null.</exception>
    /// <exception cref="YangException">The record was generated for another node (<c>wrong-type</c>).</exception>
    public static InstanceNode MergeFrom(this InstanceNode node, IYangRecord record)
    {
        Core.Value content = ContentFor(node, record);
        return node.At(Core.InstanceModule.merge(content, node.AtCurrentTime).OrThrow());
    }

    /// <summary>Creates a document that contains only the content at a path and its ancestors.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="path">A generated path.</param>
    /// <param name="value">The content at the path.</param>
    /// <param name="type">The type of the new document.</param>
    /// <returns>The node at the path, in a document that has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="type"/> is not a member of its enum.</exception>
    /// <exception cref="ArgumentException">The path leads to a list entry, and <paramref name="value"/> has different keys.</exception>
    public static InstanceNode Create<T>(this DataPath<T> path, T value, DocumentType type = DocumentType.Data) => NotNull(path).Model.CreateEmpty(type).Put(path, value);

    /// <summary>Creates an edit that names the node at a path without giving it content, as a deletion requires.</summary>
    /// <param name="path">A generated path.</param>
    /// <returns>The node at the path, with only its keys, in a new document of type <see cref="DocumentType.Edit"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The path leads to the root or to a whole list, which an edit cannot name.</exception>
    public static InstanceNode CreateStub(this DataPath path) => NotNull(path).PutInto(path.Model.CreateEmpty(DocumentType.Edit), path.StubContent());

    /// <summary>Creates an edit like <see cref="CreateStub(DataPath)"/>, in a larger model than the generated one.</summary>
    /// <param name="path">A generated path, whose keys may be identities that only the larger model has.</param>
    /// <param name="model">The model of the new document.</param>
    /// <returns>The node at the path, with only its keys, in a new document of type <see cref="DocumentType.Edit"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="model"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The path leads to the root or to a whole list, which an edit cannot name.</exception>
    /// <exception cref="ArgumentException">A key is not valid in the model.</exception>
    /// <exception cref="YangException">The path does not fit the model (<c>unknown-member</c>).</exception>
    public static InstanceNode CreateStub(this DataPath path, DataModel model) => NotNull(path).PutInto(NotNull(model).CreateEmpty(DocumentType.Edit), path.StubContent());

    private static T? ToOrNull<T>(InstanceNode node, out IReadOnlyList<Diagnostic> errors) where T : class, IYangRecord<T>
    {
        try
        {
            errors = [];
            return node.To<T>();
        }
        catch (YangException failure)
        {
            errors = failure.Diagnostics;
            return null;
        }
    }

    private static Core.Value ContentFor(InstanceNode node, IYangRecord record)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(record);
        RecordChecks.RequireSchemaNode(node, record.GetType());
        if (record is NoParameters && node.Schema.Kind is not (SchemaNodeKind.Input or SchemaNodeKind.Output))
        {
            throw RecordChecks.Mismatch(node, record.GetType());
        }

        List<string> members = [];
        Core.Value content = MemberWriter.ToValue(record, members);
        RecordChecks.RequireMembers(node, record.GetType(), members);
        return content;
    }
}
