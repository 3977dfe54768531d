namespace Holdfast.Results;

/// <summary>Student's t distribution, as far as a 95% confidence interval needs it.</summary>
public static class StudentT
{
    /// <summary>The probability of lying within <see cref="Bound"/> of zero.</summary>
    public const double Level = 0.95;

    private const double GaussianBound = 1.959963984540054;

    /// <summary>The exact series has a term for every two degrees. Beyond, the expansion is good to 1e-11.</summary>
    private const int MostDegreesForSeries = 200;

    /// <summary>The 97.5% quantile.</summary>
    public static double Bound(int degreesOfFreedom)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(degreesOfFreedom);
        return degreesOfFreedom > MostDegreesForSeries ? Expand(degreesOfFreedom) : Bisect(degreesOfFreedom);
    }

    internal static double Bisect(int degrees, double level = Level)
    {
        var low = 0.0;
        var high = Math.PI / 2;
        for (var halving = 0; halving < 60; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = ProbabilityWithin(middle, degrees) < level ? (middle, high) : (low, middle);
        }

        return Math.Sqrt(degrees) * Math.Tan(low);
    }

    /// <param name="angle">The one whose tangent is t over the root of the degrees of freedom.</param>
    private static double ProbabilityWithin(double angle, int degrees)
    {
        var (sine, cosine) = Math.SinCos(angle);
        var isOdd = int.IsOddInteger(degrees);
        var term = isOdd ? cosine : 1;
        var sum = 0.0;
        for (var power = degrees % 2; power <= degrees - 2; power += 2)
        {
            sum += term;
            term *= cosine * cosine * (power + 1) / (power + 2);
        }

        return isOdd ? (angle + sine * sum) * 2 / Math.PI : sine * sum;
    }

    /// <summary>The Gaussian quantile, corrected in powers of one over the degrees of freedom.</summary>
    private static double Expand(double degrees)
    {
        const double Square = GaussianBound * GaussianBound;
        const double First = (Square + 1) / 4;
        const double Second = ((5 * Square + 16) * Square + 3) / 96;
        const double Third = (((3 * Square + 19) * Square + 17) * Square - 15) / 384;
        const double Fourth = ((((79 * Square + 776) * Square + 1482) * Square - 1920) * Square - 945) / 92_160;
        return GaussianBound * (1 + (First + (Second + (Third + Fourth / degrees) / degrees) / degrees) / degrees);
    }
}
