using System.Diagnostics;

namespace Yang.Netconf;

/// <summary>
/// The program that ssh runs for each prompt (SSH_ASKPASS). It gives the password only for the device's own password prompt, or for a key's passphrase.
/// It reads the password from the environment, so no file holds it.
/// </summary>
internal sealed class AskPass : IDisposable
{
    // The ssh for a jump host runs the same script, and its prompt is the same if the two hosts differ only in their ports. So behind a proxy, the
    // script must also be a child of the ssh that the client started. OpenSSH 8.4 does not put the host before a keyboard-interactive prompt.
    private const string Script = """
        #!/bin/sh
        is_own_ssh() {
          [ -z "$YANG_SSH_PROXY" ] && return
          for try in 1 2 3 4 5; do [ -s "${0%/*}/pid" ] || sleep 1; done
          [ "$PPID" = "$(cat "${0%/*}/pid")" ]
        }
        case $1 in
          "("*"@$YANG_SSH_HOST) "*) question=${1#*"@$YANG_SSH_HOST) "} ;;
          "("*@*") "*) question= ;;
          *"@$YANG_SSH_HOST's password: " | "Enter passphrase for key "*) question=password ;;
          *"'s password: ") question= ;;
          *) question=$1 ;;
        esac
        case $(printf %s "$question" | tr A-Z a-z) in
          *new\ *password* | *one-time* | *one\ time* | *otp*) ;;
          *password*) if is_own_ssh; then exec printenv YANG_SSH_PASSWORD; fi ;;
        esac
        unset YANG_SSH_PASSWORD
        if [ -n "$YANG_SSH_ASKPASS" ]; then exec "$YANG_SSH_ASKPASS" "$@"; fi
        printf 'the password was not given to the prompt "%s"\n' "$1" >&2
        exit 1

        """;

    private const string WindowsScript = """
        @set "YANG_SSH_PROMPT=%~1"
        @powershell -NoProfile -Command "if ($env:YANG_SSH_PROMPT -match 'password|passphrase' -and $env:YANG_SSH_PROMPT -notmatch 'new .*password|one.time|otp') { $env:YANG_SSH_PASSWORD } else { exit 1 }"

        """;

    private readonly DirectoryInfo folder;

    public AskPass(ProcessStartInfo start, string password, SshTarget target)
    {
        if (OperatingSystem.IsWindows() && target.HasProxy)
        {
            throw new NetconfException(NetconfFault.Unsupported, "on Windows, a password cannot be kept from a jump host; log in with a key");
        }

        folder = Directory.CreateTempSubdirectory("yang-ssh-");
        string path = Path.Combine(folder.FullName, OperatingSystem.IsWindows() ? "askpass.cmd" : "askpass");
        File.WriteAllText(path, OperatingSystem.IsWindows() ? WindowsScript.ReplaceLineEndings("\r\n") : Script.ReplaceLineEndings("\n"));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        start.Environment["YANG_SSH_ASKPASS"] = Environment.GetEnvironmentVariable("SSH_ASKPASS") ?? "";
        start.Environment["YANG_SSH_PASSWORD"] = password;
        start.Environment["YANG_SSH_HOST"] = target.PromptName;
        start.Environment["YANG_SSH_PROXY"] = target.HasProxy ? "yes" : "";
        start.Environment["SSH_ASKPASS"] = path;
        start.Environment["SSH_ASKPASS_REQUIRE"] = "force";
    }

    public void AnswerOnly(Process ssh) => File.WriteAllText(Path.Combine(folder.FullName, "pid"), $"{ssh.Id}\n");

    public void Dispose() => folder.Delete(true);
}
