using Holdfast.Results.Parts;
using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Leases;

/// <summary>
/// Runs a lease of summary jobs. They read the store as they go, so they run in the background.
/// </summary>
internal sealed class SummaryLease(LeaseOrder order, LeaseReporter reporter, HeldLeases owner, TimeProvider clock)
    : LeaseWork(order, reporter)
{
    private bool hasBegun;
    private volatile Outcome? outcome;

    public override void Prepare()
    {
    }

    protected override Turn Advance(bool isDraining, long mostSteps)
    {
        if (outcome is var (report, part))
        {
            outcome = null;
            Reporter.Write(() => part?.Store(Reporter.Store) ?? Task.CompletedTask);
            return End(report);
        }

        if (isDraining)
        {
            return End(Reporter.Describe(LeaseStage.HandedBack));
        }

        if (!hasBegun)
        {
            hasBegun = true;
            Reporter.Fetch(async () => outcome = await Summarise());
        }

        return Turn.Waiting;
    }

    private async Task<Outcome> Summarise()
    {
        var start = clock.GetTimestamp();
        try
        {
            var jobs = await owner.FindSummaryJobs(Order.Place.Folder);
            var mayBeForged = Reporter.Terms.Replication == ReplicationMode.Byzantine;
            var part = await jobs.Run(Order.Place.Number, Order.Jobs.Count, mayBeForged, Reporter.Dropped);
            var report = Reporter.Describe(LeaseStage.Finished) with
            {
                Result = new LeaseResult([part.Reference], Work: default),
                Done = Order.Jobs.Count,
                Seconds = clock.GetElapsedTime(start).TotalSeconds,
            };
            return new Outcome(report, part);
        }
        catch (DamagedPartException damage)
        {
            return new Outcome(Reporter.Describe(LeaseStage.HandedBack) with { Damage = damage.Part }, null);
        }
        catch (StoreException lost) when (lost.Trouble == StoreTrouble.Damaged)
        {
            return new Outcome(Reporter.Describe(LeaseStage.HandedBack) with { LostOutput = lost.Message }, null);
        }
    }

    private sealed record Outcome(LeaseReported Report, SealedPart? Part);
}
