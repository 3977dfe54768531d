using Holdfast.Results.Parts;
using Holdfast.Worker.Copies;
using Holdfast.Worker.Studies;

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
            var part = await MakePart(Reporter.Terms.Replication == ReplicationMode.Byzantine);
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

    private async Task<SealedPart> MakePart(bool mayBeForged)
    {
        if (Reporter.Terms.IsStudy)
        {
            return await StudyAnalysis.Run(Reporter.Store, await owner.FindScenario(), mayBeForged, Reporter.Dropped);
        }

        var jobs = await owner.FindSummaryJobs(Order.Place.Folder);
        return await jobs.Run(Order.Place.Number, Order.Jobs.Count, mayBeForged, Reporter.Dropped);
    }

    private sealed record Outcome(LeaseReported Report, SealedPart? Part);
}
