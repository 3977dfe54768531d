namespace Holdfast.SearchEngine;

/// <summary>Queries whose popularity follows Zipf's law. They come at random, and faster in regular bursts.</summary>
internal sealed class ZipfQueries : QuerySource
{
    private readonly double[] cumulative;
    private readonly double rate;
    private readonly (double Every, double Length, double Factor) bursts;

    public ZipfQueries(MapReader keys)
    {
        Count = keys["queries"].Means("The number of queries.").Integer(fallback: 10_000, min: 1, max: MostQueries);
        rate = keys["rate"].Means("Queries per second, outside bursts.").Number(fallback: 1000, min: 1e-6, max: 1e9);
        bursts = keys["bursts"].Map(ReadBursts);
        MeanRate = rate * (1 + ((bursts.Factor - 1) * bursts.Length / bursts.Every));

        var exponent = keys["zipf-exponent"].Means("The exponent of Zipf's law for the popularity of queries.")
            .Number(fallback: 0.8, min: 0, max: 10);
        var distinct = keys["distinct-queries"].Means("The number of different queries.")
            .Integer(fallback: 100_000, min: 1, max: 10_000_000);
        cumulative = new double[distinct];
        var sum = 0.0;
        for (var rank = 0; rank < cumulative.Length; rank++)
        {
            cumulative[rank] = sum += PortableMath.Pow(rank + 1, -exponent);
        }
    }

    /// <summary>Candidates come at the rate of a burst, and outside one they are thinned.</summary>
    public override (double Gap, int Terms) Next(int id, double now, ref RandomStream random)
    {
        var gap = 0.0;
        do
        {
            gap += random.NextExponential(1 / (rate * bursts.Factor));
        }
        while (!IsInBurst(now + gap) && random.NextUniform() * bursts.Factor >= 1);

        var found = cumulative.AsSpan().BinarySearch(random.NextUniform() * cumulative[^1]);
        return (gap, found < 0 ? ~found : found);
    }

    private static (double, double, double) ReadBursts(MapReader keys)
    {
        var every = keys["every"].Means("Seconds from one burst to the next.")
            .Number(fallback: 10, min: 1e-6, max: 1e9);
        var length = keys["length"].Means("Seconds that a burst lasts.")
            .Number(fallback: every / 10, min: 0, max: every);
        var factor = keys["factor"].Means("Multiplies the rate during a burst.").Number(fallback: 2, min: 1, max: 1000);
        return (every, length, factor);
    }

    /// <summary>A burst lies in the middle of each period.</summary>
    private bool IsInBurst(double time) => Math.Abs((time % bursts.Every) - (bursts.Every / 2)) < bursts.Length / 2;
}
