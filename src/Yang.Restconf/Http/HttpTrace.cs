using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace Yang.Restconf;

/// <summary>Logs whole messages at the level Trace, without the login and without the values of nodes that are named like secrets.</summary>
internal sealed partial class HttpTrace(ILogger? logger, Secrets secrets)
{
    public void Sent(HttpRequestMessage request, ReadOnlyMemory<byte> body)
    {
        logger?.LogDebug("{Method} {Url}", request.Method, request.RequestUri);
        Write("sent", () => [$"{request.Method} {request.RequestUri!.PathAndQuery}", .. Lines(request.Headers), .. Lines(request.Content?.Headers)], body);
    }

    public void Received(HttpResponseMessage response, ReadOnlyMemory<byte> body) =>
        Write("received", () => [$"{(int)response.StatusCode} {response.ReasonPhrase}", .. Lines(response.Headers), .. Lines(response.Content.Headers)], body);

    public void ReceivedEvent(ReadOnlyMemory<byte> data) => Write("received", () => ["event"], data);

    private static IEnumerable<string> Lines(HttpHeaders? headers) =>
        headers?.NonValidated.Select(one => $"{one.Key}: {(SecretHeader().IsMatch(one.Key) ? Secrets.Mask : one.Value)}") ?? [];

    private void Write(string direction, Func<IEnumerable<string>> head, ReadOnlyMemory<byte> body)
    {
        if (logger?.IsEnabled(LogLevel.Trace) == true)
        {
            string text = body.IsEmpty ? "" : "\n\n" + secrets.InBody(Encoding.UTF8.GetString(body.Span));
            logger.LogTrace("{Direction}\n{Message}", direction, secrets.InText(string.Join('\n', head())) + text);
        }
    }

    [GeneratedRegex("authorization|cookie|token", RegexOptions.IgnoreCase)]
    private static partial Regex SecretHeader();
}
