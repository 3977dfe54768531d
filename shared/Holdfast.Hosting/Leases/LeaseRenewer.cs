namespace Holdfast.Hosting;

/// <summary>
/// Competes for a service's lease. It has its own thread and connection, so that neither a busy pool nor a large
/// checkpoint can make it late. A process that the broker cannot reach does not compete: it could do nothing.
/// </summary>
internal sealed class LeaseRenewer(
    Lease lease,
    BrokerHealth broker,
    ClusterSettings settings,
    ILogger<LeaseRenewer> log)
    : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Compete(stoppingToken),
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private void Compete(CancellationToken stopping)
    {
        var options = RedisConnection.Options(settings);
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.SyncTimeout = Lease.LifeMilliseconds / 2;
        using var connection = ConnectionMultiplexer.Connect(options);
        var redis = connection.GetDatabase();

        bool? wasLeading = null;
        do
        {
            HoldUnlessCutOff(redis);
            var isLeading = lease.Token is not null;
            if (isLeading != wasLeading)
            {
                Announce(isLeading);
                wasLeading = isLeading;
            }
        }
        while (!stopping.WaitHandle.WaitOne(Lease.RenewalInterval));

        lease.Release(redis);
    }

    private void HoldUnlessCutOff(IDatabase redis)
    {
        if (!broker.IsCutOff)
        {
            lease.Hold(redis);
        }
        else if (lease.Token is not null)
        {
            log.BrokerSilent(settings.Name, lease.Service, BrokerHealth.AnswerTimeout.TotalSeconds);
            lease.Release(redis);
        }
    }

    private void Announce(bool isLeading)
    {
        if (isLeading)
        {
            log.Leading(settings.Name, lease.Service);
        }
        else
        {
            log.StandingBy(settings.Name, lease.Service);
        }
    }
}
