namespace Yang.Restconf;

/// <summary>The capabilities that a device lists (RFC 8040 section 9.1).</summary>
internal static class RestconfCapabilities
{
    public const string Prefix = "urn:ietf:params:restconf:capability:";
    public const string Defaults = Prefix + "defaults:1.0";
    public const string YangPatch = Prefix + "yang-patch:1.0";
}
