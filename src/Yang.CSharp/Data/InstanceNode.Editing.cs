using Instances = Yang.Core.InstanceModule;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>This node with the model's current time, which becomes the timestamp of an edit.</summary>
    internal Core.Instance AtCurrentTime => Instances.at(Model.Clock.GetUtcNow(), Inner);

    /// <summary>Replaces the content of this node. A value that violates the schema is kept for <see cref="Validate"/> to report.</summary>
    /// <param name="value">
    /// Any object that <see cref="Value"/> can return, any type that <see cref="GetValue"/> can return, the text of a value,
    /// a <see cref="System.Text.Json.Nodes.JsonNode"/> in RFC 7951
    /// form, the XML elements of an object's members, the JSON or XML of a node with this name, or another <see cref="InstanceNode"/>.
    /// </param>
    /// <returns>This node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null. Use <see cref="Delete()"/> to remove a node.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">
    /// <paramref name="value"/> contains an <see cref="InstanceNode"/> whose content cannot be converted without loss (<c>not-encodable</c>).
    /// </exception>
    public InstanceNode Update(object value) => At(Instances.update(Values.For(Schema, value), AtCurrentTime).OrThrow());

    /// <summary>Adds a member to this node, or replaces the content of an existing member.</summary>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="value">The member's content, in any form that <see cref="InstanceNode.Update"/> accepts.</param>
    /// <returns>The member in the edited document. Call <see cref="Up"/> on it to get back to this node.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">The schema has no such member (<c>unknown-member</c>), or this node cannot have members (<c>wrong-type</c>).</exception>
    public InstanceNode Put(string name, object value) =>
        At(Instances.put(NotNull(name), Values.For(value is System.Xml.Linq.XElement ? Schema.FindDataChild(name) : null, value), AtCurrentTime).OrThrow());

    /// <summary>Merges a value into this node. Members are matched by name and list entries by key, and new entries are appended.</summary>
    /// <param name="value">The content to merge, in any form that <see cref="InstanceNode.Update"/> accepts.</param>
    /// <returns>This node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">
    /// A part of the value has a different shape from the node that it is merged into, such as an object for a list (<c>wrong-shape</c>).
    /// </exception>
    public InstanceNode Merge(object value) => At(Instances.merge(Values.For(Schema, value), AtCurrentTime).OrThrow());

    /// <summary>Deletes this node.</summary>
    /// <returns>The parent in the edited document.</returns>
    /// <exception cref="YangException">This node has no parent (<c>no-such-instance</c>).</exception>
    public InstanceNode Delete() => At(Instances.delete(AtCurrentTime).OrThrow());

    /// <summary>Deletes a member of this node.</summary>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <returns>This node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="YangException">
    /// The member is absent (<c>no-such-instance</c>) or not in the schema (<c>unknown-member</c>), or this node cannot have members
    /// (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode Delete(string name) => this[name].Delete();

    /// <summary>Deletes an entry of this list or leaf-list, or a member of this object.</summary>
    /// <param name="index">The index, as for <see cref="this[int]"/>.</param>
    /// <returns>This node in the edited document.</returns>
    /// <exception cref="YangException">
    /// The list has no such index (<c>no-such-instance</c>), or this node is not a list and has no member at that index (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode Delete(int index) => this[index].Delete();

    /// <summary>Inserts a new entry immediately before this one.</summary>
    /// <param name="value">The content of the new entry, in any form that <see cref="InstanceNode.Update"/> accepts.</param>
    /// <returns>The new entry in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">This node is not an entry of a list or leaf-list (<c>wrong-type</c>), or is an orphan (<c>no-such-instance</c>).</exception>
    public InstanceNode InsertBefore(object value) => At(Instances.insertBefore(Values.From(value), AtCurrentTime).OrThrow());

    /// <summary>Inserts a new entry immediately after this one.</summary>
    /// <param name="value">The content of the new entry, in any form that <see cref="InstanceNode.Update"/> accepts.</param>
    /// <returns>The new entry in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">This node is not an entry of a list or leaf-list (<c>wrong-type</c>), or is an orphan (<c>no-such-instance</c>).</exception>
    public InstanceNode InsertAfter(object value) => At(Instances.insertAfter(Values.From(value), AtCurrentTime).OrThrow());

    /// <summary>Adds an entry at the end of this list or leaf-list. A duplicate key is kept for <see cref="Validate"/> to report.</summary>
    /// <param name="value">The content of the new entry, in any form that <see cref="InstanceNode.Update"/> accepts.</param>
    /// <returns>The new entry in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">This node is not a whole list or leaf-list (<c>wrong-type</c>).</exception>
    public InstanceNode Append(object value) => At(Instances.append(Values.From(value), AtCurrentTime).OrThrow());

    /// <summary>Moves this entry to another position in its list.</summary>
    /// <param name="index">The new zero-based index. A negative index counts from the end, so -1 is the last position.</param>
    /// <returns>This entry in the edited document.</returns>
    /// <exception cref="YangException">This node is not an entry (<c>wrong-type</c>), or the list has no such index (<c>no-such-instance</c>).</exception>
    public InstanceNode MoveTo(int index) => At(Instances.moveTo(index, AtCurrentTime).OrThrow());

    /// <summary>Sets a metadata annotation (RFC 7952) on this node.</summary>
    /// <param name="name">The name of the annotation, as <c>module:name</c>.</param>
    /// <param name="value">A single value of the annotation's type, or its text.</param>
    /// <returns>This node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">
    /// The model has no such annotation (<c>unknown-annotation</c>), or this node is the root or a whole list (<c>invalid-annotation</c>).
    /// </exception>
    public InstanceNode Annotate(string name, object value) => At(Instances.annotate(NotNull(name), Values.From(value), AtCurrentTime).OrThrow());

    /// <summary>Removes a metadata annotation from this node, if it is set.</summary>
    /// <param name="name">The name of the annotation, as <c>module:name</c>.</param>
    /// <returns>This node in the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="YangException">
    /// The model has no such annotation (<c>unknown-annotation</c>), or this node is the root or a whole list (<c>invalid-annotation</c>).
    /// </exception>
    public InstanceNode RemoveAnnotation(string name) => At(Instances.annotate(NotNull(name), null, AtCurrentTime).OrThrow());

    /// <summary>Adds the default values that are in use below this node.</summary>
    /// <param name="content">Whether to add the defaults of configuration, state or both. Null adds all that the document's type can contain.</param>
    /// <returns>This node in the edited document.</returns>
    public InstanceNode AddDefaults(ContentType? content = null) =>
        At(content is null ? Instances.addDefaults(AtCurrentTime) : Instances.addDefaultsOf(content.Value.ToCore(), AtCurrentTime));

    /// <summary>Removes the values below this node that equal their defaults, as the mode <c>trim</c> of RFC 6243 does.</summary>
    /// <returns>This node in the edited document.</returns>
    public InstanceNode TrimDefaults() => At(Instances.trimDefaults(AtCurrentTime));

    /// <summary>Adds the defaults below this node and annotates each default value, as the mode <c>report-all-tagged</c> of RFC 6243 does.</summary>
    /// <returns>This node in the edited document.</returns>
    public InstanceNode TagDefaults() => At(Instances.tagDefaults(AtCurrentTime));
}
