namespace Holdfast.Coordinator.Scheduling;

/// <summary>The iteration that all shards are in, or are about to begin.</summary>
public sealed class Hand
{
    public IterationPlace? Unfinished { get; set; }

    /// <summary>To begin in this round, if the shards are between iterations. There is at most one.</summary>
    public List<int> Dealt { get; set; } = [];
}

/// <summary>Takes a run in rounds through its iterations, one after another.</summary>
public sealed class IterationDealer
{
    /// <summary>There is one. It is a list since version 0.1.0 stored it as one.</summary>
    public IReadOnlyList<Hand> Hands { get; init; } = [new Hand()];

    public required int Total { get; init; }

    /// <summary>One past the last iteration.</summary>
    public required int End { get; init; }

    /// <summary>The lowest iteration that has never been dealt.</summary>
    public int Next { get; set; }

    /// <summary>Those below it that are to be dealt again.</summary>
    public SortedSet<int> HandedBack { get; set; } = [];

    /// <summary>An iteration that a checkpoint holds, and that the shards have not taken up again yet.</summary>
    public List<SavedIteration> Paused { get; set; } = [];

    public int Finished { get; set; }

    public Hand Hand => Hands[0];

    public bool AreAllFinished => Finished == Total;

    /// <summary>Between rounds, the lowest iteration that has not finished.</summary>
    public int Frontier => Hand.Unfinished?.Iteration ?? (HandedBack.Count > 0 ? HandedBack.Min : Next);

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
    public List<int> ListUnfinished() =>
        [.. HandedBack, .. Hand.Unfinished is { } place ? [place.Iteration] : (int[])[]];

    public void Deal()
    {
        if (Hand.Unfinished is null && Frontier is var lowest && lowest < End)
        {
            Hand.Dealt = [lowest];
            Next = HandedBack.Remove(lowest) ? Next : Next + 1;
        }
    }

    public void Settle(ShardReported report)
    {
        HandedBack.UnionWith(Hand.Dealt.Skip(report.Begun));
        Paused.RemoveAll(saved => Hand.Dealt.Take(report.Begun).Contains(saved.Iteration));
        Hand.Dealt = [];
        Hand.Unfinished = report.Unfinished;
        Finished += report.Finished;
    }

    /// <summary>The finished iterations, and the share that is done of the next.</summary>
    public double CountDone() =>
        Finished + Hands.Sum(hand => hand.Unfinished?.Progress ?? 0) + Paused.Sum(saved => saved.Progress);
}
