using Holdfast.Engine;
using Holdfast.Results;
using Holdfast.Results.Summaries;
using Holdfast.Worker.Copies;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Rehearsal;

namespace Holdfast.Worker.Leases;

/// <summary>One worker's leases in one epoch of one run. Orders come from the bus, and turns from its thread.</summary>
/// <param name="fired">The run's rehearsed faults that have fired in this process.</param>
internal sealed class HeldLeases(LeasesGranted first, WorkerPool pool, WorkerServices services, HashSet<int> fired)
    : ICountedWork
{
    private readonly LatestPointCache<PointInputs> inputs = new();
    private readonly LatestPointCache<SummaryJobs> summaries = new();
    private volatile Standing standing = new(first, []);

    // The rest belongs to the worker's thread.
    private Standing? followed;
    private IRoundWork? rehearsed;
    private Rehearsals? rehearsals;
    private (Shard Engine, IStepper Stepper)? stepper;
    private PointEngine? idleEngine;
    private long steps;
    private long isolatedGrant;

    public LeaseTerms Terms => standing.Grant.Terms;

    /// <summary>Those whose last word has yet to be sent.</summary>
    public int Count => standing.Leases.Count(lease => !lease.Reporter.IsSettled);

    public IEnumerable<string> Folders => standing.Leases.Select(lease => lease.Order.Place.Folder);

    /// <summary>It goes on holding the worker until the coordinator has heard how its lease ended.</summary>
    public bool WantsIsolation => standing.Leases is [{ Order.Isolation: not Isolation.None }, ..];

    public bool HasWork => followed != standing || FindOpen() is not null;

    /// <summary>The worker's time that it has had, for sharing that between runs.</summary>
    public long ServedTicks { get; set; } = long.MinValue;

    /// <summary>Since its last order.</summary>
    public long StepsTaken => steps;

    public void Follow(LeasesGranted grant)
    {
        var held = standing.Leases;
        var leases = new List<LeaseWork>();
        foreach (var order in grant.Leases)
        {
            var known = Array.Find(held, lease => lease.Order.Grant == order.Grant && lease.Order.Jobs == order.Jobs);
            known?.Order = order;
            leases.Add(known ?? Begin(grant, order));
        }

        held.Except(leases).ToList().ForEach(lease => lease.Reporter.Dispose());
        standing = new Standing(grant, [.. leases]);

        // An order that brings nothing new is a question: the coordinator has missed a report.
        foreach (var lease in leases.Intersect(held)
            .Where(lease => lease.Reporter.IsSettled || leases.SequenceEqual(held)))
        {
            lease.Reporter.RepeatReports();
        }
    }

    public void DropAll() => Follow(standing.Grant with { Leases = [] });

    /// <summary>Lets go of dropped leases, which only the worker's thread may do.</summary>
    public void CatchUp()
    {
        var latest = standing;
        if (followed == latest)
        {
            return;
        }

        followed?.Leases.Except(latest.Leases).ToList().ForEach(lease => lease.Abandon());
        var (run, worker, _, terms) = latest.Grant;
        rehearsals = new Rehearsals(run, terms.Faults, terms.Replication, worker, pool, services, fired);
        followed = latest;
        rehearsed = rehearsals.Wrap(this);
        stepper = null;
        steps = 0;
        if (latest.Leases is [] or [{ Order.Place.Kind: JobKind.Summary }, ..])
        {
            idleEngine?.Shard.Release();
            idleEngine = null;
            inputs.Clear();
        }
    }

    /// <summary>A turn with any rehearsed fault around it.</summary>
    public Turn TakeRehearsedTurn() => FindOpen() is null ? Turn.Waiting : rehearsed!.TakeTurn();

    public Turn TakeTurn() => TakeTurn(mostSteps: long.MaxValue);

    public Turn TakeTurn(long mostSteps)
    {
        var lease = FindOpen()!;
        var isDraining = followed!.Grant.Terms.IsDraining;
        if (lease.Order.Isolation == Isolation.Requested && !isDraining)
        {
            _ = isolatedGrant == lease.Order.Grant
                ? null
                : lease.Reporter.Tell(lease.Reporter.Describe(LeaseStage.Isolated));
            isolatedGrant = lease.Order.Grant;
            return Turn.Waiting;
        }

        var stepsBefore = lease.StepsHere;
        var turn = lease.TakeTurn(isDraining, mostSteps - steps);
        steps += lease.StepsHere - stepsBefore;
        return turn;
    }

    public Task<PointInputs> FindInputs(string folder) => inputs.Get(folder, async () =>
    {
        var store = PointStore.Open(services.OpenStore(first.Run), folder);
        var scenario = await services.Scenarios.Get(first.Run, folder);
        var width = (await store.GetJson<RunInputs>(ResultNames.Inputs)).Width
            ?? RowWidth.Of((await store.GetJson<TablePlan[]>(ResultNames.Tables))[0]);
        return new PointInputs(scenario, width);
    });

    public Task<SummaryJobs> FindSummaryJobs(string folder) =>
        summaries.Get(folder, () => SummaryJobs.Open(PointStore.Open(services.OpenStore(first.Run), folder)));

    public PointEngine TakeEngine(PointInputs point)
    {
        var kept = idleEngine;
        idleEngine = null;
        if (ReferenceEquals(kept?.Scenario, point.Scenario))
        {
            return kept;
        }

        kept?.Shard.Release();
        return new PointEngine(point, Terms.Replication == ReplicationMode.Byzantine, services.Clock);
    }

    public void GiveBack(PointEngine engine) => idleEngine = engine;

    public IStepper StepperOf(Shard engine) =>
        (stepper?.Engine == engine ? stepper : stepper = (engine, rehearsals!.Wrap(engine))).Value.Stepper;

    private LeaseWork? FindOpen()
    {
        foreach (var lease in followed?.Leases ?? [])
        {
            // The next order will say whether the leases after it are still wanted.
            if (lease.HasModelFault && !followed!.Grant.Terms.IsDraining)
            {
                return null;
            }

            if (!lease.IsOver)
            {
                return lease;
            }
        }

        return null;
    }

    private LeaseWork Begin(LeasesGranted grant, LeaseOrder order)
    {
        var reporter = new LeaseReporter(grant, order, services, () => pool.Wake(grant.Worker));
        LeaseWork lease = order.Place.Kind == JobKind.Iteration
            ? new IterationLease(order, reporter, this, services.Clock)
            : new SummaryLease(order, reporter, this, services.Clock);
        if (order.Place.Kind == JobKind.Iteration)
        {
            // Iterations are being run again, so the list of parts may change.
            summaries.Clear();
        }

        lease.Prepare();
        return lease;
    }

    /// <summary>An order and its leases, which change together.</summary>
    private sealed class Standing(LeasesGranted grant, LeaseWork[] leases)
    {
        public LeasesGranted Grant => grant;

        public LeaseWork[] Leases => leases;
    }
}
