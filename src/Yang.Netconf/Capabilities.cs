namespace Yang.Netconf;

/// <summary>The identifiers of NETCONF's capabilities, without parameters.</summary>
public static class Capabilities
{
    /// <summary>Version 1.0 of the protocol, with end-of-message framing.</summary>
    public const string Base10 = "urn:ietf:params:netconf:base:1.0";

    /// <summary>Version 1.1 of the protocol, with chunked framing.</summary>
    public const string Base11 = "urn:ietf:params:netconf:base:1.1";

    /// <summary>The running datastore can be edited.</summary>
    public const string WritableRunning = Prefix + "writable-running:1.0";

    /// <summary>There is a candidate datastore.</summary>
    public const string Candidate = Prefix + "candidate:1.0";

    /// <summary>There is a startup datastore.</summary>
    public const string Startup = Prefix + "startup:1.0";

    /// <summary>A commit can be rolled back automatically unless it is confirmed.</summary>
    public const string ConfirmedCommit = Prefix + "confirmed-commit:1.1";

    /// <summary>A failed edit can be rolled back completely.</summary>
    public const string RollbackOnError = Prefix + "rollback-on-error:1.0";

    /// <summary>The server supports the <c>validate</c> operation and test-only edits.</summary>
    public const string Validate = Prefix + "validate:1.1";

    /// <summary>Filters can be XPath expressions.</summary>
    public const string XPath = Prefix + "xpath:1.0";

    /// <summary>The client can choose how defaults are reported (RFC 6243).</summary>
    public const string WithDefaults = Prefix + "with-defaults:1.0";

    /// <summary>The server sends notifications (RFC 5277).</summary>
    public const string Notification = Prefix + "notification:1.0";

    /// <summary>Requests are answered during a subscription.</summary>
    public const string Interleave = Prefix + "interleave:1.0";

    /// <summary>The modules are listed in <c>modules-state</c> (RFC 7895).</summary>
    public const string YangLibrary10 = Prefix + "yang-library:1.0";

    /// <summary>The modules are listed in <c>yang-library</c> (RFC 8525).</summary>
    public const string YangLibrary11 = Prefix + "yang-library:1.1";

    /// <summary>The server supports the <c>get-schema</c> operation (RFC 6022).</summary>
    public const string Monitoring = "urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring";

    internal const string ConfirmedCommit10 = Prefix + "confirmed-commit:1.0";

    internal const string WithOperationalDefaults = Prefix + "with-operational-defaults:1.0";

    private const string Prefix = "urn:ietf:params:netconf:capability:";
}
