using System.IO.Hashing;
using Holdfast.Engine;
using Holdfast.Engine.Snapshots;
using Holdfast.Results;
using Holdfast.Worker.Checkpoints;

namespace Holdfast.Worker.Leases;

/// <summary>A lease's checkpoint as a worker has read it.</summary>
/// <param name="State">Null between two jobs.</param>
internal sealed record LoadedLease(LeaseCheckpoint Checkpoint, byte[] Rows, ShardSnapshot? State);

/// <summary>Says when a lease is due to be saved, and writes and reads its checkpoints.</summary>
internal sealed class LeaseSaver(LeaseOrder order, LeaseReporter reporter, TimeProvider clock)
{
    /// <summary>
    /// As in the adaptive policy for rounds: the share of the time that saving may take, and its least pause.
    /// </summary>
    private const double Budget = 0.004;
    private const double ShortestSeconds = 2;

    /// <summary>The fixed policy's steps may take microseconds.</summary>
    private const double ShortestFixedSeconds = 0.1;

    private readonly CheckpointSettings settings = reporter.Terms.Checkpoints;
    private long savedAt;
    private long savedSteps;
    private double costSeconds;
    private int number;

    public void Begin(long now, long steps)
    {
        savedAt = now;
        savedSteps = steps;
    }

    public bool IsDue(long now, long steps)
    {
        var seconds = (double)(now - savedAt) / clock.TimestampFrequency;
        return settings.Policy switch
        {
            CheckpointPolicy.Adaptive =>
                seconds >= Math.Min(Math.Max(ShortestSeconds, costSeconds / Budget), settings.MaxLostSeconds / 2),
            CheckpointPolicy.Fixed => seconds >= ShortestFixedSeconds && steps - savedSteps >= settings.EverySteps,
            _ => false,
        };
    }

    /// <returns>The newest that can be read, if any can.</returns>
    public async Task<LoadedLease?> Load()
    {
        foreach (var checkpoint in order.Checkpoints)
        {
            try
            {
                var rows = await reporter.Store.GetChecked(checkpoint.Rows, checkpoint.RowsChecksum);
                var state = checkpoint.Saved is { } saved
                    ? await SnapshotReader.Read(reporter.Store, saved, null, 0)
                    : null;
                return new LoadedLease(checkpoint, rows, state);
            }
            catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
            {
                reporter.Warning = $"A checkpoint was passed over: {damage.Message}";
            }
        }

        return null;
    }

    /// <summary>Between two steps. The writing goes on while the lease does.</summary>
    /// <param name="report">How far the lease has got.</param>
    public void Save(PointEngine engine, int finished, LeaseReported report)
    {
        var start = clock.GetTimestamp();
        var shard = engine.Shard;
        var state = shard.Status == ShardStatus.Running ? shard.Save() : null;
        var rows = engine.SaveRows();
        var progress = shard.Progress;
        var name = ResultNames.OfLeaseCheckpoint(order.Jobs.First, order.Grant, ++number);
        Begin(clock.GetTimestamp(), report.Work.Steps);
        costSeconds = clock.GetElapsedTime(start, savedAt).TotalSeconds;
        reporter.Write(async () =>
        {
            SavedIteration? saved = null;
            if (state is not null)
            {
                var shardState =
                    await new SnapshotWriter(reporter.Store).Write(state, new(0, settings.Encoding), $"{name}-state");
                saved = new SavedIteration(state.Iteration, state.StepsDone, [0], [shardState]) { Progress = progress };
            }

            await reporter.Store.Put(name, rows);
            await reporter.Publish(
                new LeaseCheckpoint(finished, report.Work, name, XxHash3.HashToUInt64(rows), saved),
                report);
        });
    }
}
