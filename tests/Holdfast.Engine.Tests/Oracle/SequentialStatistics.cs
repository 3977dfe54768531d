namespace Holdfast.Engine.Tests.Oracle;

/// <summary>Statistics as a textbook keeps them: a running level, and every value observed.</summary>
internal sealed class SequentialStatistics(double warmUp)
{
    private readonly List<double> values = [];
    private long count;
    private decimal level;
    private double area;
    private double lastChange;

    public void Count(double now, long amount) => count += now >= warmUp ? amount : 0;

    public void Change(double now, double amount)
    {
        area += (double)level * Math.Max(0, now - Math.Max(lastChange, warmUp));
        level += (decimal)amount;
        lastChange = now;
    }

    public void Observe(double now, double value)
    {
        if (now >= warmUp)
        {
            values.Add(value);
        }
    }

    /// <summary>Each metric, and how far from it the kernel's may be.</summary>
    public IEnumerable<(string Name, double Value, double Tolerance)> Measure(double end)
    {
        Change(end, 0);
        values.Sort();
        var (span, hasValues) = (end > warmUp ? end - warmUp : double.NaN, values.Count > 0);
        yield return ("end-time", end, 0);
        yield return ("count", count, 0);
        yield return ("count-rate", count / span, 0);
        yield return ("level", area / span, 1e-9);
        yield return ("size", hasValues ? values.Average() : double.NaN, 1e-12 * values.Sum(Math.Abs));
        yield return ("size-max", hasValues ? values[^1] : double.NaN, 0);
        foreach (var share in (int[])[50, 95, 99])
        {
            var value = hasValues ? values[(int)Math.Ceiling(values.Count * share / 100m) - 1] : double.NaN;
            yield return ($"size-p{share}", value, hasValues ? Math.Abs(value) / 128 : 0);
        }
    }
}
