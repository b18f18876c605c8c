namespace Yang.Restconf;

/// <summary>The query parameters of a read (RFC 8040 section 4.8). A parameter that is null is not sent.</summary>
public sealed record RestconfQuery
{
    /// <summary>Gets whether to read configuration, state or both.</summary>
    public ContentType? Content { get; init; }

    /// <summary>Gets the number of levels to read, from 1 to 65535. The resource itself is level 1. A list entry that is cut off may lack its keys.</summary>
    public int? Depth { get; init; }

    /// <summary>Gets the nodes to read below the resource, as in <c>name;address(ip;prefix-length)</c>.</summary>
    public string? Fields { get; init; }

    /// <summary>Gets how the device is to report defaults.</summary>
    public WithDefaults? Defaults { get; init; }

    /// <summary>Gets whether the device is to annotate each value of the operational datastore with its origin (RFC 8527).</summary>
    public bool WithOrigin { get; init; }

    internal (string Name, string? Value)[] Parameters =>
    [
        ("content", Content switch { null => null, ContentType.Config => "config", ContentType.State => "nonconfig", _ => "all" }),
        ("depth", Depth?.ToString(System.Globalization.CultureInfo.InvariantCulture)),
        ("fields", Fields),
        ("with-defaults", Defaults is { } mode ? Xmlns.Keyword(mode) : null),
        ("with-origin", WithOrigin ? "" : null),
    ];
}
