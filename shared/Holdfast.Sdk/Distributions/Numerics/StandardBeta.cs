namespace Holdfast.Sdk;

/// <summary>The beta distribution from 0 to 1, with shapes a and b.</summary>
internal static class StandardBeta
{
    /// <summary>The regularised incomplete beta function and its complement.</summary>
    public static Tails TailsAt(double a, double b, double x)
    {
        var kernel = SaddlePoint.BetaKernel(a, b, x, 1 - x);

        // The fraction settles quickly only on the near side of the mean.
        return x < (a + 1) / (a + b + 2)
            ? Tails.FromLower(kernel / (a * Fraction(a, b, x)))
            : Tails.FromUpper(kernel / (b * Fraction(b, a, 1 - x)));
    }

    public static double Quantile(double a, double b, double probability) =>
        a == b && probability == 0.5 ? 0.5 : QuantileSearch.Continuous(probability, 1, x => TailsAt(a, b, x));

    /// <summary>The first of two gamma draws, as a share of their sum.</summary>
    public static double Sample(double a, double b, ref RandomStream random)
    {
        if (a < 1 || b < 1)
        {
            var logRatio = StandardGamma.SampleLog(b, ref random) - StandardGamma.SampleLog(a, ref random);
            return 1 / (1 + PortableMath.Exp(logRatio));
        }

        var first = StandardGamma.Sample(a, ref random);
        return first / (first + StandardGamma.Sample(b, ref random));
    }

    private static double Fraction(double a, double b, double x)
    {
        var fraction = new ContinuedFraction(1);
        for (var level = 0; level < ContinuedFraction.MostTerms; level++)
        {
            var rung = a + 2 * level;
            var isOddSettled = fraction.Add(-(a + level) * (a + b + level) * x / (rung * (rung + 1)), 1);
            var isEvenSettled = fraction.Add((level + 1) * (b - (level + 1)) * x / ((rung + 1) * (rung + 2)), 1);
            if (isOddSettled && isEvenSettled)
            {
                break;
            }
        }

        return fraction.Value;
    }
}
