using Holdfast.Coordinator.Rounds;

namespace Holdfast.Coordinator.Checkpoints;

/// <summary>A checkpoint that has been ordered at a barrier. Its parts come in while the run goes on.</summary>
public sealed class PendingCheckpoint
{
    public required CheckpointOrder Order { get; init; }

    /// <summary>That of the round which begins with it.</summary>
    public Guid Stamp { get; init; }

    public required RunPosition Position { get; init; }

    /// <summary>The iteration that the shards were in, if any.</summary>
    public IterationPlace? Place { get; init; }

    public required IReadOnlyList<int> ShardOfTile { get; init; }

    /// <summary>By shard. Each saves its part even if a backup then takes its shard.</summary>
    public required IReadOnlyList<string> Workers { get; init; }

    /// <summary>Among replicas, the hashes that the parts must have.</summary>
    public IReadOnlyList<string>? States { get; init; }

    /// <summary>In order of shard.</summary>
    public List<ShardSaved> Saves { get; set; } = [];

    /// <summary>Set by the merge that was asked for at the same barrier, which is the first to end after it.</summary>
    public MergedOutput? Output { get; set; }

    public bool HasAllSaves => Saves.Count == Workers.Count;

    public static PendingCheckpoint At(RoundSchedule rounds, CheckpointOrder order, Guid stamp) => new()
    {
        Order = order,
        Stamp = stamp,
        Position = rounds.DescribePosition(),
        Place = rounds.Iterations.Current,
        ShardOfTile = rounds.Cut.ShardOfTile,
        Workers = rounds.Workers,
        States = rounds.Replicas?.States,
    };

    /// <summary>The workers whose parts have yet to come.</summary>
    public IEnumerable<string> ListOwing() =>
        Workers.Index().ExceptBy(Saves.Select(save => save.Shard), each => each.Index).Select(each => each.Item);

    /// <returns>Whether any was new.</returns>
    public bool TryAdd(IEnumerable<ShardSaved> saves)
    {
        var before = Saves.Count;
        Saves = [.. Saves.UnionBy(saves, save => save.Shard).OrderBy(save => save.Shard)];
        return Saves.Count > before;
    }

    /// <returns>A worker that has stored another state than the replicas voted for, or null.</returns>
    public string? FindUnvotedSaver() =>
        Saves.Find(save => States is not null && States[save.Shard] != (save.State?.Hash ?? "")) is { } wrong
            ? Workers[wrong.Shard]
            : null;

    public CheckpointCost? MeasureCost() =>
        Saves.Exists(save => save.State is not null)
            ? new CheckpointCost(Order.Encoding, Saves.Max(save => save.Seconds), Order.Number)
            : null;

    public RunPosition CompletePosition()
    {
        if (Place is null)
        {
            return Position;
        }

        var saved =
            new SavedIteration(Place.Iteration, Place.StepsDone, ShardOfTile, Saves.ConvertAll(save => save.State!));
        return Position with { Saved = [.. Position.Saved, saved with { Progress = Place.Progress }] };
    }
}
