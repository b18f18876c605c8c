using System.Collections.Concurrent;
using System.Reflection;

namespace Yang.Typed;

/// <summary>Refuses the record of another node, which would be read as empty or would wipe the node.</summary>
internal static class RecordFit
{
    private static readonly ConcurrentDictionary<Type, HashSet<string>> Places = new();

    /// <summary>The check that needs no member: the node is an object, and one that the record says it is for.</summary>
    public static void RequirePlace(InstanceNode node, Type record)
    {
        bool isObject = node.Schema.Kind switch
        {
            SchemaNodeKind.Leaf or SchemaNodeKind.LeafList or SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml => false,
            SchemaNodeKind.List => node.Index is not null,
            _ => true,
        };
        if (!isObject || (PlacesOf(record) is { Count: > 0 } places && !places.Contains(node.Schema.SchemaPath)))
        {
            throw Misfit(node, record);
        }
    }

    /// <summary>
    /// The check for a record that does not say its place, and for a root, which has the same place in every model.
    /// A device's model may lack some of a record's members, so that alone is no fault if the record is named after the node.
    /// </summary>
    public static void RequireMembers(InstanceNode node, Type record, IReadOnlyCollection<string> members)
    {
        bool isRoot = node.Schema.Kind == SchemaNodeKind.Root;
        if (isRoot || PlacesOf(record).Count == 0)
        {
            int known = members.Count(name => node.Schema.FindDataChild(name) is not null);
            if (known < members.Count && (known == 0 || !(isRoot || IsNamedAfter(record, node))))
            {
                throw Misfit(node, record);
            }
        }
    }

    public static YangException Misfit(InstanceNode node, Type record) =>
        Codec.Fault(node, "wrong-type", $"{record.Name} is not the record of {node.Route}{(node.Schema.Kind == SchemaNodeKind.List && node.Index is null ? ", which is a whole list" : "")}");

    private static HashSet<string> PlacesOf(Type record) =>
        Places.GetOrAdd(record, static type => [.. type.GetCustomAttributes<YangNodeAttribute>().Select(place => place.SchemaPath)]);

    private static bool IsNamedAfter(Type record, InstanceNode node) =>
        Letters(record.Name).Contains(Letters(node.Name[(node.Name.IndexOf(':') + 1)..]), StringComparison.OrdinalIgnoreCase);

    private static string Letters(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit));
}
