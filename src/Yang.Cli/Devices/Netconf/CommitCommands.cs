using System.CommandLine;
using Yang.Cli.Output;
using Yang.Netconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

internal sealed class CommitCommand : DeviceCommand
{
    private readonly Option<string> confirmed = new("--confirmed") { Description = "Have the device roll back after this time unless the commit is confirmed; without --persist, also when the command ends", HelpName = "SECONDS" };
    private readonly Option<string> persist = new("--persist") { Description = "The word by which a later command confirms or cancels this commit", HelpName = "ID" };
    private readonly Option<string> persistId = new("--persist-id") { Description = "Confirm, or with --confirmed extend, the commit that has this word", HelpName = "ID" };

    public CommitCommand() : base("commit", "Make the candidate the running configuration, or confirm a commit.", "yang netconf commit admin@router --confirmed 120 --persist job7") =>
        Array.ForEach<Option>([confirmed, persist, persistId], Add);

    protected override DeviceJob Prepare(ParseResult arguments)
    {
        (TimeSpan? timeout, string? word, string? earlier) = (Seconds(arguments, confirmed), arguments.GetValue(persist), arguments.GetValue(persistId));
        if (timeout is null && word is not null)
        {
            throw new CommandFailure("--persist needs --confirmed; to confirm an earlier commit, use --persist-id");
        }

        word ??= timeout is null ? null : earlier;
        return async (client, _) =>
        {
            await DecideAsync("the commit", () => client.CommitWithAsync(new CommitOptions { ConfirmWithin = timeout, Persist = word, PersistId = earlier }, CancellationToken.None));
            Terminal.Note(timeout is not { } time ? (earlier is null ? "committed" : "confirmed")
                : word is null ? "warning: the device accepted the commit on trial, but without --persist it rolls back now that this session ends (RFC 6241 section 8.4.1)"
                : $"committed for {time.TotalSeconds} s; confirm it with --persist-id {word}");
        };
    }
}

internal sealed class CancelCommitCommand : DeviceCommand
{
    private readonly Option<string> persistId = new("--persist-id") { Description = "The word that the commit was given with --persist", HelpName = "ID" };

    public CancelCommitCommand() : base("cancel-commit", "Roll back a commit that has not been confirmed.", "yang netconf cancel-commit admin@router --persist-id job7") => Add(persistId);

    protected override DeviceJob Prepare(ParseResult arguments) => async (client, _) =>
    {
        await DecideAsync("cancel-commit", () => client.CancelCommitAsync(arguments.GetValue(persistId), CancellationToken.None));
        Terminal.Note("rolled back");
    };
}

internal sealed class DiscardCommand() : DeviceCommand("discard", "Discard the uncommitted changes of the candidate.", "yang netconf discard admin@router")
{
    protected override DeviceJob Prepare(ParseResult arguments) => async (client, _) =>
    {
        await DecideAsync("discard-changes", () => client.DiscardChangesAsync(CancellationToken.None));
        Terminal.Note("discarded");
    };
}
