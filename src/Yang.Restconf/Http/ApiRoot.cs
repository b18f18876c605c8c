namespace Yang.Restconf;

/// <summary>Finds the URL below which a device has its resources (RFC 8040 section 3.1), and remembers it.</summary>
/// <param name="connection">The connection to the device.</param>
/// <param name="given">The path that the user gave, or null to ask the device.</param>
internal sealed class ApiRoot(Connection connection, string? given)
{
    private string? path = given;

    /// <summary>Returns the URL of the root, without a slash at its end.</summary>
    public async Task<string> GetAsync(Action<string> warn, CancellationToken cancellationToken) =>
        connection.Origin.GetLeftPart(UriPartial.Authority) + (path ??= await DiscoverAsync(warn, cancellationToken).ConfigureAwait(false)).TrimEnd('/');

    private async Task<string> DiscoverAsync(Action<string> warn, CancellationToken cancellationToken)
    {
        var request = new Request(HttpMethod.Get, new(connection.Origin, "/.well-known/host-meta"), $"{MediaTypes.Xrd}, application/json;q=0.5");
        Answer answer = await connection.SendAsync(request, cancellationToken).ConfigureAwait(false);

        // Trying again with a login that was refused can lock the account.
        if (answer.Status == HttpStatusCode.Unauthorized || (int)answer.Status > 501)
        {
            answer.EnsureSuccess(null);
        }

        XElement? links = answer.Status == HttpStatusCode.OK ? Untyped.Read(answer.Body) : null;
        static string? Part(XElement link, string name) => link.Attribute(name)?.Value ?? link.ChildText(name);
        XElement? link = (links?.Parent ?? links)?.Descendants().FirstOrDefault(one => Part(one, "rel") == "restconf");

        // Many devices have no host-meta, and nearly all have this root.
        return connection.Resolve(link is null ? null : Part(link, "href"), warn)?.AbsolutePath ?? "/restconf";
    }
}
