using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Yang.Cli;

/// <summary>
/// Lets the portable build compile on a second core what an earlier run of the same command needed, which is most of the time of a short run. The list
/// of methods is kept in the user's cache folder. The native build needs none of this.
/// </summary>
internal static class StartupProfile
{
    /// <summary>Starts to use and record the profile of a command. Any failure only makes the run slower.</summary>
    public static void Start(string command)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled || Environment.ProcessorCount == 1)
        {
            return;
        }

        string folder = Path.Combine(Path.GetDirectoryName(Input.ModelArguments.CacheFolder)!, "startup");
        if (!Path.IsPathRooted(folder))
        {
            return;
        }

        // The runtime overwrites a profile in place, and may crash on one that two processes wrote at once. So each run has a copy.
        string shared = Path.Combine(folder, command);
        string own = command + "." + Path.GetRandomFileName();
        try
        {
            Directory.CreateDirectory(folder);
            if (File.Exists(shared))
            {
                File.Copy(shared, Path.Combine(folder, own));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return;
        }

        AssemblyLoadContext.Default.SetProfileOptimizationRoot(folder);
        AssemblyLoadContext.Default.StartProfileOptimization(own);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Save(Path.Combine(folder, own), shared);
    }

    private static void Save(string own, string shared)
    {
        try
        {
            AssemblyLoadContext.Default.StartProfileOptimization(null);
            File.Move(own, shared, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The next run records the profile again.
        }
    }
}
