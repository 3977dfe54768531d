namespace Holdfast.Sdk;

/// <summary>
/// Ratios of powers and factorials, written so that no two large logarithms cancel (Loader's saddle-point form).
/// </summary>
internal static class SaddlePoint
{
    private static ReadOnlySpan<double> StirlingSeries =>
        [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156];

    /// <summary>mean^count · e^-mean / count!, where the count need not be whole.</summary>
    public static double PoissonMass(double count, double mean) =>
        count == 0
            ? PortableMath.Exp(-mean)
            : PortableMath.Exp(-StirlingError(count) - Deviance(count, mean)) / Math.Sqrt(Math.Tau * count);

    /// <summary>x^a · y^b / B(a, b), where y is 1 - x.</summary>
    public static double BetaKernel(double a, double b, double x, double y)
    {
        var total = a + b;
        var errors = StirlingError(total) - StirlingError(a) - StirlingError(b);
        var deviances = Deviance(a, total * x) + Deviance(b, total * y);
        return Math.Sqrt(a * b / (Math.Tau * total)) * PortableMath.Exp(errors - deviances);
    }

    /// <summary>The logarithm of the ratio of n! to Stirling's formula for it.</summary>
    private static double StirlingError(double n)
    {
        // The series is accurate only from 10, so a smaller argument climbs there.
        var climb = 0.0;
        for (; n < 10; n++)
        {
            climb += (n + 0.5) * PortableMath.LogOnePlus(1 / n) - 1;
        }

        return climb + PortableMath.Polynomial(1 / (n * n), StirlingSeries) / n;
    }

    /// <summary>count · log(count / mean) + mean - count.</summary>
    private static double Deviance(double count, double mean)
    {
        var gap = (count - mean) / (count + mean);
        if (Math.Abs(gap) > 0.2)
        {
            var ratio = count / mean;
            var log = double.IsNormal(ratio)
                ? PortableMath.Log(ratio)
                : PortableMath.Log(count) - PortableMath.Log(mean);
            return count * log + (mean - count);
        }

        // The logarithm is 2·atanh(gap), whose first term nearly cancels the rest and so is taken out by hand.
        var series = 0.0;
        for (var odd = 25; odd >= 3; odd -= 2)
        {
            series = (series + 1.0 / odd) * gap * gap;
        }

        return gap * (count - mean + 2 * count * series);
    }
}
