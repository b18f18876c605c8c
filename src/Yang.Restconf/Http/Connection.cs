using System.Text;

namespace Yang.Restconf;

/// <summary>Sends requests to one origin, and turns each way in which HTTP can fail into an exception that says what happened.</summary>
internal sealed class Connection(Uri origin, HttpClient http, RestconfOptions options)
{
    private const int MaxRedirects = 5;

    public Uri Origin => origin;

    public HttpTrace Trace { get; } = new(options.Logger, new(options.User, options.Password));

    public bool IsOwn(Uri url) => Uri.Compare(url, origin, UriComponents.SchemeAndServer, UriFormat.Unescaped, StringComparison.OrdinalIgnoreCase) == 0;

    /// <summary>Resolves a URL that the device gave. Devices behind address translation do not know their own origin, so only its path counts.</summary>
    public Uri? Resolve(string? text, Action<string> warn)
    {
        if (text is not { Length: > 0 } || !Uri.TryCreate(origin, text, out Uri? url) || url.Scheme is not ("http" or "https"))
        {
            return null;
        }

        if (!IsOwn(url))
        {
            warn($"the device gives URLs on {url.Scheme}://{url.Authority}; their paths are used on {origin.GetLeftPart(UriPartial.Authority)} instead");
        }

        return new(origin.GetLeftPart(UriPartial.Authority) + url.PathAndQuery);
    }

    /// <summary>Sends a request and reads the whole answer, whatever its status.</summary>
    public Task<Answer> SendAsync(Request request, CancellationToken cancellationToken) => GuardAsync(request, cancellationToken, async token =>
    {
        for (int redirects = 0; ; redirects++)
        {
            using HttpResponseMessage response = await StartAsync(request, token).ConfigureAwait(false);
            Answer answer = await FinishAsync(request, response, token).ConfigureAwait(false);
            if (request.IsWrite || redirects == MaxRedirects || (int)answer.Status is not (301 or 302 or 303 or 307 or 308) || answer.Location is not { } next || !IsOwn(next))
            {
                return answer;
            }

            request = request with { Url = new(origin.GetLeftPart(UriPartial.Authority) + next.PathAndQuery) };
        }
    });

    /// <summary>Opens an event stream. The time limit applies until the stream starts.</summary>
    public Task<HttpResponseMessage> OpenStreamAsync(Request request, DataModel model, CancellationToken cancellationToken) => GuardAsync(request, cancellationToken, async token =>
    {
        HttpResponseMessage response = await StartAsync(request, token).ConfigureAwait(false);
        if (response.IsSuccessStatusCode && response.Content.Headers.ContentType?.MediaType == MediaTypes.EventStream)
        {
            Trace.Received(response, default);
            return response;
        }

        using (response)
        {
            Answer answer = (await FinishAsync(request, response, token).ConfigureAwait(false)).EnsureSuccess(model);
            throw answer.Fault(RestconfFault.BadMessage, $"the answer has the type {answer.MediaType ?? "of nothing"}, not {MediaTypes.EventStream}");
        }
    });

    private static string CauseOf(Exception failure) => failure.GetBaseException().Message.TrimEnd('.');

    private async Task<T> GuardAsync<T>(Request request, CancellationToken cancellationToken, Func<CancellationToken, Task<T>> send)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(options.Timeout);
        try
        {
            return await send(limit.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException failure) when (!cancellationToken.IsCancellationRequested)
        {
            TimeSpan waited = limit.IsCancellationRequested || http.Timeout == Timeout.InfiniteTimeSpan ? options.Timeout : http.Timeout;
            throw new TimeoutException($"{request}: no whole answer arrived from {origin.Authority} within {waited.TotalSeconds} seconds", failure);
        }
        catch (HttpRequestException failure) when (failure.HttpRequestError == HttpRequestError.SecureConnectionError)
        {
            throw DeviceTls.RejectionIn(failure) is { } reason
                ? new RestconfException(RestconfFault.Certificate, $"{origin.Authority} is not trusted: {reason}", failure)
                : new RestconfException(RestconfFault.Unreachable, $"no TLS connection could be made to {origin.Authority}: {CauseOf(failure)}", failure);
        }
        catch (HttpRequestException failure) when (failure.HttpRequestError is HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.ProxyTunnelError)
        {
            throw new RestconfException(RestconfFault.Unreachable, $"cannot connect to {origin.Authority}: {CauseOf(failure)}", failure);
        }
        catch (HttpRequestException failure) when (failure.HttpRequestError == HttpRequestError.InvalidResponse)
        {
            throw new RestconfException(RestconfFault.NotRestconf, $"{request}: the answer is not HTTP: {CauseOf(failure)}", failure);
        }
        catch (Exception failure) when (failure is HttpRequestException or (IOException and not RestconfException))
        {
            throw new RestconfException(RestconfFault.Disconnected, $"{request}: the connection ended before the whole answer had arrived: {CauseOf(failure)}", failure);
        }
    }

    private async Task<HttpResponseMessage> StartAsync(Request request, CancellationToken cancellationToken)
    {
        // The runtime may send a request without content twice, which would repeat an operation.
        var message = new HttpRequestMessage(request.Method, request.Url) { Content = request.IsWrite ? new ByteArrayContent(request.Body?.Content ?? []) : null };
        if (request.Body is { Content.Length: > 0 } body)
        {
            message.Content!.Headers.ContentType = new(body.MediaType);
        }

        string? login = options.User is null ? null : "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"{options.User}:{options.Password}"));
        foreach ((string name, string? value) in request.Headers.Prepend(("Accept", request.Accept)).Append(("Authorization", login)).Where(one => one.Item2 is not null))
        {
            message.Headers.TryAddWithoutValidation(name, value);
        }

        Trace.Sent(message, request.Body?.Content);
        HttpResponseMessage response = await http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellationToken).ConfigureAwait(false);

        // A handler of the user's may have followed a redirect, which can turn an edit into a read that succeeds.
        if (response.RequestMessage is { RequestUri: { } reached } last && (last.Method != request.Method || !IsOwn(reached) || (request.IsWrite && reached.AbsolutePath != request.Url.AbsolutePath)))
        {
            response.Dispose();
            throw new RestconfException(RestconfFault.Redirected, $"{request}: the HttpClient followed a redirect to {last.Method} {reached.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped)}");
        }

        return response;
    }

    private async Task<Answer> FinishAsync(Request request, HttpResponseMessage response, CancellationToken cancellationToken)
    {
        var body = new System.Buffers.ArrayBufferWriter<byte>();
        try
        {
            Stream content = await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
            while (await content.ReadAsync(body.GetMemory(4096), cancellationToken).ConfigureAwait(false) is > 0 and int count)
            {
                body.Advance(body.WrittenCount + (long)count <= options.MaxMessageSize ? count
                    : throw new RestconfException(RestconfFault.TooBig, $"{request}: the answer is longer than the limit of {options.MaxMessageSize} bytes") { Status = response.StatusCode });
            }

            return new(request, response, body.WrittenMemory);
        }
        finally
        {
            Trace.Received(response, body.WrittenMemory);
        }
    }
}
