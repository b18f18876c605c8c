using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Yang.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>What all tests share: the repository's files, small models, and running programs.</summary>
internal static class Support
{
    public static string Repository { get; } = Path.GetFullPath(Path.Combine(ThisFolder(), "..", ".."));

    public static DataModel Switch { get; } = DataModel.FromModules(["switch", "switch-routing", "switch-types"], [InRepository("yang-modules")]);

    public static InstanceNode SwitchData { get; } = Switch.ParseFile(InRepository("examples/switch.json"), DocumentType.Config);

    public static string InRepository(string path) => Path.Combine(Repository, path);

    /// <summary>An example in its own output folder. The copy beside the tests lacks the libraries that they take from ASP.NET Core.</summary>
    public static string BuiltExample(string name) => InRepository($"artifacts/bin/{name}/{new DirectoryInfo(AppContext.BaseDirectory).Name}/{name}.dll");

    /// <summary>A path in the folder of published modules beside the repository. A [SkippableFact] is skipped without it.</summary>
    public static string Shared(string path)
    {
        string full = Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));
        Skip.IfNot(Path.Exists(full), "../shared is not there");
        return full;
    }

    /// <summary>A YANG 1.1 module whose name is also its prefix.</summary>
    public static string ModuleText(string name, string body) => $"module {name} {{ yang-version 1.1; namespace \"urn:{name}\"; prefix {name};\n{body}\n}}";

    public static DataModel ModelOf(string body) => DataModel.FromTexts([ModuleText("m", body)]);

    /// <summary>Runs the command in the repository: the native build if YANG_TOOL names one, and otherwise the one beside the tests.</summary>
    public static Outcome Yang(params string[] arguments) => YangWith(null, null, arguments);

    public static Outcome YangWith(string? input, Dictionary<string, string>? environment, params string[] arguments) =>
        Environment.GetEnvironmentVariable("YANG_TOOL") is { Length: > 0 } native
            ? Run(native, arguments, input, environment)
            : Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "yang.dll"), .. arguments], input, environment);

    public static Outcome Run(string program, string[] arguments, string? input = null, Dictionary<string, string>? environment = null, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? Repository,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(true);
            Assert.Fail($"{program} {string.Join(' ', arguments)} did not end");
        }

        return new(process.ExitCode, output.Result, errors.Result);
    }

    private static string ThisFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}

/// <summary>A folder that is deleted with all in it.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("yang-test-").FullName;

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] content)
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        return path;
    }

    public void Dispose() => Directory.Delete(Folder, true);
}
