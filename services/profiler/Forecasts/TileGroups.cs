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

    public Span<float> Slice(float[] byTile, int group) =>
        byTile.AsSpan(group * size, Math.Min(size, tiles - (group * size)));

    public double Sum(float[] byTile, int group)
    {
        var sum = 0.0;
        foreach (var figure in Slice(byTile, group))
        {
            sum += figure;
        }

        return sum;
    }
}
