using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace Yang.Restconf;

/// <summary>Logs whole messages at the level Trace, without the login and without the values of nodes that are named like secrets.</summary>
internal sealed partial class HttpTrace(ILogger? logger, string? user, string? password)
{
    public void Sent(HttpRequestMessage request, ReadOnlyMemory<byte> body)
    {
        logger?.LogDebug("{Method} {Url}", request.Method, request.RequestUri);
        Write("sent", () => [$"{request.Method} {request.RequestUri!.PathAndQuery}", .. Lines(request.Headers), .. Lines(request.Content?.Headers)], body);
    }

    public void Received(HttpResponseMessage response, ReadOnlyMemory<byte> body) =>
        Write("received", () => [$"{(int)response.StatusCode} {response.ReasonPhrase}", .. Lines(response.Headers), .. Lines(response.Content.Headers)], body);

    public void ReceivedEvent(ReadOnlyMemory<byte> data) => Write("received", () => ["event"], data);

    /// <summary>Masks every value, at any depth, of a member that is named like a secret. The JSON need not be complete or well-formed.</summary>
    private static string WithoutSecrets(string json)
    {
        (bool isSecret, int depth) = (false, 0);
        return JsonToken().Replace(json, token =>
        {
            if (token.Groups["name"].Success)
            {
                isSecret = depth > 0 || MessageLog.SecretName().IsMatch(token.Groups["name"].ValueSpan);
                return token.Value;
            }

            int step = token.ValueSpan[0] switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            bool hides = isSecret && step == 0;
            depth = isSecret ? Math.Max(0, depth + step) : 0;
            isSecret = depth > 0;
            return hides ? $"\"{MessageLog.Mask}\"" : token.Value;
        });
    }

    private static IEnumerable<string> Lines(HttpHeaders? headers) =>
        headers?.NonValidated.Select(one => $"{one.Key}: {(SecretHeader().IsMatch(one.Key) ? MessageLog.Mask : one.Value)}") ?? [];

    private void Write(string direction, Func<IEnumerable<string>> head, ReadOnlyMemory<byte> body)
    {
        if (logger?.IsEnabled(LogLevel.Trace) == true)
        {
            string text = Encoding.UTF8.GetString(body.Span);
            text = text.TrimStart('\uFEFF', ' ', '\t', '\r', '\n') switch { ['{', ..] => WithoutSecrets(text), ['<', ..] => MessageLog.WithoutSecrets(text), _ => text };
            string[] spellings = password is not { Length: > 0 } ? []
                : [Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}")), System.Security.SecurityElement.Escape(password), System.Text.Json.JsonEncodedText.Encode(password).Value, password];
            string whole = string.Join('\n', text.Length == 0 ? head() : [.. head(), "", text]);
            logger.LogTrace("{Direction}\n{Message}", direction, spellings.Aggregate(whole, (masked, one) => masked.Replace(one, MessageLog.Mask, StringComparison.Ordinal)));
        }
    }

    [GeneratedRegex("""
        "(?<name>(?>[^"\\]+|\\.)*)"\s*:|"(?>[^"\\]+|\\.)*"?|[\[\]{}]|[\w.+-]+
        """)]
    private static partial Regex JsonToken();

    [GeneratedRegex("authorization|cookie|token", RegexOptions.IgnoreCase)]
    private static partial Regex SecretHeader();
}
