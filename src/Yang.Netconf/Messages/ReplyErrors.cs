namespace Yang.Netconf;

/// <summary>Finds the errors of a reply. Junos nests them in its results, and a device that streams data puts one where it had got to.</summary>
internal static class ReplyErrors
{
    /// <summary>Returns each <c>rpc-error</c> at any depth that is not part of another one.</summary>
    public static List<XElement> In(XElement parent, DataModel? model) =>
        [.. parent.Descendants().Where(one => IsError(one, model) && !one.Ancestors().Any(above => IsError(above, model)))];

    /// <summary>A nested error may inherit the namespace of the data around it. It is then known by its content, unless the model has such a node.</summary>
    private static bool IsError(XElement element, DataModel? model) =>
        element.Name.LocalName == "rpc-error"
        && (element.Name.Namespace == Xmlns.Base || element.Name.Namespace == XNamespace.None
            || ((element.Child("error-severity") ?? element.Child("error-tag")) is not null
                && model?.Schema.DescendantsAndSelf().Any(node => node.Name == "rpc-error" && node.Module?.Namespace == element.Name.NamespaceName) != true));
}
