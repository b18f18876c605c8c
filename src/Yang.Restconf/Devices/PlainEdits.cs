using System.Text;

namespace Yang.Restconf;

/// <summary>Sends the edits of a YANG Patch as a request each, for a device without YANG Patch. It cannot be cancelled, since that would leave it half done.</summary>
/// <param name="client">The client.</param>
/// <param name="held">The root of the configuration that the patch changes.</param>
/// <param name="format">The encoding of the patch.</param>
internal sealed class PlainEdits(RestconfClient client, InstanceNode held, DataFormat format)
{
    public bool HasSentAny { get; private set; }

    /// <summary>Returns the path of the list whose entry an edit places.</summary>
    public static string ListOf(PatchEdit edit) => edit.Target[..edit.Target.LastIndexOf('=')];

    /// <summary>The device validates each request alone, so an edit that it refuses is tried again after the others, for as long as some succeed.</summary>
    public async Task SendAsync(IReadOnlyList<PatchEdit> edits)
    {
        for (IReadOnlyList<PatchEdit> waiting = edits; waiting.Count > 0;)
        {
            List<PatchEdit> refused = [];
            RestconfException? first = null;
            foreach (PatchEdit edit in waiting)
            {
                try
                {
                    // A place in a list depends on the edits to that list before it.
                    if (edit.Where is not null && refused.Exists(earlier => earlier.Where is not null && ListOf(earlier) == ListOf(edit)))
                    {
                        refused.Add(edit);
                    }
                    else
                    {
                        await SendAsync(edit).ConfigureAwait(false);
                        HasSentAny = true;
                    }
                }
                catch (RestconfException refusal) when (refusal is { Fault: RestconfFault.Refused, Status: not HttpStatusCode.Unauthorized })
                {
                    first ??= refusal;
                    refused.Add(edit);
                }
                catch (TimeoutException failure)
                {
                    throw new OutcomeUnknownException($"a part of the change may be in effect: {failure.Message}", failure);
                }
            }

            waiting = refused.Count < waiting.Count ? refused : throw first!;
        }
    }

    private async Task SendAsync(PatchEdit edit)
    {
        InstanceRoute route = held.Model.ParseResourceId(edit.Target);
        var place = new EditOptions { Insert = Xmlns.ParseKeyword<InsertPosition>(edit.Where), Point = edit.Point };
        (string, byte[]) Body(DataFormat encoding, byte[] content) => (MediaTypes.Data(encoding), content);
        if (edit.Operation is PatchOperation.Delete or PatchOperation.Remove)
        {
            await DeleteAsync(route).ConfigureAwait(false);
        }
        else if (edit.Operation == PatchOperation.Move)
        {
            // Only a PUT can move an entry. It gets the entry's own text, so that what the model lacks stays in it.
            Answer entry = await client.ReadAsync(HttpMethod.Get, route, new() { Content = ContentType.Config }, default).ConfigureAwait(false)
                ?? throw new RestconfException(RestconfFault.Conflict, $"{route} has gone since it was read");
            await client.EditAsync(HttpMethod.Put, route, Body(DataModel.DetectFormat(entry.Body), entry.Body.ToArray()), place, default).ConfigureAwait(false);
        }
        else
        {
            HttpMethod method = edit.Operation == PatchOperation.Merge && held.Find(route) is not null ? HttpMethod.Patch : HttpMethod.Put;
            await client.EditAsync(method, route, Body(format, Encoding.UTF8.GetBytes(edit.Value!)), place, default).ConfigureAwait(false);
        }
    }

    private async Task DeleteAsync(InstanceRoute route)
    {
        try
        {
            await client.EditAsync(HttpMethod.Delete, route, null, null, default).ConfigureAwait(false);
        }
        catch (RestconfException refusal) when (refusal is { Fault: RestconfFault.Refused, Status: HttpStatusCode.NotFound } or { Errors: [{ Tag: ErrorTags.DataMissing, AppTag: null }] })
        {
            // An earlier edit may have displaced the node, by choosing another case or turning its `when` false.
            if (await client.ReadAsync(HttpMethod.Get, route, new() { Content = ContentType.Config }, default).ConfigureAwait(false) is { HasBody: true } && route.Target!.Default is null)
            {
                throw;
            }
        }
    }
}
