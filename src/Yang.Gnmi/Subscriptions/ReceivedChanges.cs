using Yang.Core;
using Yang.Gnmi.Wire;

namespace Yang.Gnmi;

/// <summary>The deletions and updates of a notification, not yet bound to a model. A value that cannot be read at all is left out, with a warning.</summary>
internal sealed class ReceivedChanges
{
    private const string CommandLineOrigin = "cli";

    public ReceivedChanges(Notification message, Action<string> warn)
    {
        (Message, Prefix) = (message, message.Prefix.ToCore());
        Deletes = message.Delete.Count == 0 ? [] : [.. message.Delete.Select(WirePaths.ToCore)];
        List<GnmiUpdate> updates = new(message.Update.Count);
        foreach (Update update in message.Update)
        {
            if (Prefix.Origin == CommandLineOrigin || update.Path?.Origin == CommandLineOrigin)
            {
                warn($"a value of the origin {CommandLineOrigin} is left out, since it is not YANG data");
            }
            else if (update.ToCore(update.Path.ToCore()) is { } readable)
            {
                updates.Add(readable);
            }
            else
            {
                string names = string.Join('/', Prefix.Then(update.Path.ToCore()).Elements.Select(one => one.Name));
                warn($"a value of /{names} is left out: {(update.Val?.KindCase is null or TypedValue.KindOneofCase.None ? "the update has none" : $"this {update.Val.KindCase} cannot be read as YANG data")}");
            }
        }

        Updates = [.. updates];
    }

    public Notification Message { get; }

    public GnmiPath Prefix { get; }

    public GnmiPath[] Deletes { get; }

    public GnmiUpdate[] Updates { get; }

    public InstanceNode ApplyTo(InstanceNode document) => document.Fold(Prefix, Message.Atomic, Deletes, Updates);
}
