using System.Text.Json.Serialization;

namespace Holdfast.Results;

public sealed record SecondsView(double Total, double Load, double Simulate)
{
    internal static SecondsView Of(RunSummary run) =>
        new(Math.Round(run.TotalSeconds, 4), Math.Round(run.LoadSeconds, 4), Math.Round(run.SimulateSeconds, 4));
}

public sealed record SpreadView(
    string Label,
    int Count,
    double Deviation,
    double Min,
    double Max,
    double Sum,
    double Squares)
{
    internal static SpreadView Of(Metric each) =>
        new(each.Label, each.Count, each.StandardDeviation, each.Least, each.Greatest, each.Sum, each.Squares);

    internal Metric ToMetric(string name) => new(name, Label, Column: 0)
    {
        Count = Count,
        Sum = Sum,
        Squares = SummaryView.NotNegative(Squares),
        Least = Min,
        Greatest = Max,
    };
}

public sealed record PartitionView(
    string Strategy,
    int Parts,
    double Cut,
    double Balance,
    [property: JsonPropertyName("load-balance")] double LoadBalance)
{
    internal static PartitionView Of(PartitionReport cut) => new(
        cut.Strategy,
        cut.Parts,
        Math.Round(cut.Cut, 6),
        Math.Round(cut.Balance, 4),
        Math.Round(cut.LoadBalance, 4));

    internal PartitionReport ToReport() => new(Strategy, Parts, Cut, Balance, LoadBalance);
}

public sealed record ForecastsView(
    int Rounds,
    long Steps,
    [property: JsonPropertyName("learned-rounds")] int LearnedRounds,
    double Accuracy,
    [property: JsonPropertyName("last-value-accuracy")] double LastValueAccuracy)
{
    internal static ForecastsView Of(ForecastAccuracy made) =>
        new(made.Rounds, made.Steps, made.LearnedRounds, Math.Round(made.Forecast, 4), Math.Round(made.LastValue, 4));

    internal ForecastAccuracy ToAccuracy() => new(Rounds, Steps, LearnedRounds, Accuracy, LastValueAccuracy);
}

public sealed record JobCostsView(int Jobs, double Error, [property: JsonPropertyName("mean-error")] double MeanError)
{
    internal static JobCostsView Of(CostAccuracy made) =>
        new(made.Jobs, Math.Round(made.Error, 4), Math.Round(made.MeanError, 4));
}

public sealed record OpenLeaseView(
    string Kind,
    int Point,
    int First,
    int Count,
    double Done,
    IReadOnlyList<string> Workers)
{
    internal static OpenLeaseView Of(LeaseView lease) => new(
        lease.Kind == JobKind.Iteration ? "iterations" : "summaries",
        lease.Point,
        lease.First,
        lease.Count,
        Math.Round(lease.Done, 3),
        lease.Workers);
}
