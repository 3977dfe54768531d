using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Checkpoints;

/// <summary>A checkpoint that has been ordered at a barrier. Its parts come in while the run goes on.</summary>
public sealed class PendingCheckpoint
{
    public required CheckpointOrder Order { get; init; }

    public required RunPosition Position { get; init; }

    /// <summary>The iteration that the shards were in, or null. Version 0.1.0 stored it as a list.</summary>
    public required IReadOnlyList<IterationPlace?> Places { get; init; }

    public required IReadOnlyList<int> ShardOfTile { get; init; }

    /// <summary>By shard. Each saves its part even if a backup then takes its shard.</summary>
    public required IReadOnlyList<string> Workers { get; init; }

    /// <summary>Among replicas, the hashes that the parts must have.</summary>
    public IReadOnlyList<string>? States { get; init; }

    public List<ShardSaved> Saves { get; set; } = [];

    /// <summary>Set by the merge that was asked for at the same barrier, which is the first to end after it.</summary>
    public MergedOutput? Output { get; set; }

    public bool IsComplete => Output is not null && Saves.Count == Workers.Count;

    public static PendingCheckpoint At(RoundSchedule rounds, CheckpointOrder order) => new()
    {
        Order = order,
        Position = rounds.DescribePosition(),
        Places = [.. rounds.Iterations.Hands.Select(hand => hand.Unfinished)],
        ShardOfTile = rounds.Cut.ShardOfTile,
        Workers = rounds.Workers,
        States = rounds.Replicas?.States,
    };

    public IEnumerable<string> ListOwing() => Workers.Where((_, shard) => !Saves.Exists(save => save.Shard == shard));

    public bool Awaits(ShardSaved saved) =>
        saved.Checkpoint == Order.Number && !Saves.Exists(earlier => earlier.Shard == saved.Shard);

    public CheckpointCost? MeasureCost() =>
        Saves.Exists(save => save.State is not null)
            ? new CheckpointCost(Order.Encoding, Saves.Max(save => save.Seconds), Order.Number)
            : null;

    public RunPosition CompletePosition()
    {
        var states = Saves.OrderBy(save => save.Shard).Select(save => save.State!).ToList();
        var saved = Position.Saved.ToList();
        foreach (var place in Places)
        {
            if (place is not null)
            {
                saved.Add(new(place.Iteration, place.StepsDone, ShardOfTile, states) { Progress = place.Progress });
            }
        }

        return Position with { Saved = saved };
    }
}
