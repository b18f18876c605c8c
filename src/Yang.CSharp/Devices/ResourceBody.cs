namespace Yang.Devices;

/// <summary>The body of a request that writes a resource, with the query parameters <c>insert</c> and <c>point</c>.</summary>
internal sealed record ResourceBody(DataFormat Format, ReadOnlyMemory<byte> Content, string? Insert, string? Point)
{
    public Core.ResourceBody ToCore() => new(Format.ToCore(), Content, Insert.ToOption(), Point.ToOption());
}
