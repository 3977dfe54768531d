namespace Holdfast.Studies.Sensitivity;

/// <summary>
/// Sobol's indices, by Saltelli and others, "Variance based sensitivity analysis of model output: design and estimator
/// for the total sensitivity index". Each row of the base sample gives a point A, then A with each key in turn taken
/// from B, and then B.
/// </summary>
internal sealed class SaltelliDesign(int rows, int keys, RandomKey key) : SampledDesign
{
    private readonly SobolSequence sequence = new(2 * keys, key);

    public override double[] PointAt(int index)
    {
        var (row, place) = Math.DivRem(index, keys + 2);
        bool IsFromB(int each) => place == each + 1 || place == keys + 1;
        return [.. Enumerable.Range(0, keys).Select(each => sequence.At(row, IsFromB(each) ? keys + each : each))];
    }

    public override List<Measure> Analyse(double[] outcomes, IReadOnlyList<KeyRange> ranges)
    {
        var complete = outcomes.Chunk(keys + 2).Take(rows).Where(row => !row.Any(double.IsNaN)).ToArray();

        // The first-order estimator is far less noisy on outcomes whose mean is 0.
        var mean = complete.SelectMany(row => row).DefaultIfEmpty().Average();
        var centred = Array.ConvertAll(complete, row => Array.ConvertAll(row, value => value - mean));
        return [.. Enumerable.Range(0, keys).SelectMany(Describe)];

        Measure[] Describe(int each) =>
        [
            Bootstrap.Of(each, "first-order", centred, key, sample => ShareOfVariance(sample, FirstOrderTerm(each))),
            Bootstrap.Of(each, "total", centred, key, sample => ShareOfVariance(sample, TotalTerm(each))),
        ];
    }

    private static Func<double[], double> FirstOrderTerm(int each) => row => row[^1] * (row[each + 1] - row[0]);

    /// <summary>Jansen's estimator.</summary>
    private static Func<double[], double> TotalTerm(int each) =>
        row => (row[0] - row[each + 1]) * (row[0] - row[each + 1]) / 2;

    private static double ShareOfVariance(double[][] sample, Func<double[], double> term)
    {
        var terms = 0.0;
        var sum = 0.0;
        var squares = 0.0;
        foreach (var row in sample)
        {
            terms += term(row);
            sum += row[0] + row[^1];
            squares += (row[0] * row[0]) + (row[^1] * row[^1]);
        }

        var mean = sum / (2 * sample.Length);
        var variance = (squares / (2 * sample.Length)) - (mean * mean);
        return variance > 0 ? terms / sample.Length / variance : double.NaN;
    }
}
