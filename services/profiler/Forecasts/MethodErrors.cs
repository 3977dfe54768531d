namespace Holdfast.Profiler.Forecasts;

public enum ForecastMethod
{
    LastValue,

    /// <summary>A moving average or a trend.</summary>
    Plain,

    /// <summary>The plain forecast, as a trained regressor corrects it.</summary>
    Learned,
}

/// <summary>Tracks the error of each method on one quantity, whichever of them is in use.</summary>
internal sealed class MethodErrors
{
    private const double LeastWeightOfLatest = 0.05;

    /// <summary>Training has seen many more rounds than these errors have, so it wins a close result.</summary>
    private const double LearnedTolerance = 1.1;

    private readonly double[] misses = new double[3];
    private readonly double[] errors = new double[3];
    private double outcomes;
    private int rounds;

    /// <summary>A moving average of its relative error.</summary>
    public double LastValueError => errors[(int)ForecastMethod.LastValue];

    public ForecastMethod Choose(bool isTrained)
    {
        var plain = errors[(int)ForecastMethod.Plain];
        var learned = errors[(int)ForecastMethod.Learned];
        if (isTrained && learned <= LastValueError && learned <= LearnedTolerance * plain)
        {
            return ForecastMethod.Learned;
        }

        return plain < LastValueError ? ForecastMethod.Plain : ForecastMethod.LastValue;
    }

    /// <param name="forecasts">By method.</param>
    public void Count(double[] forecasts, double outcome)
    {
        outcomes += outcome;
        for (var method = 0; method < misses.Length; method++)
        {
            misses[method] += Math.Abs(forecasts[method] - outcome);
        }
    }

    public void EndRound()
    {
        if (outcomes > 0)
        {
            var weight = Math.Max(LeastWeightOfLatest, 1.0 / ++rounds);
            for (var method = 0; method < errors.Length; method++)
            {
                errors[method] += weight * (Math.Min(1, misses[method] / outcomes) - errors[method]);
            }
        }

        outcomes = 0;
        Array.Clear(misses);
    }
}
