namespace Holdfast.Coordinator.Scheduling;

/// <summary>The iterations that one shard of an ensemble holds, or that all shards of a tiled run share.</summary>
public sealed class Hand
{
    public IterationPlace? Unfinished { get; set; }

    /// <summary>To begin in this round.</summary>
    public List<int> Dealt { get; set; } = [];

    public int LastBegun { get; set; }

    /// <summary>For the next round of an ensemble whose replicas cannot each go by their own clock.</summary>
    public int Steps { get; set; } = 1;
}

/// <summary>Hands out iterations lowest first, so that their rows can be merged soon after they are written.</summary>
public sealed class IterationDealer
{
    /// <summary>Bounds the rows that wait in the store behind one very long iteration.</summary>
    private const int FurthestAhead = 65_536;

    public required IReadOnlyList<Hand> Hands { get; init; }

    public required int Total { get; init; }

    /// <summary>One past the last iteration.</summary>
    public required int End { get; init; }

    /// <summary>The lowest iteration that has never been dealt.</summary>
    public int Next { get; set; }

    public SortedSet<int> HandedBack { get; set; } = [];

    /// <summary>Iterations that a checkpoint holds, and that no shard has taken up again yet.</summary>
    public List<SavedIteration> Paused { get; set; } = [];

    public int Finished { get; set; }

    public bool AreAllFinished => Finished == Total;

    public bool HasMoreToDeal => HandedBack.Count > 0 || Next < End;

    /// <summary>Between rounds, the lowest iteration that has not finished.</summary>
    public int Frontier => Math.Min(
        HandedBack.Count > 0 ? HandedBack.Min : Next,
        Hands.Min(hand => hand.Unfinished?.Iteration ?? int.MaxValue));

    public static IterationDealer For(RunPlan plan, int hands, RunPosition position) => new()
    {
        Hands = [.. Enumerable.Range(0, hands).Select(_ => new Hand())],
        Total = plan.Iterations,
        End = plan.FirstIteration + plan.Iterations,
        Next = position.Next,
        HandedBack = [.. position.Unfinished],
        Paused = [.. position.Saved],
        Finished = position.Next - plan.FirstIteration - position.Unfinished.Count,
    };

    /// <summary>Between rounds, those that have been dealt and have not finished.</summary>
    public List<int> ListUnfinished() =>
        [.. HandedBack, .. Hands.Select(hand => hand.Unfinished?.Iteration).OfType<int>()];

    public void Deal()
    {
        var limit = (int)Math.Min(End, (long)Frontier + FurthestAhead);
        var each = RoundLength.NextIterations(Hands.Max(hand => hand.LastBegun));

        // Idle hands go first, or the last iterations could queue behind busy ones.
        var inTurn = Hands.OrderBy(hand => hand.Unfinished is null ? 0 : 1).ToList();
        for (var card = 0; card < each * inTurn.Count && Draw(limit) is { } iteration; card++)
        {
            inTurn[card % inTurn.Count].Dealt.Add(iteration);
        }
    }

    public void Settle(Hand hand, ShardReported report)
    {
        HandedBack.UnionWith(hand.Dealt.Skip(report.Begun));
        Paused.RemoveAll(saved => hand.Dealt.Take(report.Begun).Contains(saved.Iteration));
        hand.Dealt = [];
        hand.LastBegun = report.Begun;
        hand.Unfinished = report.Unfinished;
        Finished += report.Finished;
    }

    /// <summary>The finished iterations, and the share that is done of each of the others.</summary>
    public double CountDone() =>
        Finished + Hands.Sum(hand => hand.Unfinished?.Progress ?? 0) + Paused.Sum(saved => saved.Progress);

    private int? Draw(int limit)
    {
        if (HandedBack.Count == 0)
        {
            return Next < limit ? Next++ : null;
        }

        var lowest = HandedBack.Min;
        HandedBack.Remove(lowest);
        return lowest;
    }
}
