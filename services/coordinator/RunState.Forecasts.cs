using Holdfast.Coordinator.Checkpoints;

namespace Holdfast.Coordinator;

/// <summary>Takes what the profiler forecasts, as far as it is fresh and sound.</summary>
public sealed partial class RunState
{
    public ForecastAccuracy? ForecastAccuracy { get; set; }

    /// <summary>Once every shard has reported.</summary>
    /// <param name="outlook">Null if the profiler has said nothing.</param>
    public void Consider(RunOutlook? outlook)
    {
        var closed = Rounds!.Current!;
        var clock = Checkpoints.Clock;
        if (outlook is not { StepSeconds: not null, CheckpointBytes: not null })
        {
            clock.Expect(roundSeconds: 0, growth: 1);
            return;
        }

        // The checkpoint that is committed next is the pending one, or else the next to be ordered.
        clock.Expect(
            CheckpointOutlook.RoundSeconds(outlook, closed, Rounds.Cut.Steps),
            CheckpointOutlook.Growth(outlook, closed, Checkpoints.Latest + 1));
        if (outlook.Accuracy is { } accuracy && double.IsFinite(accuracy.Forecast + accuracy.LastValue))
        {
            ForecastAccuracy = accuracy;
        }
    }
}
