namespace Holdfast.LoadBalancer;

/// <summary>
/// Cuts all of a run's tiles again, after section IV of Sui, Harvey and Pallickara. Each way of cutting is judged on
/// the forecast, and also in hindsight: how would it do now, had it been chosen three rounds ago? So noise moves
/// nothing, and a hot spot that wanders is spread round-robin once, not moved every round.
/// </summary>
public sealed class ProactiveApportioning
{
    private const double LeastGain = 0.05;

    /// <summary>A smaller gain must be seen for several rounds on end.</summary>
    private const double UrgentGain = 0.25;
    private const int RoundsToConfirm = 3;

    /// <summary>A cut that moves more tiles must be better by this much.</summary>
    private const double WorthMoreMoves = 0.03;

    /// <summary>
    /// With no past to judge by, a cut that relies on costs is expected to keep this much of its gain.
    /// </summary>
    private const double UntriedShare = 0.8;

    /// <summary>For writing, carrying and reading a byte of a batch.</summary>
    private const double SecondsPerByte = 10e-9;

    private readonly Queue<float[]> earlierForecasts = new();
    private readonly MoveCost cost = new();
    private (int Epoch, int Placement) placement;
    private int roundsWithGain;
    private double lostSeconds;

    public MoveAdvised? Advise(RoundForecast forecast)
    {
        if (Workload.Of(forecast) is not { } latest)
        {
            return null;
        }

        var closed = forecast.Closed;
        int[] present = [.. closed.ShardOfTile!];
        cost.Observe(closed);

        // The first round ahead is open already, so a move serves the two after it.
        var coming = latest with { Costs = Mean(forecast.Ahead[1].Read(), forecast.Ahead[2].Read()) };
        var past = earlierForecasts.TryPeek(out var old) && old.Length == present.Length
            ? latest with { Costs = old }
            : null;
        earlierForecasts.Enqueue(coming.Costs);
        if (earlierForecasts.Count > RoundForecast.Horizon)
        {
            earlierForecasts.Dequeue();
        }

        var without = Math.Min(coming.SecondsUnder(present), latest.SecondsUnder(present));
        var best = without > coming.IdealSeconds / (1 - LeastGain)
            ? Choose(closed, present, coming, latest, past)
            : null;
        if (!IsWorthIt(closed, without, best?.Seconds ?? without))
        {
            return null;
        }

        var reason = closed.Joiners.Count > 0 ? "new workers" : DescribeImbalance(coming, present);
        var prospect = new Prospect($"{reason}: {best!.Way}", without, best.Seconds, cost.Seconds);
        return new MoveAdvised(closed.Basis, best.Cut, closed.Joiners, prospect);
    }

    private static float[] Mean(ReadOnlySpan<float> one, ReadOnlySpan<float> other)
    {
        var mean = new float[one.Length];
        for (var tile = 0; tile < mean.Length; tile++)
        {
            mean[tile] = (one[tile] + other[tile]) / 2;
        }

        return mean;
    }

    private static string DescribeImbalance(Workload work, int[] cut)
    {
        var loads = work.LoadsUnder(cut);
        var last = Enumerable.Range(0, loads.Length).MaxBy(shard => loads[shard] / work.Speeds[shard]);
        return work.Speeds.Average() / work.Speeds[last] > loads[last] / loads.Average()
            ? "slow worker"
            : "heavy shard";
    }

    private static Candidate Choose(RoundClosed closed, int[] present, Workload coming, Workload latest, Workload? past)
    {
        // At worst, traffic grows with the number of neighbours that are kept apart.
        var posting = SecondsPerByte * closed.Shards.Average(shard => Figure.OrZero(shard.Measure.BatchBytes));
        var borders = Math.Max(1, Cuts.CountBorders(present));
        var without = coming.SecondsUnder(present);

        Candidate Judge(string way, Func<Workload, int[]> cutFor, bool usesCosts = true)
        {
            var cut = cutFor(coming);
            var expected = coming.SecondsUnder(cut);
            var proven = !usesCosts ? latest.SecondsUnder(cut)
                : past is not null ? latest.SecondsUnder(cutFor(past))
                : without - (UntriedShare * (without - expected));
            var traffic = posting * Math.Max(0, ((double)Cuts.CountBorders(cut) / borders) - 1);
            return new Candidate(way, cut, Math.Max(expected, proven) + traffic, Cuts.CountMoved(present, cut));
        }

        var dealt = Cuts.RoundRobin(coming);
        Candidate[] candidates =
        [
            Judge("surplus moved", work => Cuts.MoveSurplus(work, present)),
            Judge("cut into runs", work => Cuts.Contiguous(work, present)),
            Judge("dealt out", _ => dealt, usesCosts: false),
            Judge("dealt out and evened", work => Cuts.MoveSurplus(work, dealt)),
        ];
        var shortest = candidates.Min(candidate => candidate.Seconds);
        return candidates.Where(each => each.Seconds <= shortest * (1 + WorthMoreMoves)).MinBy(each => each.Moved)!;
    }

    /// <summary>
    /// Nobody knows how long an imbalance will last. Moving once it has cost as much as a move is never more than
    /// twice as costly as the best choice would have been (the ski-rental rule).
    /// </summary>
    private bool IsWorthIt(RoundClosed closed, double without, double with)
    {
        var gain = without - with;
        var now = (closed.Basis.Epoch, closed.Basis.Placement);
        var isGain = gain > LeastGain * without;
        if (!isGain || placement != now)
        {
            placement = now;
            roundsWithGain = 0;
            lostSeconds = 0;
        }

        roundsWithGain += isGain ? 1 : 0;
        lostSeconds += isGain ? gain * closed.Shards.Max(shard => shard.Steps) : 0;
        var stepsLeft = closed.Progress is > 0 and <= 1 ? closed.Steps * ((1 / closed.Progress) - 1) : double.MaxValue;
        var isSure = closed.Joiners.Count > 0
            || (lostSeconds >= cost.Seconds && (roundsWithGain >= RoundsToConfirm || gain >= UrgentGain * without));
        return isGain && isSure && gain * (stepsLeft - closed.NextSteps) > cost.Seconds;
    }

    private sealed record Candidate(string Way, int[] Cut, double Seconds, int Moved);
}
