using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using Types = Yang.Core.DataTypeModule;

namespace Yang;

/// <summary>A type with all its typedefs and restrictions resolved. Its values are the .NET objects that <see cref="InstanceNode.Value"/> describes.</summary>
public sealed class DataType
{
    private readonly DataModel model;
    private readonly Core.DataType inner;

    internal DataType(DataModel model, Core.DataType inner) => (this.model, this.inner) = (model, inner);

    /// <summary>Gets the built-in type that this type is derived from.</summary>
    public BuiltinType Builtin => (BuiltinType)inner.Builtin.Tag;

    /// <summary>Gets the name of the typedef that the <c>type</c> statement refers to, or null if it names a built-in type.</summary>
    public QualifiedName? Name => inner.Name.Map(QualifiedName.Of);

    /// <summary>Gets the <c>typedef</c> statement that the <c>type</c> statement refers to, or null if it names a built-in type.</summary>
    public Statement? Typedef => inner.Typedef.Map(Statement.Of);

    /// <summary>Gets the nearest <c>type</c> statement that specifies or restricts this type, or null for an unrestricted built-in type.</summary>
    public Statement? Statement => inner.Statement.Map(Statement.Of);

    /// <summary>Gets the default value that a typedef defines, or null if there is none.</summary>
    public object? Default => Types.defaultValue(model.Inner, inner).Map(Values.To);

    /// <summary>Gets the units that a typedef defines, or null if there are none.</summary>
    public string? Units => inner.Units.OrNull();

    /// <summary>Gets the effective <c>range</c> restriction, or null if there is none.</summary>
    public Intervals? Range => inner.Range.Map(Intervals.Of);

    /// <summary>Gets the effective <c>length</c> restriction, or null if there is none.</summary>
    public Intervals? Length => inner.Length.Map(Intervals.Of);

    /// <summary>
    /// Gets the allowed values of a numeric type, or the allowed lengths of a string or binary, even if it is unrestricted. It is null for other
    /// types.
    /// </summary>
    public Intervals? Bounds => Types.bounds(inner).Map(Intervals.Of);

    /// <summary>Gets every <c>pattern</c> along the chain of typedefs.</summary>
    public IReadOnlyList<Pattern> Patterns => inner.Patterns.MapAll(one => new Pattern(one));

    /// <summary>Gets the fraction digits of a decimal64, or 0 for any other type.</summary>
    public int FractionDigits => inner.FractionDigits;

    /// <summary>Gets the enums of an enumeration, without those that an <c>if-feature</c> disables.</summary>
    public IReadOnlyList<NamedNumber> Enums => inner.Enums.MapAll(one => new NamedNumber(one));

    /// <summary>Gets the bits of a bits type in order of position, without those that an <c>if-feature</c> disables.</summary>
    public IReadOnlyList<NamedNumber> Bits => inner.Bits.MapAll(one => new NamedNumber(one));

    /// <summary>Gets the bases of an identityref.</summary>
    public IReadOnlyList<Identity> Bases => inner.Bases.MapAll(model.Wrap);

    /// <summary>Gets the member types of a union.</summary>
    public IReadOnlyList<DataType> Members => inner.Members.MapAll(model.Wrap);

    /// <summary>Gets the path of a leafref, or null for any other type.</summary>
    public XPathExpression? Path => inner.Path.Map(one => new XPathExpression(one));

    /// <summary>Gets whether a leafref or instance-identifier must lead to an existing node.</summary>
    public bool RequireInstance => inner.RequireInstance;

    /// <summary>Gets the leaf or leaf-list that a leafref refers to, or null for any other type.</summary>
    public SchemaNode? Target => Types.target(inner).Map(model.Wrap);

    /// <summary>Gets the type of <see cref="Target"/>, or null if there is no target.</summary>
    public DataType? ReferencedType => inner.ReferencedType.Map(model.Wrap);

    /// <summary>Parses a value of this type.</summary>
    /// <param name="text">The value in the lexical form of RFC 7950 section 9, with module names as prefixes.</param>
    /// <returns>The value, as <see cref="InstanceNode.Value"/> would return it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">The text is not a valid value of this type (<c>invalid-value</c>).</exception>
    public object Parse(string text) => Values.To(Types.parse(model.Inner, NotNull(text), inner).OrThrow());

    /// <summary>Parses a value like <see cref="Parse"/>, without throwing for an invalid one.</summary>
    /// <param name="text">The value in the lexical form of RFC 7950 section 9, with module names as prefixes.</param>
    /// <param name="value">Receives the value, or null if the text is invalid.</param>
    /// <returns>True if the text is a valid value of this type.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public bool TryParse(string text, [NotNullWhen(true)] out object? value) => Types.parse(model.Inner, NotNull(text), inner).Try(Values.To, out value);

    /// <summary>Parses a value as it is written in a <c>default</c> statement.</summary>
    /// <param name="text">The argument of the statement, in which integers may also be hexadecimal or octal.</param>
    /// <param name="writtenIn">The module or submodule that declares the prefixes in the text.</param>
    /// <returns>The value, as <see cref="InstanceNode.Value"/> would return it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> or <paramref name="writtenIn"/> is null.</exception>
    /// <exception cref="YangException">The text is not a valid value of this type (<c>invalid-value</c>).</exception>
    public object ParseDefault(string text, YangModule writtenIn) => Values.To(Types.parseDefault(model.Inner, NotNull(writtenIn).Inner, NotNull(text), inner).OrThrow());

    /// <summary>Reads a value of this type from JSON.</summary>
    /// <param name="json">The value as RFC 7951 encodes it. Null stands for JSON's null, which no type accepts.</param>
    /// <returns>The value, as <see cref="InstanceNode.Value"/> would return it.</returns>
    /// <exception cref="YangException">The value is not valid for the type (<c>invalid-value</c>), or is not a single value (<c>wrong-shape</c>).</exception>
    public object FromJson(JsonNode? json) => Values.To(Types.check(model.Inner, Values.From(json), inner).OrThrow());

    /// <summary>Tests whether a value is valid for this type. The target of a leafref or instance identifier need not exist.</summary>
    /// <param name="value">A single value or its text. Null is never valid.</param>
    /// <returns>True if the value meets every restriction of the type.</returns>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    public bool Contains(object? value) => Types.contains(model.Inner, Values.FromNullable(value), inner);

    /// <summary>Tests a value like <see cref="Contains"/>, and explains a failure.</summary>
    /// <param name="value">A single value or its text. Null is never valid.</param>
    /// <returns>Null if the value is valid, and otherwise the error.</returns>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    public Diagnostic? Check(object? value) => Types.check(model.Inner, Values.FromNullable(value), inner).Errors().FirstOrDefault();

    /// <summary>Formats a value in its canonical form.</summary>
    /// <param name="value">A single value or its text.</param>
    /// <returns>The canonical text of RFC 7950 section 9, with module names as prefixes.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">The value is not valid for the type (<c>invalid-value</c>), or is not a single value (<c>wrong-shape</c>).</exception>
    public string Format(object value) => Types.print(model.Inner, Values.From(value), inner).OrThrow();

    /// <summary>Encodes a value as JSON.</summary>
    /// <param name="value">A single value or its text.</param>
    /// <returns>The value as RFC 7951 encodes it; for example, a string for an int64.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">The value is not valid for the type (<c>invalid-value</c>), or is not a single value (<c>wrong-shape</c>).</exception>
    public JsonNode ToJson(object value) => Values.Json(Types.toJson(model.Inner, Values.From(value), inner).OrThrow())!;

    /// <summary>Describes the type.</summary>
    /// <returns>The name of the typedef with the built-in type in parentheses, or only the built-in type.</returns>
    public override string ToString() => inner.ToString();
}
