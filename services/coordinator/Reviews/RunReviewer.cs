using Holdfast.Hosting;
using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Holdfast.Coordinator.Reviews;

/// <summary>Has every active run reviewed four times a second, and at once when a worker dies or joins.</summary>
/// <param name="ranking">Null where there is one machine, and so nothing to rank.</param>
/// <param name="quarantine">Null there too.</param>
public sealed class RunReviewer(
    IBus bus,
    IRunDirectory runs,
    ILeadership leadership,
    Admission admission,
    LatestRanking? ranking = null,
    Quarantine? quarantine = null) : BackgroundService
{
    internal static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly SemaphoreSlim changed = new(0);
    private volatile RosterPublished? roster;

    public bool HasAdvisors
    {
        get;
        set
        {
            field = value;
            if (value)
            {
                changed.Release();
            }
        }
    } = true;

    public void Hear(RosterPublished heard)
    {
        var before = roster;
        if (heard.Token < before?.Token)
        {
            return;
        }

        roster = heard;
        if (before is not null && before.Workers.Count != heard.Workers.Count)
        {
            changed.Release();
        }
    }

    public override void Dispose()
    {
        changed.Dispose();
        base.Dispose();
    }

    internal async Task ReviewAll()
    {
        try
        {
            var reviews = leadership.Token is null
                ? []
                : admission.Review(await runs.Active(), await ListWorkers(), ranking?.Fresh);
            foreach (var review in reviews)
            {
                await bus.TryPublish(review with { HasAdvisors = HasAdvisors });
            }
        }
        catch (StoreException)
        {
            // The next review will try again.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            await changed.WaitAsync(Interval, stoppingToken);
            await ReviewAll();
        }
    }

    /// <summary>One that is in quarantine counts as leaving: it gets no work, and hands over what it has.</summary>
    private async Task<List<Heartbeat>?> ListWorkers()
    {
        var outvoted = quarantine is null ? [] : await quarantine.List();
        return roster?.Workers
            .Select(beat => outvoted.Exists(entry => entry.Names(beat)) ? beat with { IsLeaving = true } : beat)
            .ToList();
    }
}
