using MassTransit;
using Microsoft.Extensions.Logging;

namespace Holdfast.HeartbeatMonitor;

/// <summary>Feeds the detector one message at a time and, while it leads, publishes what is decided.</summary>
internal sealed partial class RosterPublisher(
    IBus bus,
    EchoSender echoes,
    RosterSchedule schedule,
    ILeadership leadership,
    ILogger<RosterPublisher> log)
{
    private readonly FailureDetector detector = new();
    private readonly RecentLosses losses = new();

    public Task Handle(Heartbeat heartbeat)
    {
        // A malformed message is deserialized with nulls in it.
        if (heartbeat is not { Worker.Length: > 0, Host: not null, Figures: not null })
        {
            LogUnreadable(log);
            return Task.CompletedTask;
        }

        losses.Handle(heartbeat, echoes.TimeOfDay);
        var before = detector.Handle(heartbeat, echoes.Now);
        if (before is null)
        {
            LogJoin(log, heartbeat.Worker, heartbeat.Host);
        }

        if (before?.IsLeaving != heartbeat.IsLeaving)
        {
            schedule.NoteChange();
        }

        return PublishRosterIfDue();
    }

    public Task Handle(ProbeReported report)
    {
        detector.Handle(report, echoes.Now);
        return Task.CompletedTask;
    }

    public async Task Handle(MonitorEchoed echo)
    {
        if (echo.Monitor != echoes.Monitor)
        {
            return;
        }

        schedule.NoteEcho(echoes.Now);
        var verdict = detector.Review(echo.SentAt, echoes.Now, mayProbe: leadership.Token is not null);
        foreach (var death in verdict.Deaths)
        {
            if (death.WasLeaving)
            {
                LogLeave(log, death.Worker);
            }
            else
            {
                LogDeath(log, death.Worker, death.Silence.TotalSeconds);
            }

            losses.NoteGone(death.Worker);
            schedule.NoteChange();
        }

        await PublishRosterIfDue();
        await Task.WhenAll(verdict.Probes.Select(bus.TryPublish));
    }

    private Task PublishRosterIfDue() => leadership.Token is { } token && schedule.TryMarkPublished(echoes.Now)
        ? bus.TryPublish(new RosterPublished(token, detector.Alive()) { Lost = losses.Listed })
        : Task.CompletedTask;

    [LoggerMessage(LogLevel.Information, "Worker {Worker} has joined from {Host}.")]
    private static partial void LogJoin(ILogger log, string worker, string host);

    [LoggerMessage(LogLevel.Information, "Worker {Worker} has left.")]
    private static partial void LogLeave(ILogger log, string worker);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} is dead: it has been silent for {Seconds:0.0} s.")]
    private static partial void LogDeath(ILogger log, string worker, double seconds);

    [LoggerMessage(LogLevel.Warning, "Dropped a heartbeat that cannot be read.")]
    private static partial void LogUnreadable(ILogger log);
}
