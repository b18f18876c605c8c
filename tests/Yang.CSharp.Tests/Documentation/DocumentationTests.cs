using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Every public member of the C# API documents its parameters, its result and its exceptions.</summary>
public class DocumentationTests
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private const string Summary = "/// <summary>Does it.</summary>\n";

    /// <summary>Exceptions that a member's helpers can throw, but not for anything that this member passes to them.</summary>
    private static readonly string[] Unreachable =
    [
        // Every JsonNode converts to a value.
        "Yang.DataType.FromJson(System.Text.Json.Nodes.JsonNode?): no <exception> for System.ArgumentException",

        // The keys come from the path itself, and a key leaf accepts any content until it is validated.
        "Yang.Typed.TypedData.CreateStub(Yang.Typed.DataPath): no <exception> for System.ArgumentException",
        "Yang.Typed.TypedData.CreateStub(Yang.Typed.DataPath): no <exception> for Yang.YangException",
        "Yang.Typed.DataPath.ToString(): no <exception> for Yang.YangException",

        // These constructors parse XML that they have just built.
        "Yang.Netconf.Hello.Hello(System.Collections.Generic.IEnumerable<string>, uint?): no <exception> for Yang.Netconf.NetconfException",
        "Yang.Netconf.Notification.Notification(System.DateTimeOffset, System.Xml.Linq.XElement): no <exception> for Yang.Netconf.NetconfException",
    ];

    [Theory]
    [InlineData("Yang.CSharp", 500)]
    [InlineData("Yang.Netconf", 200)]
    public void EveryPublicMemberIsDocumented(string package, int leastMembers)
    {
        Compilation compilation = CompileProject(package);

        // Only the bodies of generated regular expressions may be missing; any other error could hide a call.
        Assert.DoesNotContain(compilation.GetDiagnostics(), one => one.Severity == DiagnosticSeverity.Error && one.Id != "CS8795");
        AssertDocumented(package, compilation, [.. DocumentationRules.PublicMembers(compilation.Assembly.GlobalNamespace)], leastMembers);
    }

    /// <summary>These types are written in F#, so their signatures are checked, but not their bodies.</summary>
    [Fact]
    public void TheFluentFsCheckApiIsDocumented()
    {
        Compilation compilation = Compile("Empty", [], "Yang.Core", "Yang.CSharp", "Yang.FsCheck", "FsCheck", "FSharp.Core");
        Type[] fluent = [typeof(FsCheck.YangArbitraries), typeof(FsCheck.InstanceEdit), typeof(FsCheck.FaultyInstance), typeof(FsCheck.EditKind)];
        IEnumerable<ISymbol> members = fluent.Select(type => compilation.GetTypeByMetadataName(type.FullName!)!).SelectMany(type => DocumentationRules.PublicMembers(type).Prepend(type));
        AssertDocumented("Yang.FsCheck", compilation, [.. members], 25);
    }

    [Theory]
    [InlineData("public void M() { }", "no <summary> that ends in a full stop")]
    [InlineData(Summary + "public void M(int n) { }", "no <param> for n")]
    [InlineData(Summary + "/// <param name=\"n\"> </param>\npublic void M(int n) { }", "no <param> for n")]
    [InlineData(Summary + "public void M<T>() { }", "no <typeparam> for T")]
    [InlineData(Summary + "public Task<int> M() => Task.FromResult(1);", "no <returns>")]
    [InlineData(Summary + "/// <param name=\"s\">Text.</param>\npublic void M(string s) { }", "no <exception> for a null s")]
    [InlineData(Summary + "public string P { get; init; } = \"\";", "no <exception> for System.ArgumentNullException")]
    [InlineData(Summary + "/// <param name=\"t\">Token.</param>\npublic void M(CancellationToken t) { }", "no <exception> for System.OperationCanceledException")]
    [InlineData(Summary + "public int P => throw new IOException();", "no <exception> for System.IO.IOException")]
    [InlineData(Summary + "public void M() => 1.OrThrow();", "no <exception> for Yang.YangException")]
    [InlineData(Summary + "public void M() => Inner(); private void Inner() => 1.OrThrow();", "no <exception> for Yang.YangException")]
    [InlineData(Summary + "/// <exception cref=\"Yang.YangException\"><c>wrong-code</c></exception>\npublic void M() { }", "wrong-code is not an error code")]
    [InlineData(Summary + "/// <exception cref=\"Yang.YangException\"><c>wrong-type</c></exception>\npublic void M() => 1.OrThrow();", null)]
    [InlineData(Summary + "public void M() { try { 1.OrThrow(); } catch (Yang.YangException) { } }", null)]
    public void TheRulesFindWhatIsMissing(string member, string? expected)
    {
        const string helper = "internal static class Helper { public static void OrThrow(this int result) { throw new Yang.YangException([]); } }";
        Compilation compilation = Compile("Sample", [$"{Summary}public class C\n{{\n{member}\n}}", helper], "Yang.CSharp");
        using var xml = new MemoryStream();
        Assert.True(compilation.Emit(Stream.Null, xmlDocumentationStream: xml).Success);
        xml.Position = 0;
        var rules = new DocumentationRules(compilation, XDocument.Load(xml));
        Assert.Equal(expected, DocumentationRules.PublicMembers(compilation.Assembly.GlobalNamespace).SelectMany(rules.Faults).SingleOrDefault()?.Split(": ")[1]);
    }

    private static void AssertDocumented(string package, Compilation compilation, List<ISymbol> members, int leastMembers)
    {
        var rules = new DocumentationRules(compilation, XDocument.Load(Path.Combine(AppContext.BaseDirectory, $"{package}.xml")));
        List<string> faults = [.. members.SelectMany(rules.Faults).Except(Unreachable)];
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(members.Count, leastMembers, int.MaxValue);
    }

    /// <summary>Compiles a package from its source, with the linked files and global usings of its project file.</summary>
    private static Compilation CompileProject(string package)
    {
        string folder = InRepository($"src/{package}");
        var project = XDocument.Load(Path.Combine(folder, $"{package}.csproj"));
        IEnumerable<string> files = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Concat(project.Descendants("Compile").Select(link => Path.Combine(folder, link.Attribute("Include")!.Value)));
        IEnumerable<string> usings = project.Descendants("Using").Select(one => $"global using {(one.Attribute("Static") is null ? "" : "static ")}{one.Attribute("Include")!.Value};");
        return Compile(package, [.. files.Select(File.ReadAllText), .. usings], [.. new[] { "FSharp.Core", "Yang.Core", "Yang.CSharp" }.Except([package])]);
    }

    private static CSharpCompilation Compile(string name, string[] sources, params string[] packages) => CSharpCompilation.Create(
        name,
        sources.Append(ImplicitUsings).Select(text => CSharpSyntaxTree.ParseText(text)),
        Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Append(System.Reflection.Assembly.Load("netstandard").Location)
            .Concat(packages.Select(package => Path.Combine(AppContext.BaseDirectory, $"{package}.dll")))
            .Append(typeof(Microsoft.Extensions.Logging.ILogger).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
}
