namespace Holdfast.Contracts;

/// <summary>A headline column of <c>iterations.csv</c>, summed up over the iterations in which it has a value.</summary>
public sealed record Metric(string Name, string Label, int Column)
{
    public int Count { get; init; }

    public double Mean { get; init; }

    /// <summary>The sum of squared differences from the mean.</summary>
    public double Squares { get; init; }

    public double Least { get; init; }

    public double Greatest { get; init; }

    public double StandardDeviation => Count < 2 ? 0 : Math.Sqrt(Squares / (Count - 1));

    /// <summary>Welford's update, which loses no precision when the values are large and close together.</summary>
    public Metric With(double value)
    {
        var mean = Mean + ((value - Mean) / (Count + 1));
        return this with
        {
            Count = Count + 1,
            Mean = mean,
            Squares = Squares + ((value - Mean) * (value - mean)),
            Least = Count == 0 ? value : Math.Min(Least, value),
            Greatest = Count == 0 ? value : Math.Max(Greatest, value),
        };
    }
}
