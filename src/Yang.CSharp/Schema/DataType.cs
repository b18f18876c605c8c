using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using Types = Yang.Core.DataTypeModule;

namespace Yang;

/// <summary>
/// A type with every typedef and restriction resolved. Its values are the objects that <see cref="InstanceNode.Value"/> describes.
/// </summary>
public sealed class DataType
{
    private readonly DataModel model;
    private readonly Core.DataType inner;

    internal DataType(DataModel model, Core.DataType inner) => (this.model, this.inner) = (model, inner);

    /// <summary>The built-in type that it is derived from.</summary>
    public BuiltinType Builtin => (BuiltinType)inner.Builtin.Tag;

    /// <summary>The typedef that was named, if one was.</summary>
    public QualifiedName? Name => inner.Name.Map(QualifiedName.Of);

    /// <summary>The <c>typedef</c> statement that was named, if one was.</summary>
    public Statement? Typedef => inner.Typedef.Map(Statement.Of);

    /// <summary>The nearest <c>type</c> statement that specifies or restricts it; null for a bare built-in type.</summary>
    public Statement? Statement => inner.Statement.Map(Statement.Of);

    /// <summary>The default that a typedef gives.</summary>
    public object? Default => Types.defaultValue(model.Inner, inner).Map(Values.To);

    /// <summary>The units that a typedef gives.</summary>
    public string? Units => inner.Units.OrNull();

    /// <summary>The <c>range</c> in force, if one was given.</summary>
    public Intervals? Range => inner.Range.Map(Intervals.Of);

    /// <summary>The <c>length</c> in force, if one was given.</summary>
    public Intervals? Length => inner.Length.Map(Intervals.Of);

    /// <summary>All numbers of a number type, or all lengths of a string or binary, whether or not it is restricted.</summary>
    public Intervals? Bounds => Types.bounds(inner).Map(Intervals.Of);

    /// <summary>Every <c>pattern</c> along the chain of typedefs.</summary>
    public IReadOnlyList<Pattern> Patterns => inner.Patterns.MapAll(one => new Pattern(one));

    /// <summary>The fraction digits of a decimal64; otherwise 0.</summary>
    public int FractionDigits => inner.FractionDigits;

    /// <summary>The enums of an enumeration that the model's features leave.</summary>
    public IReadOnlyList<NamedNumber> Enums => inner.Enums.MapAll(one => new NamedNumber(one));

    /// <summary>The bits of a bits type that the model's features leave, by position.</summary>
    public IReadOnlyList<NamedNumber> Bits => inner.Bits.MapAll(one => new NamedNumber(one));

    /// <summary>The bases of an identityref.</summary>
    public IReadOnlyList<Identity> Bases => inner.Bases.MapAll(model.Wrap);

    /// <summary>The member types of a union.</summary>
    public IReadOnlyList<DataType> Members => inner.Members.MapAll(model.Wrap);

    /// <summary>The path of a leafref.</summary>
    public XPathExpression? Path => inner.Path.Map(one => new XPathExpression(one));

    /// <summary>Whether a leafref or instance-identifier must lead to an existing node.</summary>
    public bool RequireInstance => inner.RequireInstance;

    /// <summary>The leaf or leaf-list that a leafref leads to.</summary>
    public SchemaNode? Target => Types.target(inner).Map(model.Wrap);

    /// <summary>The type of <see cref="Target"/>.</summary>
    public DataType? ReferencedType => inner.ReferencedType.Map(model.Wrap);

    /// <summary>The value of a text in the lexical form of RFC 7950 section 9, with module names as prefixes.</summary>
    /// <exception cref="YangException">It is not one of the type's.</exception>
    public object Parse(string text) => Values.To(Types.parse(model.Inner, NotNull(text), inner).OrThrow());

    /// <summary>Like <see cref="Parse"/>, but false where that throws.</summary>
    public bool TryParse(string text, [NotNullWhen(true)] out object? value) => Types.parse(model.Inner, NotNull(text), inner).Try(Values.To, out value);

    /// <summary>The value of a text as a <c>default</c> statement in that module would write it.</summary>
    /// <exception cref="YangException">It is not one of the type's.</exception>
    public object ParseDefault(string text, YangModule writtenIn) => Values.To(Types.parseDefault(model.Inner, NotNull(writtenIn).Inner, NotNull(text), inner).OrThrow());

    /// <summary>The value of RFC 7951 JSON.</summary>
    /// <exception cref="YangException">It is not one of the type's.</exception>
    public object FromJson(JsonNode? json) => Values.To(Types.check(model.Inner, Values.From(json), inner).OrThrow());

    /// <summary>Whether the value is one of the type's.</summary>
    public bool Contains(object? value) => Types.contains(model.Inner, Values.FromNullable(value), inner);

    /// <summary>Null if the value is one of the type's, and otherwise why not.</summary>
    public Diagnostic? Check(object? value) => Types.check(model.Inner, Values.FromNullable(value), inner).Errors().FirstOrDefault();

    /// <summary>The canonical text of a value.</summary>
    /// <exception cref="YangException">It is not one of the type's.</exception>
    public string Format(object value) => Types.print(model.Inner, Values.From(value), inner).OrThrow();

    /// <summary>The RFC 7951 JSON of a value.</summary>
    /// <exception cref="YangException">It is not one of the type's.</exception>
    public JsonNode ToJson(object value) => Values.Json(Types.toJson(model.Inner, Values.From(value), inner).OrThrow())!;

    /// <summary>The typedef's name with the built-in type in parentheses, or the built-in type alone.</summary>
    public override string ToString() => inner.ToString();
}
