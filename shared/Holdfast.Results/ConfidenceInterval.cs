namespace Holdfast.Results;

/// <summary>Where a metric's true mean is likely to lie. Iterations are independent, so Student's t applies.</summary>
public sealed record ConfidenceInterval(double Level, double Low, double High)
{
    /// <returns>Null if the metric has fewer than two values.</returns>
    public static ConfidenceInterval? Of(Metric metric)
    {
        if (metric.Count < 2)
        {
            return null;
        }

        var halfWidth = StudentT.Bound(metric.Count - 1) * metric.StandardDeviation / Math.Sqrt(metric.Count);
        return new ConfidenceInterval(StudentT.Level, metric.Mean - halfWidth, metric.Mean + halfWidth);
    }
}
