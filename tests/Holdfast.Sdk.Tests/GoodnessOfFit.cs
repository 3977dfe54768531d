using MathNet.Numerics.Distributions;

namespace Holdfast.Sdk.Tests;

/// <summary>Tests of samples against theory. A correct sampler fails each for about one seed in 10,000.</summary>
internal static class GoodnessOfFit
{
    private const double Significance = 1e-4;

    public static void AssertKolmogorovSmirnov(IEnumerable<double> samples, Func<double, double> cdf)
    {
        var shares = samples.Order().Select(cdf).ToList();
        double count = shares.Count;
        var gaps = shares.Select((share, rank) => Math.Max(share - rank / count, (rank + 1) / count - share));

        var limit = Math.Sqrt(-Math.Log(Significance / 2) / (2 * count));
        Assert.All(shares, share => Assert.InRange(share, 0, 1));
        Assert.InRange(gaps.Max(), 0, limit);
    }

    public static void AssertChiSquared(IReadOnlyList<(int Observed, double Expected)> cells)
    {
        var statistic = cells.Sum(cell => Math.Pow(cell.Observed - cell.Expected, 2) / cell.Expected);

        Assert.InRange(ChiSquared.CDF(cells.Count - 1, statistic), 0, 1 - Significance);
    }

    public static void AssertEvenlySpread(IEnumerable<int> indices, int cellCount)
    {
        var counts = new int[cellCount];
        foreach (var index in indices)
        {
            counts[index]++;
        }

        var expected = counts.Average();
        AssertChiSquared([.. counts.Select(count => (count, expected))]);
    }
}
