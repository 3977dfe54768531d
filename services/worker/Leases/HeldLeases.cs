using Holdfast.Engine;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Studies;
using Holdfast.Results.Summaries;
using Holdfast.Scenarios;
using Holdfast.Worker.Copies;
using Holdfast.Worker.Inputs;

namespace Holdfast.Worker.Leases;

/// <summary>One worker's leases in one epoch of one run. Orders come from the bus, and turns from its thread.</summary>
internal sealed class HeldLeases(LeasesGranted first, WorkerPool pool, WorkerServices services) : ICountedWork
{
    private readonly LatestPointCache<PointInputs> inputs = new();
    private readonly LatestPointCache<SummaryJobs> summaries = new();
    private readonly LatestPointCache<BatchPoints> batches = new();
    private volatile GrantedLeases granted = new(first, []);

    // The rest belongs to the worker's thread.
    private GrantedLeases? followed;
    private IRoundWork? decorated;
    private (Shard Engine, IStepper Stepper)? stepper;
    private PointEngine? idleEngine;
    private long steps;

    /// <summary>Since its last order. A coordinator that has lost its state may ask for the same grant again.</summary>
    private bool hasSaidIsolated;

    public LeaseTerms Terms => granted.Grant.Terms;

    /// <summary>The number of leases whose final report has not been sent.</summary>
    public int Count => granted.Leases.Count(lease => !lease.Reporter.IsSettled);

    public IEnumerable<string> Folders => granted.Leases.Select(lease => lease.Order.Place.Folder);

    /// <summary>It goes on holding the worker until the coordinator has heard how its lease ended.</summary>
    public bool WantsIsolation => granted.Leases is [{ Order.Isolation: not Isolation.None }, ..];

    public bool HasWork => followed != granted || FindOpen() is not null;

    /// <summary>How much of the worker's time this run has had, for fair scheduling.</summary>
    public long ServedTicks { get; set; } = long.MinValue;

    /// <summary>Since its last order.</summary>
    public long StepsTaken => steps;

    public void Follow(LeasesGranted grant)
    {
        var held = granted.Leases;
        var leases = new List<LeaseWork>();
        foreach (var order in grant.Leases)
        {
            var known = Array.Find(held, lease => lease.Order.Grant == order.Grant && lease.Order.Jobs == order.Jobs);
            known?.Order = order;
            leases.Add(known ?? Begin(grant, order));
        }

        held.Except(leases).ToList().ForEach(lease => lease.Reporter.Dispose());
        granted = new GrantedLeases(grant, [.. leases]);

        // A repeated order means that the coordinator has missed a report, so send it again.
        foreach (var lease in leases.Intersect(held)
            .Where(lease => lease.Reporter.IsSettled || leases.SequenceEqual(held)))
        {
            lease.Reporter.RepeatReports();
        }
    }

    public void DropAll() => Follow(granted.Grant with { Leases = [] });

    /// <summary>Lets go of dropped leases, which only the worker's thread may do.</summary>
    public void CatchUp()
    {
        var latest = granted;
        if (followed == latest)
        {
            return;
        }

        followed?.Leases.Except(latest.Leases).ToList().ForEach(lease => lease.Abandon());
        followed = latest;
        decorated = services.Decorate(this, latest.Terms);
        stepper = null;
        steps = 0;
        hasSaidIsolated = false;
        if (latest.Leases is [] or [{ Order.Place.Kind: JobKind.Summary }, ..])
        {
            idleEngine?.Release();
            idleEngine = null;
            inputs.Clear();
        }
    }

    public Turn TakeDecoratedTurn() => FindOpen() is null ? Turn.Waiting : decorated!.TakeTurn();

    public Turn TakeTurn() => TakeTurn(mostSteps: long.MaxValue);

    public Turn TakeTurn(long mostSteps)
    {
        var lease = FindOpen()!;
        var isDraining = followed!.Grant.Terms.IsDraining;
        if (lease.Order.Isolation == Isolation.Requested && !isDraining)
        {
            if (!hasSaidIsolated)
            {
                _ = lease.Reporter.Publish(lease.Reporter.Describe(LeaseStage.Isolated));
            }

            hasSaidIsolated = true;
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
        if ((await store.GetJson<RunInputs>(ResultNames.Inputs)).Width is { } width)
        {
            return new PointInputs(scenario, width);
        }

        // A run of version 0.1.0 goes on without the tables that its model has gained since. They come last.
        var tables = await store.GetJson<TablePlan[]>(ResultNames.Tables);
        return new PointInputs(scenario.WithFirstTables(tables.Length), RowWidth.Of(tables[0]));
    });

    /// <summary>The points of a calibration's generation.</summary>
    public Task<BatchPoints> FindBatch(int batch) =>
        batches.Get(
            BatchPoints.NameOf(batch),
            () => services.OpenStore(first.Run).GetJson<BatchPoints>(BatchPoints.NameOf(batch)));

    public Task<LoadedScenario> FindScenario() => services.Scenarios.Get(first.Run);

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

        kept?.Release();
        return PointEngine.For(point, Terms.Replication == ReplicationMode.Byzantine, services.Clock);
    }

    public void GiveBack(PointEngine engine)
    {
        idleEngine = engine;
        if (engine.TakeTimings(first.Run) is { } timings)
        {
            _ = services.Bus.TryPublish(timings);
        }
    }

    public IStepper StepperOf(Shard engine)
    {
        if (stepper?.Engine != engine)
        {
            stepper = (engine, services.Decorate(engine, followed!.Terms));
        }

        return stepper!.Value.Stepper;
    }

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
    private sealed class GrantedLeases(LeasesGranted grant, LeaseWork[] leases)
    {
        public LeasesGranted Grant => grant;

        public LeaseWork[] Leases => leases;

        public WorkTerms Terms => new(grant.Run, grant.Worker, grant.Terms.Replication, grant.Terms.Faults);
    }
}
