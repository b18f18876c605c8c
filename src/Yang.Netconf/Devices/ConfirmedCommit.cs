using System.Diagnostics;
using Yang.Devices;

namespace Yang.Netconf;

/// <summary>Commits on trial, checks that the device can still be reached, and only then confirms (RFC 6241 section 8.4).</summary>
internal sealed class ConfirmedCommit
{
    private readonly NetconfClient client;
    private readonly TimeSpan timeout;
    private readonly Func<CancellationToken, Task> check;

    public ConfirmedCommit(NetconfClient client, Datastore target, TimeSpan timeout, Func<CancellationToken, Task>? check)
    {
        client.RequireConfirmedCommit();
        if (target != Datastore.Candidate)
        {
            throw new RpcException(NetconfFault.Unsupported, new(ErrorTags.OperationNotSupported, "a confirmed commit needs a candidate datastore, which the device does not have; nothing was sent"));
        }

        (this.client, this.timeout) = (client, TimeSpan.FromSeconds(Math.Ceiling(timeout.TotalSeconds)));
        this.check = check ?? (client.Session.Reconnect is not null
            ? OpenSecondSessionAsync
            : throw new InvalidOperationException("A client on a stream cannot open a second session; give the device a Check."));
    }

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        // The device's timer starts later than this one.
        var clock = Stopwatch.StartNew();
        try
        {
            await client.CommitAsync(timeout, CancellationToken.None).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is TimeoutException or NetconfException and not RpcException)
        {
            client.Session.Close();
            throw NotConfirmed($"the device will take back whatever it applied, within {timeout.TotalSeconds} s", failure);
        }

        try
        {
            await CheckAsync(timeout - clock.Elapsed, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            string fate = await TakeBackAsync(failure).ConfigureAwait(false);
            cancellationToken.ThrowIfCancellationRequested();
            throw NotConfirmed($"the check after it failed, and {fate}", failure);
        }

        await ConfirmAsync().ConfigureAwait(false);
        if (clock.Elapsed >= timeout)
        {
            throw new OutcomeUnknownException($"the outcome is unknown: the device answered the confirming commit after more than {timeout.TotalSeconds} s, so it may have taken the change back first");
        }
    }

    private static NetconfException NotConfirmed(string fate, Exception cause) => new(NetconfFault.NotConfirmed, $"the commit is not confirmed: {fate}: {cause.Message}", cause);

    private async Task CheckAsync(TimeSpan rest, CancellationToken cancellationToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(TimeSpan.FromSeconds(Math.Clamp(rest.TotalSeconds, 0, TimeSpan.FromDays(30).TotalSeconds)));
        try
        {
            await check(deadline.Token).WaitAsync(deadline.Token).ConfigureAwait(false);
            deadline.Token.ThrowIfCancellationRequested();
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            throw new TimeoutException($"it did not finish within {timeout.TotalSeconds} s");
        }
    }

    private async Task ConfirmAsync()
    {
        try
        {
            await Transaction.DecideAsync(client, "the confirming commit", () => client.CommitAsync(CancellationToken.None)).ConfigureAwait(false);
        }
        catch (NetconfException failure)
        {
            throw NotConfirmed($"the confirming commit failed, and {await TakeBackAsync(failure).ConfigureAwait(false)}", failure);
        }
    }

    /// <summary>Cancels the commit, or else ends the session, which has the same effect. Returns what became of the change.</summary>
    private async Task<string> TakeBackAsync(Exception cause)
    {
        try
        {
            // A device may accept cancel-commit and then fail to roll back.
            string? onTrial = await ReadRunningAsync().ConfigureAwait(false);
            await client.CancelCommitAsync().ConfigureAwait(false);
            return onTrial is null || await ReadRunningAsync().ConfigureAwait(false) is not { } after ? "the device has accepted the request to take the change back"
                : after != onTrial ? "the change has been taken back"
                : throw new OutcomeUnknownException($"the outcome is unknown: the commit was cancelled ({cause.Message}), but that did not change the running configuration", cause);
        }
        catch (Exception failure) when (failure is NetconfException or TimeoutException)
        {
            client.Session.Close();
            return $"the device takes the change back by itself, within {timeout.TotalSeconds} s";
        }
    }

    private async Task<string?> ReadRunningAsync()
    {
        try
        {
            return string.Concat((await client.WithTolerances(Tolerances.Spelling).GetConfigXmlAsync().ConfigureAwait(false)).Elements());
        }
        catch (NetconfException) when (client.IsConnected)
        {
            return null;
        }
    }

    private async Task OpenSecondSessionAsync(CancellationToken cancellationToken)
    {
        NetconfClient second = await client.Session.Reconnect!(cancellationToken).ConfigureAwait(false);
        await second.DisposeAsync().ConfigureAwait(false);
    }
}
