namespace Yang.Netconf;

/// <summary>Validates a datastore for a user, whose errors must reveal nothing that the user may not read (RFC 8341 section 3.2.5).</summary>
internal static class UserValidation
{
    public static InstanceNode EnsureValidFor(this ValidationResult result, AccessControl? access) =>
        result.IsValid || access is null ? result.EnsureValid() : throw new YangException(access.GetReadableErrors(result));
}
