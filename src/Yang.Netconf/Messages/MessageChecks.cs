namespace Yang.Netconf;

/// <summary>Validates an input, output or notification on a peer that may not have the datastore that it refers to.</summary>
internal static class MessageChecks
{
    /// <summary>Returns the errors. Without a datastore, the constraints that read one are skipped.</summary>
    public static IReadOnlyList<Diagnostic> Errors(InstanceNode node, InstanceNode? datastore, CancellationToken cancellationToken = default) =>
        node.Top().ValidateMessage(datastore, cancellationToken).Errors;

    public static void ThrowIfAny(this IEnumerable<Diagnostic> errors)
    {
        if (errors.ToList() is [_, ..] all)
        {
            throw new YangException(all);
        }
    }
}
