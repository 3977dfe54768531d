namespace Holdfast.LoadBalancer;

/// <summary>What a move holds a run up for: as measured once there has been one, and until then a guess.</summary>
public sealed class MoveCost
{
    private const double LeastSeconds = 0.002;
    private const double GuessedSecondsPerEntity = 1e-6;

    /// <summary>State is saved, sent, given a new engine and loaded.</summary>
    private const int SavesInAMove = 4;
    private const double WeightOfLatest = 0.5;

    private double? measured;

    public double Seconds { get; private set; }

    public void Observe(RoundClosed closed)
    {
        var moving = closed.Shards.Max(shard => shard.Loser is null ? Figure.OrZero(shard.Measure.MoveSeconds) : 0);
        if (moving > 0)
        {
            measured = measured is { } before ? before + (WeightOfLatest * (moving - before)) : moving;
        }

        var saving = closed.Shards.Max(shard => Figure.OrZero(shard.Measure.SaveSeconds));
        var guess = Math.Max(SavesInAMove * saving, GuessedSecondsPerEntity * closed.Plan.Entities);
        Seconds = LeastSeconds + (measured ?? guess);
    }
}
