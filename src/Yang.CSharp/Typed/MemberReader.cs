namespace Yang.Typed;

/// <summary>Supplies the members of a data node to a generated record.</summary>
public sealed class MemberReader
{
    private readonly InstanceNode node;

    // If this list is given, it collects the name of every member that the record asks for.
    private readonly List<string>? names;

    internal MemberReader(InstanceNode node, List<string>? names = null) => (this.node, this.names) = (node, names);

    /// <summary>Gets the document that is being read, for a root record that lacks some of its branches.</summary>
    public DocumentOrigin Origin => new(node.Top());

    /// <summary>Reads a required member.</summary>
    /// <typeparam name="T">The C# type of the member.</typeparam>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="codec">The codec for the member's content.</param>
    /// <returns>The converted content.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="codec"/> is null.</exception>
    /// <exception cref="YangException">The member is absent (<c>missing-mandatory</c>), or <see cref="Codec{T}.Read"/> fails for it.</exception>
    public T Get<T>(string name, Codec<T> codec) => NotNull(codec).Read(Member(NotNull(name)) ?? throw Missing("missing-mandatory", name));

    /// <summary>Reads an optional member of a reference type.</summary>
    /// <typeparam name="T">The C# type of the member.</typeparam>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="codec">The codec for the member's content.</param>
    /// <returns>The converted content, or null if the member is absent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="codec"/> is null.</exception>
    /// <exception cref="YangException"><see cref="Codec{T}.Read"/> fails for the member.</exception>
    public T? Find<T>(string name, Codec<T> codec) where T : class
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(codec);
        return Member(name) is { } member ? codec.Read(member) : null;
    }

    /// <summary>Reads an optional member of a value type.</summary>
    /// <typeparam name="T">The C# type of the member.</typeparam>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="codec">The codec for the member's content.</param>
    /// <returns>The converted content, or null if the member is absent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="codec"/> is null.</exception>
    /// <exception cref="YangException"><see cref="Codec{T}.Read"/> fails for the member.</exception>
    public T? FindValue<T>(string name, Codec<T> codec) where T : struct
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(codec);
        return Member(name) is { } member ? codec.Read(member) : null;
    }

    /// <summary>Reads a list or leaf-list.</summary>
    /// <typeparam name="T">The C# type of an entry.</typeparam>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="entry">The codec for one entry.</param>
    /// <returns>The entries in order. The list is empty if the member is absent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="entry"/> is null.</exception>
    /// <exception cref="YangException"><see cref="Codec{T}.Read"/> fails for an entry.</exception>
    public YangList<T> List<T>(string name, Codec<T> entry) => Find(name, Codec.List(entry)) ?? [];

    /// <summary>Reads one case of a choice.</summary>
    /// <typeparam name="T">The generated record of the case.</typeparam>
    /// <param name="names">The member names of all data nodes in the case.</param>
    /// <returns>The case, or null if none of its members is present.</returns>
    /// <exception cref="YangException">
    /// A value is invalid (<c>invalid-value</c>, <c>wrong-type</c>), a required member is missing (<c>missing-mandatory</c>, <c>missing-choice</c>),
    /// or a choice has members of several cases (<c>multiple-cases</c>).
    /// </exception>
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

    /// <summary>Selects the case of an optional choice.</summary>
    /// <typeparam name="T">The generated type of the choice.</typeparam>
    /// <param name="name">The name of the choice, for the error message.</param>
    /// <param name="cases">The result of <see cref="Case"/> for each case of the choice.</param>
    /// <returns>The only case that is not null, or null if all are.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="cases"/> is null.</exception>
    /// <exception cref="YangException">Several cases are present (<c>multiple-cases</c>).</exception>
    public T? FindChoice<T>(string name, params IEnumerable<T?> cases) where T : class
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(cases);
        return cases.OfType<T>().ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw Codec.ErrorAt(node, "multiple-cases", $"the choice '{name}' has members of more than one case"),
        };
    }

    /// <summary>Selects the case of a mandatory choice.</summary>
    /// <typeparam name="T">The generated type of the choice.</typeparam>
    /// <param name="name">The name of the choice, for the error message.</param>
    /// <param name="cases">The result of <see cref="Case"/> for each case of the choice.</param>
    /// <returns>The only case that is not null.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="cases"/> is null.</exception>
    /// <exception cref="YangException">No case is present (<c>missing-choice</c>), or several are (<c>multiple-cases</c>).</exception>
    public T GetChoice<T>(string name, params IEnumerable<T?> cases) where T : class => FindChoice(name, cases) ?? throw Missing("missing-choice", name);

    private InstanceNode? Member(string name)
    {
        names?.Add(name);
        return node.TryGetMember(name, out InstanceNode? member) ? member : null;
    }

    private YangException Missing(string code, string name) => Codec.ErrorAt(node, code, $"the mandatory node '{name}' is missing, so the data cannot be converted to its record");
}
