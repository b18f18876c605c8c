namespace Yang.Netconf;

/// <summary>Validation of an input, output or notification by a side that may not have the datastore that it refers to.</summary>
internal static class MessageChecks
{
    /// <summary>The errors. Without a datastore, the constraints that read one are left to the side that has it.</summary>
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
