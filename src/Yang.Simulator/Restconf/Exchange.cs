using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;

namespace Yang.Simulator;

/// <summary>One RESTCONF request, and the means to answer it.</summary>
internal sealed class Exchange
{
    private readonly SimulatedDevice device;
    private readonly string rootPath;
    private readonly string rawQuery;
    private Dictionary<string, string>? parameters;

    /// <param name="device">The device.</param>
    /// <param name="http">The request.</param>
    /// <param name="root">The part of the request's path that is the API root.</param>
    public Exchange(SimulatedDevice device, HttpContext http, string root)
    {
        (this.device, Http, rootPath) = (device, http, http.Request.PathBase.ToUriComponent() + root);

        // The decoded path has lost the difference between a comma in a key and one between keys.
        string target = http.Features.Get<IHttpRequestFeature>()?.RawTarget is { Length: > 0 } raw ? raw : http.Request.Path.ToUriComponent() + http.Request.QueryString;
        int end = target.IndexOf('?') is >= 0 and int mark ? mark : target.Length, start = end;
        for (int segments = http.Request.Path.Value.AsSpan(root.Length).Count('/'); segments > 0 && start > 0; segments--)
        {
            start = Math.Max(target.LastIndexOf('/', start - 1), 0);
        }

        (Path, rawQuery) = (target[start..end].TrimEnd('/'), end < target.Length ? target[(end + 1)..] : "");
        AcceptedFormat = Negotiate();
    }

    public HttpContext Http { get; }

    public string Method => Http.Request.Method;

    /// <summary>The path below the API root, still percent-encoded. It is empty or starts with a slash.</summary>
    public string Path { get; }

    public string RootUrl => $"{Http.Request.Scheme}://{Http.Request.Host.ToUriComponent()}{rootPath}";

    public string User { get; set; } = Logins.Anonymous;

    /// <summary>The encoding for an answer, or null if the client accepts neither.</summary>
    public DataFormat? AcceptedFormat { get; }

    public DataFormat Format => AcceptedFormat ?? throw new Refusal(406, ErrorTags.InvalidValue, $"the answer can only be {MediaTypes.Data(DataFormat.Json)} or {MediaTypes.Data(DataFormat.Xml)}");

    public bool IsRead => HttpMethods.IsGet(Method) || HttpMethods.IsHead(Method);

    /// <summary>The media type of the request's body in lower case, without its parameters.</summary>
    public string? BodyType => Http.Request.ContentType?.Split(';')[0].Trim().ToLowerInvariant();

    /// <summary>Returns a query parameter that <see cref="AllowParameters"/> has allowed, or null.</summary>
    public string? this[string name] => parameters?.GetValueOrDefault(name);

    /// <summary>Reads the query, and refuses a parameter that is repeated or is not one of these (RFC 8040 section 4.8).</summary>
    public void AllowParameters(params ReadOnlySpan<string> names)
    {
        foreach (string pair in rawQuery.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = [.. pair.Split('=', 2).Select(Uri.UnescapeDataString)];
            if (!names.Contains(parts[0]) || !(parameters ??= []).TryAdd(parts[0], parts.ElementAtOrDefault(1) ?? ""))
            {
                throw Refusal.Invalid(names.Contains(parts[0]) ? $"the query parameter '{parts[0]}' is given twice" : $"a {Method} of this resource takes no query parameter '{parts[0]}'");
            }
        }
    }

    /// <summary>Answers OPTIONS and returns true, or refuses a method that the resource does not allow.</summary>
    public bool AnswersOptions(string allowed)
    {
        bool isOptions = HttpMethods.IsOptions(Method);
        if (isOptions || !allowed.Split(", ").Contains(Method))
        {
            Http.Response.Headers.Allow = allowed + ", OPTIONS";
            _ = isOptions ? 0 : throw new Refusal(405, ErrorTags.OperationNotSupported, $"this resource does not allow {Method}");
        }

        return isOptions;
    }

    /// <summary>Returns the encoding of a body of data, or refuses its media type.</summary>
    public DataFormat BodyFormat() => BodyType == MediaTypes.Data(DataFormat.Json) ? DataFormat.Json : BodyType == MediaTypes.Data(DataFormat.Xml) ? DataFormat.Xml
        : throw new Refusal(415, ErrorTags.InvalidValue, $"the Content-Type must be {MediaTypes.Data(DataFormat.Json)} or {MediaTypes.Data(DataFormat.Xml)}, not '{BodyType}'");

    public async Task<ReadOnlyMemory<byte>> ReadBodyAsync()
    {
        int limit = device.Options.MaxMessageSize;
        Refusal TooBig() => new(413, ErrorTags.TooBig, $"the body is longer than the limit of {limit} bytes");
        if (Http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } serversLimit)
        {
            serversLimit.MaxRequestBodySize = null;
        }

        // The buffer grows with what arrives, so that a client cannot reserve memory by a mere header.
        var body = new System.Buffers.ArrayBufferWriter<byte>(Http.Request.ContentLength > limit ? throw TooBig() : 256);
        while (await Http.Request.Body.ReadAsync(body.GetMemory(), Http.RequestAborted).ConfigureAwait(false) is > 0 and int count)
        {
            body.Advance(count <= limit - body.WrittenCount ? count : throw TooBig());
        }

        return body.WrittenMemory;
    }

    public Task ReplyAsync(int status, string mediaType, ReadOnlyMemory<byte> content)
    {
        (Http.Response.StatusCode, Http.Response.ContentType, Http.Response.ContentLength) = (status, mediaType, content.Length);
        return HttpMethods.IsHead(Method) ? Task.CompletedTask : Http.Response.Body.WriteAsync(content, Http.RequestAborted).AsTask();
    }

    public Task ReplyAsync(ReadOnlyMemory<byte> data) => ReplyAsync(200, MediaTypes.Data(Format), data);

    /// <summary>The encoding with the higher quality wins. Between equals it is that of the request's body, or JSON (RFC 8040 section 5.2).</summary>
    private DataFormat? Negotiate()
    {
        DataFormat preferred = BodyType?.EndsWith("xml", StringComparison.Ordinal) == true ? DataFormat.Xml : DataFormat.Json;
        if (!MediaTypeHeaderValue.TryParseList(Http.Request.Headers.Accept, out IList<MediaTypeHeaderValue>? ranges))
        {
            return preferred;
        }

        double QualityOf(DataFormat format)
        {
            // The most specific range that fits gives the quality.
            foreach (string name in (ReadOnlySpan<string>)[MediaTypes.Data(format), format == DataFormat.Json ? "application/json" : "application/xml", "application/*", "*/*"])
            {
                if (ranges.FirstOrDefault(range => range.MediaType.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
                {
                    return found.Quality ?? 1;
                }
            }

            return 0;
        }

        (double first, double second) = (QualityOf(preferred), QualityOf(preferred.Other()));
        return second > first ? preferred.Other() : first > 0 ? preferred : null;
    }
}
