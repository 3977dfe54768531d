using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Holdfast.Studies.Sensitivity;

/// <summary>
/// PRCC, as in Marino, Hogue, Ray and Kirschner, "A methodology for performing global uncertainty and sensitivity
/// analysis in systems biology": the correlation of ranks that is left once the other keys' are regressed out.
/// </summary>
internal static class PartialRankCorrelation
{
    private const string Name = "prcc";

    /// <summary>Keeps the matrix invertible where a key's ranks are exactly the outcome's.</summary>
    private const double Ridge = 1e-10;

    /// <param name="inputs">By key, its value at each point.</param>
    public static List<Measure> Of(double[][] inputs, double[] outcomes)
    {
        var freedom = outcomes.Length - inputs.Length - 2;
        var ranks = inputs.Append(outcomes).Select(CentredRanks).ToArray();
        var squares = Array.ConvertAll(ranks, each => Dot(each, each));
        double Correlation(int one, int other) => one == other ? 1 + Ridge
            : squares[one] * squares[other] > 0
                ? Dot(ranks[one], ranks[other]) / Math.Sqrt(squares[one] * squares[other])
                : 0;

        var inverse = Matrix<double>.Build.Dense(ranks.Length, ranks.Length, Correlation).Inverse();
        var last = inputs.Length;
        return
        [
            .. from key in Enumerable.Range(0, inputs.Length)
               let value = -inverse[key, last] / Math.Sqrt(inverse[key, key] * inverse[last, last])
               select WithInterval(key, freedom > 0 && squares[key] * squares[last] > 0 ? value : double.NaN, freedom),
        ];
    }

    private static double[] CentredRanks(double[] values) =>
        values.Length == 0 ? [] : Array.ConvertAll(values.Ranks(), rank => rank - ((values.Length + 1) / 2.0));

    private static double Dot(double[] one, double[] other) => one.Zip(other, (x, y) => x * y).Sum();

    /// <summary>By Fisher's transformation, in which the error is normal with variance 1 / freedom.</summary>
    private static Measure WithInterval(int key, double value, int freedom)
    {
        value = Math.Clamp(value, -1, 1);
        var factor = PortableMath.Exp(2 * Critical.Normal / Math.Sqrt(freedom));
        double Shift(double by) => (((1 + value) * by) - (1 - value)) / (((1 + value) * by) + (1 - value));
        return new Measure(key, Name, value, Shift(1 / factor), Shift(factor));
    }
}
