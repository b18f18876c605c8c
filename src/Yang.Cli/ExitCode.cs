namespace Yang.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Invalid = 1;
    public const int Failed = 2;
    public const int Interrupted = 130;
}
