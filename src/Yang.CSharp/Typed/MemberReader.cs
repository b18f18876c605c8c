namespace Yang.Typed;

/// <summary>Gives a generated record its members, by their JSON names.</summary>
public sealed class MemberReader
{
    private readonly InstanceNode node;

    // Gets the name of every member that the record asks for.
    private readonly List<string>? names;

    internal MemberReader(InstanceNode node, List<string>? names = null) => (this.node, this.names) = (node, names);

    /// <summary>A member that must be there.</summary>
    /// <exception cref="YangException">It is not.</exception>
    public T Get<T>(string name, Codec<T> codec) => NotNull(codec).Read(Member(NotNull(name)) ?? throw Missing("missing-mandatory", name));

    /// <summary>A member, or null.</summary>
    public T? Find<T>(string name, Codec<T> codec) where T : class
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(codec);
        return Member(name) is { } member ? codec.Read(member) : null;
    }

    /// <summary>A member of a value type, or null.</summary>
    public T? FindValue<T>(string name, Codec<T> codec) where T : struct
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(codec);
        return Member(name) is { } member ? codec.Read(member) : null;
    }

    /// <summary>The entries of a list or leaf-list; none if it is not there.</summary>
    public YangList<T> List<T>(string name, Codec<T> entry) => Find(name, Codec.List(entry)) ?? [];

    /// <summary>The case with these members, or null if none of them is there.</summary>
    public T? Case<T>(params ReadOnlySpan<string> names) where T : class, IYangRecord<T>
    {
        foreach (string name in names)
        {
            if (Member(name) is not null)
            {
                return T.Read(this);
            }
        }

        return null;
    }

    /// <summary>The one case that is there, or null.</summary>
    /// <exception cref="YangException">Several are.</exception>
    public T? FindChoice<T>(string name, params IEnumerable<T?> cases) where T : class
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(cases);
        return cases.OfType<T>().ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw Codec.Fault(node, "multiple-cases", $"the choice '{name}' has members of more than one case"),
        };
    }

    /// <summary>The one case that is there.</summary>
    /// <exception cref="YangException">None is, or several are.</exception>
    public T GetChoice<T>(string name, params IEnumerable<T?> cases) where T : class => FindChoice(name, cases) ?? throw Missing("missing-choice", name);

    private InstanceNode? Member(string name)
    {
        names?.Add(name);
        return node.TryGetMember(name, out InstanceNode? member) ? member : null;
    }

    private YangException Missing(string code, string name) => Codec.Fault(node, code, $"the mandatory '{name}' is missing, so the data cannot be read as a whole record");
}
