using Holdfast.Engine;

namespace Holdfast.Worker.Shares;

/// <summary>Measures what a copy makes of its share, round by round. It is used only on the worker's thread.</summary>
internal sealed class SpeedGauge(CpuCap cap, TimeProvider clock)
{
    private readonly SpeedMonitor monitor = new(CpuClock.OfThread);
    private (long Timestamp, double UsedSeconds)? last;
    private Shard engine = null!;
    private bool engineFeedsMonitor;
    private double share;
    private double openedAt;
    private double turnBegunAt;
    private double turnSeconds;

    public void OpenRound(Shard running, double roundsShare)
    {
        engine = running;
        share = roundsShare;
        turnSeconds = 0;
        last ??= (clock.GetTimestamp(), cap.ReadUsedSeconds());
        openedAt = engine.Status == ShardStatus.Running ? engine.Now : 0;
        engineFeedsMonitor = engine.TryFeed(monitor);
        monitor.Restart(openedAt);
    }

    public void BeginTurn() => turnBegunAt = engineFeedsMonitor ? 0 : CpuClock.OfThread();

    public void EndTurn() => turnSeconds += engineFeedsMonitor ? 0 : CpuClock.OfThread() - turnBegunAt;

    public CpuMeasure CloseRound(int steps)
    {
        // Where simulated time stands still, steps are what all the shards have in common.
        var advance = engine.Now - openedAt is > 0 and < double.MaxValue and var time ? time : steps;
        var sample = engineFeedsMonitor ? monitor.Read() : new SpeedSample(turnSeconds, turnSeconds, advance);
        var before = last!.Value;
        var now = (Timestamp: clock.GetTimestamp(), UsedSeconds: cap.ReadUsedSeconds());
        last = now;
        return new CpuMeasure(
            WorkerNames.Host,
            share,
            clock.GetElapsedTime(before.Timestamp, now.Timestamp).TotalSeconds,
            now.UsedSeconds - before.UsedSeconds,
            sample.ModelSeconds,
            sample.CleanSeconds,
            sample.Advance)
        {
            Warning = cap.Warning,
        };
    }
}
