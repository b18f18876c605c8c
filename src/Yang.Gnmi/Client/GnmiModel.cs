namespace Yang.Gnmi;

/// <summary>A model that a target lists.</summary>
public sealed class GnmiModel
{
    internal GnmiModel(string name, string organization, string version) => (Name, Organization, Version) = (name, organization, version);

    /// <summary>Gets the name. Some targets put the module's namespace and a colon before it.</summary>
    public string Name { get; }

    /// <summary>Gets who publishes the model, or the empty string.</summary>
    public string Organization { get; }

    /// <summary>Gets the revision date or the OpenConfig version, or the empty string.</summary>
    public string Version { get; }

    /// <summary>Names the model.</summary>
    /// <returns>The name and the version.</returns>
    public override string ToString() => $"{Name} {Version}".TrimEnd();
}
