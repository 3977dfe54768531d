namespace Holdfast.Sdk;

/// <summary>The Gaussian distribution with a mean of 0 and a deviation of 1.</summary>
internal static class StandardGaussian
{
    private const double CentralReach = 7.0 / 16;

    // The quantile is a ratio of polynomials in each of three regions. Each is a least-squares fit at Chebyshev nodes,
    // in the argument that Quantile passes it, with a relative error below 1e-16.
    private static ReadOnlySpan<double> CentralNumerator =>
    [
        3.5065612442343914, 183.2955229167336, 3738.493771718529, 37785.97249391372,
        199067.89781444563, 528550.9033779663, 629834.7011165228, 257835.31923121275,
        16042.317287764148,
    ];

    private static ReadOnlySpan<double> CentralDenominator =>
    [
        1.0, 55.717282081661835, 1228.417206817706, 13684.989244739665,
        81737.51896189772, 256958.027456861, 390306.57279230485, 236930.80841164463,
        36068.504059980456,
    ];

    private static ReadOnlySpan<double> NearNumerator =>
    [
        1.2513729290570414, 4.429192913462253, 5.932386298924998, 4.06567092902494,
        1.5897167174273943, 0.36728996448441575, 0.04882441751508256, 0.0033109047058858367,
        8.201456525097434e-5,
    ];

    private static ReadOnlySpan<double> NearDenominator =>
    [
        1.0, 2.1536681066775296, 1.8692770807443175, 0.8478385892507767,
        0.21742543567813258, 0.03130649961733837, 0.0022546767465341853, 5.7988223353865135e-5,
        3.881762657557946e-11,
    ];

    private static ReadOnlySpan<double> FarNumerator =>
    [
        8.120594767905024, 5.692162238151042, 1.6026471911396973, 0.23188156745088262,
        0.018282818299423794, 0.0007654553356209445, 1.5181474914741338e-5, 1.0421941772246249e-7,
    ];

    private static ReadOnlySpan<double> FarDenominator =>
    [
        1.0, 0.5216240252863802, 0.10449424597478368, 0.010076728698271368,
        0.00047975788922187824, 1.029293084343856e-5, 7.36938159206398e-8, 9.382433015272409e-16,
    ];

    public static double Quantile(double probability)
    {
        var offset = probability - 0.5;
        if (Math.Abs(offset) <= CentralReach)
        {
            return offset * Ratio(CentralReach * CentralReach - offset * offset, CentralNumerator, CentralDenominator);
        }

        var depth = Math.Sqrt(-PortableMath.Log(Math.Min(probability, 1 - probability)));
        var size = depth switch
        {
            < 6 => Ratio(depth - 1.5, NearNumerator, NearDenominator),
            < double.PositiveInfinity => Ratio(depth - 6, FarNumerator, FarDenominator),
            _ => double.PositiveInfinity,
        };
        return Math.CopySign(size, offset);
    }

    public static double Density(double x) => PortableMath.Exp(-x * x / 2) / Math.Sqrt(Math.Tau);

    /// <summary>The upper tail over the density, for x of at least 0. It stays in range when both underflow.</summary>
    public static double MillsRatio(double x)
    {
        if (x < 2)
        {
            var series = 1.0;
            for (var odd = 51; odd >= 3; odd -= 2)
            {
                series = 1 + series * x * x / odd;
            }

            return 0.5 / Density(x) - x * series;
        }

        var fraction = x;
        for (var level = 100; level >= 1; level--)
        {
            fraction = x + level / fraction;
        }

        return 1 / fraction;
    }

    private static double Ratio(double x, ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator) =>
        PortableMath.Polynomial(x, numerator) / PortableMath.Polynomial(x, denominator);
}
