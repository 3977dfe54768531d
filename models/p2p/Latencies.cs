using System.Runtime.CompilerServices;

namespace Holdfast.P2P;

/// <summary>
/// A message takes one step and a lognormal time. That time is the product of two lognormals: one that belongs to the
/// pair of peers, so that some links are worth finding, and one that is drawn for each message.
/// </summary>
public sealed class Latencies
{
    public const double Least = 1;

    /// <summary>Looking a quantile up saves a logarithm and an exponential, which cost more than an event.</summary>
    private const int Quantiles = 4096;

    private readonly float[] ofLinks;
    private readonly float[] jitters;

    internal Latencies(MapReader keys)
    {
        var median = keys["median"].Means("The median of the lognormal part of the latency, in time steps.")
            .Number(fallback: 2, min: 0.001, max: 1e9);
        var sigma = keys["sigma"].Means("The standard deviation of log latency between pairs of peers.")
            .Number(fallback: 0.6, min: 0, max: 5);
        var jitter = keys["jitter"].Means("The standard deviation of log latency between messages.")
            .Number(fallback: 0.2, min: 0, max: 5);
        ofLinks = Tabulate(new Lognormal(PortableMath.Log(median), sigma));
        jitters = Tabulate(new Lognormal(0, jitter));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Draw(int from, int to, ref RandomStream random)
    {
        var pair = ((long)Math.Min(from, to) << 32) + Math.Max(from, to);
        var link = default(RandomKey).With(pair).Stream().NextIndex(Quantiles);
        return Least + ((double)ofLinks[link] * jitters[random.NextIndex(Quantiles)]);
    }

    private static float[] Tabulate(Lognormal distribution) =>
        [.. Enumerable.Range(0, Quantiles).Select(at => (float)distribution.Quantile((at + 0.5) / Quantiles))];
}
