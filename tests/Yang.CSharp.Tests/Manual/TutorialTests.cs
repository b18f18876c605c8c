using System.Reflection;
using System.Text.Json.Nodes;
using static Yang.Tests.Support;

namespace Yang.Tests.Manual;

/// <summary>Follows the tutorials as a reader does: in a new folder, with the dotnet command, on packages from a local folder.</summary>
public sealed class TutorialTests(TutorialTests.Packages packages) : IClassFixture<TutorialTests.Packages>
{
    internal const string CSharpPage = "docs/tutorial.md";
    internal const string FSharpPage = "docs/tutorial-fsharp.md";

    [SkippableFact]
    public void TheCSharpTutorialPrintsWhatItShows() => Follow(CSharpPage, "csharp", "Program.cs", Transcript.CSharp);

    [SkippableFact]
    public void TheFSharpTutorialPrintsWhatItShows() => Follow(FSharpPage, "fsharp", "add-vlan.fsx", Transcript.FSharp);

    /// <summary>The last shell block of a tutorial runs its program, and the blocks before it set the folder up.</summary>
    private void Follow(string path, string language, string programFile, Func<Block[], string> join)
    {
        Workspace.SkipWithoutShell();
        Page page = Page.At(path);
        (Block[] commands, Block[] code) = (page.Code("sh"), page.Code(language));
        Assert.NotEmpty(code);
        Assert.Contains($"`{programFile}`", page.Prose);

        using var workspace = new Workspace(page);
        packages.Install(workspace);
        string script = $"{Transcript.Shell(commands[..^1])}cat >{programFile} <<'PROGRAM'\n{join(code)}\nPROGRAM\n{Transcript.Shell(commands[^1..])}";
        Transcript.Check(workspace.RunShell(script), [.. commands, .. code]);
    }

    /// <summary>Stands in for <c>dotnet pack Yang.sln</c>, which would build everything again: it packs the libraries that are already built.</summary>
    public sealed class Packages : IDisposable
    {
        private readonly Scratch scratch = new();
        private bool isPacked;

        public void Dispose() => scratch.Dispose();

        /// <summary>Gives the clone its folder of packages, and the user a NuGet configuration whose only source is a folder of their dependencies.</summary>
        internal void Install(Workspace workspace)
        {
            PackOnce();
            string feed = Path.Combine(workspace.Home, "feed");
            Copy(Directory.GetFiles(scratch.Folder), Path.Combine(workspace.Clone, "packages"));
            Copy(Dependencies(), feed);
            File.WriteAllText(
                Path.Combine(Directory.CreateDirectory(Path.Combine(workspace.Home, ".nuget", "NuGet")).FullName, "NuGet.Config"),
                $"""<configuration><packageSources><clear /><add key="dependencies" value="{feed}" /></packageSources></configuration>""");
        }

        /// <summary>The package files that the build of Yang.Netconf restored.</summary>
        private static IEnumerable<string> Dependencies()
        {
            JsonNode assets = JsonNode.Parse(File.ReadAllText(InRepository("artifacts/obj/Yang.Netconf/project.assets.json")))!;
            return from cache in assets["packageFolders"]!.AsObject()
                   from library in assets["libraries"]!.AsObject()
                   let folder = Path.Combine(cache.Key, (string)library.Value!["path"]!)
                   where (string?)library.Value!["type"] == "package" && Directory.Exists(folder)
                   from file in Directory.GetFiles(folder, "*.nupkg")
                   select file;
        }

        private static void Copy(IEnumerable<string> files, string folder)
        {
            Directory.CreateDirectory(folder);
            foreach (string file in files)
            {
                File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
            }
        }

        private void PackOnce()
        {
            string configuration = typeof(Packages).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
            foreach (string project in isPacked ? [] : new[] { "Yang.Core.fs", "Yang.CSharp", "Yang.Netconf" })
            {
                Outcome packed = Run("dotnet", ["pack", $"src/{project}", "--no-build", "--disable-build-servers", "-c", configuration, "-o", scratch.Folder]);
                Assert.True(packed.ExitCode == 0, packed.Output + packed.Errors);
            }

            isPacked = true;
        }
    }
}
