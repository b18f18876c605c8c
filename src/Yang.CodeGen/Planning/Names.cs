using System.Text;

namespace Yang.CodeGen;

/// <summary>Converts YANG names to C# identifiers.</summary>
internal static class Names
{
    private const int MaxLength = 120;

    private static readonly HashSet<string> Keywords = Words(
        "abstract as await base bool break byte case catch char checked class const continue decimal default delegate do double else enum event explicit extern false "
        + "finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object operator out override params private "
        + "protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked "
        + "unsafe ushort using virtual void volatile while");

    /// <summary>The names of members that every object, record or path has, and of classes that generated expressions refer to.</summary>
    public static HashSet<string> ReservedMemberNames { get; } = Words(
        "Equals GetHashCode GetType ToString MemberwiseClone ReferenceEquals Finalize Clone Deconstruct EqualityContract PrintMembers Codec TypedPath ListPath ToRoute");

    /// <summary>The types and namespaces that generated code names.</summary>
    public static HashSet<string> ReservedTypeNames { get; } = Words(
        "System Yang AnyData Array ArgumentNullException CancellationToken Codec DataModel DataPath Dictionary DocumentType Empty Encoding Flags FlagsAttribute Func "
        + "IAsyncEnumerable InstanceNode IReadOnlyList IYangIdentity IYangRecord IYangUnion Lazy MemberReader MemberWriter ModelOptions ModuleSource NetconfClient "
        + "NetconfServer NoParameters Notification OperationPath PathKey QualifiedName ReadOnlySpan RpcCall Subscription Task UnionCase ValuePath YangIdentity YangList "
        + "YangName YangNameAttribute");

    /// <summary><c>ipv4-address</c> is <c>Ipv4Address</c>, <c>SPEED_10GB</c> is <c>Speed10gb</c>, and <c>2.5g</c> is <c>_2_5g</c>.</summary>
    public static string Pascal(string name)
    {
        bool isUpperCase = !name.Any(char.IsLower);
        var text = new StringBuilder();
        bool startsWord = true;
        foreach (char c in name.Take(MaxLength))
        {
            if (char.IsLetterOrDigit(c))
            {
                text.Append(startsWord && char.IsDigit(c) && (text.Length == 0 || char.IsDigit(text[^1])) ? "_" : "");
                text.Append(startsWord ? char.ToUpperInvariant(c) : isUpperCase ? char.ToLowerInvariant(c) : c);
            }

            startsWord = !char.IsLetterOrDigit(c);
        }

        return text.Length == 0 ? "Unnamed" : text.ToString();
    }

    public static string Camel(string pascal) => char.ToLowerInvariant(pascal[0]) + pascal[1..];

    public static string Escaped(string identifier) => Keywords.Contains(identifier) ? "@" + identifier : identifier;

    public static bool IsIdentifier(string text) =>
        text.Length is > 0 and <= MaxLength && !char.IsDigit(text[0]) && text.All(c => char.IsLetterOrDigit(c) || c == '_') && !Keywords.Contains(text);

    private static HashSet<string> Words(string text) => [.. text.Split(' ')];
}
