using System.Text;
using Microsoft.Extensions.Logging;
using Yang.Devices;

namespace Yang.Netconf;

/// <summary>Logs whole messages at the level Trace, without the login's password and without the text in elements that are named like secrets.</summary>
internal sealed class MessageLog(ILogger? logger, string? password = null)
{
    private readonly Secrets secrets = new(null, password);

    public void Sent(ReadOnlyMemory<byte> message) => Write("sent", message);

    public void Received(ReadOnlyMemory<byte> message) => Write("received", message);

    private void Write(string direction, ReadOnlyMemory<byte> message)
    {
        if (logger?.IsEnabled(LogLevel.Trace) == true)
        {
            logger.LogTrace("{Direction}\n{Message}", direction, secrets.InText(Secrets.InXml(Encoding.UTF8.GetString(message.Span), secrets.Remember)));
        }
    }
}
