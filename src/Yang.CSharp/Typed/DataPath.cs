using System.Diagnostics.CodeAnalysis;
using Instances = Yang.Core.InstanceModule;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>The path to a node of a generated model. The generated class of paths has a property for each top-level node, which leads to all others.</summary>
public abstract class DataPath
{
    private readonly DataPath? parent;

    // The member name is null for the root and for a list entry, whose parent path is that of the list.
    private readonly string? name;
    private readonly PathKey[] keys = [];
    private readonly Type rootRecord;

    private protected DataPath(DataModel model, Type rootRecord) => (Model, this.rootRecord) = (model, rootRecord);

    private protected DataPath(DataPath parent, string? name, PathKey[] keys) =>
        (Model, rootRecord, this.parent, this.name, this.keys) = (parent.Model, parent.rootRecord, parent, name, keys);

    internal DataModel Model { get; }

    /// <summary>The nodes that have types, if the type at this path lacks some because only certain branches were generated, and otherwise null.</summary>
    internal KnownNodes? PartialNodes => KnownNodes.IfPartial(rootRecord, () => Schema);

    private SchemaNode Schema => parent is null ? Model.Schema
        : name is null ? parent.Schema
        : parent.Schema.FindDataChild(name) ?? parent.Schema.Children.First(child => child.MemberName == name);

    /// <summary>Converts the path to a route for the untyped API.</summary>
    /// <returns>The route from the root to the node.</returns>
    /// <exception cref="YangException">A key is not valid for its type (<c>invalid-route</c>).</exception>
    public InstanceRoute ToRoute() => parent is null ? Model.CreateEmpty().Route : Model.ParseResourceId(ToString());

    /// <summary>Formats the path as a RESTCONF resource identifier.</summary>
    /// <returns>A text such as <c>/m:top/list=a/leaf</c>, or <c>/</c> for the root.</returns>
    public sealed override string ToString() => parent is null ? "/"
        : name is not null ? $"{(parent.parent is null ? "" : parent)}/{name}"
        : $"{parent}={string.Join(',', Schema.Keys.Zip(keys, KeyText))}";

    /// <summary>Returns the route for a document, whose model may have keys that the generated one lacks, such as a vendor's identities.</summary>
    internal InstanceRoute RouteIn(InstanceNode document) =>
        parent is null ? ToRoute() : Model.TryParseResourceId(ToString(), out InstanceRoute? route) ? route : document.Model.ParseResourceId(ToString());

    /// <summary>Sets the content at this path as <see cref="InstanceNode.Set(string, object)"/> does, and returns the root.</summary>
    internal InstanceNode SetIn(InstanceNode document, Value content)
    {
        InstanceNode root = document.Top(), result = SetByRoute(root, content);
        return TryLocate(result, out _) && WithUnionKeys(root) is var prepared && !ReferenceEquals(prepared, root) ? SetByRoute(prepared, content) : result;
    }

    internal bool TryLocate(InstanceNode document, [NotNullWhen(true)] out InstanceNode? node)
    {
        node = parent is null ? document.Top() : !parent.TryLocate(document, out InstanceNode? parentNode) ? null : FindStepIn(parentNode);
        return node is not null;
    }

    /// <summary>Sets the content at this path, creating missing ancestors, and returns the edited node. Nodes that a partial record lacks are kept.</summary>
    internal InstanceNode PutInto(InstanceNode document, Value content)
    {
        InstanceNode replaced = ReplaceIn(document, content);
        return PartialNodes is { } known && TryLocate(document, out InstanceNode? old) ? known.Update(old, content) : replaced;
    }

    /// <summary>Returns the least content that identifies the node in an edit: the keys of a list entry, and otherwise nothing.</summary>
    internal Value StubContent() => Schema.Kind switch
    {
        SchemaNodeKind.Leaf => Value.NewString(""),
        SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml => Value.NewXml(""),
        _ when parent is null || (name is not null && Schema.Kind is SchemaNodeKind.List or SchemaNodeKind.LeafList) =>
            throw new InvalidOperationException($"{this} is the root or a whole list, which an edit cannot target; use the path of an entry, or replace the parent."),
        _ => Value.NewObject(KeyMembers().ToFSharp()),
    };

    private InstanceNode SetByRoute(InstanceNode root, Value content) => root.At(Instances.set(RouteIn(root).Inner, content, root.AtCurrentTime).OrThrow());

    /// <summary>Creates the missing entries that have a union as a key, since a route holds only a key's text and would turn "5" into 5.</summary>
    private InstanceNode WithUnionKeys(InstanceNode root)
    {
        InstanceNode above = parent?.WithUnionKeys(root) ?? root;
        return keys.Length > 0 && Schema.Keys.Any(key => Codec.Alternatives(key.Type!).Count > 1) && !TryLocate(above, out _)
            ? SetByRoute(above, Value.NewObject(KeyMembers().ToFSharp()))
            : above;
    }

    private InstanceNode ReplaceIn(InstanceNode document, Value content)
    {
        if (parent is null)
        {
            return document.At(Instances.update(content, document.Top().AtCurrentTime).OrThrow());
        }

        InstanceNode parentNode = parent.TryLocate(document, out InstanceNode? found)
            ? found
            : parent.ReplaceIn(document, name is null ? Value.NewArray([]) : Value.NewObject(parent.KeyMembers().ToFSharp()));
        if (name is not null)
        {
            return parentNode.At(Instances.put(name, content, parentNode.AtCurrentTime).OrThrow());
        }

        var written = FindStepIn(parentNode) is { } old ? Instances.update(content, old.AtCurrentTime) : Instances.append(content, parentNode.AtCurrentTime);
        InstanceNode entry = parentNode.At(written.OrThrow());
        return FindStepIn(entry.Up())?.Index == entry.Index ? entry : throw new ArgumentException($"The entry's keys are not those of the path {this}.", nameof(content));
    }

    private IEnumerable<Tuple<string, Value>> KeyMembers() => Schema.Keys.Zip(keys, (leaf, key) => Tuple.Create(leaf.MemberName, key.Value));

    private string KeyText(SchemaNode leaf, PathKey key) =>
        Uri.EscapeDataString(Instances.text(Core.Document.orphan(Model.Inner, leaf.Inner, key.Value).OrThrow()).OrNull() ?? "");

    private InstanceNode? FindStepIn(InstanceNode parentNode)
    {
        _ = name is null ? Instances.byKey(keys.Select(key => key.Value).ToFSharp(), parentNode.Inner).Try(parentNode.At, out InstanceNode? node) : parentNode.TryGetMember(name, out node);
        return node;
    }
}
