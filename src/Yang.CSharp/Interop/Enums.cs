namespace Yang.Interop;

/// <summary>Converts the facade's enums to the core's unions. The reverse conversion casts the union's tag, and a test checks that the orders match.</summary>
internal static class Enums
{
    public static Core.DocumentType ToCore(this DocumentType type) => type switch
    {
        DocumentType.Data => Core.DocumentType.Data,
        DocumentType.Config => Core.DocumentType.Config,
        DocumentType.Get => Core.DocumentType.Get,
        DocumentType.GetConfig => Core.DocumentType.GetConfig,
        DocumentType.Edit => Core.DocumentType.Edit,
        DocumentType.Rpc => Core.DocumentType.Rpc,
        DocumentType.Reply => Core.DocumentType.Reply,
        DocumentType.Notification => Core.DocumentType.Notification,
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };

    public static Core.ContentType ToCore(this ContentType content) => content switch
    {
        ContentType.Config => Core.ContentType.Config,
        ContentType.State => Core.ContentType.State,
        _ => Core.ContentType.All,
    };

    public static Core.ValidationScope ToCore(this ValidationScope scope) => scope switch
    {
        ValidationScope.Syntax => Core.ValidationScope.Syntax,
        ValidationScope.Semantics => Core.ValidationScope.Semantics,
        _ => Core.ValidationScope.All,
    };

    public static Tolerances ToFlag(this Core.Tolerance kind) => (Tolerances)(1 << kind.Tag);

    public static Microsoft.FSharp.Collections.FSharpList<Core.Tolerance> ToCore(this Tolerances kinds) =>
        Core.ToleranceModule.all.Where(kind => kinds.HasFlag(kind.ToFlag())).ToFSharp();

    public static Core.DataFormat ToCore(this DataFormat format) => format == DataFormat.Xml ? Core.DataFormat.Xml : Core.DataFormat.Json;
}
