using Holdfast.Engine;
using Holdfast.Hosting;
using Holdfast.Results.Studies;
using Holdfast.Worker.Copies;
using Holdfast.Worker.Studies;

namespace Holdfast.Worker.Leases;

/// <summary>
/// Runs a lease's iterations one after another, a step in each turn, and finishes their rows as parts.
/// </summary>
internal sealed class IterationLease : LeaseWork
{
    /// <summary>Rows are left in the engine up to here, so that most jobs' are encoded in one go.</summary>
    private const int MostBytesInTheEngine = 1 << 20;

    /// <summary>A slow store holds the lease back, which bounds the memory.</summary>
    private const int MostWritesBehind = 2;

    private readonly HeldLeases owner;
    private readonly TimeProvider clock;
    private readonly LeaseSaver saver;
    private volatile Prepared? prepared;

    /// <summary>Null before its first turn and after its last.</summary>
    private PointEngine? engine;
    private int finished;

    /// <summary>Of the jobs that have ended, and of the one under way up to when it was begun or loaded here.</summary>
    private WorkDone before;
    private WorkDone engineAtStart;
    private long ticks;
    private long reportedAt;

    public IterationLease(LeaseOrder order, LeaseReporter reporter, HeldLeases owner, TimeProvider clock)
        : base(order, reporter)
    {
        this.owner = owner;
        this.clock = clock;
        saver = new LeaseSaver(order, reporter, clock);
    }

    private Shard Shard => engine!.Shard;

    private int Job => Order.Place.Number + finished;

    private bool IsInJob => Shard.Status == ShardStatus.Running;

    public override void Prepare() => Reporter.Fetch(async () =>
    {
        var inputs = await owner.FindInputs(Order.Place.Folder);
        var batch = inputs.Study?.Plan.Method == StudyMethod.Abc ? await owner.FindBatch(Order.Place.Batch) : null;
        prepared = new Prepared(inputs, batch, await saver.Load());
    });

    public override void Abandon()
    {
        base.Abandon();
        prepared = null;
        engine?.Release();
        engine = null;
    }

    protected override Turn Advance(bool isDraining, long mostSteps)
    {
        if (engine is null && isDraining)
        {
            return End(Reporter.Describe(LeaseStage.HandedBack));
        }

        if ((engine is null && prepared is null) || Reporter.Backlog > MostWritesBehind)
        {
            return Turn.Waiting;
        }

        var start = clock.GetTimestamp();
        var fault = engine is null ? Begin(start) : Step(mostSteps);
        var now = clock.GetTimestamp();
        ticks += now - start;
        if (fault is not null || finished == Order.Jobs.Count)
        {
            return Finish(fault);
        }

        var canSave = !IsInJob || Shard.CanSave;
        if (canSave && (isDraining || (Reporter.Backlog == 0 && saver.IsDue(now, MeasureWork().Steps))))
        {
            return Save(isDraining);
        }

        if (now - reportedAt >= Reporter.Terms.ReportSeconds * clock.TimestampFrequency)
        {
            reportedAt = now;
            _ = Reporter.Publish(Describe(LeaseStage.Working));
        }

        return Turn.Worked;
    }

    /// <returns>A fault of the model that stops the run, or null. So does <see cref="Step"/>.</returns>
    private ModelFault? Begin(long now)
    {
        var (inputs, batch, loaded) = prepared!;
        prepared = null;
        engine = owner.TakeEngine(inputs);
        engine.Batch = batch;
        reportedAt = now;
        finished = loaded?.Checkpoint.Finished ?? 0;
        before = loaded?.Checkpoint.Work ?? default;
        saver.Begin(now, before.Steps);
        if (loaded?.State is not null)
        {
            engine.Select(Job);
        }

        if (loaded is not null)
        {
            engine.LoadRows(loaded.Rows, Job, isUnderWay: loaded.State is not null);
        }

        try
        {
            if (loaded?.State is { } state)
            {
                Shard.Load(state);
                engineAtStart = ReadEngine();
            }

            return null;
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            return FailEngine("load", loaded!.State!.StepsDone, exception);
        }
    }

    private ModelFault? Step(long mostSteps)
    {
        if (!IsInJob && !TryStartJob(out var refusal))
        {
            return refusal is null ? null : Fail(refusal);
        }

        var stepsBefore = Shard.StepsDone;
        if (IsInJob)
        {
            owner.StepperOf(Shard).StepAlone(mostSteps);
        }

        StepsHere += Shard.StepsDone - stepsBefore;
        if (Shard.Status == ShardStatus.Failed)
        {
            return CountFailure();
        }

        var hasEnded = Shard.Status == ShardStatus.Finished;
        if (hasEnded || Shard.Rows.ByteCount >= MostBytesInTheEngine)
        {
            engine!.TakeRows(hasEnded);
        }

        if (hasEnded)
        {
            engine!.Rows.EndJob(Shard.FinalStateHash);
            before += MeasureJob();
            finished++;
        }

        StoreSealed();
        return null;
    }

    /// <returns>False if the job has ended already, or has failed with the refusal.</returns>
    private bool TryStartJob(out ModelFault? refusal)
    {
        refusal = null;
        try
        {
            if (engine!.Select(Job) is not { } iteration)
            {
                finished++;
                StoreSealed();
                return false;
            }

            engineAtStart = ReadEngine() with { Steps = 0 };
            Shard.Start(iteration);
            return true;
        }
        catch (PointRefusedException refused)
        {
            refusal = new ModelFault(Job, Step: 0, Entity: null, refused.Message, Details: "");
            return false;
        }
    }

    private ModelFault? CountFailure()
    {
        var fault = RoundLog.Describe(Shard.Failure!) with { Iteration = Job };
        before += MeasureJob();
        engine!.Replace();
        return Fail(fault);
    }

    private ModelFault? Fail(ModelFault fault)
    {
        if (!Reporter.Terms.KeepsGoing)
        {
            return fault;
        }

        engine!.FailJob(fault);
        finished++;
        return null;
    }

    private Turn Save(bool handsBack)
    {
        if (IsInJob)
        {
            engine!.TakeRows(isLast: false);
            StoreSealed();
        }

        try
        {
            saver.Save(engine!, finished, Describe(LeaseStage.Working));
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            return Finish(FailEngine("save", Shard.StepsDone, exception));
        }

        if (handsBack)
        {
            End(Describe(LeaseStage.HandedBack));
            Abandon();
        }

        return Turn.Worked;
    }

    private Turn Finish(ModelFault? fault)
    {
        var start = clock.GetTimestamp();
        var result = new LeaseResult(engine!.Rows.Finish(), before) { Fault = fault };
        ticks += clock.GetTimestamp() - start;
        StoreSealed();
        var report = Describe(LeaseStage.Finished) with { Result = result };
        RunMetrics.Active?.CountLease(report);
        owner.GiveBack(engine);
        engine = null;
        return End(report);
    }

    private ModelFault FailEngine(string action, long step, Exception exception)
    {
        engine!.Replace();
        var cause = $"It could not {action} its state. {exception.Message}";
        return new ModelFault(Job, step, Entity: null, cause, exception.ToString());
    }

    private void StoreSealed()
    {
        while (engine!.Rows.Sealed.TryDequeue(out var part))
        {
            Store(part);
        }
    }

    private void Store(Results.Parts.SealedPart part) => Reporter.Write(() => part.Store(Reporter.Store));

    private LeaseReported Describe(LeaseStage stage) => Reporter.Describe(stage) with
    {
        Work = MeasureWork(),
        Done = finished + (IsInJob ? Shard.Progress : 0),
        Seconds = (double)ticks / clock.TimestampFrequency,
    };

    private WorkDone MeasureWork() => IsInJob ? before + MeasureJob() : before;

    private WorkDone MeasureJob() =>
        new(
            Shard.StepsDone - engineAtStart.Steps,
            Shard.Events - engineAtStart.Events,
            Shard.Late - engineAtStart.Late);

    private WorkDone ReadEngine() => new(Shard.StepsDone, Shard.Events, Shard.Late);

    private sealed record Prepared(PointInputs Inputs, BatchPoints? Batch, LoadedLease? Loaded);
}
