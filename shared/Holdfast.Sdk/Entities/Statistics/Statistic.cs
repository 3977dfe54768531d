namespace Holdfast.Sdk;

/// <summary>
/// Something that all entities add to and none can read. Its sums are exact, so its metrics are the same for any cut.
/// </summary>
public abstract class Statistic
{
    internal const double Largest = 1e100;

    private protected Statistic(int index, string name)
    {
        Index = index;
        Name = name;
    }

    /// <summary>What its metrics are called, or start with.</summary>
    public string Name { get; }

    internal int Index { get; }
}

/// <summary>A count. Its metrics are NAME, and NAME-rate for each unit of time since the warm-up.</summary>
public sealed class Counter : Statistic
{
    internal Counter(int index, string name)
        : base(index, name)
    {
    }
}

/// <summary>
/// An amount that starts at 0 and lasts until it is changed, such as the length of a queue. Its metric is its mean
/// over the time since the warm-up.
/// </summary>
public sealed class Level : Statistic
{
    internal Level(int index, string name)
        : base(index, name)
    {
    }
}

/// <summary>
/// A histogram of values, whose bins are at most 0.8% wide. Its metrics are the mean as NAME, and NAME-p50,
/// NAME-p95, NAME-p99 and NAME-max.
/// </summary>
public sealed class Observations : Statistic
{
    internal static readonly int[] Percentiles = [50, 95, 99];

    internal Observations(int index, string name)
        : base(index, name)
    {
    }
}
