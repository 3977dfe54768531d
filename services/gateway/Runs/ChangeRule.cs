namespace Holdfast.Gateway.Runs;

/// <summary>Reads from a run's summary whether a change has been accepted.</summary>
internal static class ChangeRule
{
    /// <param name="before">The run as it was when the change was asked for.</param>
    /// <exception cref="RefusalException">It never will be.</exception>
    public static bool IsAccepted(RunChange change, RunSummary before, RunSummary now)
    {
        var isAccepted = now.Asked == change || change switch
        {
            RunChange.Suspend => now.Status == RunStatus.Suspended,
            RunChange.Cancel => now.Status == RunStatus.Cancelled,
            _ => (now.IsActive && now.Asked is null) || HasRunSince(before, now),
        };
        var isTooLate = change == RunChange.Resume ? now.IsFinal : now.IsOver;
        if (!isAccepted && (isTooLate || now.Asked == RunChange.Cancel))
        {
            var state = now.IsOver ? $"is over ({now.StatusWord()})" : "is being cancelled";
            throw RefusalException.Conflict(
                $"Run {now.Run} {state}, so there is nothing to {change.ToString().ToLowerInvariant()}.");
        }

        return isAccepted;
    }

    /// <summary>A resumed run can stop again before anyone has seen it active.</summary>
    private static bool HasRunSince(RunSummary before, RunSummary now) =>
        before is { IsActive: false, IsFinal: false }
            && (now.StoppedAt != before.StoppedAt || now.Status == RunStatus.Completed);
}
