using System.Threading.Channels;

namespace Yang.Netconf;

/// <summary>Sends the updates of one YANG-Push subscription (RFC 8641). A slow subscriber gets fewer and larger updates, and holds up nobody else.</summary>
internal sealed class DatastorePush
{
    private readonly (NetconfServer Server, ServerSession Session, uint Id) owner;
    private readonly SubscriptionTerms terms;
    private readonly CancellationToken stopped;

    // Each version is compared with the last one that was read, so one that is dropped hides only changes that were undone again.
    private readonly Channel<Func<InstanceNode>> versions = Channel.CreateBounded<Func<InstanceNode>>(new BoundedChannelOptions(256) { FullMode = BoundedChannelFullMode.DropNewest });
    private int patches;

    /// <summary>Starts to collect changes at once, so that none after the reply is missed.</summary>
    public DatastorePush(NetconfServer server, ServerSession session, uint id, SubscriptionTerms terms, CancellationToken stopped)
    {
        (owner, this.terms, this.stopped) = ((server, session, id), terms, stopped);
        if (terms.Period is null)
        {
            stopped.Register(server.Datastore!.Watch(terms.Datastore!.Value, version => versions.Writer.TryWrite(version)));
        }
    }

    private TimeProvider Clock => owner.Server.Clock;

    public Task RunAsync() => terms.Period is { } period ? SendPeriodicallyAsync(period) : SendOnChangeAsync();

    /// <summary>Moves an element of a YANG Patch to the namespace of YANG-Push, which uses that module's grouping.</summary>
    private static XElement InPush(XElement part) => new(
        Xmlns.Push + part.Name.LocalName, part.Name.LocalName == "value" ? part.Elements().Select(Xmlns.CopyWithPrefixes) : part.HasElements ? part.Elements().Select(InPush) : part.Value);

    private async Task SendPeriodicallyAsync(TimeSpan period)
    {
        DateTimeOffset anchor = terms.Anchor ?? Clock.GetUtcNow();
        for (bool isDue = terms.Anchor is null; ; isDue = true)
        {
            DateTimeOffset now = Clock.GetUtcNow();
            await (isDue ? SendSnapshotAsync(Selected(owner.Server.Datastore![terms.Datastore!.Value])) : Task.CompletedTask).ConfigureAwait(false);
            long intoPeriod = (((now - anchor).Ticks % period.Ticks) + period.Ticks) % period.Ticks;
            await Delays.UntilAsync(now + period - TimeSpan.FromTicks(intoPeriod), Clock, stopped).ConfigureAwait(false);
        }
    }

    private async Task SendOnChangeAsync()
    {
        InstanceNode known = Selected((await versions.Reader.ReadAsync(stopped).ConfigureAwait(false))());
        await (terms.SyncOnStart ? SendSnapshotAsync(known) : Task.CompletedTask).ConfigureAwait(false);
        while (await versions.Reader.WaitToReadAsync(stopped).ConfigureAwait(false))
        {
            List<XElement> edits = [];
            bool isComplete = true;
            for (int waiting = versions.Reader.Count; waiting > 0 && versions.Reader.TryRead(out Func<InstanceNode>? version); waiting--)
            {
                InstanceNode next = Selected(version());
                isComplete &= TryAddEdits(known.Diff(next), edits);
                known = next;
            }

            if (edits.Count > 0 || !isComplete)
            {
                DateTimeOffset now = Clock.GetUtcNow();
                await SendChangeAsync(edits, isComplete).ConfigureAwait(false);
                await (!isComplete && terms.SyncOnStart ? SendSnapshotAsync(known) : Task.CompletedTask).ConfigureAwait(false);
                await Delays.UntilAsync(now + terms.Dampening, Clock, stopped).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Returns false if no patch can express the difference, as for entries without distinct keys.</summary>
    private bool TryAddEdits(InstanceDiff difference, List<XElement> edits)
    {
        try
        {
            foreach (XElement edit in XElement.Parse(difference.ToYangPatch(DataFormat.Xml), LoadOptions.PreserveWhitespace).Elements().Where(one => one.Name.LocalName == "edit").Select(InPush))
            {
                // RFC 8641 section 3.5.2 reports every new node as created.
                XElement operation = edit.Child("operation")!;
                operation.Value = operation.Value == "merge" ? "create" : operation.Value;
                edit.Child("edit-id")!.Value = $"edit{edits.Count + 1}";
                edits.AddRange(terms.ExcludedChanges.Contains(operation.Value) ? [] : [edit]);
            }

            return true;
        }
        catch (YangException)
        {
            return false;
        }
    }

    private InstanceNode Selected(InstanceNode data)
    {
        data = owner.Server.AccessOf(owner.Session.User)?.ReadView(data) ?? data;
        return terms.Filter is { } filter ? data.Filter(filter) : data;
    }

    private Task SendSnapshotAsync(InstanceNode data) => SendAsync("push-update", new XElement(Xmlns.Push + "datastore-contents", data.ToXElement().Elements()));

    private Task SendChangeAsync(List<XElement> edits, bool isComplete) => SendAsync(
        "push-change-update",
        new XElement(Xmlns.Push + "datastore-changes", new XElement(Xmlns.Push + "yang-patch", new XElement(Xmlns.Push + "patch-id", patches++), edits)),
        isComplete ? null : new XElement(Xmlns.Push + "incomplete-update"));

    private Task SendAsync(string name, params XElement?[] content) =>
        owner.Session.PublishAsync(new(Clock.GetUtcNow(), new XElement(Xmlns.Push + name, new XElement(Xmlns.Push + "id", owner.Id), content)), stopped).WaitAsync(stopped);
}
