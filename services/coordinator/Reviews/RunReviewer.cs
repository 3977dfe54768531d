using Holdfast.Hosting;
using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Holdfast.Coordinator.Reviews;

/// <summary>Reviews runs four times a second, and at once when a run stops or a worker comes or goes.</summary>
/// <param name="ranking">Null where there is one machine, and so nothing to rank.</param>
/// <param name="quarantine">Null there too.</param>
public sealed class RunReviewer(
    IBus bus,
    IRunDirectory runs,
    ILeadership leadership,
    Admission admission,
    LatestRanking? ranking = null,
    Quarantine? quarantine = null,
    TimeProvider? clock = null) : BackgroundService
{
    internal static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly SemaphoreSlim changed = new(0);
    private readonly ReviewPacer pacer = new();
    private readonly Lock gate = new();
    private volatile RosterPublished? roster;

    public void Observe(RosterPublished heard)
    {
        var before = roster;
        if (heard.Token < before?.Token)
        {
            return;
        }

        roster = heard;
        if (before is not null && before.Workers.Count != heard.Workers.Count)
        {
            Wake();
        }
    }

    /// <summary>The saga answers each review with the run's summary.</summary>
    public void Observe(RunSummary summary)
    {
        lock (gate)
        {
            pacer.CountAnswer(summary.Run);
        }

        if (!summary.IsActive)
        {
            Wake();
        }
    }

    internal async Task ReviewAll()
    {
        try
        {
            var active = leadership.Token is null ? [] : await runs.Active();
            var reviews = active.Count == 0 ? [] : admission.Review(active, await ListWorkers(), ranking?.Fresh);
            RunMetrics.Active?.CountWaitingWork(active.Sum(run => run.WaitingSeconds));
            foreach (var review in ChooseDue(reviews))
            {
                await bus.TryPublish(review);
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

    private void Wake()
    {
        if (changed.CurrentCount == 0)
        {
            changed.Release();
        }
    }

    private List<RunReviewed> ChooseDue(IEnumerable<RunReviewed> reviews)
    {
        lock (gate)
        {
            return pacer.Choose(reviews, (clock ?? TimeProvider.System).GetUtcNow());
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
