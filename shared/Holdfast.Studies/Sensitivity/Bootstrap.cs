using MathNet.Numerics.Statistics;

namespace Holdfast.Studies.Sensitivity;

/// <summary>Gives a statistic the normal interval of its standard error over resamples.</summary>
internal static class Bootstrap
{
    private const int Resamples = 100;

    public static Measure Of(int key, string name, double[][] rows, RandomKey seed, Func<double[][], double> statistic)
    {
        var value = rows.Length == 0 ? double.NaN : statistic(rows);
        if (rows.Length < 2)
        {
            return new Measure(key, name, value, double.NaN, double.NaN);
        }

        var random = seed.With(-2).Stream();
        var sample = new double[rows.Length][];
        var values = new List<double>();
        for (var resample = 0; resample < Resamples; resample++)
        {
            for (var place = 0; place < sample.Length; place++)
            {
                sample[place] = rows[random.NextIndex(rows.Length)];
            }

            values.Add(statistic(sample));
        }

        var halfWidth = Critical.Normal * values.Where(double.IsFinite).StandardDeviation();
        return new Measure(key, name, value, value - halfWidth, value + halfWidth);
    }
}
