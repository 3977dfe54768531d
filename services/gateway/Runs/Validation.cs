using Holdfast.Gateway.Workers;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// Waits for a worker to read a new run's input, so that bad input is a refusal and leaves no run. The gateway cannot
/// read it itself, since a scenario may bring code. It goes on if the client leaves.
/// </summary>
internal sealed class Validation(RedisRuns runs, LatestRoster roster, TimeProvider clock)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Proxies commonly give up on a request after a minute.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(45);

    /// <returns>The run as it now stands. If no worker is alive, or time ran out, its input is still unread.</returns>
    /// <exception cref="RefusalException">The input is bad, and the run has been deleted.</exception>
    public async Task<RunSummary> Await(RunSummary summary)
    {
        var startedAt = clock.GetTimestamp();
        while (!IsSettled(summary) && roster.Fresh?.Workers.Count > 0 && clock.GetElapsedTime(startedAt) < LongestWait)
        {
            await Task.Delay(PollInterval, clock);
            summary = await runs.Summary(summary.Run)
                ?? throw RefusalException.Conflict("The run was deleted while its input was read. Submit it again.");
        }

        // An id may be that of an old run, which has results to lose.
        if (summary is { Status: RunStatus.Failed, IsBadInput: true, Counts.Rounds: 0, Error: { } problems })
        {
            await runs.Delete(summary.Run);
            throw new RefusalException(StatusCodes.Status422UnprocessableEntity, problems);
        }

        return summary;
    }

    /// <summary>A run whose turn has come may yet be refused, for asking for more workers than there are.</summary>
    private static bool IsSettled(RunSummary summary) =>
        summary is { Status: not RunStatus.Queued } or { Model: not null, WaitsItsTurn: true };
}
