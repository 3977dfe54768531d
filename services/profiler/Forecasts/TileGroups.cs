namespace Holdfast.Profiler.Forecasts;

/// <summary>
/// Runs of consecutive tiles, which are neighbours. A single tile's time is mostly noise, and forecasting groups costs
/// the same however many tiles there are.
/// </summary>
internal sealed class TileGroups(int tiles)
{
    private const int MostGroups = 64;

    private readonly int size = Math.Max(1, (tiles + MostGroups - 1) / MostGroups);

    public int Tiles => tiles;

    public int Count => (tiles + size - 1) / size;

    public int Of(int tile) => tile / size;

    /// <returns>By group.</returns>
    public double[] Sum(float[] costs)
    {
        var sums = new double[Count];
        for (var group = 0; group < sums.Length; group++)
        {
            foreach (var cost in Slice(costs, group))
            {
                sums[group] += cost;
            }
        }

        return sums;
    }

    /// <summary>Makes each group's tiles add up to what is wanted, and keeps their shares.</summary>
    public void ScaleTo(double[] wanted, float[] costs)
    {
        var sums = Sum(costs);
        for (var group = 0; group < sums.Length; group++)
        {
            foreach (ref var cost in Slice(costs, group))
            {
                cost = cost > 0 ? (float)(cost * wanted[group] / sums[group]) : 0;
            }
        }
    }

    private Span<float> Slice(float[] costs, int group) =>
        costs.AsSpan(group * size, Math.Min(size, tiles - (group * size)));
}
