namespace Yang.Tests;

/// <summary>A device behind a jump host. Both are on 127.0.0.1 with one user name, so ssh asks for their passwords in the same words.</summary>
public sealed class JumpHostTests
{
    private const string Password = "for the device only";
    private const string Paramiko = "/usr/lib/python3/dist-packages/paramiko";

    [SkippableFact]
    public void AJumpHostThatAsksDoesNotGetThePassword()
    {
        using SshHost jump = new(Paramiko), device = new();
        jump.StartPasswordServer(Password);
        device.StartSshd("/bin/false");
        Outcome outcome = Hello(jump, device);
        Assert.Equal((2, true), (outcome.ExitCode, outcome.Errors.Contains("the password was not given to the prompt")));
        Assert.Equal([""], File.ReadAllLines(jump.In("password.tried")).Distinct());
    }

    [SkippableFact]
    public void TheDeviceBehindAJumpHostGetsIt()
    {
        using SshHost jump = new(), device = new(Paramiko);
        jump.StartSshd("/bin/false", forwardsTo: device.Port);
        device.StartPasswordServer(Password);
        Assert.Equal(Capabilities.Base11 + "\n", NetconfdTests.Done(Hello(jump, device)));
        Assert.Equal([Password], File.ReadAllLines(device.In("password.tried")));
    }

    private static Outcome Hello(SshHost jump, SshHost device)
    {
        static string Entry(string alias, SshHost host) => $"""
            Host {alias}
              HostName 127.0.0.1
              Port {host.Port}
              User {Environment.UserName}
              IdentityFile {host.In("client")}
              IdentitiesOnly yes
              UserKnownHostsFile "{host.Ssh.KnownHostsFile}"

            """;
        string config = device.Write("config", Entry("jump", jump) + Entry("device", device) + "  ProxyJump jump\n");
        return Support.YangWith(null, new() { ["YANG_PASSWORD"] = Password, ["SSH_ASKPASS"] = "" }, "netconf", "hello", "device", "--ssh-config", config);
    }
}
