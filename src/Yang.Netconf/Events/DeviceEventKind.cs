namespace Yang.Netconf;

/// <summary>The kind of a <see cref="DeviceEvent"/>.</summary>
public enum DeviceEventKind
{
    /// <summary>A valid notification of the model.</summary>
    Notification,

    /// <summary>All the selected data of a datastore, from a <c>push-update</c>.</summary>
    Snapshot,

    /// <summary>Changes to the selected data of a datastore, from a <c>push-change-update</c>.</summary>
    Change,

    /// <summary>News of the subscription itself, such as <c>replayComplete</c> or <c>subscription-suspended</c>.</summary>
    SubscriptionState,

    /// <summary>A notification that the model lacks.</summary>
    Unknown,

    /// <summary>A notification that is malformed, or is invalid under the model.</summary>
    Invalid,
}
