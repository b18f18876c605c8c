using Instances = Yang.Core.InstanceModule;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>This node, ready for an edit at the present time.</summary>
    internal Core.Instance Now => Instances.at(Model.Clock.GetUtcNow(), Inner);

    /// <summary>The node with new content. A value that breaks the schema is kept, and validation reports it.</summary>
    /// <param name="value">
    /// Any object that <see cref="Value"/> can be, any number, the text of a value, a JsonNode in RFC 7951 form,
    /// the XElements of an object's members, what a node of this name is written as, or another <see cref="InstanceNode"/>.
    /// </param>
    /// <exception cref="ArgumentNullException">The value is null; <see cref="Delete()"/> takes a node away.</exception>
    public InstanceNode Update(object value) => At(Instances.update(Values.For(Schema, value), Now).OrThrow());

    /// <summary>The member of that name with this content, whether or not it was there.</summary>
    /// <exception cref="YangException">The schema has no such member.</exception>
    public InstanceNode Put(string name, object value) => At(Instances.put(NotNull(name), Values.For(value is System.Xml.Linq.XElement ? Schema.FindDataChild(name) : null, value), Now).OrThrow());

    /// <summary>The node with the value merged into it: members match by name and entries by key, and new entries go last.</summary>
    /// <exception cref="YangException">A part of the value has another shape than the node that it meets, such as an object for a list.</exception>
    public InstanceNode Merge(object value) => At(Instances.merge(Values.For(Schema, value), Now).OrThrow());

    /// <summary>The parent, without this node.</summary>
    /// <exception cref="YangException">This is the top.</exception>
    public InstanceNode Delete() => At(Instances.delete(Now).OrThrow());

    /// <summary>This object without the member.</summary>
    /// <exception cref="YangException">There is no such member.</exception>
    public InstanceNode Delete(string name) => this[name].Delete();

    /// <summary>This list without the entry.</summary>
    /// <exception cref="YangException">There is no such entry.</exception>
    public InstanceNode Delete(int index) => this[index].Delete();

    /// <summary>A new entry just before this one.</summary>
    /// <exception cref="YangException">This is not an entry.</exception>
    public InstanceNode InsertBefore(object value) => At(Instances.insertBefore(Values.From(value), Now).OrThrow());

    /// <summary>A new entry just after this one.</summary>
    /// <exception cref="YangException">This is not an entry.</exception>
    public InstanceNode InsertAfter(object value) => At(Instances.insertAfter(Values.From(value), Now).OrThrow());

    /// <summary>A new entry at the end of this list.</summary>
    /// <exception cref="YangException">This is not a list or leaf-list.</exception>
    public InstanceNode Append(object value) => At(Instances.append(Values.From(value), Now).OrThrow());

    /// <summary>This entry, moved to an index in its list; a negative one counts from the end.</summary>
    /// <exception cref="YangException">This is not an entry, or the list has no such index.</exception>
    public InstanceNode MoveTo(int index) => At(Instances.moveTo(index, Now).OrThrow());

    /// <summary>The node with the annotation <c>module:name</c> set to a value.</summary>
    /// <exception cref="YangException">The model has no such annotation.</exception>
    public InstanceNode Annotate(string name, object value) => At(Instances.annotate(NotNull(name), Values.From(value), Now).OrThrow());

    /// <summary>The node without the annotation <c>module:name</c>.</summary>
    /// <exception cref="YangException">The model has no such annotation.</exception>
    public InstanceNode RemoveAnnotation(string name) => At(Instances.annotate(NotNull(name), null, Now).OrThrow());

    /// <summary>The node with the defaults in use added below it: of that content, or else all that its kind of document can hold.</summary>
    public InstanceNode AddDefaults(ContentType? content = null) =>
        At(content is null ? Instances.addDefaults(Now) : Instances.addDefaultsOf(content.Value.ToCore(), Now));

    /// <summary>The node without the values below it that equal their defaults (RFC 6243 <c>trim</c>).</summary>
    public InstanceNode TrimDefaults() => At(Instances.trimDefaults(Now));

    /// <summary>The node with all defaults, each annotated as one (RFC 6243 <c>report-all-tagged</c>).</summary>
    public InstanceNode TagDefaults() => At(Instances.tagDefaults(Now));
}
