namespace Holdfast.Sdk.Processes;

/// <summary>
/// Values that each last for one interval, and then repeat: staff by the shift, or arrivals by the hour. It never
/// changes, so entities may share it.
/// </summary>
public sealed class Timetable
{
    private readonly double[] values;
    private readonly double sum;

    /// <summary>Creates a timetable that starts at time 0.</summary>
    /// <param name="interval">How long each value lasts.</param>
    /// <param name="values">One for each interval of the cycle. None may be negative.</param>
    public Timetable(double interval, params ReadOnlySpan<double> values)
    {
        this.values = [.. values];
        sum = this.values.Sum();
        Interval = interval;
        if (!(interval > 0 && double.IsFinite(interval + sum)) || values.IsEmpty || this.values.Min() < 0)
        {
            throw new ArgumentException("A timetable needs an interval above 0, and finite values of at least 0.");
        }
    }

    /// <summary>How long each value lasts.</summary>
    public double Interval { get; }

    /// <summary>The values of one cycle.</summary>
    public IReadOnlyList<double> Values => values;

    /// <summary>The value in force at a time.</summary>
    public double ValueAt(double time) => ValueOf((long)(time / Interval));

    /// <summary>
    /// Draws the time until the next arrival of a Poisson process whose rate varies. Each value is the mean number of
    /// arrivals in its interval.
    /// </summary>
    public double NextGap(double now, ref RandomStream random)
    {
        if (sum == 0)
        {
            throw new InvalidOperationException("Every value of the timetable is 0, so nothing ever arrives.");
        }

        // Inverts the cumulative rate, counted from the start of the present interval.
        var interval = (long)(now / Interval);
        var needed = random.NextExponential() + (((now / Interval) - interval) * ValueOf(interval));
        var cycles = Math.Floor(needed / sum);
        needed = Math.Max(0, needed - (cycles * sum));
        for (; needed >= ValueOf(interval); interval++)
        {
            needed -= ValueOf(interval);
        }

        return Math.Max(0, (((cycles * values.Length) + interval + (needed / ValueOf(interval))) * Interval) - now);
    }

    internal double ValueOf(long interval) => values[interval % values.Length];
}
