namespace Holdfast.Contracts;

/// <summary>The profiler's view of the rounds to come.</summary>
/// <param name="Latest">The seconds that a step of each tile took in the closed round, at speed 1.</param>
/// <param name="Ahead">The same for each of the next three rounds. The first of them is open already.</param>
/// <param name="FixedSeconds">What a step of the next round costs every shard at speed 1, whatever its tiles.</param>
/// <param name="Speeds">Of the shards' workers, the spares and the joiners.</param>
public sealed record RoundForecast(
    RoundClosed Closed,
    Floats Latest,
    IReadOnlyList<Floats> Ahead,
    double FixedSeconds,
    IReadOnlyDictionary<string, double> Speeds)
{
    public const int Horizon = 3;

    /// <summary>Whether its figures are consistent. Advisors ignore any forecast whose figures are not.</summary>
    public bool IsSound()
    {
        var tiles = Closed.ShardOfTile.Count;
        var shards = Closed.Shards.Count;
        var workers = Closed.Shards.Select(shard => shard.Worker).Concat(Closed.Spares).Concat(Closed.Joiners);
        return shards > 0
            && Ahead.Count == Horizon
            && Ahead.Append(Latest).All(costs => costs.Read().Length == tiles && Figure.AreSound(costs.Read()))
            && Closed.ShardOfTile.All(shard => shard >= 0 && shard < shards)
            && Figure.IsSound(FixedSeconds)
            && workers.All(worker => Speeds.GetValueOrDefault(worker) is > 0 and var speed && Figure.IsSound(speed));
    }

    /// <returns>By shard, the seconds of a step at speed 1.</returns>
    public double[] SumByShard(Floats tileSeconds)
    {
        var sums = new double[Closed.Shards.Count];
        Array.Fill(sums, FixedSeconds);
        var costs = tileSeconds.Read();
        for (var tile = 0; tile < costs.Length; tile++)
        {
            sums[Closed.ShardOfTile[tile]] += costs[tile];
        }

        return sums;
    }
}
