namespace Holdfast.Coordinator.Rounds;

/// <summary>Takes a run in rounds through its iterations, one after another.</summary>
public sealed class IterationDealer
{
    public required int Total { get; init; }

    /// <summary>One past the last iteration.</summary>
    public required int End { get; init; }

    /// <summary>The lowest iteration that has never been dealt.</summary>
    public int Next { get; set; }

    /// <summary>Those below it that are to be dealt again.</summary>
    public SortedSet<int> HandedBack { get; set; } = [];

    /// <summary>An iteration that a checkpoint holds, and that the shards have not taken up again yet.</summary>
    public List<SavedIteration> Paused { get; set; } = [];

    /// <summary>The iteration that all shards are in the middle of, if any.</summary>
    public IterationPlace? Current { get; set; }

    /// <summary>The one that they are to begin in the open round, if any.</summary>
    public List<int> Dealt { get; set; } = [];

    public int Finished { get; set; }

    public bool AreAllFinished => Finished == Total;

    /// <summary>Between rounds, the lowest iteration that has not finished.</summary>
    public int Frontier => Current?.Iteration ?? (HandedBack.Count > 0 ? HandedBack.Min : Next);

    /// <summary>From 0 to 1.</summary>
    public double Progress => (Finished + (Current?.Progress ?? 0) + Paused.Sum(saved => saved.Progress)) / Total;

    public static IterationDealer For(RunPlan plan, RunPosition position) => new()
    {
        Total = plan.Iterations,
        End = plan.FirstIteration + plan.Iterations,
        Next = position.Next,
        HandedBack = [.. position.Unfinished],
        Paused = [.. position.Saved],
        Finished = position.Next - plan.FirstIteration - position.Unfinished.Count,
    };

    /// <summary>Between rounds, those that have been dealt and have not finished.</summary>
    public List<int> ListUnfinished() => Current is null ? [.. HandedBack] : [.. HandedBack, Current.Iteration];

    public List<int> Deal()
    {
        if (Current is null && Frontier is var lowest && lowest < End)
        {
            Dealt = [lowest];
            Next = HandedBack.Remove(lowest) ? Next : Next + 1;
        }

        return Dealt;
    }

    public void Record(ShardReported report)
    {
        HandedBack.UnionWith(Dealt.Skip(report.Begun));
        Paused.RemoveAll(saved => Dealt.Take(report.Begun).Contains(saved.Iteration));
        Dealt = [];
        Current = report.Unfinished;
        Finished += report.Finished;
    }
}
