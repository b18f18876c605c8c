using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Yang.CodeGen;

namespace Yang.Tests;

/// <summary>A model's generated code, compiled against the framework and the two packages alone.</summary>
internal sealed class Compiled
{
    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll").Select(path => MetadataReference.CreateFromFile(path)),
        MetadataReference.CreateFromFile(typeof(DataModel).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(NetconfClient).Assembly.Location),
    ];

    private readonly Type data;

    /// <summary>Fails on any warning, missing and malformed documentation included.</summary>
    public Compiled(DataModel model, params string[] only)
    {
        var parsing = new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose);
        var compilation = CSharpCompilation.Create(
            "Generated",
            CSharpGenerator.Generate(model, new("Acme.Device") { Only = only }).Select(file => CSharpSyntaxTree.ParseText(file.Text, parsing, file.Name)),
            References,
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));
        using var image = new MemoryStream();
        var faults = compilation.Emit(image).Diagnostics.Where(one => one.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults.Take(10)));
        image.Position = 0;
        Assembly assembly = new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image);
        data = assembly.GetType("Acme.Device.DeviceData")!;
        Model = (DataModel)assembly.GetType("Acme.Device.DeviceModel")!.GetProperty("Instance")!.GetValue(null)!;
    }

    /// <summary>The model that the code carries.</summary>
    public DataModel Model { get; }

    public object Read(InstanceNode document) => data.GetMethod("FromInstance")!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [document], null)!;

    public InstanceNode Write(object typed, DocumentType type) => (InstanceNode)data.GetMethod("ToInstance")!.Invoke(typed, BindingFlags.DoNotWrapExceptions, null, [type], null)!;
}
