namespace Yang.CodeGen;

/// <summary>Builds the documentation text for a schema node.</summary>
internal static class Docs
{
    public static string Of(SchemaNode node)
    {
        bool isParameters = node.Kind is SchemaNodeKind.Input or SchemaNodeKind.Output;
        string kind = node.Kind == SchemaNodeKind.LeafList ? "leaf-list" : node.Kind.ToString().ToLowerInvariant();
        string description = node.Kind == SchemaNodeKind.Root ? "A whole document: the top-level nodes of every module."
            : isParameters ? $"The {kind} of {node.Parent!.Name}."
            : string.IsNullOrWhiteSpace(node.Description) ? $"The {kind} {node.Name}."
            : node.Description;
        string facts = string.Join(' ', Facts(node));
        return facts.Length == 0 ? description : $"{description.TrimEnd()}\n\n{facts}";
    }

    private static IEnumerable<string> Facts(SchemaNode node)
    {
        if (node.Type?.Range is { } range)
        {
            yield return $"Range: {range}.";
        }

        if (node.Units is { } units)
        {
            yield return $"Units: {units}.";
        }

        if (node.Kind == SchemaNodeKind.Leaf && node.Default is { } value && node.Type!.Contains(value))
        {
            yield return $"Default: {node.Type.Format(value)}.";
        }

        if (!node.IsConfig && node.Parent is { IsConfig: true } && node.Kind is not (SchemaNodeKind.Rpc or SchemaNodeKind.Action or SchemaNodeKind.Notification))
        {
            yield return "State data.";
        }

        if (node.Status != NodeStatus.Current)
        {
            yield return $"{node.Status}.";
        }
    }
}
