namespace Holdfast.Sdk;

/// <summary>The gamma distribution with a scale of 1.</summary>
internal static class StandardGamma
{
    private const int MostAttempts = 64;

    /// <summary>The regularised incomplete gamma functions.</summary>
    public static Tails TailsAt(double shape, double x)
    {
        var mass = SaddlePoint.PoissonMass(shape, x);
        if (x < shape + 1)
        {
            return Tails.FromLower(mass * LowerSeries(shape, x));
        }

        return Tails.FromUpper(mass == 0 ? 0 : shape * mass / UpperFraction(shape, x));
    }

    /// <summary>Marsaglia and Tsang's method, which keeps over 95% of its attempts.</summary>
    public static double Sample(double shape, ref RandomStream random)
    {
        if (shape < 1)
        {
            return PortableMath.Exp(SampleLog(shape, ref random));
        }

        var centre = shape - 1.0 / 3;
        var spread = 1 / Math.Sqrt(9 * centre);
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var normal = StandardGaussian.Quantile(random.NextOpenUniform());
            var root = 1 + spread * normal;
            if (root <= 0)
            {
                continue;
            }

            var cube = root * root * root;
            var square = normal * normal;
            var uniform = random.NextOpenUniform();
            if (uniform < 1 - 0.0331 * square * square
                || PortableMath.Log(uniform) < square / 2 + centre * (1 - cube + PortableMath.Log(cube)))
            {
                return centre * cube;
            }
        }

        return centre;
    }

    /// <summary>The logarithm of a draw. With a small shape the draw itself often underflows.</summary>
    public static double SampleLog(double shape, ref RandomStream random) =>
        PortableMath.Log(Sample(shape + 1, ref random)) + PortableMath.Log(random.NextOpenUniform()) / shape;

    private static double LowerSeries(double shape, double x)
    {
        var term = 1.0;
        var sum = 1.0;
        for (var index = 1; index < ContinuedFraction.MostTerms && term > 1e-17 * sum; index++)
        {
            term *= x / (shape + index);
            sum += term;
        }

        return sum;
    }

    private static double UpperFraction(double shape, double x)
    {
        var first = x - shape + 1;
        var fraction = new ContinuedFraction(first);
        for (var level = 1; level < ContinuedFraction.MostTerms; level++)
        {
            if (fraction.Add(level * (shape - level), first + 2 * level))
            {
                break;
            }
        }

        return fraction.Value;
    }
}
