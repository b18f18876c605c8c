using System.Globalization;
using Microsoft.Extensions.Primitives;

namespace Yang.Simulator;

/// <summary>
/// The entity-tag and timestamp of a resource's configuration, and the conditions on them (RFC 7232). The tag is that of what the user may read, since a
/// hash of the rest would let it be guessed.
/// </summary>
internal sealed class Validators(InstanceNode configuration, InstanceRoute route, AccessControl? access)
{
    private const string XmlSuffix = "-xml\"";
    private readonly InstanceNode? node = configuration.Find(route)?.ReadableBy(access);

    public static bool AreAskedFor(HttpRequest request) => request.Headers.IfMatch.Count + request.Headers.IfNoneMatch.Count + request.Headers.IfUnmodifiedSince.Count > 0;

    public void WriteTo(Exchange exchange, DataFormat format)
    {
        if (node is not null)
        {
            // Kestrel's own date lags by up to a second, and must not be earlier than the change.
            exchange.Http.Response.Headers.Date = DateTimeOffset.UtcNow.ToString("R", CultureInfo.InvariantCulture);
            exchange.Http.Response.Headers.ETag = TagIn(format);
            exchange.Http.Response.Headers.LastModified = node.Timestamp.ToString("R", CultureInfo.InvariantCulture);
        }
    }

    /// <summary>Checks the conditions of a read, and tells whether the client has this version already.</summary>
    public bool IsUnchangedFor(Exchange exchange, DataFormat format)
    {
        IHeaderDictionary headers = exchange.Http.Request.Headers;
        RequireUnchanged(headers);
        return node is not null && (headers.IfNoneMatch.Count > 0 ? TagsIn(headers.IfNoneMatch).Any(tag => tag == "*" || tag == TagIn(format) || tag == $"W/{TagIn(format)}") : IsNewerThan(headers.IfModifiedSince) == false);
    }

    /// <summary>Refuses an edit whose conditions do not hold.</summary>
    public void RequireFor(Exchange exchange)
    {
        IHeaderDictionary headers = exchange.Http.Request.Headers;
        RequireUnchanged(headers);
        if (Matches(headers.IfNoneMatch))
        {
            throw Failed("the resource exists, and If-None-Match forbids that");
        }
    }

    private static Refusal Failed(string message) => new(412, ErrorTags.OperationFailed, message);

    private static IEnumerable<string> TagsIn(StringValues header) => header.SelectMany(line => line!.Split(',', StringSplitOptions.TrimEntries));

    private void RequireUnchanged(IHeaderDictionary headers)
    {
        if (headers.IfMatch.Count > 0 ? !Matches(headers.IfMatch) : IsNewerThan(headers.IfUnmodifiedSince) == true)
        {
            throw Failed("the resource has changed since it was read");
        }
    }

    /// <summary>Each encoding has a tag of its own (RFC 8040 section 3.4.1.2), and an edit may name either.</summary>
    private string TagIn(DataFormat format) => format == DataFormat.Json ? node!.EntityTag : node!.EntityTag[..^1] + XmlSuffix;

    private bool Matches(StringValues header) => node is not null && TagsIn(header).Any(tag => tag == "*" || tag.Replace(XmlSuffix, "\"", StringComparison.Ordinal) == node.EntityTag);

    /// <summary>It is null for a header that is absent or is no date, which counts as absent.</summary>
    private bool? IsNewerThan(StringValues header) => header.Count == 1 && Microsoft.Net.Http.Headers.HeaderUtilities.TryParseDate(header[0], out DateTimeOffset date)
        ? node is null || node.Timestamp.ToUnixTimeSeconds() > date.ToUnixTimeSeconds()
        : null;
}
