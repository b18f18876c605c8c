using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>The codecs of one generated enum.</summary>
internal static class EnumCodecs<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] T> where T : struct, Enum
{
    private static readonly Dictionary<string, T> Members = typeof(T).GetFields(BindingFlags.Public | BindingFlags.Static)
        .Where(field => field.IsDefined(typeof(YangNameAttribute)))
        .ToDictionary(field => field.GetCustomAttribute<YangNameAttribute>()!.Name, field => (T)field.GetValue(null)!);

    private static readonly Dictionary<T, string> Names = Members.ToDictionary(one => one.Value, one => one.Key);

    public static Codec<T> Enumeration { get; } = new(node => MemberNamed(Codec.Text(node), node), member => Value.NewString(NameOf(member)));

    public static Codec<YangList<T>> BitList { get; } = new(node => new([.. BitsSetIn(node)]), set => Value.NewBits(set.Select(NameOf).ToFSharp()));

    public static Codec<T> Flags { get; } = new(node => OfBits(BitsSetIn(node).Aggregate(0UL, (all, one) => all | BitsOf(one))), flags => BitList.Write([.. Split(flags)]));

    private static IEnumerable<T> BitsSetIn(InstanceNode node) => Codec.Text(node).Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => MemberNamed(name, node));

    private static IEnumerable<T> Split(T flags) => Enumerable.Range(0, 64).Select(position => BitsOf(flags) & (1UL << position)).Where(bit => bit != 0).Select(OfBits);

    private static ulong BitsOf(T flags) => Convert.ToUInt64(flags, CultureInfo.InvariantCulture);

    private static T OfBits(ulong bits) => (T)Enum.ToObject(typeof(T), bits);

    private static T MemberNamed(string name, InstanceNode node) => Members.TryGetValue(name, out T member) ? member : throw Codec.ConversionError(node, typeof(T).Name);

    private static string NameOf(T member) =>
        Names.GetValueOrDefault(member) ?? throw new ArgumentOutOfRangeException(nameof(member), $"{typeof(T).Name} has no member with the value {member}.");
}
