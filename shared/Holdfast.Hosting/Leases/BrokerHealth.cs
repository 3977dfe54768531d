using System.Collections.Concurrent;

namespace Holdfast.Hosting;

/// <summary>Whether the broker's messages can reach this process. With no queues, they count as reaching it.</summary>
internal sealed class BrokerHealth
{
    /// <summary>It leaves a standby time to take over within <see cref="Leases.LongestSilence"/>.</summary>
    public static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(5);

    private readonly ConcurrentQueue<QueueHealthCheck> healthChecks = [];

    public bool IsCutOff => !healthChecks.All(healthCheck => healthCheck.WasAnsweredWithin(AnswerTimeout));

    public QueueHealthCheck AddQueue()
    {
        var healthCheck = new QueueHealthCheck();
        healthChecks.Enqueue(healthCheck);
        return healthCheck;
    }
}
