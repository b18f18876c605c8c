namespace Yang.CodeGen;

/// <summary>The generated method for an rpc or action. Its parameters are the keys of the ancestors, followed by the members of the input.</summary>
internal sealed class Operation
{
    private Operation(Plan plan, Member member, IReadOnlyList<(Member Member, string Name)> steps, Scope methods)
    {
        Member = member;
        Method = methods.Reserve(Names.Pascal(member.Node.Name) + "Async", member.Node.Module!.Name);
        var scope = new Scope(["cancellationToken", "netconf"]);
        string Reserve(string pascal) => Names.Escaped(scope.Reserve(Names.Camel(pascal)));
        Inputs = [.. ((member.Type?.Declared as RecordType)?.Properties ?? []).Select(one => (one, Reserve(one.Name))).OrderBy(one => !one.one.IsRequired)];
        Path = plan.PathsClass;
        foreach ((Member step, string name) in steps)
        {
            List<(Member, string Name)> own = step.IsList ? [.. PathWriter.Keys((RecordType)step.Type!.Declared!).Select(key => (key, Reserve(name + key.Name)))] : [];
            Keys.AddRange(own);
            Path += $".{name}{(own.Count == 0 ? "" : $"[{string.Join(", ", own.Select(key => key.Name))}]")}";
        }
    }

    public Member Member { get; }

    public string Method { get; }

    /// <summary>The C# expression for the operation's typed path.</summary>
    public string Path { get; }

    public List<(Member Member, string Name)> Keys { get; } = [];

    /// <summary>The input parameters, with the required ones first.</summary>
    public IReadOnlyList<(Member Member, string Name)> Inputs { get; }

    /// <summary>The output's only member, which the method returns directly, or null if the output has none or several.</summary>
    public Member? Result => (Member.Output?.Declared as RecordType)?.Members is [var only] ? only : null;

    /// <summary>Finds every operation and notification below a record, each with the path steps that lead to it.</summary>
    public static IEnumerable<(Member Member, IReadOnlyList<(Member Member, string Name)> Steps)> FindAll(Plan plan, RecordType record, HashSet<RecordType> withoutOperations)
    {
        List<(Member, IReadOnlyList<(Member, string)>)> found = [];
        foreach ((Member Member, string Name) step in withoutOperations.Contains(record) ? [] : PathWriter.Steps(plan, record))
        {
            if (!step.Member.IsProperty)
            {
                found.Add((step.Member, [step]));
            }
            else if (step.Member.Type!.Declared is RecordType { HasPath: true } inner)
            {
                found.AddRange(FindAll(plan, inner, withoutOperations).Select(one => (one.Member, (IReadOnlyList<(Member, string)>)[step, .. one.Steps])));
            }
        }

        if (found.Count == 0)
        {
            withoutOperations.Add(record);
        }

        return found;
    }

    public static IReadOnlyList<Operation> All(Plan plan, IEnumerable<(Member Member, IReadOnlyList<(Member Member, string Name)> Steps)> found)
    {
        var methods = new Scope(["SubscribeAsync"]);
        return [.. found.Where(one => one.Member.IsOperation).OrderBy(one => one.Steps.Count > 1).Select(one => new Operation(plan, one.Member, one.Steps, methods))];
    }
}
