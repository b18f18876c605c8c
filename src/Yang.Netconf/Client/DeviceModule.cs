namespace Yang.Netconf;

/// <summary>A module or submodule that a device gave.</summary>
public sealed class DeviceModule
{
    internal DeviceModule(Statement statement, string text) => (Statement, Text) = (statement, text);

    /// <summary>The name, which is a YANG identifier.</summary>
    public string Name => Statement.Argument!;

    /// <summary>The newest revision date, if there is one.</summary>
    public string? Revision => Statement.Revision;

    /// <summary>The text as the device sent it.</summary>
    public string Text { get; }

    /// <summary><c>name@revision.yang</c>. It never names another folder.</summary>
    public string FileName => ModuleCache.FileName(Name, Revision);

    internal Statement Statement { get; }

    /// <summary>The file name.</summary>
    public override string ToString() => FileName;
}
