namespace Yang;

/// <summary>The kind of access that a user requests (RFC 8341 section 3.2.2).</summary>
public enum AccessOperation
{
    /// <summary>Add a data node.</summary>
    Create,

    /// <summary>Read a data node, or receive a notification.</summary>
    Read,

    /// <summary>Change or move a data node.</summary>
    Update,

    /// <summary>Delete a data node.</summary>
    Delete,

    /// <summary>Invoke an rpc or action.</summary>
    Exec,
}
