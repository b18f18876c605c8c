namespace Yang.CodeGen;

/// <summary>The names in use in one type or namespace. Whoever asks first gets the plain name.</summary>
internal sealed class Scope(IEnumerable<string> taken, bool ignoresCase = false)
{
    private readonly HashSet<string> names = new(taken, ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    public IEnumerable<string> All => names;

    /// <summary>The name; else the name after that of its module, if one is given; else the name with _2, _3 and so on.</summary>
    public string Claim(string name, string? module = null, bool isType = false)
    {
        IEnumerable<string> candidates = module is null ? [name] : [name, Names.Pascal(module) + name];
        return candidates.Concat(Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}_{number}"))
            .First(one => !Names.TakenByMembers.Contains(one) && !(isType && Names.TakenByTypes.Contains(one)) && names.Add(one));
    }
}
