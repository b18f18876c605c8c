using System.CommandLine;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

/// <summary>Prints completion scripts, which get their suggestions from System.CommandLine's <c>[suggest]</c> directive.</summary>
internal sealed class CompletionCommand : YangCommand
{
    private const string Bash = """
        _yang() {
          local word="${COMP_WORDS[COMP_CWORD]}" line="${COMP_LINE:0:COMP_POINT}" found
          line="${line#* }"
          found="$(yang "[suggest:${#line}]" "$line" 2>/dev/null)"
          [[ "$word" == -* ]] || found="$(grep -v '^[-/]' <<<"$found")"
          COMPREPLY=($(compgen -W "$found" -- "$word"))
        }
        complete -o default -F _yang yang
        """;

    private const string Fish = """
        complete -c yang -a '(set -l line (string replace -r "^\S+ " "" -- (commandline -cp)); yang "[suggest:"(string length -- "$line")"]" "$line" | string match -v "/*")'
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName yang -ScriptBlock {
          param($word, $command, $cursor)
          $line = "$command".PadRight($cursor) -replace '^\S+ ', ''
          yang "[suggest:$($line.Length)]" $line | Where-Object { $_ -like "$word*" }
        }
        """;

    private readonly Argument<string> shell = new Argument<string>("SHELL").AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");

    public CompletionCommand() : base("completion", "Print the script that makes a shell complete this command.", "source <(yang completion bash)") => Add(shell);

    protected override int Run(ParseResult arguments)
    {
        Destination.Print(arguments.GetValue(shell) switch
        {
            "zsh" => "autoload -U +X bashcompinit && bashcompinit\n" + Bash,
            "fish" => Fish,
            "powershell" => PowerShell,
            _ => Bash,
        });
        return ExitCode.Done;
    }
}
