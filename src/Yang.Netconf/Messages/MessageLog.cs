using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace Yang.Netconf;

/// <summary>Logs whole messages at the level Trace, without the login's password and without the text in elements that are named like secrets.</summary>
internal sealed partial class MessageLog(ILogger? logger, string? password = null)
{
    public const string Mask = "********";

    /// <summary>Masks all text, at any depth, in an element that is named like a secret. The XML need not be complete or well-formed.</summary>
    public static string WithoutSecrets(string xml)
    {
        int depth = 0;
        return Token().Replace(xml, token =>
        {
            if (!token.Groups["name"].Success)
            {
                return depth == 0 || string.IsNullOrWhiteSpace(token.Value) ? token.Value : Mask;
            }

            if (!token.ValueSpan.EndsWith("/>") && (depth > 0 || SecretName().IsMatch(token.Groups["name"].ValueSpan)))
            {
                depth = Math.Max(0, depth + (token.ValueSpan[1] == '/' ? -1 : 1));
            }

            return token.Value;
        });
    }

    public void Sent(ReadOnlyMemory<byte> message) => Write("sent", message);

    public void Received(ReadOnlyMemory<byte> message) => Write("received", message);

    private void Write(string direction, ReadOnlyMemory<byte> message)
    {
        if (logger?.IsEnabled(LogLevel.Trace) == true)
        {
            string text = WithoutSecrets(Encoding.UTF8.GetString(message.Span));
            string[] spellings = password is { Length: > 0 } ? [System.Security.SecurityElement.Escape(password), new XText(password).ToString(), password] : [];
            logger.LogTrace("{Direction}\n{Message}", direction, spellings.Aggregate(text, (masked, one) => masked.Replace(one, Mask, StringComparison.Ordinal)));
        }
    }

    [GeneratedRegex("""<!\[CDATA\[(?s:.*?)(\]\]>|\z)|<!--(?s:.*?)(-->|\z)|</?([\w.-]+:)?(?<name>(?>[\w.-]+))(?>[^<>"']+|"[^<"]*"|'[^<']*')*>|<?[^<]+""")]
    private static partial Regex Token();

    [GeneratedRegex("password|passphrase|secret|(private|shared|auth|authentication)-key|key-string", RegexOptions.IgnoreCase)]
    public static partial Regex SecretName();
}
