using System.Diagnostics;
using System.Net;
using Holdfast.Cli.Display;
using Holdfast.Cli.Sweeps;
using Holdfast.Results.Sweeps;

namespace Holdfast.Cli.Remote;

/// <summary>One run on a cluster, as a command waits for it, stops it or takes its results.</summary>
internal sealed class RemoteRun(GatewayClient gateway, Guid run, Notices notices)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Any number of clients may be waiting for queued runs, and only a few for running ones.</summary>
    private static readonly TimeSpan QueuedPollInterval = TimeSpan.FromSeconds(1);

    /// <summary>After Ctrl-C. Once the cluster has accepted, it suspends the run whether or not anyone waits.</summary>
    private static readonly TimeSpan SuspendTimeout = TimeSpan.FromSeconds(5);

    private string Address => $"{run} --cluster {Messages.Quoted(gateway.Url)}";

    /// <returns>The exit code.</returns>
    public int Detach(RunAnswer answer, bool asJson, string? folder)
    {
        if (asJson)
        {
            StandardOutput.WriteJson(answer.Json);
        }
        else
        {
            Console.WriteLine(run);
        }

        Messages.Say($"Once it has stopped: holdfast fetch {Address} --out {Messages.Quoted(folder ?? "DIR")}");
        return ExitCode.Done;
    }

    /// <summary>Waits until it stops, and downloads its results if it is over. Cancelling suspends it.</summary>
    public async Task<RunEnding> Finish(DownloadFolder results, CancellationToken cancel)
    {
        var resumeArguments =
            $"{Address} --out {Messages.Quoted(results.Folder)}{(results.MayOverwrite ? " --force" : "")}";
        var answer = await Wait(cancel);
        if (answer.Summary is not { IsOver: true, IsBadInput: false })
        {
            return new RunEnding(answer.Summary, answer.Json, Folder: null, resumeArguments);
        }

        try
        {
            var comparison = await Download(answer, results, cancel);
            return new RunEnding(answer.Summary, answer.Json, results.Folder, resumeArguments) { Sweep = comparison };
        }
        catch
        {
            Messages.Say($"The cluster still has the results: holdfast fetch {resumeArguments}");
            throw;
        }
    }

    /// <summary>Waits until it stops. Cancelling suspends it.</summary>
    public Task<RunAnswer> Wait(CancellationToken cancel)
    {
        Messages.Say($"Run {run} is on the cluster at {gateway.Url}.");
        return notices.ShowDuring(show => WaitOrSuspend(show, cancel));
    }

    /// <summary>Asks for a suspension or a cancellation, and waits so long for it to take effect.</summary>
    public async Task<RunAnswer> Stop(RunChange change, TimeSpan timeout, CancellationToken cancel)
    {
        var answer = await gateway.Change(run, change, workers: null, cancel);
        var waited = Stopwatch.StartNew();
        while (answer.Summary is { Asked: not null, IsOver: false } && waited.Elapsed < timeout)
        {
            await Task.Delay(PollInterval, cancel);
            answer = await gateway.Status(run, cancel);
        }

        return answer;
    }

    /// <returns>For a sweep that has completed, the comparison of its arms.</returns>
    public async Task<SweepComparison?> Download(RunAnswer answer, DownloadFolder results, CancellationToken cancel)
    {
        if (answer.Summary.Arms.Count > 0)
        {
            return await RemoteSweep.Fetch(gateway, answer.Summary, results, cancel);
        }

        await new RunDownload(gateway, $"{run}", answer).Into(results, cancel);
        return null;
    }

    /// <summary>Polling costs the gateway time, so a run that is far from its end is polled less often.</summary>
    private static TimeSpan ChoosePause(RunSummary run)
    {
        var remaining = run.Progress > 0 ? run.SimulateSeconds * ((1 / run.Progress) - 1) : 0;
        var seconds = Math.Max(Math.Min(remaining, run.SimulateSeconds) / 3, run.SimulateSeconds / 30);
        return run is { Status: RunStatus.Queued, Note: not null }
            ? QueuedPollInterval
            : TimeSpan.FromSeconds(Math.Clamp(seconds, PollInterval.TotalSeconds, QueuedPollInterval.TotalSeconds));
    }

    private async Task<RunAnswer> WaitOrSuspend(Action<RunSummary> show, CancellationToken cancel)
    {
        try
        {
            while (true)
            {
                var answer = await gateway.Status(run, cancel);
                show(answer.Summary);
                if (!answer.Summary.IsActive && answer.Summary.Asked != RunChange.Resume)
                {
                    return answer;
                }

                await Task.Delay(ChoosePause(answer.Summary), cancel);
            }
        }
        catch (OperationCanceledException)
        {
            return await Suspend();
        }
    }

    private async Task<RunAnswer> Suspend()
    {
        using var limit = new CancellationTokenSource(SuspendTimeout * 3);
        try
        {
            try
            {
                return await Stop(RunChange.Suspend, SuspendTimeout, limit.Token);
            }
            catch (RefusedException refusal) when (refusal.Status == HttpStatusCode.Conflict)
            {
                // It has ended by itself.
                return await gateway.Status(run, limit.Token);
            }
        }
        catch (Exception error) when (error is OperationCanceledException or CommandException)
        {
            throw new CommandException(
                ExitCode.Interrupted,
                $"Interrupted, but the cluster did not answer, so the run may be going on. "
                + $"See: holdfast status {Address}",
                error);
        }
    }
}
