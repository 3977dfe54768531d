namespace Holdfast.LoadBalancer;

/// <summary>What there is to share out, and among whom.</summary>
/// <param name="Costs">By tile, the seconds of a step at speed 1.</param>
/// <param name="Speeds">By shard. Those of the workers that could join come last.</param>
public sealed record Workload(float[] Costs, double[] Speeds, double FixedSeconds)
{
    /// <summary>A step's length if tiles could be cut at will. No cut does better.</summary>
    public double IdealSeconds => (Costs.Sum(cost => (double)cost) + (FixedSeconds * Speeds.Length)) / Speeds.Sum();

    /// <returns>Null unless the forecast is sound, and is of an iteration that several workers could share.</returns>
    public static Workload? Of(RoundForecast forecast)
    {
        var closed = forecast.Closed;
        var workers = closed.Shards.Select(shard => shard.Worker).Concat(closed.Joiners).ToList();
        return workers.Count > 1 && forecast.IsSound()
            ? new(
                [.. forecast.Latest.Read()],
                [.. workers.Select(each => forecast.Speeds[each])],
                forecast.FixedSeconds)
            : null;
    }

    /// <returns>By shard, at speed 1.</returns>
    public double[] LoadsUnder(int[] cut)
    {
        var loads = new double[Speeds.Length];
        Array.Fill(loads, FixedSeconds);
        for (var tile = 0; tile < cut.Length; tile++)
        {
            loads[cut[tile]] += Costs[tile];
        }

        return loads;
    }

    /// <summary>A step lasts as long as its slowest shard takes.</summary>
    public double SecondsUnder(int[] cut) => LoadsUnder(cut).Select((load, shard) => load / Speeds[shard]).Max();

    /// <returns>By shard, the cost of the tiles with which all would finish together.</returns>
    public double[] FairShares()
    {
        var ideal = IdealSeconds;
        return Array.ConvertAll(Speeds, speed => Math.Max(0, (ideal * speed) - FixedSeconds));
    }
}
