using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Instances = Yang.Core.InstanceModule;

namespace Yang;

/// <summary>
/// A node of a document, with the way back to its root. Moves and edits give new nodes and change none, so nodes are
/// safe to share between threads. A node enumerates its entries or members.
/// </summary>
[DebuggerDisplay("{ToString(),nq}")]
public sealed partial class InstanceNode : IReadOnlyList<InstanceNode>
{
    internal InstanceNode(DataModel model, Core.Instance inner) => (Model, Inner) = (model, inner);

    /// <summary>The model of the document.</summary>
    public DataModel Model { get; }

    /// <summary>What kind of document it is in.</summary>
    public DocumentType DocumentType => (DocumentType)Inner.DocumentType.Tag;

    /// <summary>The schema node; a list and its entries have the same one.</summary>
    public SchemaNode Schema => Model.Wrap(Inner.Schema);

    /// <summary>The member name, with its module where that differs from the parent's; an entry has its list's.</summary>
    public string Name => Inner.Name;

    /// <summary>The position of an entry in its list, from 0; null for anything else.</summary>
    public int? Index => Inner.Index?.Value;

    /// <summary>The parent, with all edits so far; an entry's is its list. Null at the top.</summary>
    public InstanceNode? Parent => Instances.tryUp(Inner).Map(At);

    /// <summary>The number of entries or members.</summary>
    public int Count => Instances.count(Inner);

    /// <summary>The route from the top to here.</summary>
    public InstanceRoute Route => new(Model, Instances.route(Inner));

    /// <summary>The JSON pointer (RFC 6901) of the node.</summary>
    public string JsonPointer => Instances.jsonPointer(Inner);

    /// <summary>When the node or anything in it last changed, or else when it was read.</summary>
    public DateTimeOffset Timestamp => Instances.timestamp(Inner)?.Value ?? DateTimeOffset.UnixEpoch;

    /// <summary>A RESTCONF entity-tag, with its quotes. It depends on content alone.</summary>
    public string EntityTag => Instances.entityTag(Inner);

    /// <summary>The canonical text of a leaf or leaf-list entry; null for anything else.</summary>
    public string? Text => Instances.text(Inner).OrNull();

    /// <summary>The union member, or else the type, that took a leaf's value; null if none did.</summary>
    public DataType? ValueType => Instances.valueType(Inner).Map(Model.Wrap);

    /// <summary>
    /// A copy of the content: a string (also an enum or instance identifier), long, ulong (for uint64), decimal, bool,
    /// <see cref="Empty"/>, byte array, set of bit names or <see cref="QualifiedName"/> of an identity; a dictionary for
    /// an object; a list for a list; a JsonNode, or an XElement around the content, for anydata and anyxml.
    /// </summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public object Value => Values.To(Instances.value(Inner));

    /// <summary>The node's annotations, by <c>module:name</c>.</summary>
    public IReadOnlyDictionary<string, object> Annotations =>
        Instances.annotations(Inner).ToDictionary(one => one.Item1.ToString(), one => Values.To(one.Item2));

    internal Core.Instance Inner { get; }

    /// <summary>The member with this JSON name.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode this[string name] => At(Instances.child(NotNull(name), Inner).OrThrow());

    /// <summary>The entry, or else the member, at an index from 0; for entries, a negative one counts from the end.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode this[int index] =>
        IsObject && index >= 0 && index < Count ? At(Instances.children(Inner).ElementAt(index)) : At(Instances.entry(index, Inner).OrThrow());

    private bool IsObject => Index is not null || !(Inner.Schema.Kind.IsList || Inner.Schema.Kind.IsLeafList);

    /// <summary><see cref="Value"/> as a <typeparamref name="T"/>. A number converts to any number type that holds it.</summary>
    /// <exception cref="YangException">It is of another type.</exception>
    public T GetValue<T>()
    {
        if (TryGetValue(out T? value))
        {
            return value;
        }

        string found = Text is null ? $"'{Name}' is not a leaf, and so" : $"the {ValueType?.ToString() ?? "invalid"} value '{Text}'";
        throw new YangException([Diagnostic.Of(Core.DiagnosticModule.error("wrong-type", $"{found} cannot be read as {typeof(T).Name}")) with { Path = Route.ToString() }]);
    }

    /// <summary>Like <see cref="GetValue"/>, but false where that throws.</summary>
    public bool TryGetValue<T>([NotNullWhen(true)] out T? value)
    {
        object own = Value;
        object? converted = typeof(T) == typeof(InstanceRoute) && ValueType?.Builtin == BuiltinType.InstanceIdentifier
            ? Model.ParseInstanceId((string)own)
            : Values.As<T>(own);
        value = converted is null ? default : (T)converted;
        return converted is not null;
    }

    /// <summary>Whether both hold the same, annotations included. Order counts only in lists ordered by user or without keys.</summary>
    public bool ContentEquals(InstanceNode other) => Instances.contentEquals(NotNull(other).Inner, Inner);

    /// <summary>The entries of a list or leaf-list, or the members of an object.</summary>
    public IEnumerator<InstanceNode> GetEnumerator() => Instances.children(Inner).Select(At).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The path, with the value of a leaf or the size of anything else.</summary>
    public override string ToString() => Inner.ToString();

    internal InstanceNode At(Core.Instance inner) => new(Model, inner);
}
