using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary><c>-o</c> writes the file that the shell's <c>&gt;</c> would.</summary>
public sealed class OutputFileTests : IDisposable
{
    private const string Result = "{\n  \"m:x\": 1\n}\n";

    private readonly Scratch scratch = new();

    [SkippableTheory]
    [InlineData("mkdir d; echo old > d/f; ln -s d/f link; yang -o link; test -L link; cat d/f", Result)]
    [InlineData("mkdir d; ln -s d/new link; yang -o link; test -L link; cat d/new", Result)]
    [InlineData("mkdir -p d/e; ln -s d/e short; ln -s ../f d/e/link; yang -o short/link; cat d/f", Result)]
    [InlineData("mkdir -p d/e; ln -s d/e short; yang -o short/../f; cat d/f", Result)]
    [InlineData("echo first > log; yang -o /dev/stdout >> log; cat log", "first\n" + Result)]
    [InlineData("echo first > log; yang -o /dev/fd/3 3>> log; cat log", "first\n" + Result)]
    [InlineData("{ echo first >&3; yang -o /dev/fd/3; echo last >&3; } 3> log; cat log", "first\n" + Result + "last\n")]
    [InlineData("echo old > f; ln f other; yang -o f; cat other", Result)]
    [InlineData("yang -o /dev/stderr 2>&1", Result)]
    [InlineData("yang -o /dev/null; test -c /dev/null", "")]
    [InlineData("mkfifo pipe; cat pipe & yang -o pipe; wait; test -p pipe", Result)]
    [InlineData("echo old > f; chmod 640 f; chown 65534:65534 f 2> log || true; was=$(ls -ln f | cut -c1-11; ls -ln f | awk '{print $3, $4}'); yang -o f; test \"$was\" = \"$(ls -ln f | cut -c1-11; ls -ln f | awk '{print $3, $4}')\"; cat f", Result)]
    public void TheResultGoesWhereThePathLeads(string script, string expected)
    {
        Outcome outcome = Shell(script);
        Assert.Equal((0, expected, ""), (outcome.ExitCode, outcome.Output, outcome.Errors));
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*.part", SearchOption.AllDirectories));
    }

    [SkippableTheory]
    [InlineData("yang -o ''", "is empty")]
    [InlineData("yang -o .", "it is a folder")]
    [InlineData("yang -o absent/f", "cannot write 'absent/f'")]
    [InlineData("ln -s a b; ln -s b a; yang -o a", "loop")]
    public void APathThatLeadsToNoFileIsWrongUsage(string script, string cause)
    {
        Outcome outcome = Shell(script);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Errors);
    }

    [SkippableFact]
    public void AReadOnlyFileIsNotReplaced()
    {
        // Root may write every file, unless it gives up that capability.
        bool isRoot = Environment.IsPrivilegedProcess;
        Skip.If(isRoot && !File.Exists("/usr/bin/setpriv"), "as root, this needs setpriv");
        string launcher = isRoot ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override" : "";
        Assert.Equal(2, Shell("echo old > f; chmod 444 f; yang -o f", launcher).ExitCode);
        Assert.Equal("old\n", File.ReadAllText(Path.Combine(scratch.Folder, "f")));
    }

    public void Dispose() => scratch.Dispose();

    private Outcome Shell(string script, string launcher = "")
    {
        Skip.If(OperatingSystem.IsWindows(), "these need a Unix shell");
        scratch.Write("m.yang", ModuleText("m", "leaf x { type uint8; }"));
        scratch.Write("in.json", Result);
        string tool = Environment.GetEnvironmentVariable("YANG_TOOL") is { Length: > 0 } native ? $"'{native}'" : $"dotnet '{Path.Combine(AppContext.BaseDirectory, "yang.dll")}'";
        return Run("sh", ["-ec", $"yang() {{ {launcher} {tool} convert m.yang in.json --to json \"$@\"; }}; {script}"], folder: scratch.Folder);
    }
}
