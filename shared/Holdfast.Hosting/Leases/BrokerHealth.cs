using System.Collections.Concurrent;

namespace Holdfast.Hosting;

/// <summary>Whether the broker's messages can reach this process. One that has no bus is never deaf.</summary>
internal sealed class BrokerHealth
{
    /// <summary>It leaves a standby time to speak within <see cref="Leases.LongestSilence"/>.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly ConcurrentQueue<QueueHealthCheck> pulses = [];

    public bool IsDeaf => !pulses.All(pulse => pulse.WasAnsweredWithin(Patience));

    public QueueHealthCheck AddQueue()
    {
        var pulse = new QueueHealthCheck();
        pulses.Enqueue(pulse);
        return pulse;
    }
}
