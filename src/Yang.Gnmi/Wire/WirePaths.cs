using Yang.Core;

namespace Yang.Gnmi.Wire;

/// <summary>Converts paths and times between the protocol's messages and the core.</summary>
internal static class WirePaths
{
    private static readonly GnmiPath Root = new("", []);

    public static GnmiPath ToCore(this WirePath? path)
    {
        if (path is null)
        {
            return Root;
        }

        // Reading the deprecated form as an empty path would turn the deletion of one node into that of all.
        if (path.Elem.Count == 0 && path.Element.Count > 0)
        {
            return new(path.Origin, [.. path.Element.SelectMany(ElementsOf)]);
        }

        var elements = new GnmiElement[path.Elem.Count];
        for (int index = 0; index < elements.Length; index++)
        {
            elements[index] = new(path.Elem[index].Name, path.Elem[index].Key.Count == 0 ? [] : [.. path.Elem[index].Key]);
        }

        return new(path.Origin, elements);
    }

    /// <summary>Joins a prefix and a path. Either may have the origin.</summary>
    public static GnmiPath Then(this GnmiPath prefix, GnmiPath path) => new(path.Origin.Length > 0 ? path.Origin : prefix.Origin, [.. prefix.Elements, .. path.Elements]);

    public static WirePath ToWire(this GnmiPath path) =>
        new() { Origin = path.Origin, Elem = { path.Elements.Select(one => new PathElem { Name = one.Name, Key = { one.Keys.ToDictionary() } }) } };

    public static long ToNanoseconds(this DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    public static ulong ToNanoseconds(this TimeSpan? interval) => (ulong)((interval?.Ticks ?? 0) * TimeSpan.NanosecondsPerTick);

    public static DateTimeOffset TimeOf(long nanoseconds) => DateTimeOffset.UnixEpoch.AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);

    /// <summary>A malformed element becomes a name that no model has, and is reported as that.</summary>
    private static GnmiElement[] ElementsOf(string text) => Core.Gnmi.parsePath(text) is { IsOk: true } parsed ? parsed.ResultValue.Elements : [new(text, [])];
}
