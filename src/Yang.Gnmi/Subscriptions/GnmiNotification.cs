using Yang.Gnmi.Wire;

namespace Yang.Gnmi;

/// <summary>A notification of a subscription, typed by the model; or the mark that all present values have been sent.</summary>
public sealed class GnmiNotification
{
    private readonly ReceivedChanges? changes;
    private readonly InstanceNode empty;
    private readonly Tolerances tolerate;

    internal GnmiNotification(ReceivedChanges? changes, InstanceNode empty, Tolerances tolerate) => (this.changes, this.empty, this.tolerate) = (changes, empty, tolerate);

    /// <summary>Gets whether this is the <c>sync_response</c>, which has no content and no time.</summary>
    public bool IsSync => changes is null;

    /// <summary>Gets the time at which the target collected the values, or null if it gave none.</summary>
    public DateTimeOffset? Timestamp => changes?.Message.Timestamp is { } time and not 0 ? WirePaths.TimeOf(time) : null;

    /// <summary>Gets the routes of the nodes that are deleted, before the updates apply. An atomic notification deletes its prefix, and an empty leaf-list deletes the old one.</summary>
    public IReadOnlyList<InstanceRoute> Deletes => field ??= [.. DeletedPaths.Select(path => path.RouteIn(empty.Model, tolerate, out _)).OfType<InstanceRoute>()];

    /// <summary>Gets the node of each update that fits the model, in a document that has all of them. A node may be a leaf or a subtree.</summary>
    public IReadOnlyList<InstanceNode> Updates => field ??=
        [.. (changes?.Updates ?? []).Select(one => changes!.Prefix.Then(one.Path).RouteIn(empty.Model, tolerate, out _) is { } route ? Content.Find(route) : null).OfType<InstanceNode>()];

    /// <summary>Gets the errors about paths and values that do not fit the model, and the warnings about what was tolerated.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => field ??=
    [
        .. DeletedPaths.SelectMany(path => path.RouteIn(empty.Model, tolerate, out IReadOnlyList<Diagnostic> errors) is null ? errors : [])
            .Select(one => one.ErrorTag == "unknown-element" && tolerate.HasFlag(Tolerances.Unknown) ? one with { Severity = Severity.Warning } : one),
        .. Content.Validate(ValidationScope.Syntax).Diagnostics,
    ];

    private InstanceNode Content => field ??= ApplyTo(empty);

    private IEnumerable<Core.GnmiPath> DeletedPaths => changes is null ? []
        : changes.Message.Atomic ? [changes.Prefix]
        : changes.Deletes.Concat(changes.Updates.Where(IsEmptyArray).Select(one => one.Path)).Select(changes.Prefix.Then);

    /// <summary>Applies the deletions and updates to a document, as <see cref="GnmiClient.WatchAsync"/> does.</summary>
    /// <param name="document">Any node of a document that may hold state, such as an empty one of type <see cref="DocumentType.Get"/>. Its tolerances apply.</param>
    /// <returns>The root of the new version.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="document"/> is null.</exception>
    public InstanceNode ApplyTo(InstanceNode document) => NotNull(document).Top() is var root && changes is not null ? changes.ApplyTo(root) : root;

    /// <summary>Encodes the notification on one line, with gNMI paths, and values as in RFC 7951.</summary>
    /// <returns>An object with <c>timestamp</c>, <c>delete</c> and <c>update</c>; or with just <c>sync_response</c>.</returns>
    public string ToJson()
    {
        static string Quoted(object text) => $"\"{System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode($"{text}")}\"";
        string time = Timestamp is { } known ? Quoted(known.UtcDateTime.ToString("O", System.Globalization.CultureInfo.InvariantCulture)) : "null";
        return IsSync ? """{"sync_response":true}"""
            : $$"""{"timestamp":{{time}},"delete":[{{string.Join(',', DeletedPaths.Select(path => Quoted(path.RouteIn(empty.Model, tolerate, out _)?.ToGnmiPath("") ?? path)))}}],"update":{"""
                + string.Join(',', Updates.DistinctBy(node => node.Route).Select(node => $"{Quoted(node.Route.ToGnmiPath(""))}:{node.ToGnmiJson()}")) + "}}";
    }

    /// <summary>Shows the notification to people.</summary>
    /// <returns>The text of <see cref="ToJson"/>.</returns>
    public override string ToString() => ToJson();

    /// <summary>A list with keys is merged, so an empty array changes nothing there.</summary>
    private bool IsEmptyArray(Core.GnmiUpdate update) =>
        (update.Value is Core.Value.Array { Item.IsEmpty: true } || (update.Value is Core.Value.Json { Item: var json } && json.AsSpan().Trim() is ['[', .. var inside, ']'] && inside.IsWhiteSpace()))
        && changes!.Prefix.Then(update.Path).RouteIn(empty.Model, tolerate, out _)?.Target is { Kind: SchemaNodeKind.LeafList or SchemaNodeKind.List, Keys.Count: 0 };
}
