using Yang.Gnmi.Wire;

namespace Yang.Gnmi;

// From the paths that users write to those that are sent.
public sealed partial class GnmiClient
{
    /// <summary>Finds the node that a path means for this client. Where two modules have a node of one name, the origin decides.</summary>
    /// <param name="path">A path in any form, without wildcards.</param>
    /// <param name="origin">The origin that the path is sent with, which is empty if there is none.</param>
    /// <returns>The route.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The client has no model.</exception>
    /// <exception cref="YangException">The path does not fit the model, or gNMI has no path to its node.</exception>
    public InstanceRoute ParsePath(string path, out string origin)
    {
        ArgumentNullException.ThrowIfNull(path);
        Core.GnmiPath parsed = PathOf(path).ToCore();
        origin = parsed.Origin;
        return parsed.RouteIn(RequiredModel, options.Tolerate, out IReadOnlyList<Diagnostic> errors) ?? throw new YangException(errors);
    }

    private static bool HasWildcard(Core.GnmiElement element) => element.Name is "*" or "..." || element.Keys.Any(key => key.Value == "*");

    /// <summary>Errors print keys in quotes, and a path may mix that form with wildcards.</summary>
    private static Core.GnmiElement WithoutQuotes(Core.GnmiElement element) => new(element.Name, [.. element.Keys.Select(key => key.Value switch
    {
        "'*'" or "\"*\"" => throw new YangException([new(ErrorCodes.NotEncodable, $"gNMI cannot name the entry {element}: its key would be read as a wildcard")]),
        ['\'', .. var text, '\''] => new(key.Key, text),
        ['"', .. var text, '"'] => new(key.Key, text),
        _ => key,
    })]);

    private WirePath PathOf(InstanceRoute route, string? origin = null) => route.ToExactGnmiPath(origin ?? options.Origin ?? "", options.QualifyNames).ToWire();

    /// <summary>A path with an origin or wildcards is sent with the names that the user wrote.</summary>
    private WirePath PathOf(string text)
    {
        Core.GnmiPath? written = Core.Gnmi.parsePath(text) is { IsOk: true } parsed ? parsed.ResultValue : null;
        if ((written is null || (written.Origin.Length == 0 && !written.Elements.Any(HasWildcard))) && RequiredModel.TryParsePath(text, out InstanceRoute? route))
        {
            return PathOf(route);
        }

        // A resource identifier is no gNMI path, and gets the errors of its own form.
        if (text.Contains('=') && !text.Contains('['))
        {
            return PathOf(RequiredModel.ParsePath(text, null, options.Tolerate));
        }

        written ??= GnmiData.ParsePath(text);
        return new Core.GnmiPath(written.Origin.Length > 0 ? written.Origin : options.Origin ?? "", [.. written.Elements.Select(WithoutQuotes)]).CheckedFor(RequiredModel, options.Tolerate).ToWire();
    }
}
