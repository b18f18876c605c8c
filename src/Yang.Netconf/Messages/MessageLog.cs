using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace Yang.Netconf;

/// <summary>Logs whole messages at the level Trace, without the login's password and without the values of elements that are named like secrets.</summary>
internal sealed partial class MessageLog(ILogger? logger, string? password = null)
{
    private const string Mask = "********";

    public void Sent(ReadOnlyMemory<byte> message) => Write("sent", message);

    public void Received(ReadOnlyMemory<byte> message) => Write("received", message);

    private void Write(string direction, ReadOnlyMemory<byte> message)
    {
        if (logger?.IsEnabled(LogLevel.Trace) == true)
        {
            string text = Secret().Replace(Encoding.UTF8.GetString(message.Span), "${start}" + Mask);
            string[] spellings = password is { Length: > 0 } ? [System.Security.SecurityElement.Escape(password), new XText(password).ToString(), password] : [];
            logger.LogTrace("{Direction}\n{Message}", direction, spellings.Aggregate(text, (masked, one) => masked.Replace(one, Mask, StringComparison.Ordinal)));
        }
    }

    [GeneratedRegex(
        @"(?<start><([\w.-]+:)?[\w.-]*(password|passphrase|secret|private-key|shared-key)[\w.-]*(\s[^<>]*[^<>/])?\s*>)\s*(<!\[CDATA\[(?s:.*?)\]\]>|[^<\s][^<]*)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
