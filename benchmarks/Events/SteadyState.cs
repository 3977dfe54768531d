using Holdfast.Engine;
using Holdfast.Engine.Partitioning;

namespace Holdfast.Benchmarks.Events;

internal static class SteadyState
{
    private const double From = 0.5;
    private const double To = 0.9;
    private const int StepsAtOnce = 4;

    /// <summary>
    /// The managed bytes that a lone shard allocates once its buffers have grown, and before it starts to finish.
    /// </summary>
    public static long MeasureAllocation(Workload work)
    {
        var model = work.Load();
        var settings = new RunSettings(Workload.Seed, []) { Events = new EventSettings { Until = work.Until } };
        var shard = Shard.Create(model, settings, ShardLayout.Whole(model));
        shard.Start(iteration: 1);

        RunTo(shard, From);
        var before = GC.GetAllocatedBytesForCurrentThread();
        RunTo(shard, To);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void RunTo(Shard shard, double progress)
    {
        while (shard.Progress < progress && shard.Status == ShardStatus.Running)
        {
            shard.StepAlone(StepsAtOnce);
        }

        if (shard.Failure is { } failure)
        {
            throw new InvalidOperationException(failure.Exception.Message);
        }
    }
}
