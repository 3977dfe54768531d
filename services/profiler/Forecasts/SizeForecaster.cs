using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>Forecasts the largest shard's state in the next three checkpoints, since it sets their cost.</summary>
internal sealed class SizeForecaster
{
    private readonly MethodErrors methodErrors = new();
    private SeriesForecaster? sizes;

    /// <summary>See <see cref="RunOutlook.Checkpoint"/>.</summary>
    public int Checkpoint { get; private set; }

    /// <summary>See <see cref="RunOutlook.CheckpointBytes"/>.</summary>
    public double[] Bytes { get; private set; } = [];

    public double LastValueError => methodErrors.LastValueError;

    public void Observe(RoundClosed closed, float[] features, float[] context, TrainingSet? trainingSet)
    {
        var bytes = closed.Checkpoint > 0 ? closed.Shards.Max(shard => Figure.OrZero(shard.Measure.StateBytes)) : 0;
        if (bytes == 0)
        {
            return;
        }

        if (sizes is null || closed.Checkpoint != Checkpoint + 1)
        {
            sizes = new SeriesForecaster(methodErrors, ageGrowth: null);
        }

        sizes.Observe(bytes, features);
        methodErrors.EndRound();
        Checkpoint = closed.Checkpoint;
        Bytes =
            [bytes, .. sizes.Forecast(methodErrors.Choose(trainingSet?.Regressor is not null), trainingSet, context)];
    }
}
