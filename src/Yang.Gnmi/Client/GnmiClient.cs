using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Yang.Gnmi.Wire;

namespace Yang.Gnmi;

/// <summary>A client for one gNMI target. It may be used by several threads at once.</summary>
/// <remarks>A path is a gNMI path, which may have an origin and wildcards; or a resource identifier or instance identifier.</remarks>
public sealed partial class GnmiClient : IDisposable
{
    private readonly GnmiConnection connection;
    private readonly Warnings warnings;
    private GnmiOptions options;

    /// <summary>Creates a client. Nothing is sent yet.</summary>
    /// <param name="target">The target as <c>HOST:PORT</c>. Without a port it is 9339.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentNullException"><paramref name="target"/> is null.</exception>
    /// <exception cref="ArgumentException">The target is malformed, the login is not printable ASCII, or the options contradict each other.</exception>
    public GnmiClient(string target, GnmiOptions? options = null)
    {
        GnmiOptions given = this.options = options ?? new();
        connection = new(NotNull(target), given);
        warnings = new(message =>
        {
            given.Logger?.LogWarning("{Warning}", message);
            given.OnWarning?.Invoke(message);
        });
        if (given is { Plaintext: true, Password: not null } && !connection.Address.IsLoopback)
        {
            warnings.Warn($"the password goes to {connection.Address.Authority} unencrypted");
        }
    }

    /// <summary>Gets the target's model, or null if it has not been given or loaded yet.</summary>
    public DataModel? Model => options.Model;

    internal DataModel RequiredModel => Model ?? throw new InvalidOperationException("The client has no model; give one in its options, or call LoadModelAsync.");

    private WirePath? Prefix => options.Target is { } name ? new() { Target = name } : null;

    /// <summary>Asks the target which version, encodings and models it supports.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The capabilities.</returns>
    /// <exception cref="GnmiException">The target refused the call, or no whole answer arrived.</exception>
    /// <exception cref="TimeoutException">The answer did not arrive within <see cref="GnmiOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<GnmiCapabilities> GetCapabilitiesAsync(CancellationToken cancellationToken = default) =>
        new(await connection.CallAsync<CapabilityRequest, CapabilityResponse>(connection.Service.CapabilitiesAsync, new(), cancellationToken).ConfigureAwait(false));

    /// <summary>Loads the modules that the target lists from your own files, and makes them this client's <see cref="Model"/>.</summary>
    /// <remarks>gNMI does not say which features are enabled, so all are, unless the options name some.</remarks>
    /// <param name="modelOptions">The load options, whose search path or source supplies the modules. With <see cref="ModelOptions.Lenient"/>, missing ones are left out.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The model. After a lenient load, <see cref="DataModel.Omissions"/> says which modules were left out.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="modelOptions"/> is null.</exception>
    /// <exception cref="YangException">A module is not found (<c>module-not-found</c>) or has errors.</exception>
    /// <inheritdoc cref="GetCapabilitiesAsync" path="/exception"/>
    public async Task<DataModel> LoadModelAsync(ModelOptions modelOptions, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(modelOptions);
        (string Name, string Version)[] listed = [.. (await GetCapabilitiesAsync(cancellationToken).ConfigureAwait(false)).Models.Select(one => (Name: one.Name.Split(':')[^1], one.Version)).DistinctBy(one => one.Name)];
        JsonNode[] entries = [.. listed.Select(one => new JsonObject { ["name"] = one.Name, ["revision"] = Date().IsMatch(one.Version) ? one.Version : "", ["conformance-type"] = "implement" })];
        string library = new JsonObject { ["ietf-yang-library:modules-state"] = new JsonObject { ["module"] = new JsonArray(entries) } }.ToJsonString();

        // Library data enables only the features that it lists, so it serves just to find out which modules load.
        DataModel found = DataModel.FromLibrary(library, null, modelOptions with { Features = null }, cancellationToken);
        Dictionary<string, IReadOnlyList<string>> features = found.Modules.Where(one => one is { IsImplemented: true, Features.Count: > 0 }).DistinctBy(one => one.Name).ToDictionary(one => one.Name, one => one.Features);
        DataModel model = features.Count == 0 ? found
            : DataModel.FromLibrary(library, null, modelOptions with { Features = (modelOptions.Features ?? features).UnionBy(features, one => one.Key).ToDictionary() }, cancellationToken);
        options = options with { Model = model };
        return model;
    }

    /// <summary>Reads the data at a path.</summary>
    /// <param name="path">The path. <c>/</c> is everything.</param>
    /// <param name="content">Whether to read configuration, state or both.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of one document with all that the target sent. It has not been validated.</returns>
    /// <exception cref="ArgumentNullException">A path is null.</exception>
    /// <exception cref="InvalidOperationException">The client has no model.</exception>
    /// <exception cref="YangException">A path does not fit the model.</exception>
    /// <exception cref="GnmiException">The target refused the call, as with <c>NOT_FOUND</c> for a path without data, or no whole answer arrived.</exception>
    /// <exception cref="TimeoutException">The answer did not arrive within <see cref="GnmiOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<InstanceNode> GetAsync(string path, ContentType content = ContentType.All, CancellationToken cancellationToken = default) => GetAsync([NotNull(path)], content, cancellationToken);

    /// <summary>Reads the data at several paths in one call.</summary>
    /// <param name="paths">The paths.</param>
    /// <param name="content">Whether to read configuration, state or both.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <inheritdoc cref="GetAsync(string, ContentType, CancellationToken)" path="/returns|/exception"/>
    public async Task<InstanceNode> GetAsync(IEnumerable<string> paths, ContentType content = ContentType.All, CancellationToken cancellationToken = default) =>
        DocumentOf(await RequestAsync([.. NoNulls(paths).Select(PathOf)], content, cancellationToken).ConfigureAwait(false), RequiredModel, content, Warn);

    /// <summary>Closes the connection, and with it every subscription.</summary>
    public void Dispose() => connection.Dispose();

    internal void Warn(string message) => warnings.Warn(message);

    /// <summary>Reads one node, and returns the function that makes a document of the answer. That is empty if the target has no such node.</summary>
    internal async Task<Func<DataModel, InstanceNode>> ReadAsync(
        InstanceRoute route, ContentType content, Action<string> onLeftOut, Action<GnmiException>? onNotFound, CancellationToken cancellationToken)
    {
        try
        {
            GetResponse response = await RequestAsync([PathOf(route)], content, cancellationToken).ConfigureAwait(false);
            return model => DocumentOf(response, model, content, onLeftOut);
        }
        catch (GnmiException refusal) when (refusal.Status == "NOT_FOUND")
        {
            onNotFound?.Invoke(refusal);
            return model => EmptyDocument(model, content);
        }
    }

    private InstanceNode EmptyDocument(DataModel model, ContentType content) =>
        model.ParseJson("{}", new ParseOptions { Type = content == ContentType.Config ? DocumentType.GetConfig : DocumentType.Get, Tolerate = options.Tolerate });

    private InstanceNode DocumentOf(GetResponse response, DataModel model, ContentType content, Action<string> onLeftOut) =>
        response.Notification.Aggregate(EmptyDocument(model, content), (document, one) => new ReceivedChanges(one, onLeftOut).ApplyTo(document));

    private async Task<GetResponse> RequestAsync(IReadOnlyList<WirePath> paths, ContentType content, CancellationToken cancellationToken)
    {
        DataKind kind = content switch { ContentType.Config => DataKind.Config, ContentType.State => DataKind.State, _ => DataKind.All };
        var request = new GetRequest { Prefix = Prefix, Path = { paths }, Type = kind, Encoding = options.WireEncoding };
        GetResponse response = await connection.CallAsync<GetRequest, GetResponse>(connection.Service.GetAsync, request, cancellationToken).ConfigureAwait(false);
        GnmiConnection.RequireNoError(response.Error);
        return response;
    }

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}\z")]
    private static partial Regex Date();
}
