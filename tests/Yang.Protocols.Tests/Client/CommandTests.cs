using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>The command against our own server.</summary>
public sealed class CommandTests
{
    private readonly NetconfServer server = new(new MemoryDatastore(SwitchData));

    [SkippableFact]
    public void TheNameOfTheOutputFileChoosesItsEncoding()
    {
        using var scratch = new Scratch();
        using var bridge = Bridge.To(server);
        string file = Path.Combine(scratch.Folder, "out.json");
        NetconfdTests.Done(bridge.Yang("get-config", null, "-o", file));
        Assert.True(Switch.ParseJson(File.ReadAllText(file)).ContentEquals(SwitchData));
    }

    [SkippableFact]
    public void ARawEditIsCommittedOnTrialAndCancelledFromAnotherSession()
    {
        using var bridge = Bridge.To(server);
        string? Hostname() => server.Datastore![Datastore.Running].Find("/switch:system/hostname")!.Text;
        NetconfdTests.Done(bridge.Yang("edit-config", "\uFEFF<?xml version='1.0'?><!-- a --><system xmlns='urn:example:switch'><hostname>new</hostname></system>", "-", "--raw", "--target", "candidate"));
        NetconfdTests.Done(bridge.Yang("commit", null, "--confirmed", "600", "--persist", "job"));
        Assert.Equal("new", Hostname());
        NetconfdTests.Done(bridge.Yang("cancel-commit", null, "--persist-id", "job"));
        Assert.Equal("edge-1", Hostname());
    }

    [SkippableFact]
    public void ACommitOnTrialWithoutAnIdIsSentAndItsRollbackIsTold()
    {
        var relay = new Relay(server);
        using var bridge = new Bridge(stream => relay.Serve(stream, stream, stream.Dispose));
        Outcome outcome = bridge.Yang("commit", null, "--confirmed", "60");
        Assert.Equal((0, true), (outcome.ExitCode, outcome.Errors.Contains("rolls back now")));
        Assert.Contains("<commit><confirmed /><confirm-timeout>60</confirm-timeout></commit>", string.Concat(relay.Messages));
    }

    [SkippableTheory]
    [InlineData("\uFEFF\n")]
    [InlineData("<?xml version='1.0'?><!-- rendered by a template -->")]
    [InlineData("<rpc-reply xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><ok/></rpc-reply>")]
    public void AFileWithoutDataDeletesNothing(string content)
    {
        using var bridge = Bridge.To(server);
        Outcome outcome = bridge.Yang("sync", content, "-", "--resource", "/switch-routing:routes");
        Assert.Equal((1, true), (outcome.ExitCode, outcome.Errors.Contains("is empty of data")));
        Assert.True(server.Datastore![Datastore.Running].ContentEquals(SwitchData));
    }

    [SkippableTheory]
    [InlineData("commit --persist job", 2, "needs --confirmed")]
    [InlineData("sync - --resource ", 2, "--resource is empty")]
    [InlineData("get --raw --to json", 2, "only XML")]
    [InlineData("edit-config - --confirm 60 --test-only", 2, "--confirm cannot be used with --test-only")]
    [InlineData("hello --ssh-option Port", 2, "NAME=VALUE")]
    [InlineData("sync -", 1, "is empty")]
    public void WrongUsageIsRefusedBeforeConnecting(string line, int exitCode, string message)
    {
        int sessions = 0;
        using var bridge = new Bridge(stream =>
        {
            sessions++;
            stream.Dispose();
        });
        Outcome outcome = bridge.Yang(line.Split(' ')[0], null, line.Split(' ')[1..]);
        Assert.Contains(message, outcome.Errors);
        Assert.Equal((exitCode, 0), (outcome.ExitCode, sessions));
    }
}
