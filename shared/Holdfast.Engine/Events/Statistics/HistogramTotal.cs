namespace Holdfast.Engine.Events.Statistics;

/// <summary>
/// A value's bin is its sign, its exponent and the top 7 bits of its fraction, so no range need be given.
/// </summary>
internal sealed class HistogramTotal(double warmUp) : Total
{
    private const int ExponentShift = 52;
    private const int BinShift = 45;
    private const int BinsInAPage = 1 << (ExponentShift - BinShift);
    private const int FirstNegativePage = 2048;

    private readonly ExactSum sum = new();

    /// <summary>By sign and exponent.</summary>
    private readonly long[]?[] pages = new long[2 * FirstNegativePage][];
    private double greatest = double.NegativeInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(double time, long value)
    {
        if (time >= warmUp)
        {
            var observed = BitConverter.Int64BitsToDouble(value);
            sum.Add(observed);
            greatest = Math.Max(greatest, observed);
            (pages[value >>> ExponentShift] ??= new long[BinsInAPage])[(value >>> BinShift) % BinsInAPage]++;
        }
    }

    public override void SaveOrAdd(StateArchive archive)
    {
        sum.SaveOrAdd(archive);
        var other = greatest;
        archive.Keep(ref other);
        greatest = Math.Max(greatest, other);

        List<int> used = [.. Enumerable.Range(0, pages.Length).Where(page => pages[page] is not null)];
        archive.Keep(used);
        if (used.Exists(page => (uint)page >= 2 * FirstNegativePage))
        {
            throw new InvalidDataException("A saved histogram has bins that do not exist.");
        }

        foreach (var page in used)
        {
            foreach (ref var count in (pages[page] ??= new long[BinsInAPage]).AsSpan())
            {
                SaveOrAdd(ref count, archive);
            }
        }
    }

    public override IEnumerable<double> Measure(double end)
    {
        var bins = ListBins().ToList();
        var count = bins.Sum(bin => bin.Count);
        return count == 0
            ? Enumerable.Repeat(double.NaN, Observations.Percentiles.Length + 2)
            : [sum.Round() / count, .. Observations.Percentiles.Select(at => Percentile(bins, count, at)), greatest];
    }

    /// <summary>Those that are not empty, from the lowest. Each holds its edge nearer to 0 and not the other.</summary>
    public IEnumerable<(double Near, double Far, long Count)> ListBins() =>
        Enumerable.Range(0, pages.Length)
            .Where(page => pages[page] is not null)
            .SelectMany(page => Enumerable.Range(page * BinsInAPage, BinsInAPage))
            .Select(
                bin => (Near: EdgeOf(bin), Far: EdgeOf(bin + 1), Count: pages[bin / BinsInAPage]![bin % BinsInAPage]))
            .Where(bin => bin.Count > 0)
            .OrderBy(bin => bin.Near);

    private static double EdgeOf(long bin) => BitConverter.Int64BitsToDouble(bin << BinShift);

    /// <summary>The near edge is exact for 0 and for small whole numbers, which the middle would not be.</summary>
    private static double Percentile(List<(double Near, double Far, long Count)> bins, long count, int share)
    {
        var left = (((Int128)count * share) + 99) / 100;
        return bins.Find(bin => (left -= bin.Count) <= 0).Near;
    }
}
