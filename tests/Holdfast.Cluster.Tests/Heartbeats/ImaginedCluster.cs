using Holdfast.HeartbeatMonitor;

namespace Holdfast.Cluster.Tests;

/// <summary>Workers and a broker around a detector, in imagined time.</summary>
internal sealed class ImaginedCluster
{
    private const int TickMilliseconds = 50;
    private const int EchoMilliseconds = 100;

    private readonly FailureDetector detector = new();
    private readonly Dictionary<string, Heartbeat> beats;
    private readonly List<(TimeSpan At, ProbeReported Report)> reports = [];
    private int milliseconds;

    public ImaginedCluster(int workers)
    {
        Names = [.. Enumerable.Range(0, workers).Select(index => $"w{index:0000}")];
        beats = Names.ToDictionary(name => name, Samples.Beat);
        Pass(seconds: 2);
    }

    public string[] Names { get; }

    public HashSet<string> Dead { get; } = [];

    /// <summary>They send no heartbeats, but a probe reaches them.</summary>
    public HashSet<string> Quiet { get; } = [];

    /// <summary>They send heartbeats, but never report on a probe.</summary>
    public HashSet<string> Unhelpful { get; } = [];

    public bool IsBrokerDown { get; set; }

    public bool IsStandby { get; set; }

    /// <summary>How far the monitor is behind with its queue.</summary>
    public TimeSpan EchoDelay { get; set; }

    public List<ProbeRequested> Probes { get; } = [];

    public List<string> Deaths { get; } = [];

    public IEnumerable<string> Roster => detector.Alive().Select(beat => beat.Worker);

    private TimeSpan Now => TimeSpan.FromMilliseconds(milliseconds);

    public void Pass(double seconds)
    {
        for (var tick = 0; tick < seconds * 1000 / TickMilliseconds; tick++)
        {
            milliseconds += TickMilliseconds;
            if (!IsBrokerDown)
            {
                Deliver();
            }
        }
    }

    private void Deliver()
    {
        if (milliseconds % Heartbeat.Interval.TotalMilliseconds == 0)
        {
            foreach (var name in Names.Where(name => !Dead.Contains(name) && !Quiet.Contains(name)))
            {
                detector.Handle(beats[name], Now);
            }
        }

        foreach (var (_, report) in reports.Where(report => report.At == Now))
        {
            detector.Handle(report, Now);
        }

        if (milliseconds % EchoMilliseconds == 0)
        {
            var verdict = detector.Review(Now - EchoDelay, Now, mayProbe: !IsStandby);
            Deaths.AddRange(verdict.Deaths.Select(death => death.Worker));
            Probes.AddRange(verdict.Probes);
            reports.AddRange(verdict.Probes.Where(WillReport).Select(Report));
        }
    }

    private bool WillReport(ProbeRequested probe) => !Dead.Contains(probe.Prober) && !Unhelpful.Contains(probe.Prober);

    private (TimeSpan, ProbeReported) Report(ProbeRequested probe)
    {
        var wasReached = !Dead.Contains(probe.Suspect);
        var delay = wasReached ? TimeSpan.FromMilliseconds(TickMilliseconds) : probe.Timeout;
        return (Now + delay, new(probe.Probe, probe.Suspect, wasReached));
    }
}
