using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>Converts generated enums and identities for the untyped API, which has no codec for them.</summary>
internal static class GeneratedValues
{
    private static readonly ConcurrentDictionary<Type, Dictionary<string, Enum>> MembersByType = new();

    /// <summary>Returns the value of a generated enum or identity, and null for any other object.</summary>
    /// <exception cref="ArgumentException">The enum has no member with that number.</exception>
    public static Value? From(object value) => value switch
    {
        IYangIdentity identity => Value.NewIdentity(identity.QualifiedName.ToCore()),
        Enum member when IsGenerated(member.GetType()) =>
            IsFlags(member.GetType()) ? Value.NewBits(Split(member).Select(NameOf).ToFSharp()) : Value.NewString(NameOf(member)),
        IEnumerable bits when value.GetType().GenericTypeArguments is [var item] && IsBit(item) => Value.NewBits(bits.Cast<Enum>().Select(NameOf).ToFSharp()),
        _ => null,
    };

    /// <summary>Returns the value of a node as a generated enum or identity, or null if it is not one of that type.</summary>
    public static object? As<T>(InstanceNode node)
    {
        Type wanted = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        return node.ValueType?.Builtin switch
        {
            BuiltinType.Enumeration when IsGenerated(wanted) && !IsFlags(wanted) => MembersOf(wanted).GetValueOrDefault(node.Text!),
            BuiltinType.Bits when IsGenerated(wanted) && IsFlags(wanted) => Combine(wanted, [.. ((IEnumerable<string>)node.Value).Select(MembersOf(wanted).GetValueOrDefault)]),
            BuiltinType.Identityref => IdentityNamed((QualifiedName)node.Value, node.Model, wanted),
            _ => null,
        };
    }

    /// <summary>Returns the value of the wanted type for an identity of the model, or null if the identity does not have that type.</summary>
    public static IYangIdentity? IdentityNamed(QualifiedName name, DataModel model, Type wanted) =>
        YangModelAttribute.Of(wanted)?.FindIdentity(name) is { } known && wanted.IsInstanceOfType(known) ? known : UnknownIdentity.For(name, model, wanted);

    private static bool IsGenerated(Type type) => type.IsEnum && MembersOf(type).Count > 0;

    // Enumerations are generated as int, flags as ulong, and the bits of a type that is too wide for flags as uint.
    private static bool IsFlags(Type type) => Enum.GetUnderlyingType(type) == typeof(ulong);

    private static bool IsBit(Type type) => IsGenerated(type) && Enum.GetUnderlyingType(type) == typeof(uint);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming keeps every field of an enum.")]
    private static Dictionary<string, Enum> ReadMembers(Type type) => type.GetFields(BindingFlags.Public | BindingFlags.Static)
        .Where(field => field.IsDefined(typeof(YangNameAttribute)))
        .ToDictionary(field => field.GetCustomAttribute<YangNameAttribute>()!.Name, field => (Enum)field.GetValue(null)!);

    private static Dictionary<string, Enum> MembersOf(Type type) => MembersByType.GetOrAdd(type, ReadMembers);

    private static string NameOf(Enum value) => MembersOf(value.GetType()).FirstOrDefault(one => one.Value.Equals(value)).Key
        ?? throw new ArgumentException($"{value.GetType().Name} has no member with the value {value}.", nameof(value));

    private static IEnumerable<Enum> Split(Enum flags) =>
        Enumerable.Range(0, 64).Select(position => BitsOf(flags) & (1UL << position)).Where(bit => bit != 0).Select(bit => (Enum)Enum.ToObject(flags.GetType(), bit));

    private static object? Combine(Type type, Enum?[] bits) => bits.Contains(null) ? null : Enum.ToObject(type, bits.Aggregate(0UL, (all, one) => all | BitsOf(one!)));

    private static ulong BitsOf(Enum flags) => Convert.ToUInt64(flags, CultureInfo.InvariantCulture);
}
