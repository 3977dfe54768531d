namespace Holdfast.Hosting;

/// <summary>The leading profiler's last ranking of the workers, for as long as that can be trusted.</summary>
public sealed class LatestRanking(TimeProvider clock)
{
    private readonly LatestFromLeader<List<WorkerRank>> latest = new(clock);

    /// <summary>The best first, each worker once, and only with sound figures. Empty if it is too old.</summary>
    public IReadOnlyList<WorkerRank> Fresh => latest.Fresh ?? [];

    /// <summary>A malformed message is deserialized with nulls in it, so each rank is checked.</summary>
    public void Update(WorkersRanked ranking) =>
        latest.Update([.. (ranking.Workers ?? []).Where(IsSound).DistinctBy(rank => rank.Worker)], ranking.Token);

    private static bool IsSound(WorkerRank? rank) => rank is { Worker: not null, Standing: > 0 }
        && Figure.IsSound(rank.Standing)
        && Figure.IsSound(rank.Slowdown)
        && Figure.IsSound(rank.Speed ?? 1);
}
