using System.CommandLine;
using System.Reflection;
using PublicApiGenerator;
using Yang.Cli.Output;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>What is public stays for good, so it is kept in tests/approved. YANG_APPROVE=1 writes those files anew.</summary>
public class SurfaceTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    [Theory]
    [InlineData("Yang.Core")]
    [InlineData("Yang.CSharp")]
    [InlineData("Yang.Netconf")]
    [InlineData("Yang.Restconf")]
    [InlineData("Yang.Gnmi")]
    [InlineData("Yang.Simulator")]
    [InlineData("Yang.FsCheck")]
    public void ThePublicApiIsTheApprovedOne(string package) => Approve($"{package}.txt", ApiOf(package));

    [Fact]
    public void TheCommandsOptionsAreTheApprovedOnes()
    {
        static IEnumerable<string> Lines(Command command) =>
        [
            string.Join(' ', [Help.Path(command), .. command.Arguments.Select(argument => argument.Name)]),
            .. command.Options.Select(option => "  " + string.Join(' ', [option.Name, .. option.Aliases, .. Values(option)])),
            .. command.Subcommands.SelectMany(Lines),
        ];
        static IEnumerable<string> Values(Option option) => option.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty).Select(item => item.Label);
        Approve("command.txt", string.Join('\n', Lines(Cli.Program.Root())));
    }

    [Fact]
    public void TheErrorCodesAreTheApprovedOnesAndEachIsDocumented()
    {
        static string[] CodesOf(Type all) => [.. all.GetFields().Select(field => (string)field.GetRawConstantValue()!).Order(StringComparer.Ordinal)];
        string[] codes = CodesOf(typeof(Core.ErrorCodes));
        Assert.Equal(codes, CodesOf(typeof(ErrorCodes)));
        Approve("error-codes.txt", string.Join('\n', codes.Select(code => Core.DiagnosticModule.error(code, "")).Select(one => $"{one.Code} {one.ErrorTag?.Value} {one.AppTag?.Value}".TrimEnd())));
        string page = File.ReadAllText(InRepository("docs/error-codes.md"));
        Assert.All(codes, code => Assert.Contains($"| `{code}` |", page));
    }

    // The attribute for F#'s %A is no part of any signature.
    [Theory]
    [InlineData("Yang.CSharp")]
    [InlineData("Yang.Netconf")]
    [InlineData("Yang.Restconf")]
    [InlineData("Yang.Gnmi")]
    [InlineData("Yang.Simulator")]
    public void TheFacadeShowsNoFSharpType(string package) => Assert.DoesNotMatch(@"Microsoft\.FSharp(?!\.Core\.StructuredFormatDisplay)|Yang\.Core|FParsec", ApiOf(package));

    [Theory]
    [InlineData("Yang.CSharp")]
    [InlineData("Yang.Netconf")]
    [InlineData("Yang.Restconf")]
    [InlineData("Yang.Gnmi")]
    [InlineData("Yang.Simulator")]
    public void TheFacadeIsAnnotatedForNull(string package)
    {
        var context = new NullabilityInfoContext();
        foreach (Type type in Assembly.Load(package).GetExportedTypes().Where(type => !type.IsSubclassOf(typeof(Delegate))))
        {
            foreach (MemberInfo member in type.GetMembers(Declared).Where(IsWritten))
            {
                NullabilityInfo[] parts = member switch
                {
                    MethodInfo method => [.. method.GetParameters().Append(method.ReturnParameter).Select(context.Create)],
                    PropertyInfo property => [context.Create(property)],
                    _ => [],
                };
                Assert.DoesNotContain(parts, part => part is { ReadState: NullabilityState.Unknown, WriteState: NullabilityState.Unknown });
            }
        }
    }

    [Fact]
    public void TheFacadesEnumsFollowTheCoresUnions()
    {
        Assembly core = Assembly.Load("Yang.Core");

        // A scope only goes into the core, and by name.
        var twins = typeof(DataModel).Assembly.GetExportedTypes().Where(type => type.IsEnum && type != typeof(ValidationScope))
            .Select(type => (Enum: type, Tags: core.GetType($"Yang.Core.{type.Name.Replace("SchemaNodeKind", "NodeKind")}+Tags"))).Where(pair => pair.Tags is not null).ToList();
        Assert.True(twins.Count >= 8);
        Assert.All(twins, pair => Assert.Equal(
            pair.Tags!.GetFields().OrderBy(field => field.GetRawConstantValue()).Select(field => field.Name), Enum.GetNames(pair.Enum), StringComparer.OrdinalIgnoreCase));
    }

    private static bool IsWritten(MemberInfo member) =>
        member is PropertyInfo or MethodInfo { IsSpecialName: false } or FieldInfo { IsLiteral: true }
        && !member.IsDefined(typeof(System.Runtime.CompilerServices.CompilerGeneratedAttribute));

    private static string ApiOf(string package) => Assembly.Load(package).GeneratePublicApi(new()
    {
        IncludeAssemblyAttributes = false,
        DenyNamespacePrefixes = ["<StartupCode"],
        ExcludeAttributes = ["Microsoft.FSharp.Core.CompilationMappingAttribute", "System.SerializableAttribute", "System.Diagnostics.DebuggerDisplayAttribute"],
    });

    private static void Approve(string name, string actual)
    {
        string path = InRepository($"tests/approved/{name}");
        actual = actual.ReplaceLineEndings("\n").TrimEnd() + "\n";
        if (Environment.GetEnvironmentVariable("YANG_APPROVE") == "1")
        {
            File.WriteAllText(path, actual);
        }

        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), actual);
    }
}
