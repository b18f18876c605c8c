namespace Yang.Netconf;

/// <summary>The identifiers of NETCONF's capabilities, without parameters.</summary>
public static class Capabilities
{
    /// <summary>The protocol with end-of-message framing.</summary>
    public const string Base10 = "urn:ietf:params:netconf:base:1.0";

    /// <summary>The protocol with chunked framing.</summary>
    public const string Base11 = "urn:ietf:params:netconf:base:1.1";

    /// <summary>The running datastore can be edited.</summary>
    public const string WritableRunning = Prefix + "writable-running:1.0";

    /// <summary>There is a candidate datastore.</summary>
    public const string Candidate = Prefix + "candidate:1.0";

    /// <summary>There is a startup datastore.</summary>
    public const string Startup = Prefix + "startup:1.0";

    /// <summary>A commit can be undone unless it is confirmed.</summary>
    public const string ConfirmedCommit = Prefix + "confirmed-commit:1.1";

    /// <summary>A failed edit can be undone whole.</summary>
    public const string RollbackOnError = Prefix + "rollback-on-error:1.0";

    /// <summary>The operation <c>validate</c>, and edits that only test.</summary>
    public const string Validate = Prefix + "validate:1.1";

    /// <summary>Filters in XPath.</summary>
    public const string XPath = Prefix + "xpath:1.0";

    /// <summary>A choice of how defaults are reported (RFC 6243).</summary>
    public const string WithDefaults = Prefix + "with-defaults:1.0";

    /// <summary>Notifications (RFC 5277).</summary>
    public const string Notification = Prefix + "notification:1.0";

    /// <summary>Requests are answered during a subscription.</summary>
    public const string Interleave = Prefix + "interleave:1.0";

    /// <summary>The modules are listed in <c>modules-state</c> (RFC 7895).</summary>
    public const string YangLibrary10 = Prefix + "yang-library:1.0";

    /// <summary>The modules are listed in <c>yang-library</c> (RFC 8525).</summary>
    public const string YangLibrary11 = Prefix + "yang-library:1.1";

    /// <summary>The operation <c>get-schema</c> (RFC 6022).</summary>
    public const string Monitoring = "urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring";

    private const string Prefix = "urn:ietf:params:netconf:capability:";
}
