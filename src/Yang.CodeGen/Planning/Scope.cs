namespace Yang.CodeGen;

/// <summary>The identifiers in use in one type or namespace. The first request for a name gets it unchanged.</summary>
internal sealed class Scope(IEnumerable<string> taken, bool ignoresCase = false)
{
    private readonly HashSet<string> names = new(taken, ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    public IEnumerable<string> All => names;

    /// <summary>Reserves the first free identifier among the name, the name prefixed with its module, and the name with _2, _3 and so on.</summary>
    public string Reserve(string name, string? module = null, bool isType = false)
    {
        IEnumerable<string> candidates = module is null ? [name] : [name, Names.Pascal(module) + name];
        return candidates.Concat(Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}_{number}"))
            .First(one => !Names.ReservedMemberNames.Contains(one) && !(isType && Names.ReservedTypeNames.Contains(one)) && names.Add(one));
    }
}
