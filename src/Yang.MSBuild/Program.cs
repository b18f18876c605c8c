using System.Text;
using Yang.CodeGen;

namespace Yang.MSBuild;

/// <summary>The program that Yang.MSBuild.targets runs. It writes the code into the folder of the settings file that it is given.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
        if (args is not [var settingsFile])
        {
            output.WriteLine("This program is run by the targets of the package Yang.MSBuild. On the command line, use `yang generate`.");
            return 2;
        }

        var settings = new Settings(File.ReadLines(settingsFile));
        var log = new BuildLog(output, settings.Project);
        try
        {
            Generate(settings, Path.GetDirectoryName(Path.GetFullPath(settingsFile))!, log);
            return 0;
        }
        catch (YangException invalid)
        {
            log.Report(invalid.Diagnostics);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException || failure.GetType() == typeof(ArgumentException))
        {
            log.Fail(failure.Message);
        }

        return 1;
    }

    private static void Generate(Settings settings, string folder, BuildLog log)
    {
        DataModel model = settings.LoadModel();
        log.Report(model.Warnings);
        IReadOnlyList<GeneratedFile> files = CSharpGenerator.Generate(model, settings.GeneratorOptions);
        new GeneratedFolder(folder, files).Update(File.WriteAllText);
        File.WriteAllLines(Path.Combine(folder, "links.txt"), settings.Inputs.Select(LinkTarget).OfType<string>());
        File.WriteAllLines(Path.Combine(folder, "files.txt"), files.Select(file => file.Name));
    }

    /// <summary>Returns the file that a symbolic link leads to, or null for a broken link and for any other file.</summary>
    private static string? LinkTarget(string path)
    {
        try
        {
            return File.ResolveLinkTarget(path, returnFinalTarget: true) is { Exists: true } target ? target.FullName : null;
        }
        catch (IOException)
        {
            return null;
        }
    }
}
