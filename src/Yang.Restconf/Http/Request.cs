namespace Yang.Restconf;

/// <summary>An HTTP request to the device.</summary>
/// <param name="Method">The method.</param>
/// <param name="Url">A URL on the device's origin.</param>
/// <param name="Accept">The media types that the answer may have.</param>
internal sealed record Request(HttpMethod Method, Uri Url, string Accept)
{
    public (string MediaType, byte[] Content)? Body { get; init; }

    public IReadOnlyList<(string Name, string? Value)> Headers { get; init; } = [];

    /// <summary>Whether the request may change the device, so that a lost answer leaves its outcome unknown.</summary>
    public bool IsWrite => Method != HttpMethod.Get && Method != HttpMethod.Head && Method != HttpMethod.Options;

    public override string ToString() => $"{Method} {Url.PathAndQuery}";
}
