namespace Yang.Netconf;

/// <summary>The values of <c>error-tag</c> (RFC 6241 appendix A).</summary>
public static class ErrorTags
{
    /// <summary>A resource is in use.</summary>
    public const string InUse = "in-use";

    /// <summary>A parameter has an unacceptable value.</summary>
    public const string InvalidValue = "invalid-value";

    /// <summary>The request or its reply is too large.</summary>
    public const string TooBig = "too-big";

    /// <summary>An attribute is missing.</summary>
    public const string MissingAttribute = "missing-attribute";

    /// <summary>An attribute's value is wrong.</summary>
    public const string BadAttribute = "bad-attribute";

    /// <summary>An attribute is not expected.</summary>
    public const string UnknownAttribute = "unknown-attribute";

    /// <summary>An element is missing.</summary>
    public const string MissingElement = "missing-element";

    /// <summary>An element's value is wrong.</summary>
    public const string BadElement = "bad-element";

    /// <summary>An element is not expected.</summary>
    public const string UnknownElement = "unknown-element";

    /// <summary>A namespace is not expected.</summary>
    public const string UnknownNamespace = "unknown-namespace";

    /// <summary>The user is not authorized for the request.</summary>
    public const string AccessDenied = "access-denied";

    /// <summary>The lock is already held.</summary>
    public const string LockDenied = "lock-denied";

    /// <summary>The server has insufficient resources.</summary>
    public const string ResourceDenied = "resource-denied";

    /// <summary>A change could not be undone.</summary>
    public const string RollbackFailed = "rollback-failed";

    /// <summary>The data already exists.</summary>
    public const string DataExists = "data-exists";

    /// <summary>The data does not exist.</summary>
    public const string DataMissing = "data-missing";

    /// <summary>The server does not support the operation.</summary>
    public const string OperationNotSupported = "operation-not-supported";

    /// <summary>The operation failed for another reason.</summary>
    public const string OperationFailed = "operation-failed";

    /// <summary>The message cannot be parsed.</summary>
    public const string MalformedMessage = "malformed-message";
}
