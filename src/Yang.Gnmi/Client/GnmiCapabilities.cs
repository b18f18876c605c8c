using System.Text.Json;

namespace Yang.Gnmi;

/// <summary>What a target says that it supports.</summary>
public sealed class GnmiCapabilities
{
    internal GnmiCapabilities(Wire.CapabilityResponse response)
    {
        Version = response.Version;
        Encodings = [.. response.SupportedEncodings.Select(one => JsonNamingPolicy.SnakeCaseUpper.ConvertName(one.ToString()))];
        Models = [.. response.SupportedModels.Select(one => new GnmiModel(one.Name, one.Organization, one.Version))];
    }

    /// <summary>Gets the version of gNMI, such as <c>0.10.0</c>.</summary>
    public string Version { get; }

    /// <summary>Gets the names of the encodings, such as <c>JSON_IETF</c>.</summary>
    public IReadOnlyList<string> Encodings { get; }

    /// <summary>Gets the models, which usually are YANG modules.</summary>
    public IReadOnlyList<GnmiModel> Models { get; }
}
