namespace Yang.Typed;

/// <summary>Finds the content that a generated type has no place for.</summary>
internal static class Skipped
{
    /// <summary>Returns an error for each member that the model lacks, each node without a type, and each annotation.</summary>
    public static IEnumerable<Diagnostic> In(InstanceNode node, Type type) =>
        node.Validate(ValidationScope.Syntax).Errors.Where(one => one.Code == "unknown-member").Concat(WithoutProperty(node, type));

    /// <summary>Returns an error for each node without a type, and each annotation.</summary>
    public static IEnumerable<Diagnostic> WithoutProperty(InstanceNode node, Type type) =>
        (KnownNodes.Of(type)?.Others(node) ?? []).Select(other => Node(other, type)).Concat(Annotations(node, type));

    public static Diagnostic Node(InstanceNode node, Type type) => Error(node, $"{type.Name} has no property for '{node.Name}'");

    private static IEnumerable<Diagnostic> Annotations(InstanceNode node, Type type) =>
        node.Annotations.Keys.Select(name => Error(node, $"{type.Name} cannot hold the annotation '{name}'")).Concat(node.SelectMany(child => Annotations(child, type)));

    private static Diagnostic Error(InstanceNode node, string message) => Codec.ErrorAt(node, "unknown-member", message).Diagnostics[0];
}
