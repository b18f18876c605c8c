using System.Collections.Concurrent;

namespace Yang.Devices;

/// <summary>Gives each warning of a client once. It remembers only so many, since a device can make up new ones without end.</summary>
internal sealed class Warnings(Action<string> give)
{
    private const int MaxRemembered = 1000;
    private readonly ConcurrentDictionary<string, bool> given = [];

    public void Warn(string message)
    {
        if (given.Count < MaxRemembered ? given.TryAdd(message, true) : !given.ContainsKey(message))
        {
            give(message);
        }
    }
}
