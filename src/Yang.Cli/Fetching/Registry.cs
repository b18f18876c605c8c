using System.Net;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Yang.Cli.Fetching;

/// <summary>IANA's YANG Parameters registry, or a mirror of it: an index, and the files beside it.</summary>
internal sealed partial class Registry : IDisposable
{
    public const string Iana = "https://www.iana.org/assignments/yang-parameters/";
    private const string IndexName = "yang-parameters.xml";
    private const int MaxFileSize = 64 << 20;
    private readonly Uri folder;
    private readonly HttpClient client;

    public Registry(string address, TimeSpan timeout)
    {
        string index = address.EndsWith(".xml", StringComparison.Ordinal) ? address : $"{address.TrimEnd('/')}/{IndexName}";
        Index = Uri.TryCreate(index, UriKind.Absolute, out Uri? parsed) && parsed.Scheme is "http" or "https"
            ? parsed
            : throw new CommandFailure($"--from takes an http or https address, but '{address}' was given");
        folder = new Uri(Index, ".");
        var handler = new SocketsHttpHandler { UseProxy = !Index.IsLoopback, AutomaticDecompression = DecompressionMethods.All };
        client = new HttpClient(handler) { Timeout = timeout, MaxResponseContentBufferSize = MaxFileSize };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("yang-fetch");
    }

    public Uri Index { get; }

    /// <summary>Splits <c>name@revision</c> or <c>name</c>, and returns null for any other text, so that no name can escape from a folder.</summary>
    public static (string Name, string? Revision)? ParseName(string text) =>
        ModuleName().Match(text) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Success ? match.Groups[2].Value : null) : null;

    public static string FileName(string name, string? revision) => revision is null ? $"{name}.yang" : $"{name}@{revision}.yang";

    /// <summary>Downloads the index, and returns the revisions that it lists for each module.</summary>
    public ILookup<string, string?> ReadIndex()
    {
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(Download(Index)));
            ILookup<string, string?> listed = XElement.Load(reader).Descendants()
                .Where(element => element.Name.LocalName == "file" && element.Value.Trim().EndsWith(".yang", StringComparison.Ordinal))
                .Select(element => ParseName(element.Value.Trim()[..^".yang".Length]))
                .OfType<(string Name, string? Revision)>()
                .ToLookup(file => file.Name, file => file.Revision);
            return listed.Count > 0 ? listed : throw new CommandFailure($"{Index} lists no module, so it is not the registry's index");
        }
        catch (XmlException failure)
        {
            throw new CommandFailure($"{Index} is cut off, or is not the registry's index: {failure.Message}");
        }
    }

    public Uri AddressOf(string file) => new(folder, file);

    public byte[] Download(Uri address)
    {
        try
        {
            using HttpResponseMessage response = client.GetAsync(address).GetAwaiter().GetResult();
            return response.IsSuccessStatusCode
                ? response.Content.ReadAsByteArrayAsync().GetAwaiter().GetResult()
                : throw new CommandFailure($"cannot get {address}: the server says {(int)response.StatusCode} {response.ReasonPhrase}");
        }
        catch (HttpRequestException failure)
        {
            bool cutOff = failure.HttpRequestError == HttpRequestError.ResponseEnded;
            throw new CommandFailure($"cannot get {address}: {(cutOff ? "the reply was cut off" : failure.GetBaseException().Message)}");
        }
        catch (InvalidDataException)
        {
            throw new CommandFailure($"cannot get {address}: the compressed reply is damaged");
        }
        catch (TaskCanceledException)
        {
            throw new CommandFailure($"cannot get {address}: timed out after {client.Timeout.TotalSeconds} s; use --timeout to wait longer");
        }
    }

    public void Dispose() => client.Dispose();

    [GeneratedRegex(@"^([A-Za-z_][A-Za-z0-9_.-]*)(?:@([0-9]{4}-[0-9]{2}-[0-9]{2}))?\z")]
    private static partial Regex ModuleName();
}
