using System.Collections.Concurrent;
using System.Reflection;

namespace Yang.Typed;

/// <summary>Rejects a record that was generated for another node. Such a record would be read as empty, or would erase the node's content.</summary>
internal static class RecordChecks
{
    private static readonly ConcurrentDictionary<Type, HashSet<string>> SchemaPathsByType = new();

    /// <summary>Checks that the node is an object, and that one of the record's YangNode attributes, if it has any, names it.</summary>
    public static void RequireSchemaNode(InstanceNode node, Type record)
    {
        bool isObject = node.Schema.Kind switch
        {
            SchemaNodeKind.Leaf or SchemaNodeKind.LeafList or SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml => false,
            SchemaNodeKind.List => node.Index is not null,
            _ => true,
        };
        if (!isObject || (SchemaPathsOf(record) is { Count: > 0 } paths && !paths.Contains(node.Schema.SchemaPath)))
        {
            throw Mismatch(node, record);
        }
    }

    /// <summary>
    /// Compares member names where the schema path cannot decide: for a record without YangNode attributes, and for the root.
    /// A device's model may lack some of the members, so a partial match is enough for the root or a record named after the node.
    /// </summary>
    public static void RequireMembers(InstanceNode node, Type record, IReadOnlyCollection<string> members)
    {
        bool isRoot = node.Schema.Kind == SchemaNodeKind.Root;
        if (isRoot || SchemaPathsOf(record).Count == 0)
        {
            int known = members.Count(name => node.Schema.FindDataChild(name) is not null);
            if (known < members.Count && (known == 0 || !(isRoot || IsNamedAfter(record, node))))
            {
                throw Mismatch(node, record);
            }
        }
    }

    public static YangException Mismatch(InstanceNode node, Type record) =>
        Codec.ErrorAt(node, "wrong-type", $"{record.Name} is not the record of {node.Route}{(node.Schema.Kind == SchemaNodeKind.List && node.Index is null ? ", which is a whole list" : "")}");

    private static HashSet<string> SchemaPathsOf(Type record) =>
        SchemaPathsByType.GetOrAdd(record, static type => [.. type.GetCustomAttributes<YangNodeAttribute>().Select(attribute => attribute.SchemaPath)]);

    private static bool IsNamedAfter(Type record, InstanceNode node) =>
        LettersAndDigits(record.Name).Contains(LettersAndDigits(node.Name[(node.Name.IndexOf(':') + 1)..]), StringComparison.OrdinalIgnoreCase);

    private static string LettersAndDigits(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit));
}
