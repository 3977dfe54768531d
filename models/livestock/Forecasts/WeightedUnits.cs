namespace Holdfast.Livestock.Forecasts;

/// <summary>Some units, to be picked in proportion to their weights.</summary>
internal sealed class WeightedUnits
{
    private readonly int[] units;

    /// <summary>The sum of the weights before each unit, and then of them all.</summary>
    private readonly double[] sums;

    /// <param name="units">In rising order.</param>
    public WeightedUnits(int[] units, IReadOnlyList<double> weights)
    {
        this.units = units;
        sums = new double[units.Length + 1];
        for (var place = 0; place < units.Length; place++)
        {
            sums[place + 1] = sums[place] + weights[place];
        }
    }

    public IReadOnlyList<int> All => units;

    /// <returns>Its place, or a negative number if it is not among them.</returns>
    public int Find(int unit) => units.AsSpan().BinarySearch(unit);

    public double ChanceAt(int place) => place < 0 || sums[^1] == 0 ? 0 : (sums[place + 1] - sums[place]) / sums[^1];

    public double ChanceOf(int unit) => ChanceAt(Find(unit));

    /// <returns>Null if none has any weight.</returns>
    public int? Pick(double uniform)
    {
        var found = sums.AsSpan(1).BinarySearch(uniform * sums[^1]);
        return sums[^1] == 0 ? null : units[Math.Min(found < 0 ? ~found : found, units.Length - 1)];
    }
}
