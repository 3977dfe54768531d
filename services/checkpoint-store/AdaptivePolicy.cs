namespace Holdfast.CheckpointStore;

/// <summary>
/// Chooses when to take the next checkpoint and how to encode it, after section 3.4 of Sui, Malensek, Harvey and
/// Pallickara: as seldom as keeps the cost within a budget, but never so seldom that more than max-lost is at risk.
/// </summary>
public static class AdaptivePolicy
{
    /// <summary>The share of a run's time that checkpoints may take, when max-lost leaves a choice.</summary>
    public const double Budget = 0.004;

    /// <summary>A checkpoint also costs messages and a manifest, which the shards' times do not show.</summary>
    public const double ShortestSeconds = 2;

    /// <summary>State and machines change, so an encoding that lost is tried again after so many checkpoints.</summary>
    public const int CheckpointsBetweenTrials = 25;

    private const double WeightOfLatest = 0.5;

    /// <summary>A forecast of size is believed only up to this factor, either way.</summary>
    private const double GreatestGrowth = 4;

    /// <param name="measured">The cost of the checkpoint just taken, or null if it held no state.</param>
    /// <param name="roundSeconds">The forecast length of a round.</param>
    /// <param name="growth">How many times as large, and so as costly, the next checkpoint is forecast to be.</param>
    public static CheckpointAdvice Advise(
        CheckpointSettings settings,
        CheckpointAdvice before,
        CheckpointCost? measured,
        double roundSeconds,
        double growth = 1)
    {
        if (measured is null)
        {
            return before;
        }

        var earlier = before.Costs.FirstOrDefault(cost => cost.Encoding == measured.Encoding) ?? measured;
        var blended = measured with
        {
            Seconds = earlier.Seconds + (WeightOfLatest * (measured.Seconds - earlier.Seconds)),
        };
        List<CheckpointCost> costs = [.. before.Costs.Where(cost => cost.Encoding != measured.Encoding), blended];
        var cheapest = costs.MinBy(cost => cost.Seconds)!;
        growth = growth > 0 && Figure.IsSound(growth) ? Math.Clamp(growth, 1 / GreatestGrowth, GreatestGrowth) : 1;

        // Work stays at risk until the next checkpoint is committed, which is a round and a write after it is ordered.
        var writeSeconds = blended.Seconds * Math.Max(1, growth);
        var longest = settings.MaxLostSeconds - (2 * Figure.OrZero(roundSeconds)) - (2 * writeSeconds);
        var affordable = Math.Max(ShortestSeconds, cheapest.Seconds * growth / Budget);
        var interval = Math.Max(settings.MaxLostSeconds / 2, longest);
        return new CheckpointAdvice(Math.Min(affordable, interval), Choose(costs, cheapest, measured.Number), costs);
    }

    private static CheckpointEncoding Choose(List<CheckpointCost> costs, CheckpointCost cheapest, int number)
    {
        foreach (var encoding in Enum.GetValues<CheckpointEncoding>())
        {
            var cost = costs.Find(cost => cost.Encoding == encoding);
            if (cost is null || number - cost.Number >= CheckpointsBetweenTrials)
            {
                return encoding;
            }
        }

        return cheapest.Encoding;
    }
}
