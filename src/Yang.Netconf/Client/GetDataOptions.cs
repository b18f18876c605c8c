namespace Yang.Netconf;

/// <summary>The parameters of <c>get-data</c> (RFC 8526). Only those that are set are sent.</summary>
public sealed record GetDataOptions
{
    /// <summary>Gets the part of the data to retrieve, or null for all of it.</summary>
    public NetconfFilter? Filter { get; init; }

    /// <summary>Gets whether to retrieve only configuration, only state, or both. The default is both.</summary>
    public ContentType Content { get; init; } = ContentType.All;

    /// <summary>Gets the number of levels to retrieve of each selected node, or null for all.</summary>
    public ushort? MaxDepth { get; init; }

    /// <summary>Gets whether the server is to annotate the operational datastore with the origin of each value.</summary>
    public bool WithOrigin { get; init; }

    /// <summary>Gets how the server is to report default values, or null for its basic mode.</summary>
    public WithDefaults? Defaults { get; init; }
}
