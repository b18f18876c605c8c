using System.Diagnostics.CodeAnalysis;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>The codecs that generated code is made of. They only convert: what is valid is for the model to say.</summary>
public static class Codec
{
    private const DynamicallyAccessedMemberTypes Fields = DynamicallyAccessedMemberTypes.PublicFields;

    /// <summary><c>int8</c></summary>
    public static Codec<sbyte> Int8 { get; } = Plain<sbyte>();

    /// <summary><c>int16</c></summary>
    public static Codec<short> Int16 { get; } = Plain<short>();

    /// <summary><c>int32</c></summary>
    public static Codec<int> Int32 { get; } = Plain<int>();

    /// <summary><c>int64</c></summary>
    public static Codec<long> Int64 { get; } = Plain<long>();

    /// <summary><c>uint8</c></summary>
    public static Codec<byte> UInt8 { get; } = Plain<byte>();

    /// <summary><c>uint16</c></summary>
    public static Codec<ushort> UInt16 { get; } = Plain<ushort>();

    /// <summary><c>uint32</c></summary>
    public static Codec<uint> UInt32 { get; } = Plain<uint>();

    /// <summary><c>uint64</c></summary>
    public static Codec<ulong> UInt64 { get; } = Plain<ulong>();

    /// <summary><c>decimal64</c></summary>
    public static Codec<decimal> Decimal64 { get; } = Plain<decimal>();

    /// <summary><c>boolean</c></summary>
    public static Codec<bool> Boolean { get; } = Plain<bool>();

    /// <summary><c>empty</c></summary>
    public static Codec<Empty> Empty { get; } = Plain<Empty>();

    /// <summary><c>string</c> and <c>instance-identifier</c>, and the text of any other value.</summary>
    public static Codec<string> String { get; } = new(Text, Value.NewString);

    /// <summary><c>binary</c></summary>
    public static Codec<YangList<byte>> Binary { get; } = new(node => new(Valid(node).GetValue<byte[]>()), octets => Value.NewBinary([.. octets]));

    /// <summary><c>anydata</c> and <c>anyxml</c></summary>
    public static Codec<AnyData> Any { get; } = new(node => AnyData.Of(Core.InstanceModule.value(node.Inner)) ?? throw Unreadable(node, "AnyData"), any => any.ToCore());

    /// <summary>A container or list entry.</summary>
    public static Codec<T> Record<T>() where T : class, IYangRecord<T> => Records<T>.Codec;

    /// <summary>A list or leaf-list.</summary>
    public static Codec<YangList<T>> List<T>(Codec<T> entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        return new(node => new([.. node.Select(entry.Read)]), items => Value.NewArray(items.Select(entry.Write).ToFSharp()));
    }

    /// <summary>An enumeration, by the <see cref="YangNameAttribute"/> of each member.</summary>
    public static Codec<T> Enum<[DynamicallyAccessedMembers(Fields)] T>() where T : struct, Enum => EnumCodecs<T>.Single;

    /// <summary>Bits as flags, by the <see cref="YangNameAttribute"/> of each member.</summary>
    public static Codec<T> Flags<[DynamicallyAccessedMembers(Fields)] T>() where T : struct, Enum => EnumCodecs<T>.Flags;

    /// <summary>Bits that are too many for flags, as a list of those that are set.</summary>
    public static Codec<YangList<T>> Bits<[DynamicallyAccessedMembers(Fields)] T>() where T : struct, Enum => EnumCodecs<T>.Many;

    /// <summary>An identityref; <paramref name="find"/> gives the generated identity of a name.</summary>
    public static Codec<T> Identity<T>(Func<QualifiedName, IYangIdentity?> find) where T : class, IYangIdentity
    {
        ArgumentNullException.ThrowIfNull(find);
        return new(
            node => find(Valid(node).GetValue<QualifiedName>()) as T ?? throw Unreadable(node, typeof(T).Name),
            identity => Value.NewIdentity(identity.QualifiedName.ToCore()));
    }

    /// <summary>A union. The case that is read is that of the member type that took the value.</summary>
    public static Codec<T> Union<T>() where T : class, IYangUnion<T> => new(
        node => Alternatives(node.Schema.Type!).Zip(T.Cases).FirstOrDefault(pair => pair.First == Valid(node).ValueType).Second is { } taken
            ? taken.Read(node)
            : T.Cases[^1].Read(node),
        union => T.Cases.Select(one => one.Write(union)).OfType<Value>().First());

    /// <summary>The types that a value may be of, in order, with unions and leafrefs looked through.</summary>
    public static IReadOnlyList<DataType> Alternatives(DataType type) =>
        NotNull(type).ReferencedType is { } target ? Alternatives(target) : type.Members is [_, ..] members ? [.. members.SelectMany(Alternatives).Distinct()] : [type];

    internal static string Text(InstanceNode node) => Valid(node).Text!;

    internal static YangException Unreadable(InstanceNode node, string type) => Fault(node, "wrong-type", $"'{node.Text ?? node.Name}' cannot be read as {type}");

    internal static YangException Fault(InstanceNode node, string code, string message) =>
        new([Diagnostic.Of(Core.DiagnosticModule.error(code, message)) with { Path = node.Route.ToString() }]);

    private static InstanceNode Valid(InstanceNode node) =>
        node.ValueType is not null ? node : node.Validate(ValidationScope.Syntax) is { IsValid: false } result ? result.EnsureValid() : throw Unreadable(node, "a value");

    private static Codec<T> Plain<T>() => new(node => Valid(node).GetValue<T>(), value => Values.From(value));

    private static class Records<T> where T : class, IYangRecord<T>
    {
        public static readonly Codec<T> Codec = new(node => T.Read(new(node)), record => MemberWriter.ToValue(record));
    }
}
