using Holdfast.Coordinator.Rounds;

namespace Holdfast.Coordinator;

/// <summary>
/// Where a run stood before it rolled back. The time until it stands there again is what the rollback cost: noticing
/// the loss, loading a checkpoint and repeating the steps.
/// </summary>
/// <param name="ReachedAt">When it first stood at that step.</param>
public sealed record RollbackTimer(long Step, DateTimeOffset ReachedAt, int Rollbacks)
{
    public static RollbackTimer From(RoundSchedule rounds) =>
        new(rounds.Steps, rounds.ClosedAt ?? rounds.OpenedAt, Rollbacks: 1);

    /// <param name="rounds">With a round that has just closed.</param>
    /// <returns>Null if the run is still behind.</returns>
    public RecoveryCost? FindCost(RoundSchedule rounds, DateTimeOffset now)
    {
        if (rounds.Steps < Step)
        {
            return null;
        }

        // The round may have gone further, and those steps would have been taken anyway.
        var shareBeyond = (double)(rounds.Steps - Step) / Math.Max(1, rounds.Steps - rounds.StepsAtOpening);
        var caughtUpAt = now - (Math.Min(1, shareBeyond) * (now - rounds.OpenedAt));
        return new(Math.Max(0, (caughtUpAt - ReachedAt).TotalSeconds), Rollbacks);
    }
}
