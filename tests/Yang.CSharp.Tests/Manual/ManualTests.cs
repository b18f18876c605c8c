using System.Text.RegularExpressions;
using static Yang.Tests.Support;

namespace Yang.Tests.Manual;

/// <summary>Runs the examples and the code of the README and the reference pages, and checks that the pages hold together.</summary>
public class ManualTests
{
    private static readonly string[] Libraries = ["Yang.Core.dll", "Yang.CSharp.dll", "FsCheck.dll", "Yang.FsCheck.dll"];
    private static readonly string[] PagesForContributors = ["docs/contributing.md", "docs/architecture.md"];

    /// <summary>Every block that has the mark <c>not-run</c>, by its page and first line, with the reason.</summary>
    private static readonly string[] NotRun =
    [
        // It runs these tests. TheFirstCommandOfTheReadmeSucceeds runs its other command.
        "README.md: dotnet run --project src/Yang.Cli -- validate -p yang-modules examples/switch.json",

        // They build the whole solution. .ci/run packs it, and .ci/try-packages installs the packages.
        "README.md: dotnet pack Yang.sln -o packages",
        "docs/tutorial.md: dotnet pack Yang.sln -o packages",

        // It runs these tests.
        "docs/contributing.md: dotnet build Yang.sln -c Release",

        // They need ../shared or Debian packages, and take minutes. .ci/run runs the first.
        "docs/contributing.md: dotnet publish src/Yang.Cli -c Release -r linux-x64 -o artifacts/native",
        "docs/contributing.md: ../shared/bin/race --yang artifacts/native/yang",
        "docs/contributing.md: dotnet run -c Release --project tests/Yang.Stress -- fuzz --seconds 600 --seed 1",
    ];

    public static TheoryData<string> PagesWithShellOrCSharp => [.. ReferencePages.Where(page => page.Code("sh").Length + page.Code("csharp").Length > 0).Select(page => page.Path)];

    private static IEnumerable<Page> ReferencePages => Page.All.Where(page => page.Path is not (TutorialTests.CSharpPage or TutorialTests.FSharpPage));

    /// <summary>The shell blocks are one script. The C# blocks are one program, which may use the files that the script made.</summary>
    [SkippableTheory]
    [MemberData(nameof(PagesWithShellOrCSharp))]
    public void TheShellAndCSharpOfAPagePrintWhatItShows(string path)
    {
        Page page = Page.At(path);
        using var workspace = new Workspace(page);
        if (page.Code("sh") is [_, ..] commands)
        {
            Workspace.SkipWithoutShell();
            Transcript.Check(workspace.RunShell(Transcript.Shell(commands)), commands);
        }

        if (page.Code("csharp") is [_, ..] code)
        {
            Transcript.Check(workspace.RunCSharp($"page-{Path.GetFileNameWithoutExtension(path)}", Transcript.CSharp(code)), code);
        }
    }

    [Fact]
    public void TheFSharpOfThePagesAndTheExampleScriptsRun()
    {
        // One fsi runs them all, since it takes seconds to start.
        using var scratch = new Scratch();
        string[] scripts =
        [
            .. Directory.GetFiles(InRepository("examples"), "*.fsx"),
            .. ReferencePages.Select((page, index) => scratch.Write($"page{index}.fsx", Transcript.FSharp(page.Code("fsharp")))),
        ];
        string all = scratch.Write("all.fsx", string.Concat(scripts.Select(script => $"#load @\"{script}\"\n")));
        Outcome outcome = Run("dotnet", ["fsi", $"--lib:{AppContext.BaseDirectory}", .. Libraries.Select(name => $"-r:{name}"), all]);
        Transcript.Check(outcome, ReferencePages.SelectMany(page => page.Code("fsharp")));
        Assert.Contains("/switch:interfaces/interface/ethernet/speed : union", outcome.Output);
        Assert.Contains("The original is still valid.", outcome.Output);
    }

    [Fact]
    public void TheExampleAppRuns()
    {
        Outcome outcome = Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "EditSwitch.dll")]);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        Assert.Contains("instance-required", outcome.Output);
        Assert.Contains("\"access-vlan\": 30", outcome.Output);
    }

    [Fact]
    public void TheFirstCommandOfTheReadmeSucceeds()
    {
        string[] halves = Page.At("README.md").Blocks[0].FirstLine.Split(" -- ");
        Assert.Equal("dotnet run --project src/Yang.Cli", halves[0]);
        Assert.Equal(0, Support.Yang(halves[1].Split(' ')).ExitCode);
    }

    [Fact]
    public void EveryBlockIsTestedOrListedAsNotRun()
    {
        HashSet<Block?> comparedOutputs = [.. Page.All.SelectMany(page => page.Blocks.Where(block => block.Runs).Select(page.OutputOf))];
        Block[] untested =
        [
            .. Page.All.SelectMany(page => page.Blocks)
                .Where(block => !(block.Runs || comparedOutputs.Contains(block) || (block.FileName ?? block.Source) is not null || block.Mark == "device" || block.Language == "mermaid")),
        ];
        Assert.Equal(NotRun.Order(), untested.Select(block => block.ToString()).Order());
        Assert.All(untested, block => Assert.Equal("not-run", block.Mark));
    }

    [Fact]
    public void ABlockThatShowsASourceFileIsThatFile()
    {
        Block[] shown = [.. Page.All.SelectMany(page => page.Blocks).Where(block => block.Source is not null)];
        Assert.NotEmpty(shown);
        Assert.All(shown, block => Assert.Equal(File.ReadAllText(InRepository(block.Source!)).ReplaceLineEndings("\n"), block.Text));
    }

    [Theory]
    [InlineData("a\nb\n", "a\nb\n", true)]
    [InlineData("a\n", "a\nb\n", false)]
    [InlineData("b\n", "a\nb\n", false)]
    [InlineData("a.\n", "ab\n", false)]
    [InlineData("a\n  ...\nd\n", "a\nb\nc\nd\n", true)]
    [InlineData("a\n...\n", "a\n", false)]
    public void ShownOutputIsComparedLineByLine(string shown, string printed, bool matches) => Assert.Equal(matches, Transcript.Matches(shown, printed));

    [Fact]
    public void EveryLinkLeadsToAFileAndItsHeading() => Assert.All(Page.All, page =>
    {
        foreach (Match link in Regex.Matches(page.Prose, @"\]\((?!https?:)(?<file>[\w./-]*)(#(?<anchor>[\w-]+))?\)"))
        {
            string source = InRepository(page.Path);
            string target = Path.GetFullPath(link.Groups["file"].Length == 0 ? source : Path.Combine(Path.GetDirectoryName(source)!, link.Groups["file"].Value));
            Assert.True(Path.Exists(target), $"{page.Path}: {link.Value}");
            Assert.True(
                !link.Groups["anchor"].Success || Page.At(Path.GetRelativePath(Repository, target).Replace('\\', '/')).Anchors.Contains(link.Groups["anchor"].Value),
                $"{page.Path}: {link.Value}");
        }
    });

    [Fact]
    public void TheReadmeListsEveryPage() => Assert.All(Page.All.Skip(1), page => Assert.Contains($"]({page.Path}) |", Page.At("README.md").Text));

    [Fact]
    public void OnlyThePagesForContributorsNeedTheSharedFolder() =>
        Assert.Empty(Page.All.Where(page => page.Text.Contains("../shared")).Select(page => page.Path).Except(PagesForContributors));
}
