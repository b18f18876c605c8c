using System.Text;

namespace Yang.Simulator;

/// <summary>Answers a POST, PUT, PATCH or DELETE of a datastore or a data resource. A null datastore is the resource <c>data</c>, whose edits go to running.</summary>
internal sealed class DataEdits(Exchange exchange, SimulatedDevice device, Datastore? datastore, InstanceRoute route)
{
    public static readonly string PatchTypes = string.Join(", ", Enum.GetValues<DataFormat>().SelectMany(format => new[] { MediaTypes.Data(format), MediaTypes.Patch(format) }));

    private readonly Datastore target = datastore ?? Datastore.Running;
    private AccessControl? access;

    private HttpResponse Response => exchange.Http.Response;

    public async Task AnswerAsync()
    {
        exchange.AllowParameters(exchange.Method is "POST" or "PUT" ? ["insert", "point"] : []);
        ReadOnlyMemory<byte> content = await exchange.ReadBodyAsync().ConfigureAwait(false);

        // The rights are those of now, however long the body took to arrive.
        access = device.Server.AccessOf(exchange.User);
        if (exchange.Method == "PATCH" && (exchange.BodyType == MediaTypes.Patch(DataFormat.Json) || exchange.BodyType == MediaTypes.Patch(DataFormat.Xml)))
        {
            await ApplyYangPatchAsync(YangPatch.Parse(content), exchange.Format).ConfigureAwait(false);
            return;
        }

        Response.StatusCode = 204;
        ResourceBody Body() => new(content.IsEmpty ? throw Refusal.Invalid($"a {exchange.Method} needs a body") : exchange.BodyFormat(), content, exchange["insert"], exchange["point"]);
        switch (exchange.Method)
        {
            case "POST":
                Post(Body());
                break;
            case "PUT":
                Change(old =>
                {
                    Response.StatusCode = old.Find(route) is null ? 201 : 204;
                    return DataResources.Put(old, route, Body(), access);
                });
                break;
            case "PATCH":
                Change(old => DataResources.Patch(old, route, Body(), access));
                break;
            default:
                Change(old => DataResources.Delete(old, route, access));
                break;
        }
    }

    private void Post(ResourceBody body)
    {
        InstanceRoute? child = null;
        try
        {
            Change(old => ((_, child) = DataResources.Post(old, route, body, access)).Item1, () => child!);
        }
        catch (YangException exists) when (exists.Code == ErrorCodes.DataExists)
        {
            // RFC 8040 section 4.4.1 has a tag of its own for this.
            throw new YangException([.. exists.Diagnostics.Select(one => one with { ErrorTag = ErrorTags.ResourceDenied })]);
        }

        Response.StatusCode = 201;
        Response.Headers.Location = exchange.RootUrl + (datastore is { } named ? $"/ds/ietf-datastores:{Xmlns.Keyword(named)}" : "/data") + child!.ToResourceId();
    }

    private Task ApplyYangPatchAsync(YangPatch patch, DataFormat format)
    {
        (InstanceNode Before, PatchStatus Status)? tried = null;
        try
        {
            Change(old => (tried = (old, DataResources.Patch(old, route, patch, new() { Validate = false, Access = access }))).Value.Status.EnsureOk());
        }
        catch (YangException) when (tried is { Status.IsOk: false })
        {
            // The status has the errors.
        }
        catch (YangException) when (tried is { Before: var before } && DataResources.Patch(before, route, patch, new() { Access = access }) is { IsOk: false } blamed)
        {
            // The datastore has only revalidated the result. Finding the edit that made it invalid takes the slower way.
            tried = (before, blamed);
        }

        // RFC 8072 section 2.2 has 404 for an edit whose target is missing.
        PatchStatus status = tried!.Value.Status;
        int code = status.IsOk ? 200 : status.Errors[0].Code == ErrorCodes.DataMissing ? 404 : Refusal.StatusOf(status.Errors[0]);
        return exchange.ReplyAsync(code, MediaTypes.Data(format), Encoding.UTF8.GetBytes(format == DataFormat.Json ? status.ToJson() : status.ToXml()));
    }

    /// <summary>Checks the conditions and makes the change in one step, so that of several writers with one entity-tag only one succeeds.</summary>
    private void Change(Func<InstanceNode, InstanceNode> edit, Func<InstanceRoute>? result = null)
    {
        bool isConditional = Validators.AreAskedFor(exchange.Http.Request);
        InstanceNode changed = device.Datastores.ChangeWithoutSession(target, access, old =>
        {
            (isConditional ? new Validators(old, route, access) : null)?.RequireFor(exchange);

            // The datastores validate only running by themselves.
            return target == Datastore.Startup ? edit(old).Validate().EnsureValidFor(access) : edit(old);
        });

        // The tag of a large resource takes long, so only a client that uses tags gets the new one.
        (isConditional ? new Validators(changed, result?.Invoke() ?? route, access) : null)?.WriteTo(exchange, exchange.AcceptedFormat ?? DataFormat.Json);
    }
}
