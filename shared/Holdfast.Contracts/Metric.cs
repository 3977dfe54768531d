namespace Holdfast.Contracts;

/// <summary>
/// A headline column of <c>iterations.csv</c>, summed up over the iterations in which it has a value.
/// </summary>
public sealed record Metric(string Name, string Label, int Column)
{
    public int Count { get; init; }

    public double Sum { get; init; }

    /// <summary>The sum of squared differences from the mean.</summary>
    public double Squares { get; init; }

    public double Least { get; init; }

    public double Greatest { get; init; }

    public double Mean => Count == 0 ? 0 : Sum / Count;

    /// <summary>Rounding in the mean would give equal values a tiny spread.</summary>
    public double StandardDeviation => Count < 2 || Least == Greatest ? 0 : Math.Sqrt(Squares / (Count - 1));

    /// <summary>The squares follow Welford, which keeps precision when values are large and close together.</summary>
    public Metric With(double value)
    {
        var mean = (Sum + value) / (Count + 1);
        return this with
        {
            Count = Count + 1,
            Sum = Sum + value,
            Squares = Squares + Math.Max(0, (value - Mean) * (value - mean)),
            Least = Count == 0 ? value : Math.Min(Least, value),
            Greatest = Count == 0 ? value : Math.Max(Greatest, value),
        };
    }
}
