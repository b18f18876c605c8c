namespace Yang.Netconf;

/// <summary>Finds out which modules a device has: from its YANG library, its hello, or its list of schemas.</summary>
internal sealed class DeviceLibrary(NetconfClient client)
{
    private Hello Hello => client.ServerHello;

    public async Task<string> GetAsync(CancellationToken cancellationToken)
    {
        bool hasLibrary = false;
        foreach ((string capability, string tree) in new[] { (Capabilities.YangLibrary11, "yang-library"), (Capabilities.YangLibrary10, "modules-state") })
        {
            hasLibrary |= Hello.Supports(capability);
            if (Hello.Supports(capability) && await ReadAsync(new(Xmlns.Library + tree), cancellationToken).ConfigureAwait(false) is { } library)
            {
                return library.CopyWithPrefixes().ToString();
            }
        }

        // The hello lists no YANG 1.1 module (RFC 7950 section 5.6.4), so it does not replace a library.
        bool listsModules = Hello.Capabilities.Any(one => one.Contains("module=", StringComparison.Ordinal));
        var schemas = new XElement(Xmlns.Monitoring + "netconf-state", new XElement(Xmlns.Monitoring + "schemas"));
        return (hasLibrary || !listsModules) && Hello.Supports(Capabilities.Monitoring) && await ReadAsync(schemas, cancellationToken).ConfigureAwait(false) is { } state
            ? await FromSchemasAsync(state, cancellationToken).ConfigureAwait(false)
            : Hello.Root.ToString();
    }

    private async Task<XElement?> ReadAsync(XElement filter, CancellationToken cancellationToken)
    {
        string reason = "the reply is empty";
        try
        {
            if (await client.GetTreeAsync(filter, cancellationToken).ConfigureAwait(false) is { HasElements: true } tree)
            {
                return tree;
            }
        }
        catch (NetconfException failure) when (failure is RpcException || (failure.Fault == NetconfFault.BadMessage && client.IsConnected))
        {
            reason = failure.Message;
        }

        client.Options.Warn($"the device did not supply its <{filter.Name.LocalName}>: {reason}");
        return null;
    }

    /// <summary>Returns the hello with a capability for each further module in the list of schemas.</summary>
    private async Task<string> FromSchemasAsync(XElement state, CancellationToken cancellationToken)
    {
        client.Options.Warn("the device's list of schemas stands in for its YANG library; it names no features, so a module that the hello lacks has none enabled");
        HashSet<string> announced = [.. Hello.Capabilities.Select(one => one.Split('?')[0]).Where(space => Hello.Parameter(space, "module") is not null)];
        List<string> more = [];
        foreach (IGrouping<string, XElement> family in state.Child("schemas")?.Elements()
            .Where(one => one.ChildText("format")?.Split(':')[^1] is null or "yang").GroupBy(one => one.ChildText("namespace") ?? "") ?? [])
        {
            XElement[] newest = [.. family.OrderByDescending(one => one.ChildText("version"), StringComparer.Ordinal).DistinctBy(one => one.ChildText("identifier"))];
            foreach (XElement schema in announced.Contains(family.Key) ? [] : newest)
            {
                // A submodule is listed with the namespace of its module, and only the text tells which is which.
                if (newest.Length == 1 || !await IsSubmoduleAsync(schema, cancellationToken).ConfigureAwait(false))
                {
                    more.Add($"{family.Key}?module={schema.ChildText("identifier")}&revision={schema.ChildText("version")}");
                }
            }
        }

        return new Hello([.. Hello.Capabilities, .. more], Hello.SessionId).Root.ToString();
    }

    private async Task<bool> IsSubmoduleAsync(XElement schema, CancellationToken cancellationToken)
    {
        try
        {
            string? version = schema.ChildText("version") is { Length: > 0 } given ? given : null;
            return Statement.Parse(await client.GetSchemaAsync(schema.ChildText("identifier") ?? "", version, cancellationToken).ConfigureAwait(false)).Find("belongs-to") is not null;
        }
        catch (Exception failure) when (failure is YangException or NetconfException && client.IsConnected)
        {
            // The download will report this module.
            return false;
        }
    }
}
