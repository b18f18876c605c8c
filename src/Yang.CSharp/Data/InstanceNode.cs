using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Instances = Yang.Core.InstanceModule;

namespace Yang;

/// <summary>
/// A node of an immutable document, which knows its path from the root. Navigation and edits return new nodes, so nodes are safe to share between
/// threads. A node enumerates its list entries or its members.
/// </summary>
[DebuggerDisplay("{ToString(),nq}")]
[JsonConverter(typeof(InstanceNodeJsonConverter))]
[Microsoft.FSharp.Core.StructuredFormatDisplay("{Display}")]
public sealed partial class InstanceNode : IReadOnlyList<InstanceNode>
{
    internal InstanceNode(DataModel model, Core.Instance inner) => (Model, Inner) = (model, inner);

    /// <summary>Gets the model of the document.</summary>
    public DataModel Model { get; }

    /// <summary>Gets the type of the document that contains this node.</summary>
    public DocumentType DocumentType => (DocumentType)Inner.DocumentType.Tag;

    /// <summary>Gets the schema node. A list and its entries have the same schema node.</summary>
    public SchemaNode Schema => Model.Wrap(Inner.Schema);

    /// <summary>Gets the RFC 7951 member name, which includes the module where that differs from the parent's. An entry has the name of its list.</summary>
    public string Name => Inner.Name;

    /// <summary>Gets the zero-based position of an entry in its list, or null if this node is not an entry.</summary>
    public int? Index => Inner.Index?.Value;

    /// <summary>Gets the parent, including all edits so far, or null for the root or an orphan. The parent of an entry is its list.</summary>
    public InstanceNode? Parent => Instances.tryUp(Inner).Map(At);

    /// <summary>Gets the number of entries or members.</summary>
    public int Count => Instances.count(Inner);

    /// <summary>Gets the route from the root to this node.</summary>
    public InstanceRoute Route => new(Model, Instances.route(Inner));

    /// <summary>Gets the JSON pointer (RFC 6901) of the node.</summary>
    public string JsonPointer => Instances.jsonPointer(Inner);

    /// <summary>Gets the time of the last edit of this node or a descendant, or else the time at which the document was read.</summary>
    public DateTimeOffset Timestamp => Instances.timestamp(Inner)?.Value ?? DateTimeOffset.UnixEpoch;

    /// <summary>Gets a RESTCONF entity-tag, including its quotes. It depends only on the content.</summary>
    public string EntityTag => Instances.entityTag(Inner);

    /// <summary>Gets the canonical text of a leaf or leaf-list entry, or null for any other node.</summary>
    public string? Text => Instances.text(Inner).OrNull();

    /// <summary>Gets the type that accepted a leaf's value, which for a union is the member type. It is null if the value is invalid or this node has none.</summary>
    public DataType? ValueType => Instances.valueType(Inner).Map(Model.Wrap);

    /// <summary>Gets a copy of the content as .NET objects.</summary>
    /// <remarks>
    /// A single value is a string (also for an enum or instance identifier), long, ulong (for uint64), decimal, bool, <see cref="Empty"/>, byte
    /// array, set of bit names, or <see cref="QualifiedName"/> of an identity. An object is a dictionary, and a list is a list. Anydata and anyxml
    /// are a JsonNode, or an XElement around the content.
    /// </remarks>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public object Value => Values.To(Instances.value(Inner));

    /// <summary>Gets the node's metadata annotations, keyed by <c>module:name</c>.</summary>
    public IReadOnlyDictionary<string, object> Annotations =>
        Instances.annotations(Inner).ToDictionary(one => one.Item1.ToString(), one => Values.To(one.Item2));

    internal Core.Instance Inner { get; }

    /// <summary>Gets a member of this node.</summary>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <returns>The member. A default value is found only after <see cref="AddDefaults"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="YangException">
    /// The member is absent (<c>no-such-instance</c>) or not in the schema (<c>unknown-member</c>), or this node cannot have members
    /// (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode this[string name] => At(Instances.child(NotNull(name), Inner).OrThrow());

    /// <summary>Gets an entry of this list or leaf-list, or a member of this object, by position.</summary>
    /// <param name="index">The zero-based index. For entries, a negative index counts from the end.</param>
    /// <returns>The entry or member.</returns>
    /// <exception cref="YangException">
    /// The list has no such index (<c>no-such-instance</c>), or this node is not a list and has no member at that index (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode this[int index] =>
        IsObject && index >= 0 && index < Count ? At(Instances.children(Inner).ElementAt(index)) : At(Instances.entry(index, Inner).OrThrow());

    // F#'s %A, and with it FsCheck and fsi, shows this in place of enumerating the node.
    private string Display => ToString();

    private bool IsObject => Index is not null || !(Inner.Schema.Kind.IsList || Inner.Schema.Kind.IsLeafList);

    /// <summary>Converts <see cref="Value"/> to a .NET type.</summary>
    /// <typeparam name="T">
    /// The wanted type. A number converts to any numeric type that can hold it, an identity to a string, and an instance identifier to an
    /// <see cref="InstanceRoute"/>. A string of the right form converts to an IPAddress, IPNetwork, PhysicalAddress, DateTimeOffset, Guid or Uri.
    /// An enum or identity converts to the type that was generated for it.
    /// </typeparam>
    /// <returns>The converted value.</returns>
    /// <exception cref="YangException">The value cannot be converted to <typeparamref name="T"/> (<c>wrong-type</c>).</exception>
    public T GetValue<T>()
    {
        if (TryGetValue(out T? value))
        {
            return value;
        }

        string found = Text is null ? $"'{Name}' is not a leaf, so it" : $"the {ValueType?.ToString() ?? "invalid"} value '{Text}'";
        throw new YangException([Diagnostic.Of(Core.DiagnosticModule.error("wrong-type", $"{found} cannot be read as {typeof(T).Name}")) with { Path = Route.ToString() }]);
    }

    /// <summary>Converts <see cref="Value"/> like <see cref="GetValue"/>, without throwing for a value of another type.</summary>
    /// <typeparam name="T">The wanted type.</typeparam>
    /// <param name="value">Receives the converted value, or the default of <typeparamref name="T"/> if it cannot be converted.</param>
    /// <returns>True if the value was converted.</returns>
    public bool TryGetValue<T>([NotNullWhen(true)] out T? value)
    {
        object? converted = typeof(T) == typeof(InstanceRoute) && ValueType?.Builtin == BuiltinType.InstanceIdentifier
            ? Model.ParseInstanceId((string)Value)
            : Values.As<T>(Instances.value(Inner)) ?? Typed.GeneratedValues.As<T>(this);
        value = converted is null ? default : (T)converted;
        return converted is not null;
    }

    /// <summary>Compares the content of two nodes, including their annotations.</summary>
    /// <param name="other">The node to compare with.</param>
    /// <returns>True if the content is equal. The order of entries matters only in lists that are user-ordered or have no keys.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="other"/> is null.</exception>
    public bool ContentEquals(InstanceNode other) => Instances.contentEquals(NotNull(other).Inner, Inner);

    /// <summary>Enumerates the entries of a list or leaf-list, or the members of an object.</summary>
    /// <returns>An enumerator over the children, which is empty for a leaf.</returns>
    public IEnumerator<InstanceNode> GetEnumerator() => Instances.children(Inner).Select(At).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Tells whether an object is the node at the same place in the same version of the document. <see cref="ContentEquals"/> compares content.</summary>
    /// <param name="obj">The object to compare with, or null.</param>
    /// <returns>True if <paramref name="obj"/> is the same node, by whichever moves it was reached.</returns>
    public override bool Equals(object? obj) => obj is InstanceNode other && Inner.Equals(other.Inner);

    /// <summary>Computes a hash code from the node's place.</summary>
    /// <returns>A hash code that is the same for equal nodes.</returns>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>Shows the node to people. Use <see cref="ToJson"/> or <see cref="ToXml"/> to get all of its content.</summary>
    /// <returns>The path and the content, cut to 40 lines.</returns>
    public override string ToString() => Inner.ToString();

    internal InstanceNode At(Core.Instance inner) => new(Model, inner);
}
