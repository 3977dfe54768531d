namespace Holdfast.Hotspot;

/// <param name="WorkMilliseconds">Of one step, over all cells.</param>
/// <param name="StateKilobytes">Over all cells.</param>
internal sealed record HotspotParameters(
    int Cells,
    int Steps,
    double WorkMilliseconds,
    double StateKilobytes,
    CostKind Cost,
    double Skew)
{
    private const int LeastBytesPerCell = 8;
    private const int BytesPerKilobyte = 1024;

    /// <summary>One worker may hold every cell, and what it saves must stay below 2 GB.</summary>
    private const int MostKilobytes = 1024 * 1024;

    public int BytesPerCell =>
        Math.Max(LeastBytesPerCell, (int)Math.Ceiling(StateKilobytes * BytesPerKilobyte / Cells));

    public static HotspotParameters Read(MapReader keys) => new(
        keys["cells"].Means("The number of cells. Each is one entity.")
            .Integer(fallback: 1024, min: 1, max: 10_000_000),
        keys["steps"].Means("The length of an iteration.").Integer(fallback: 100, min: 1, max: 100_000_000),
        keys["work-ms"].Means("Milliseconds of work in one step, summed over all cells.")
            .Number(fallback: 10, min: 0, max: 3_600_000),
        keys["state-kb"].Means("Kilobytes of state, summed over all cells.")
            .Number(fallback: 64, min: 0, max: MostKilobytes),
        (CostKind)keys["cost"].Means("Whether the work uses the CPU (spin) or only takes time (sleep).")
            .Choice(["spin", "sleep"], fallback: 0),
        keys["skew"].Means("0 spreads the work evenly. 1 puts 80% of it in a moving tenth of the cells.")
            .Number(fallback: 0, min: 0, max: 1));
}
