using System.Text;
using System.Text.RegularExpressions;

namespace Yang.Devices;

/// <summary>
/// Masks the login and the values of nodes that are named like secrets, in the messages of one client. A device may quote such a value in an error, so
/// the last ones are masked wherever they occur.
/// </summary>
internal sealed partial class Secrets(string? user, string? password)
{
    public const string Mask = "********";
    private const int MaxRemembered = 64;

    // A shorter value would mask too much of the ordinary text.
    private const int MinRememberedLength = 4;

    private readonly Queue<string> remembered = [];

    public static bool IsSecret(ReadOnlySpan<char> name) => SecretName().IsMatch(name);

    /// <summary>Masks all text, at any depth, in an element that is named like a secret. The XML need not be complete or well-formed.</summary>
    public static string InXml(string xml, Action<string>? onSecret = null)
    {
        int depth = 0;
        return XmlToken().Replace(xml, token =>
        {
            if (!token.Groups["name"].Success)
            {
                bool shows = depth == 0 || string.IsNullOrWhiteSpace(token.Value);
                (shows ? null : onSecret)?.Invoke(System.Net.WebUtility.HtmlDecode(token.Value.Trim()));
                return shows ? token.Value : Mask;
            }

            if (!token.ValueSpan.EndsWith("/>") && (depth > 0 || IsSecret(token.Groups["name"].ValueSpan)))
            {
                depth = Math.Max(0, depth + (token.ValueSpan[1] == '/' ? -1 : 1));
            }

            return token.Value;
        });
    }

    /// <summary>Masks the secrets in a JSON or XML text, and remembers them.</summary>
    public string InBody(string text) => InText(text.TrimStart('\uFEFF', ' ', '\t', '\r', '\n') switch { ['{' or '[', ..] => InJson(text), ['<', ..] => InXml(text, Remember), _ => text });

    /// <summary>Masks the login and the remembered secrets, in each spelling that a message may give them.</summary>
    public string InText(string text)
    {
        string[] known;
        lock (remembered)
        {
            known = password is { Length: > 0 } ? [Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}")), password, .. remembered] : [.. remembered];
        }

        return known.SelectMany(one => new[] { System.Security.SecurityElement.Escape(one), new System.Xml.Linq.XText(one).ToString(), JsonSpelling(one), one })
            .Aggregate(text, (masked, one) => masked.Replace(one, Mask, StringComparison.Ordinal));
    }

    public void Remember(string secret)
    {
        lock (remembered)
        {
            if (secret.Length >= MinRememberedLength && secret is not ("true" or "false" or "null") && !remembered.Contains(secret))
            {
                remembered.Enqueue(secret);
                _ = remembered.Count > MaxRemembered && remembered.TryDequeue(out _);
            }
        }
    }

    private static string JsonSpelling(string text) => text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal);

    /// <summary>Masks every value, at any depth, of a member that is named like a secret. The JSON need not be complete or well-formed.</summary>
    private string InJson(string json)
    {
        (bool isSecret, int depth) = (false, 0);
        return JsonToken().Replace(json, token =>
        {
            if (token.Groups["name"].Success)
            {
                isSecret = depth > 0 || IsSecret(token.Groups["name"].ValueSpan);
                return token.Value;
            }

            int step = token.ValueSpan[0] switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            bool hides = isSecret && step == 0;
            depth = isSecret ? Math.Max(0, depth + step) : 0;
            isSecret = depth > 0;
            Remember(hides && token.Value is ['"', .. var text, '"'] ? text : "");
            return hides ? $"\"{Mask}\"" : token.Value;
        });
    }

    [GeneratedRegex("""<!\[CDATA\[(?s:.*?)(\]\]>|\z)|<!--(?s:.*?)(-->|\z)|</?([\w.-]+:)?(?<name>(?>[\w.-]+))(?>[^<>"']+|"[^<"]*"|'[^<']*')*>|<?[^<]+""")]
    private static partial Regex XmlToken();

    [GeneratedRegex("""
        "(?<name>(?>[^"\\]+|\\.)*)"\s*:|"(?>[^"\\]+|\\.)*"?|[\[\]{}]|[\w.+-]+
        """)]
    private static partial Regex JsonToken();

    [GeneratedRegex("password|passphrase|secret|(private|shared|auth|authentication)-key|key-string|psk", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();
}
