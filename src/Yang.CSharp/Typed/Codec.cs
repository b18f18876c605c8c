using System.Diagnostics.CodeAnalysis;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>The codecs that generated code uses to convert between C# values and data nodes. A codec only converts; the model validates.</summary>
public static class Codec
{
    private const DynamicallyAccessedMemberTypes Fields = DynamicallyAccessedMemberTypes.PublicFields;

    /// <summary>Gets the codec for <c>int8</c>.</summary>
    public static Codec<sbyte> Int8 { get; } = Scalar<sbyte>();

    /// <summary>Gets the codec for <c>int16</c>.</summary>
    public static Codec<short> Int16 { get; } = Scalar<short>();

    /// <summary>Gets the codec for <c>int32</c>.</summary>
    public static Codec<int> Int32 { get; } = Scalar<int>();

    /// <summary>Gets the codec for <c>int64</c>.</summary>
    public static Codec<long> Int64 { get; } = Scalar<long>();

    /// <summary>Gets the codec for <c>uint8</c>.</summary>
    public static Codec<byte> UInt8 { get; } = Scalar<byte>();

    /// <summary>Gets the codec for <c>uint16</c>.</summary>
    public static Codec<ushort> UInt16 { get; } = Scalar<ushort>();

    /// <summary>Gets the codec for <c>uint32</c>.</summary>
    public static Codec<uint> UInt32 { get; } = Scalar<uint>();

    /// <summary>Gets the codec for <c>uint64</c>.</summary>
    public static Codec<ulong> UInt64 { get; } = Scalar<ulong>();

    /// <summary>Gets the codec for <c>decimal64</c>.</summary>
    public static Codec<decimal> Decimal64 { get; } = Scalar<decimal>();

    /// <summary>Gets the codec for <c>boolean</c>.</summary>
    public static Codec<bool> Boolean { get; } = Scalar<bool>();

    /// <summary>Gets the codec for <c>empty</c>.</summary>
    public static Codec<Empty> Empty { get; } = Scalar<Empty>();

    /// <summary>Gets the codec for <c>string</c> and <c>instance-identifier</c>, which also reads the canonical text of any other value.</summary>
    public static Codec<string> String { get; } = new(Text, Value.NewString);

    /// <summary>Gets the codec for <c>binary</c>.</summary>
    public static Codec<YangList<byte>> Binary { get; } = new(node => new(RequireValidValue(node).GetValue<byte[]>()), octets => Value.NewBinary([.. octets]));

    /// <summary>Gets the codec for <c>anydata</c> and <c>anyxml</c>.</summary>
    public static Codec<AnyData> Any { get; } = new(node => AnyData.Of(Core.InstanceModule.value(node.Inner)) ?? throw ConversionError(node, "AnyData"), any => any.ToCore());

    /// <summary>Returns the codec for a container or list entry.</summary>
    /// <typeparam name="T">The generated record.</typeparam>
    /// <returns>A codec that calls the record's own methods to read and write its members.</returns>
    public static Codec<T> Record<T>() where T : class, IYangRecord<T> => Records<T>.Codec;

    /// <summary>Creates the codec for a whole list or leaf-list.</summary>
    /// <typeparam name="T">The type of an entry.</typeparam>
    /// <param name="entry">The codec for one entry.</param>
    /// <returns>A codec that converts all entries, in order.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="entry"/> is null.</exception>
    public static Codec<YangList<T>> List<T>(Codec<T> entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        return new(node => new([.. node.Select(entry.Read)]), items => Value.NewArray(items.Select(entry.Write).ToFSharp()));
    }

    /// <summary>Returns the codec for an enumeration.</summary>
    /// <typeparam name="T">The generated enum, whose members have a <see cref="YangNameAttribute"/>.</typeparam>
    /// <returns>A codec that maps each YANG name to its member.</returns>
    public static Codec<T> Enum<[DynamicallyAccessedMembers(Fields)] T>() where T : struct, Enum => EnumCodecs<T>.Enumeration;

    /// <summary>Returns the codec for a bits type with at most 64 bits.</summary>
    /// <typeparam name="T">The generated flags enum, whose members have a <see cref="YangNameAttribute"/>.</typeparam>
    /// <returns>A codec that maps the set bits to a combination of flags.</returns>
    public static Codec<T> Flags<[DynamicallyAccessedMembers(Fields)] T>() where T : struct, Enum => EnumCodecs<T>.Flags;

    /// <summary>Returns the codec for a bits type that has too many bits for a flags enum.</summary>
    /// <typeparam name="T">The generated enum, whose members have a <see cref="YangNameAttribute"/>.</typeparam>
    /// <returns>A codec that maps the set bits to a list of members.</returns>
    public static Codec<YangList<T>> Bits<[DynamicallyAccessedMembers(Fields)] T>() where T : struct, Enum => EnumCodecs<T>.BitList;

    /// <summary>Creates the codec for an identityref.</summary>
    /// <typeparam name="T">The generated interface of the base identity.</typeparam>
    /// <param name="find">A function that returns the generated identity with a name, or null if there is none.</param>
    /// <returns>A codec that maps each identity's name to its generated instance, or else to an <see cref="UnknownIdentity"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="find"/> is null.</exception>
    public static Codec<T> Identity<T>(Func<QualifiedName, IYangIdentity?> find) where T : class, IYangIdentity
    {
        ArgumentNullException.ThrowIfNull(find);
        return new(
            node =>
            {
                QualifiedName name = RequireValidValue(node).GetValue<QualifiedName>();
                return find(name) as T ?? UnknownIdentity.For(name, node.Model, typeof(T)) as T ?? throw ConversionError(node, typeof(T).Name);
            },
            identity => Value.NewIdentity(identity.QualifiedName.ToCore()));
    }

    /// <summary>Creates the codec for a union.</summary>
    /// <typeparam name="T">The generated union.</typeparam>
    /// <returns>A codec that reads a value as the case of the member type that accepted it.</returns>
    public static Codec<T> Union<T>() where T : class, IYangUnion<T> => new(
        node => Alternatives(node.Schema.Type!).Zip(T.Cases).FirstOrDefault(pair => pair.First == RequireValidValue(node).ValueType).Second is { } matching
            ? matching.Read(node)
            : T.Cases[^1].Read(node),
        union => T.Cases.Select(one => one.Write(union)).OfType<Value>().First());

    /// <summary>Lists the types that a value can have, with nested unions flattened and leafrefs followed.</summary>
    /// <param name="type">Any type; usually a union.</param>
    /// <returns>The distinct member types in order, or only the type itself if it is neither a union nor a leafref.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="type"/> is null.</exception>
    public static IReadOnlyList<DataType> Alternatives(DataType type) =>
        NotNull(type).ReferencedType is { } target ? Alternatives(target) : type.Members is [_, ..] members ? [.. members.SelectMany(Alternatives).Distinct()] : [type];

    internal static string Text(InstanceNode node) => RequireValidValue(node).Text!;

    internal static YangException ConversionError(InstanceNode node, string type) => ErrorAt(node, "wrong-type", $"'{node.Text ?? node.Name}' cannot be read as {type}");

    internal static YangException ErrorAt(InstanceNode node, string code, string message) =>
        new([Diagnostic.Of(Core.DiagnosticModule.error(code, message)) with { Path = node.Route.ToString() }]);

    private static InstanceNode RequireValidValue(InstanceNode node) =>
        node.ValueType is not null ? node : node.Validate(ValidationScope.Syntax) is { IsValid: false } result ? result.EnsureValid() : throw ConversionError(node, "a value");

    private static Codec<T> Scalar<T>() => new(node => RequireValidValue(node).GetValue<T>(), value => Values.From(value));

    private static class Records<T> where T : class, IYangRecord<T>
    {
        public static readonly Codec<T> Codec = new(node => T.Read(new(node)), record => MemberWriter.ToValue(record));
    }
}
