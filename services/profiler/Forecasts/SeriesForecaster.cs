using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>Forecasts one series three values ahead, and turns each forecast and its outcome into a sample.</summary>
/// <param name="methodErrors">Shared by all the series of a quantity.</param>
internal sealed class SeriesForecaster(MethodErrors methodErrors, AgeGrowth? ageGrowth)
{
    private readonly List<PendingSample> open = [];

    /// <summary>By method, for the next value. Null if none was made.</summary>
    private double[]? forecasts;

    public Series Series { get; } = new(ageGrowth);

    public void Observe(double value, float[] features)
    {
        if (forecasts is not null)
        {
            methodErrors.Count(forecasts, value);
            forecasts = null;
        }

        open.RemoveAll(pending => pending.AddOutcome(value));
        Series.Add(value, features);
    }

    /// <param name="trainingSet">Null if nothing is to be learned or used.</param>
    /// <param name="context">Inputs from beyond the series.</param>
    /// <param name="isSampled">Whether the outcomes are to be learned from.</param>
    public double[] Forecast(ForecastMethod method, TrainingSet? trainingSet, float[] context, bool isSampled = true)
    {
        var sample = trainingSet is null ? [] : Series.Describe(context);
        var regressor = trainingSet?.Regressor;
        var ahead = new double[RoundForecast.Horizon];
        var logs = new double[RoundForecast.Horizon];
        for (var distance = 1; distance <= ahead.Length; distance++)
        {
            var log = logs[distance - 1] = Series.LogOfPlain(distance);
            var correction = 0.0;
            if (regressor is not null && (distance == 1 || method == ForecastMethod.Learned))
            {
                sample[Sample.Distance] = distance;
                correction = regressor.Predict(sample);
            }

            double[] byMethod = [Series.Last, Math.Exp(log), Math.Exp(log + correction)];
            forecasts = distance == 1 ? byMethod : forecasts;
            ahead[distance - 1] = Figure.IsSound(byMethod[(int)method]) ? byMethod[(int)method] : Series.Last;
        }

        if (trainingSet is not null && isSampled)
        {
            open.Add(new PendingSample(trainingSet, sample, logs));
        }

        return ahead;
    }

    private sealed class PendingSample(TrainingSet trainingSet, float[] inputs, double[] logsOfPlain)
    {
        private int answers;

        /// <returns>Whether that was the last answer.</returns>
        public bool AddOutcome(double value)
        {
            var sample = (float[])inputs.Clone();
            var miss = (float)(Series.Log(value) - logsOfPlain[answers]);
            sample[Sample.Label] = Math.Clamp(miss, -Sample.GreatestLabel, Sample.GreatestLabel);
            sample[Sample.Distance] = ++answers;
            trainingSet.Add(sample);
            return answers == logsOfPlain.Length;
        }
    }
}
