namespace Holdfast.Hosting;

/// <summary>What the leading profiler last said of the workers, for as long as that can be trusted.</summary>
public sealed class LatestRanking(TimeProvider clock)
{
    /// <summary>Rankings come twice a second, so this leaves time for a standby to take over.</summary>
    public static readonly TimeSpan Life = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private WorkersRanked? latest;
    private long heardAt;

    /// <summary>The best first, each worker once, and only with sound figures. Empty if it is too old.</summary>
    public IReadOnlyList<WorkerRank> Fresh
    {
        get
        {
            lock (gate)
            {
                return latest is not null && IsFresh ? latest.Workers : [];
            }
        }
    }

    private bool IsFresh => clock.GetElapsedTime(heardAt) < Life;

    public void Hear(WorkersRanked ranking)
    {
        // A message of the wrong form is read with nulls in it.
        List<WorkerRank> sound = [.. (ranking.Workers ?? []).Where(IsSound).DistinctBy(rank => rank.Worker)];
        lock (gate)
        {
            // Tokens start again if Redis loses its data, so a high one counts only while its holder speaks.
            if (latest is null || !IsFresh || ranking.Token >= latest.Token)
            {
                (latest, heardAt) = (ranking with { Workers = sound }, clock.GetTimestamp());
            }
        }
    }

    private static bool IsSound(WorkerRank? rank) => rank is { Worker: not null, Standing: > 0 }
        && Figure.IsSound(rank.Standing)
        && Figure.IsSound(rank.Slowdown)
        && Figure.IsSound(rank.Speed ?? 1);
}
