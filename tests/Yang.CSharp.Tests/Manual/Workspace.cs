using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Yang.Tests.Support;

namespace Yang.Tests.Manual;

/// <summary>
/// A temporary folder in which the code of one page runs. It has what a reader's clone has (yang-modules and examples), the
/// files that the page shows, and a home folder of its own. On its PATH, <c>yang fetch</c> and <c>ssh</c> reach stand-ins.
/// </summary>
internal sealed class Workspace : IDisposable
{
    private static readonly string[] ImplicitUsings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];
    private static readonly MetadataReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    private static readonly Lazy<string> StandInDevice = new(() =>
        Compile("manual-device", [Page.At("docs/netconf-server.md").Blocks.Single(block => block.Mark == "device").Text]));

    private readonly Scratch scratch = new();
    private readonly StandInRegistry registry = new();
    private readonly Dictionary<string, string> environment;

    public Workspace(Page page)
    {
        foreach (string file in new[] { "yang-modules", "examples" }.SelectMany(folder => Directory.GetFiles(InRepository(folder), "*", SearchOption.AllDirectories)))
        {
            scratch.Write(Path.Combine("clone", Path.GetRelativePath(Repository, file)), File.ReadAllBytes(file));
        }

        foreach (Block block in page.Blocks.Where(block => block.FileName is not null))
        {
            scratch.Write(Path.Combine("clone", block.FileName!), block.Text);
        }

        Directory.CreateDirectory(Home);
        environment = new()
        {
            ["PATH"] = Path.Combine(scratch.Folder, "bin") + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["HOME"] = Home,
            ["XDG_CACHE_HOME"] = Path.Combine(Home, ".cache"),
            ["XDG_DATA_HOME"] = Path.Combine(Home, ".local", "share"),
            ["YANG_MODPATH"] = "",

            // The dotnet command must keep to this home folder, use no network, and leave no process behind.
            ["DOTNET_CLI_HOME"] = Home,
            ["NUGET_PACKAGES"] = Path.Combine(Home, ".nuget", "packages"),
            ["NUGET_CERT_REVOCATION_MODE"] = "offline",
            ["DOTNET_NOLOGO"] = "1",
            ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
            ["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "1",
            ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
            ["MSBUILDDISABLENODEREUSE"] = "1",
            ["UseSharedCompilation"] = "false",
        };

        string yang = Environment.GetEnvironmentVariable("YANG_TOOL") is { Length: > 0 } native ? $"'{native}'" : $"dotnet '{Path.Combine(AppContext.BaseDirectory, "yang.dll")}'";
        AddCommand("yang", $"if [ \"$1\" = fetch ]; then set -- \"$@\" --from {registry.Address}; fi\nexec {yang} \"$@\"");
        AddCommand("ssh", $"cd '{Clone}'\nexec dotnet {string.Join(' ', ArgumentsToRun(StandInDevice.Value).Select(word => $"'{word}'"))}");
    }

    /// <summary>The folder in which a page's commands start.</summary>
    public string Clone => Path.Combine(scratch.Folder, "clone");

    public string Home => Path.Combine(scratch.Folder, "home");

    public static void SkipWithoutShell() => Skip.IfNot(File.Exists("/bin/sh"), "there is no POSIX shell");

    /// <summary>Runs a script until its first failure, and then stops its last background job. Its errors are part of its output, in the order that a terminal shows.</summary>
    public Outcome RunShell(string script) => Run("/bin/sh", [scratch.Write("script.sh", "set -e\nexec 2>&1\ntrap '[ -z \"$!\" ] || kill $! 2>/dev/null || true' EXIT\n" + script)], null, environment, Clone);

    /// <summary>Runs a program of top-level statements, compiled with the code that the page's commands wrote to Generated.</summary>
    public Outcome RunCSharp(string name, string source)
    {
        string generated = Path.Combine(Clone, "Generated");
        string program = Compile(name, [source, .. Directory.Exists(generated) ? Directory.GetFiles(generated).Select(File.ReadAllText) : []]);
        return Run("dotnet", ArgumentsToRun(program), null, environment, Clone);
    }

    public void Dispose()
    {
        registry.Dispose();
        scratch.Dispose();
    }

    /// <summary>Writes the program beside the tests, where it finds the libraries, and returns its path.</summary>
    private static string Compile(string name, string[] sources)
    {
        string program = Path.Combine(AppContext.BaseDirectory, $"{name}.dll");
        var compiled = CSharpCompilation.Create(
            name,
            sources.Append(string.Concat(ImplicitUsings.Select(space => $"global using {space};"))).Select(source => CSharpSyntaxTree.ParseText(source)),
            References,
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)).Emit(program);
        Assert.True(compiled.Success, string.Join('\n', compiled.Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error)));
        return program;
    }

    private static string[] ArgumentsToRun(string program) => ["exec", "--runtimeconfig", Path.Combine(AppContext.BaseDirectory, "yang.runtimeconfig.json"), program];

    private void AddCommand(string name, string script)
    {
        string path = scratch.Write(Path.Combine("bin", name), $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }
}
