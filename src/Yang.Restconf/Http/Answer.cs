using System.Text;
using System.Text.RegularExpressions;

namespace Yang.Restconf;

/// <summary>The whole answer to a request, and what it means.</summary>
internal sealed partial class Answer(Request request, HttpResponseMessage response, ReadOnlyMemory<byte> body)
{
    private const int MaxQuoted = 200;

    public Request Request => request;

    public HttpStatusCode Status => response.StatusCode;

    public ReadOnlyMemory<byte> Body => body;

    public bool HasBody => !body.Span.Trim(" \t\r\n"u8).IsEmpty;

    public string? MediaType => response.Content.Headers.ContentType?.MediaType;

    public bool IsHtml => HasBody && (MediaType is "text/html" or "application/xhtml+xml" || HtmlStart().IsMatch(Start));

    /// <summary>Whether the device says that it lacks the resource. A web server's page says only that it knows nothing of the URL.</summary>
    public bool IsNotFound => Status == HttpStatusCode.NotFound && !IsHtml;

    public DateTimeOffset? LastModified => response.Content.Headers.LastModified;

    public IEnumerable<string> Allowed => response.Content.Headers.Allow;

    public Uri? Location => Header("Location") is { } text && Uri.TryCreate(request.Url, text, out Uri? url) ? url : null;

    private string StatusText => $"{(int)Status} {response.ReasonPhrase}".TrimEnd();

    private string Start => Encoding.UTF8.GetString(body.Span[..Math.Min(body.Length, 1000)]).TrimStart('\uFEFF', ' ', '\t', '\r', '\n');

    /// <summary>Returns a header as it was sent. Devices send entity-tags without their quotes, which the typed headers would drop.</summary>
    public string? Header(string name) => response.Headers.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null;

    public RestconfException Fault(RestconfFault fault, string problem, Exception? cause = null) => new(fault, $"{request}: {problem}", cause) { Status = Status };

    /// <summary>Throws unless the answer has a status of success, and a body that is empty or is data other than errors.</summary>
    public Answer EnsureSuccess(DataModel? model)
    {
        if ((int)Status is >= 300 and < 400)
        {
            string target = Location is { } url ? url.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped) : "no location";
            throw Fault(RestconfFault.Redirected, $"the answer is {StatusText}, to {target}; the client follows only a read, and only on the device's own origin");
        }

        if (IsHtml || (HasBody && Start is not ['{' or '<', ..]))
        {
            string what = IsHtml ? "an HTML page" + (HtmlTitle().Match(Start) is { Success: true } title ? $" titled '{title.Groups[2].Value.Trim()}'" : "") : $"the text '{Quoted}'";
            bool isRefusal = Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden;
            throw Fault(isRefusal ? RestconfFault.Refused : RestconfFault.NotRestconf, $"the answer is {StatusText} with {what}, not RESTCONF data");
        }

        // Some devices send their errors with the status 200.
        bool mayHaveErrors = !response.IsSuccessStatusCode || ErrorsStart().IsMatch(Start);
        IReadOnlyList<RpcError> errors = mayHaveErrors && HasBody ? ErrorBodies.Read(Untyped.Read(body), model) : [];
        if (response.IsSuccessStatusCode && errors.All(one => one.Severity == Severity.Warning))
        {
            return this;
        }

        // A violated constraint also has the status 412, but its error names a node or a constraint.
        bool isConflict = Status == HttpStatusCode.PreconditionFailed && request.Headers.Any(one => one.Value is not null) && errors.All(one => one is { AppTag: null, Path: null });
        string reasons = errors.Count > 0 ? $": {string.Join('\n', errors.Take(20))}" : HasBody ? $", with '{Quoted}'" : "";
        string problem = isConflict ? $"the resource has changed since it was read ({StatusText})" : $"the device answered {StatusText}{reasons}";
        throw new RestconfException(isConflict ? RestconfFault.Conflict : RestconfFault.Refused, $"{request}: {problem}") { Status = Status, Errors = errors };
    }

    /// <summary>The start of the body on one line.</summary>
    public string Quoted => Start.ReplaceLineEndings(" ").Trim() is var text && text.Length > MaxQuoted ? text[..MaxQuoted] + "..." : text;

    [GeneratedRegex(@"\A(<\?xml[^>]*>\s*)?<(!doctype\s+html|html(\s+lang[^>]*)?>)", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlStart();

    [GeneratedRegex("<(title|h1)[^>]*>([^<]{1,100})<", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlTitle();

    [GeneratedRegex("""\A(\{\s*"((ietf-restconf:)?errors|(ietf-yang-patch:)?yang-patch-status)"|(<\?xml[^>]*>\s*)?<([\w.-]+:)?(errors|yang-patch-status)\s[^>]*:ietf-(restconf|yang-patch)["'])""")]
    private static partial Regex ErrorsStart();
}
