namespace Holdfast.Results.Comparisons;

/// <summary>The count, mean and spread of a stream of values, by Welford's method.</summary>
internal struct Moments
{
    private int count;
    private double sum;
    private double runningMean;
    private double squares;

    public readonly int Count => count;

    /// <summary>NaN with fewer than two values.</summary>
    public readonly double Variance => count < 2 ? double.NaN : squares / (count - 1);

    /// <param name="value">NaN, which is an empty cell or a difference from one, is left out.</param>
    public void Add(double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        var distance = value - runningMean;
        count++;
        sum += value;
        runningMean += distance / count;
        squares += distance * (value - runningMean);
    }

    public readonly Estimate Estimate(int intervals = 1)
    {
        // Not the running mean, whose rounding would differ from that in the arm's own summary.
        var mean = sum / count;
        var halfWidth =
            count < 2 ? double.NaN : StudentT.Bound(count - 1, intervals) * Math.Sqrt(squares / (count - 1) / count);
        return new Estimate(count, Finite(mean), Finite(mean - halfWidth), Finite(mean + halfWidth));
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
