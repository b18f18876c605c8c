using System.CommandLine;
using System.Globalization;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>The options that commands of several protocols have, and the reading of their values.</summary>
internal static class DeviceOptions
{
    public const string PasswordVariable = "YANG_PASSWORD";

    public static Option<bool> NoCacheOption() => new("--no-cache") { Description = "Download every module from the device, without reading or writing the cache" };

    public static Option<string> DatastoreOption(string description) =>
        new Option<string>("--datastore") { Description = description }.AcceptOnlyFromAmong("running", "candidate", "startup", "intended", "operational");

    public static Option<string> DefaultsOption() => new Option<string>("--defaults") { Description = "How the device is to report defaults" }.AcceptOnlyFromAmong("explicit", "all", "trim", "tagged");

    public static Datastore ParseDatastore(string word) => Enum.Parse<Datastore>(word, ignoreCase: true);

    public static WithDefaults? ParseDefaults(string? word) => word switch
    {
        null => null,
        "all" => WithDefaults.ReportAll,
        "tagged" => WithDefaults.ReportAllTagged,
        "trim" => WithDefaults.Trim,
        _ => WithDefaults.Explicit,
    };

    public static TimeSpan? Seconds(ParseResult arguments, Option<string> option) => Number(arguments, option, 1, 1_000_000, "a number of seconds") is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>Reads a time that may have a fraction of a second.</summary>
    public static TimeSpan? Period(ParseResult arguments, Option<string> option) => arguments.GetValue(option) is not { } text ? null
        : decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal seconds) && seconds is >= 0.01m and <= 1_000_000 ? TimeSpan.FromMilliseconds((long)(seconds * 1000))
        : throw new CommandFailure($"{option.Name} takes a number of seconds from 0.01 to 1000000");

    public static int? Number(ParseResult arguments, Option<string> option, int least, int most, string what = "a number") => arguments.GetValue(option) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most ? number
        : throw new CommandFailure($"{option.Name} takes {what} from {least} to {most}");

    /// <summary>Parses a path that the user gave. <paramref name="name"/> is what the help calls it.</summary>
    public static InstanceRoute Route(DataModel model, string path, string name = "the value of --resource") =>
        CommandFailure.OnYangError($"{name} is invalid", () => model.ParsePath(path, null, Tolerances.Names | Tolerances.Anchors));

    public static void RefuseTogether(ParseResult arguments, Option option, params Option?[] others)
    {
        bool IsGiven(Option? one) => one is not null && arguments.GetResult(one) is { Implicit: false };
        if (IsGiven(option) && others.FirstOrDefault(IsGiven) is { } other)
        {
            throw new CommandFailure($"{option.Name} cannot be used with {other.Name}");
        }
    }

    /// <summary>Returns the password that the user types or that the environment has, or null.</summary>
    public static string? Password(bool asks)
    {
        if (!asks)
        {
            return Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password ? password : null;
        }

        if (Console.IsInputRedirected)
        {
            throw new CommandFailure($"--ask-password needs a terminal; set {PasswordVariable} instead");
        }

        Progress.Stop();
        Console.Error.Write("Password: ");
        string typed = "";
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            typed = key.Key == ConsoleKey.Backspace ? typed[..Math.Max(typed.Length - 1, 0)] : typed + key.KeyChar;
        }

        Console.Error.WriteLine();
        return typed;
    }
}
