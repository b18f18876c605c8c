namespace Yang.Netconf;

/// <summary>A module or submodule that was downloaded from a device.</summary>
public sealed class DeviceModule
{
    private readonly Devices.ModuleText module;

    internal DeviceModule(Devices.ModuleText module) => this.module = module;

    /// <summary>Gets the name, which is a YANG identifier.</summary>
    public string Name => module.Name;

    /// <summary>Gets the newest revision date as <c>YYYY-MM-DD</c>, or null if there is no <c>revision</c> statement.</summary>
    public string? Revision => module.Revision;

    /// <summary>Gets the YANG text as the device sent it, apart from white space at either end.</summary>
    public string Text => module.Text;

    /// <summary>Gets the file name <c>name@revision.yang</c>, or <c>name.yang</c> without a revision. It never contains a folder, so it is safe to save under.</summary>
    public string FileName => module.FileName;

    /// <summary>Names the module.</summary>
    /// <returns>The value of <see cref="FileName"/>.</returns>
    public override string ToString() => FileName;
}
