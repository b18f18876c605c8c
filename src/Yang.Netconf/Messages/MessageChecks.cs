using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>Validation of an input, output or notification by a side that may not have the datastore that it refers to.</summary>
internal static partial class MessageChecks
{
    /// <summary>The errors. Without a datastore, the kinds of constraint that could look into one are left to the side that has it.</summary>
    public static IReadOnlyList<Diagnostic> Errors(InstanceNode node, InstanceNode? datastore, CancellationToken cancellationToken = default)
    {
        IReadOnlyList<Diagnostic> errors = node.Top().Validate(datastore: datastore, cancellationToken: cancellationToken).Errors;
        if (errors.Count == 0 || datastore is not null || NetconfMessage.Body(node.Top()) is not { } body)
        {
            return errors;
        }

        HashSet<string> undecided = [.. body.Schema.DescendantsAndSelf().SelectMany(inner => Undecided(inner, Depth(inner, body.Schema)))];
        return [.. errors.Where(one => !undecided.Contains(one.Code))];
    }

    public static void ThrowIfAny(this IEnumerable<Diagnostic> errors)
    {
        if (errors.ToList() is [_, ..] all)
        {
            throw new YangException(all);
        }
    }

    private static IEnumerable<string> Undecided(SchemaNode node, int depth)
    {
        bool Refers(DataType type) => type.Builtin == BuiltinType.InstanceIdentifier || (type.Path is { } path && MayLeave($"{path}", depth)) || type.Members.Any(Refers);

        // The context of a when that came with a uses or augment is the parent.
        return
        [
            .. node.Type is { } type && Refers(type) ? ["instance-required"] : Array.Empty<string>(),
            .. node.Musts.Any(one => MayLeave(one.Text, depth)) ? ["must-violation"] : Array.Empty<string>(),
            .. node.Whens.Any(one => MayLeave(one.Text, one.Statement?.Parent == node.Statement ? depth : depth - 1))
                ? ["when-false", "missing-mandatory", "missing-choice", "too-few-elements"]
                : Array.Empty<string>(),
        ];
    }

    private static int Depth(SchemaNode node, SchemaNode top) => node == top ? 0 : Depth(node.Parent!, top) + (node.Kind is SchemaNodeKind.Choice or SchemaNodeKind.Case ? 0 : 1);

    private static bool MayLeave(string expression, int depth) => Outward().IsMatch(expression) || Climb().Matches(expression).Any(run => (run.Length + 1) / 3 > depth);

    // An absolute path, a named axis, or a reference that is followed.
    [GeneratedRegex(@"(^|[\s(\[,=<>|+])/|::|deref")]
    private static partial Regex Outward();

    [GeneratedRegex(@"\.\.(/\.\.)*")]
    private static partial Regex Climb();
}
