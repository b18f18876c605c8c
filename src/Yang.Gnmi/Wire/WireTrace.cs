using Google.Protobuf;
using Microsoft.Extensions.Logging;

namespace Yang.Gnmi.Wire;

/// <summary>Logs whole messages at the level Trace, with paths as strings and JSON as text, and without secrets. The login is in no message.</summary>
internal sealed class WireTrace(ILogger? logger, Secrets secrets)
{
    public T Sent<T>(T message) where T : IMessage
    {
        logger?.LogDebug("{Request}", message.Descriptor.Name);
        return Write("sent", message);
    }

    public T Received<T>(T message) where T : IMessage => Write("received", message);

    public void Failed(string status, string detail) => logger?.LogTrace("{Direction}\n{Message}", "received", secrets.InText($"status {status}: {detail}"));

    private T Write<T>(string direction, T message) where T : IMessage
    {
        if (logger?.IsEnabled(LogLevel.Trace) == true)
        {
            logger.LogTrace("{Direction}\n{Message}", direction, secrets.InText(string.Join('\n', LinesOf(message).Prepend(message.Descriptor.Name))));
        }

        return message;
    }

    private IEnumerable<string> LinesOf(IMessage message) => message switch
    {
        SubscribeResponse { Update: { } notification } => LinesOf(notification),
        GetResponse response => response.Notification.SelectMany(LinesOf).Concat(response.Error is { } error ? [$"error {error}"] : []),
        Notification one => [$"timestamp {one.Timestamp}{(one.Atomic ? " atomic" : "")}", .. Changes(one.Prefix, one.Delete, ("update", one.Update))],
        SetRequest set => Changes(set.Prefix, set.Delete, ("replace", set.Replace), ("update", set.Update)),
        _ => [message.ToString()!],
    };

    private IEnumerable<string> Changes(WirePath? prefix, IEnumerable<WirePath> deletes, params (string Verb, IEnumerable<Update> Updates)[] writes)
    {
        static string TextOf(WirePath? path) => path is { Element.Count: > 0 } ? "/" + string.Join('/', path.Element) : path.ToCore().ToString();
        string start = TextOf(prefix).TrimEnd('/');
        return deletes.Select(path => $"delete {start}{TextOf(path)}")
            .Concat(writes.SelectMany(some => some.Updates.Select(one => $"{some.Verb} {start}{TextOf(one.Path)} = {ValueText(one, Secrets.IsSecret(start + TextOf(one.Path)))}")));
    }

    private string ValueText(Update update, bool isSecret)
    {
        ByteString? json = update.Val is { HasJsonVal: true } ? update.Val.JsonVal : update.Val is { HasJsonIetfVal: true } ? update.Val.JsonIetfVal : update.Value?.Value;
        string text = json?.ToStringUtf8() ?? $"{update.Val}";
        secrets.Remember(!isSecret ? "" : update.Val is { HasStringVal: true } ? update.Val.StringVal : text.Trim('"'));
        return isSecret ? Secrets.Mask : secrets.InBody(text);
    }
}
