using Yang.Devices;

namespace Yang.Netconf;

/// <summary>Performs <c>get-data</c> and <c>edit-data</c> (RFC 8526) for one request of one session.</summary>
internal sealed class NmdaOperations(MemoryDatastore store, uint session, AccessControl? access)
{
    public InstanceNode GetData(XElement request)
    {
        if ((request.Child("with-origin") ?? request.Child("origin-filter") ?? request.Child("negated-origin-filter")) is { } origin)
        {
            throw RequestChecks.ProtocolError(ErrorTags.InvalidValue, "this server does not record the origin of values", ErrorInfo.BadElement(origin.Name.LocalName));
        }

        request.AllowOnly("datastore", "subtree-filter", "xpath-filter", "config-filter", "max-depth", "with-defaults");
        Datastore datastore = request.Required("datastore").AsDatastore();
        InstanceNode data = DatastoreOperations.WithDefaults(store[datastore], request, datastore != Datastore.Operational);
        data = access?.ReadView(data) ?? data;

        // The filters select first, since a content match may be on configuration although only state is wanted.
        uint? depth = request.ChildText("max-depth") == "unbounded" ? null : request.Number("max-depth", 1, ushort.MaxValue);
        data = (request.FilterIn("subtree-filter", "xpath-filter"), depth) switch
        {
            ({ } filter, { } levels) => DeviceFilters.ToDepth(data, filter, (int)levels),
            ({ } filter, null) => data.Filter(filter),
            (null, { } levels) => DeviceFilters.ToDepth(data, new("filter", new XAttribute("type", "xpath"), new XAttribute("select", "/*")), (int)levels),
            _ => data,
        };
        return request.Flag("config-filter") is { } isConfig ? data.FilterContent(isConfig ? ContentType.Config : ContentType.State) : data;
    }

    public void EditData(XElement request)
    {
        request.AllowOnly("datastore", "default-operation", "config");
        new DatastoreOperations(store, session, access).Edit(request.Required("datastore").AsDatastore().Writable("datastore"), request);
    }
}
