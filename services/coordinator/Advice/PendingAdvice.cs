namespace Holdfast.Coordinator.Advice;

/// <summary>
/// The advice that waits for an epoch's next round. Advisors are not trusted: what is stale or does not fit is dropped.
/// </summary>
public sealed class PendingAdvice
{
    /// <summary>Stands for the shard of a move, which concerns them all.</summary>
    public const int AllShards = -1;

    private const int MostRoundsOld = 4;

    /// <summary>See <see cref="AdviceBasis.Placement"/>.</summary>
    public int Placement { get; set; }

    public MoveAdvised? Move { get; set; }

    public List<BackupAdvised> Backups { get; set; } = [];

    /// <summary>What has been decided for the open round, by shard.</summary>
    public Dictionary<int, Decision> Taken { get; set; } = [];

    /// <summary>The latest CPU shares by worker, the round that they answered, and when they came.</summary>
    public IReadOnlyDictionary<string, double> Shares { get; set; } = new Dictionary<string, double>();

    public int SharesRound { get; set; }

    public DateTimeOffset? SharesAt { get; set; }

    public bool IsFresh(AdviceBasis basis, RoundOpened open) =>
        basis.Epoch == open.Epoch
        && basis.Placement == Placement
        && basis.Round <= open.Round
        && basis.Round >= open.Round - MostRoundsOld;

    /// <param name="joiners">The workers that the run could take in now.</param>
    public static bool Fits(MoveAdvised move, IReadOnlyList<int> cut, int shards, IReadOnlyList<string> joiners) =>
        move.ShardOfTile.Count == cut.Count
        && move.Joiners.Intersect(joiners).Count() == move.Joiners.Count
        && move.ShardOfTile.All(shard => shard >= 0 && shard < shards + move.Joiners.Count)
        && (move.Joiners.Count > 0 || !move.ShardOfTile.SequenceEqual(cut));

    public Dictionary<int, Decision> TakeDecisions()
    {
        var taken = Taken;
        Taken = [];
        return taken;
    }

    public void CountChange()
    {
        Placement++;
        Move = null;
        Backups = [];
    }
}
