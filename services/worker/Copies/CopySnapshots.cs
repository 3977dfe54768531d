using Holdfast.Engine.Snapshots;

namespace Holdfast.Worker.Copies;

/// <summary>Takes a copy's snapshots: for checkpoints, moves, backups and votes.</summary>
internal sealed class CopySnapshots(TimeProvider clock)
{
    /// <summary>
    /// Of a run's time, the most that goes into snapshots which no backup has asked for. So a small state is kept in
    /// every round, and a large one only now and then.
    /// </summary>
    private const double BudgetShare = 0.01;

    /// <summary>Enough for the first snapshot, which includes compiling its code.</summary>
    private const double MostBudgetSeconds = 0.05;

    private double budgetSeconds = MostBudgetSeconds;
    private double lastSeconds;
    private long lastBytes;
    private volatile bool keepsStart;

    /// <summary>Among replicas, the state hashed in the last ballot. Only this is ever saved or sent.</summary>
    private ShardSnapshot? voted;

    /// <summary>Whether a backup could replay the open round.</summary>
    public bool KeepsStart => keepsStart;

    public ShardMeasure Measure =>
        new() { SaveSeconds = lastSeconds, StateBytes = lastBytes, KeepsStart = budgetSeconds > 0 };

    /// <summary>A checkpoint holds the world once, with shard 0, unless each shard's state must match a vote.</summary>
    public static ShardSnapshot? ForCheckpoint(ShardSnapshot? snapshot, RoundOpened round, int shard) =>
        snapshot is not null && !HoldsWorld(round, shard) ? snapshot with { World = [] } : snapshot;

    /// <returns>Null if nothing needs it, and between iterations.</returns>
    public ShardSnapshot? TakeAtStart(Copy? copy, RoundOpened round, int shard, bool isForCheckpoint)
    {
        var isMove = round.Cut.IsMove;
        keepsStart = round.AllowsBackups && !isMove && (round.Orders[shard].Backup is not null || budgetSeconds > 0);
        var snapshot = voted;
        voted = null;
        if (round.Replication == ReplicationMode.None && (keepsStart || isMove || isForCheckpoint))
        {
            snapshot = Take(copy, withWorld: keepsStart || isMove || HoldsWorld(round, shard));
        }

        budgetSeconds -= keepsStart ? lastSeconds : 0;
        return snapshot;
    }

    /// <returns>The state to vote on, or null if there is none.</returns>
    public ShardSnapshot? TakeAtEnd(Copy copy, RoundOpened round) =>
        voted = round.Replication != ReplicationMode.None && !copy.IsInStep ? Take(copy, withWorld: true) : null;

    public void CountRound(double seconds) =>
        budgetSeconds = Math.Min(MostBudgetSeconds, budgetSeconds + (BudgetShare * seconds));

    public void Release() => voted = null;

    private static bool HoldsWorld(RoundOpened round, int shard) =>
        shard == 0 || round.Replication != ReplicationMode.None;

    private ShardSnapshot? Take(Copy? copy, bool withWorld)
    {
        var start = clock.GetTimestamp();
        var snapshot = copy?.Save(withWorld);
        if (snapshot is not null)
        {
            lastBytes = snapshot.World.Length + snapshot.Tiles.Values.Sum(tile => (long)tile.Length);
            lastSeconds = clock.GetElapsedTime(start).TotalSeconds;
        }

        return snapshot;
    }
}
