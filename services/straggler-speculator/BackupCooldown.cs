namespace Holdfast.StragglerSpeculator;

/// <summary>
/// Gives a shard no new backup for some rounds after one, and for longer after each backup that lost its race.
/// </summary>
internal sealed class BackupCooldown
{
    private const int FewestRounds = 3;
    private const int MostRounds = 1024;

    private readonly Dictionary<int, (int Since, int Rounds, string Spare)> byShard = [];

    public bool Allows(int shard, int round) =>
        !byShard.TryGetValue(shard, out var last) || round >= last.Since + last.Rounds;

    /// <param name="holder">The worker that has the shard now.</param>
    public void CountBackup(int shard, int round, string holder, string spare)
    {
        var hasLost = byShard.TryGetValue(shard, out var last) && last.Spare != holder;
        byShard[shard] = (round, hasLost ? Math.Min(MostRounds, 4 * last.Rounds) : FewestRounds, spare);
    }
}
