namespace Holdfast.Hosting;

/// <summary>What the leading profiler last said of the workers, for as long as that can be trusted.</summary>
public sealed class LatestRanking(TimeProvider clock)
{
    private readonly LatestFromLeader<List<WorkerRank>> latest = new(clock);

    /// <summary>The best first, each worker once, and only with sound figures. Empty if it is too old.</summary>
    public IReadOnlyList<WorkerRank> Fresh => latest.Fresh ?? [];

    /// <summary>A message of the wrong form is read with nulls in it.</summary>
    public void Hear(WorkersRanked ranking) =>
        latest.Hear([.. (ranking.Workers ?? []).Where(IsSound).DistinctBy(rank => rank.Worker)], ranking.Token);

    private static bool IsSound(WorkerRank? rank) => rank is { Worker: not null, Standing: > 0 }
        && Figure.IsSound(rank.Standing)
        && Figure.IsSound(rank.Slowdown)
        && Figure.IsSound(rank.Speed ?? 1);
}
