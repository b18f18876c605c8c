namespace Yang.Devices;

/// <summary>The exception for a change that was sent to a device, when it is not known whether it took effect. Read the device to find out.</summary>
/// <param name="message">A description for people of what was sent and what went wrong.</param>
/// <param name="cause">The failure that hid the outcome, or null.</param>
/// <exception cref="ArgumentNullException"><paramref name="message"/> is null.</exception>
public sealed class OutcomeUnknownException(string message, Exception? cause = null) : IOException(NotNull(message), cause);
