using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Runs the examples, and the code in the README and docs: each page's blocks of one language are one program.</summary>
public class ManualTests
{
    private static readonly string[] Packages = ["Yang.Core.dll", "Yang.CSharp.dll", "FsCheck.dll", "Yang.FsCheck.dll"];

    public static TheoryData<string> Pages(string language) => [.. AllPages().Where(page => Blocks(page, language).Length > 0)];

    [Theory]
    [MemberData(nameof(Pages), "csharp")]
    public void TheCSharpOfAPageRuns(string page)
    {
        ILookup<bool, string> lines = string.Concat(Blocks(page, "csharp")).Split('\n').ToLookup(line => Regex.IsMatch(line, @"^using (static )?[\w.]+;"));
        string[] usings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks", "Yang"];
        string source = string.Join('\n', [.. usings.Select(name => $"global using {name};"), .. lines[true].Distinct(), .. lines[false]]);
        string assemblies = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!;
        string name = $"page-{Path.GetFileNameWithoutExtension(page)}";
        string program = Path.Combine(AppContext.BaseDirectory, $"{name}.dll");

        var compiled = CSharpCompilation.Create(
            name,
            [CSharpSyntaxTree.ParseText(source)],
            assemblies.Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)).Emit(program);
        Assert.True(compiled.Success, string.Join('\n', compiled.Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error)));
        Succeeds(Run("dotnet", ["exec", "--runtimeconfig", Path.Combine(AppContext.BaseDirectory, "yang.runtimeconfig.json"), program]));
    }

    [Fact]
    public void TheFSharpOfThePagesAndTheScriptsRun()
    {
        // One fsi for all, since it takes seconds to start.
        using var scratch = new Scratch();
        string[] scripts =
        [
            .. AllPages().Select((page, index) => scratch.Write($"page{index}.fsx", string.Concat(Blocks(page, "fsharp")))),
            .. Directory.GetFiles(InRepository("examples"), "*.fsx"),
        ];
        string all = scratch.Write("all.fsx", string.Concat(scripts.Select(script => $"#load @\"{script}\"\n")));
        string output = Succeeds(Run("dotnet", ["fsi", $"--lib:{AppContext.BaseDirectory}", .. Packages.Select(name => $"-r:{name}"), all]));
        Assert.Contains("/switch:interfaces/interface/ethernet/speed : union", output);
        Assert.Contains("instance-required", output);
    }

    [Fact]
    public void TheExampleAppRuns()
    {
        string output = Succeeds(Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "EditSwitch.dll")]));
        Assert.Contains("instance-required", output);
        Assert.Contains("\"access-vlan\": 30", output);
    }

    [Fact]
    public void TheErrorsThatTheReadmeShowsAreReal()
    {
        string shown = Blocks("README.md", "text").First();
        Assert.Contains(shown, Support.Yang("validate", "-p", "yang-modules", "examples/switch-faulty.json").Errors);
    }

    [Fact]
    public void EveryLinkLeadsToAFile()
    {
        foreach (string page in AllPages())
        {
            foreach (Match link in Regex.Matches(File.ReadAllText(InRepository(page)), @"\]\((?!https?:)([\w./-]+)(#[\w-]+)?\)"))
            {
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(InRepository(page))!, link.Groups[1].Value)), $"{page}: {link.Value}");
            }
        }
    }

    private static string[] AllPages() => ["README.md", .. Directory.GetFiles(InRepository("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order()];

    private static string[] Blocks(string page, string language) =>
        [.. Regex.Matches(File.ReadAllText(InRepository(page)).ReplaceLineEndings("\n"), $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline).Select(block => block.Groups[1].Value)];

    private static string Succeeds(Outcome outcome)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Errors + outcome.Output);
        return outcome.Output;
    }
}
