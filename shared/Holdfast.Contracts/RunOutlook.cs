namespace Holdfast.Contracts;

/// <summary>The few figures of a <see cref="RoundForecast"/> that the coordinator needs.</summary>
/// <param name="StepSeconds">The slowest shard's, in each of the three rounds after the basis.</param>
public sealed record RunOutlook(AdviceBasis Basis, IReadOnlyList<double> StepSeconds)
{
    /// <summary>The number of the last checkpoint that was measured, or 0.</summary>
    public int Checkpoint { get; init; }

    /// <summary>The largest shard's state in that checkpoint, and then as forecast for the next three.</summary>
    public IReadOnlyList<double> CheckpointBytes { get; init; } = [];

    /// <summary>Null until a forecast has met its outcome.</summary>
    public ForecastAccuracy? Accuracy { get; init; }
}

/// <summary>
/// How well each shard's time for a step was forecast a round ahead: one minus the mean relative error, over the
/// heavier half of the steps that had a forecast.
/// </summary>
/// <param name="Rounds">Those that had a forecast.</param>
/// <param name="Steps">The steps in them.</param>
/// <param name="LearnedRounds">Those in which any of the forecast came from trained regressors.</param>
/// <param name="LastValue">The accuracy of expecting each round to be like the one before.</param>
public sealed record ForecastAccuracy(int Rounds, long Steps, int LearnedRounds, double Forecast, double LastValue);
