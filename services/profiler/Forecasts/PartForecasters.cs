using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>Forecasts each shard's step, or each group's, all by the same method.</summary>
/// <param name="leastShare">A part with no more of the work than this keeps its last value.</param>
internal sealed class PartForecasters(AgeGrowth ageGrowth, double leastShare)
{
    /// <summary>In each round, by turns, so that the samples which are kept span many rounds.</summary>
    private const int PartsSampled = 3;

    private readonly MethodErrors methodErrors = new();
    private SeriesForecaster[] parts = [];
    private int turn;

    public double Total { get; private set; }

    /// <summary>Whether the latest forecast came from trained regressors.</summary>
    public bool IsLearned { get; private set; }

    public double LastOf(int part) => parts[part].Series.Last;

    public void Restart() => parts = [];

    public void Restart(int part)
    {
        if (part < parts.Length)
        {
            parts[part] = new SeriesForecaster(methodErrors, ageGrowth);
        }
    }

    public void Observe(double[] costs, float[][] features)
    {
        parts = parts.Length == costs.Length ? parts : new SeriesForecaster[costs.Length];
        Total = 0;
        for (var part = 0; part < parts.Length; part++)
        {
            parts[part] ??= new SeriesForecaster(methodErrors, ageGrowth);
            parts[part].Observe(costs[part], features[part]);
            Total += costs[part];
        }

        methodErrors.EndRound();
    }

    /// <param name="hintFor">A related cost, which helps to predict a part's next one.</param>
    /// <returns>By round, and then by part.</returns>
    public double[][] Forecast(TrainingSet? trainingSet, float[] context, Func<int, double> hintFor)
    {
        var method = methodErrors.Choose(trainingSet?.Regressor is not null);
        var last = new double[parts.Length];
        var costly = new List<int>();
        for (var part = 0; part < parts.Length; part++)
        {
            last[part] = LastOf(part);
            if (last[part] > leastShare * Total)
            {
                costly.Add(part);
            }
        }

        double[][] byRound = [last, (double[])last.Clone(), (double[])last.Clone()];
        IsLearned = method == ForecastMethod.Learned;
        turn = (turn + PartsSampled) % Math.Max(1, costly.Count);
        for (var place = 0; place < costly.Count; place++)
        {
            var part = costly[place];
            var isSampled = (place + turn) % costly.Count < PartsSampled;
            var hint = (float)(Series.Log(hintFor(part)) - Series.Log(LastOf(part)));
            var ahead = parts[part].Forecast(method, trainingSet, [.. context, hint], isSampled);
            for (var round = 0; round < byRound.Length; round++)
            {
                byRound[round][part] = ahead[round];
            }
        }

        return byRound;
    }
}
