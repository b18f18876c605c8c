namespace Yang.CodeGen;

/// <summary>An rpc or action as a method: the keys of its ancestors, and then the members of its input, are the parameters.</summary>
internal sealed class Operation
{
    private Operation(Plan plan, Member member, IReadOnlyList<(Member Member, string Name)> way, Scope methods)
    {
        Member = member;
        Method = methods.Claim(Names.Pascal(member.Node.Name) + "Async", member.Node.Module!.Name);
        var scope = new Scope(["cancellationToken", "netconf"]);
        string Claim(string pascal) => Names.Escaped(scope.Claim(Names.Camel(pascal)));
        Inputs = [.. ((member.Type?.Declared as RecordType)?.Properties ?? []).Select(one => (one, Claim(one.Name))).OrderBy(one => !one.one.IsRequired)];
        Path = plan.PathsClass;
        foreach ((Member step, string name) in way)
        {
            List<(Member, string Name)> own = step.IsList ? [.. PathWriter.Keys((RecordType)step.Type!.Declared!).Select(key => (key, Claim(name + key.Name)))] : [];
            Keys.AddRange(own);
            Path += $".{name}{(own.Count == 0 ? "" : $"[{string.Join(", ", own.Select(key => key.Name))}]")}";
        }
    }

    public Member Member { get; }

    public string Method { get; }

    /// <summary>The expression for its typed path.</summary>
    public string Path { get; }

    public List<(Member Member, string Name)> Keys { get; } = [];

    /// <summary>The required ones first.</summary>
    public IReadOnlyList<(Member Member, string Name)> Inputs { get; }

    /// <summary>The output's only member, which the method then gives alone.</summary>
    public Member? Result => (Member.Output?.Declared as RecordType)?.Members is [var only] ? only : null;

    /// <summary>Every operation and notification below a record, each with the steps that lead to it.</summary>
    public static IEnumerable<(Member Member, IReadOnlyList<(Member Member, string Name)> Way)> Below(Plan plan, RecordType record, HashSet<RecordType> barren)
    {
        List<(Member, IReadOnlyList<(Member, string)>)> found = [];
        foreach ((Member Member, string Name) step in barren.Contains(record) ? [] : PathWriter.Steps(plan, record))
        {
            if (!step.Member.IsProperty)
            {
                found.Add((step.Member, [step]));
            }
            else if (step.Member.Type!.Declared is RecordType { HasPath: true } inner)
            {
                found.AddRange(Below(plan, inner, barren).Select(one => (one.Member, (IReadOnlyList<(Member, string)>)[step, .. one.Way])));
            }
        }

        if (found.Count == 0)
        {
            barren.Add(record);
        }

        return found;
    }

    public static IReadOnlyList<Operation> All(Plan plan, IEnumerable<(Member Member, IReadOnlyList<(Member Member, string Name)> Way)> found)
    {
        var methods = new Scope(["SubscribeAsync"]);
        return [.. found.Where(one => one.Member.IsOperation).OrderBy(one => one.Way.Count > 1).Select(one => new Operation(plan, one.Member, one.Way, methods))];
    }
}
