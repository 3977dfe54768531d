namespace Holdfast.Studies.Calibration;

/// <summary>Describes weighted particles.</summary>
public sealed class Posterior(IReadOnlyList<Particle> particles)
{
    /// <summary>
    /// A Kolmogorov-Smirnov distance that chance passes once in a hundred times, times the root of n.
    /// </summary>
    private const double ChanceDistance = 1.63;

    /// <summary>A posterior this close to its prior has narrowed by about a fifth or less.</summary>
    private const double NegligibleDistance = 0.1;

    /// <summary>How many equally weighted particles would be as precise.</summary>
    public double EffectiveSize { get; } = 1 / particles.Sum(each => each.Weight * each.Weight);

    public double QuantileOf(Func<Particle, double> value, double share)
    {
        var reached = 0.0;
        var sorted = particles.OrderBy(value).ToList();
        return value(sorted.Find(each => (reached += each.Weight) >= share) ?? sorted[^1]);
    }

    /// <summary>The weight in each of some equal stretches of a key's range, which the prior fills evenly.</summary>
    public double[] HistogramOf(int key, int bins)
    {
        var weights = new double[bins];
        foreach (var particle in particles)
        {
            weights[Math.Min((int)(particle.Place[key] * bins), bins - 1)] += particle.Weight;
        }

        return weights;
    }

    /// <summary>Whether a key's posterior cannot be told from its prior.</summary>
    public bool TellsNothingOf(int key)
    {
        var reached = 0.0;
        var distance = particles.OrderBy(each => each.Place[key])
            .Max(each => Math.Abs((reached += each.Weight) - (each.Weight / 2) - each.Place[key]));
        return distance < Math.Max(NegligibleDistance, ChanceDistance / Math.Sqrt(EffectiveSize));
    }
}
