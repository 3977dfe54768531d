namespace Holdfast.Sdk;

/// <summary>
/// A result that entities can add to, but cannot read. It comes out the same on any number of workers.
/// </summary>
public abstract class Statistic
{
    internal const double Largest = 1e100;

    private protected Statistic(int index, string name)
    {
        Index = index;
        Name = name;
    }

    /// <summary>The name of its main metric, and the start of the names of the others.</summary>
    public string Name { get; }

    internal int Index { get; }
}

/// <summary>
/// A count of occurrences. Its metrics are NAME, the total, and NAME-rate, the total per unit of time after the warm-up
/// period.
/// </summary>
public sealed class Counter : Statistic
{
    internal Counter(int index, string name)
        : base(index, name)
    {
    }
}

/// <summary>
/// A quantity that starts at 0 and goes up and down, such as the length of a queue. Its metric is its time-weighted
/// mean after the warm-up period.
/// </summary>
public sealed class Level : Statistic
{
    internal Level(int index, string name)
        : base(index, name)
    {
    }
}

/// <summary>
/// A histogram of observed values, such as waiting times. Its metrics are NAME, the mean; the percentiles NAME-p50,
/// NAME-p95 and NAME-p99, which are accurate to 0.8%; and NAME-max.
/// </summary>
public sealed class Observations : Statistic
{
    internal static readonly int[] Percentiles = [50, 95, 99];

    internal Observations(int index, string name)
        : base(index, name)
    {
    }
}
