using Holdfast.Engine.Events.Approximate;
using Holdfast.Engine.Events.Ordering;
using Holdfast.Engine.Events.Statistics;
using Holdfast.Engine.Events.Warp;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Engine.Events;

/// <summary>
/// Runs one shard of an entity model. Each exchange tells every shard the earliest event anywhere, and so which events
/// are safe. A conservative shard runs only those. Under Time Warp it runs them in the same way, and then goes on.
/// An approximate one goes on too, and never rolls back.
/// </summary>
internal sealed class EventShard : Shard
{
    /// <summary>Keeps a lone shard's turn to about a millisecond, so that its worker can still be stopped.</summary>
    private const int MostBytesInATurn = 1 << 20;
    private const int MostStepsInATurn = 16_384;

    private readonly RunSettings settings;
    private readonly ShardLayout layout;
    private readonly bool[] wanted;
    private readonly EventKernel kernel;
    private readonly WindowRunner runner;
    private readonly EntityLifetime lifetime;
    private readonly Approximation? approximation;
    private readonly EventArchive archive;
    private readonly IterationState state;
    private bool isAhead;

    public EventShard(EntityModel model, RunSettings settings, ShardLayout layout, Func<long>? readClock)
        : base(model, settings, layout, readClock)
    {
        this.settings = settings;
        this.layout = layout;
        wanted = [.. model.Tables.Select(settings.Writes)];
        kernel = new EventKernel(model, settings.Events, layout, Rows.Writers, readClock ?? (() => 0));
        kernel.Mail.Traffic = Traffic;
        runner = new WindowRunner(kernel, Meter);
        lifetime = new EntityLifetime(kernel);
        if (kernel.Lateness is not null)
        {
            approximation = new Approximation(kernel, runner, settings.Events.Approximate!, layout.ShardCount);
        }

        archive = new EventArchive(kernel, settings, layout, approximation);
        state = new IterationState(model.Lookahead, kernel.MostPending, isApproximate: approximation is not null);
        Precompiler.Compile(kernel, backwards: layout.Shard % 2 == 1);
    }

    public override double Progress => state.Next < state.End ? state.Next.Time / state.End.Time : 1;

    public override double Now => Math.Min(state.Next.Time, state.End.Time);

    public override bool CanSave => base.CanSave && state.Phase == Phase.Stepping && !isAhead;

    public override IMail Mail => kernel.Mail;

    public override long Events => kernel.Events;

    public override long Undone => kernel.Warp?.Rollback.Undone ?? 0;

    public override long Late => kernel.Lateness?.Late ?? 0;

    private bool IsOpenEnded => MayRunAhead && !settings.ReloadsEveryStep;

    public override void Start(int iteration)
    {
        Status = ShardStatus.Running;
        Iteration = iteration;
        StepsDone = 0;
        Failure = null;
        state.Start(settings.Events.Until);
        kernel.Reset(0);
    }

    public override void StepTiles()
    {
        Meter.BeginStep();
        var notice = Work() with { Handled = approximation is { IsLocal: false } ? approximation.TakeEventCount() : 0 };
        Meter.EndTiles();
        var bytes = kernel.Mail.NoticeBytes;
        bytes.Clear();
        Sections.Append(bytes, Sections.Progress, MemoryMarshal.AsBytes(new ReadOnlySpan<EventNotice>(in notice)));
        if (state.Phase == Phase.Finishing && layout.Shard != 0)
        {
            kernel.Totals.Save(bytes);
        }

        approximation?.WriteSample(bytes);
        kernel.Mail.Seal();
    }

    public override bool RunAhead() => state.Phase == Phase.Stepping
        && IsOpenEnded
        && (approximation is { IsLocal: true }
            ? approximation.Run(state.Next, state.End)
            : kernel.Warp?.RunAhead(runner) == true);

    public override bool TryFeed(SpeedMonitor monitor)
    {
        kernel.Warp?.Rollback.Monitor = monitor;
        return kernel.Warp is not null;
    }

    public override Activity? Peek() => kernel.Caller.Text.Peek(Iteration);

    internal override void Tap(MessageTap tap) => kernel.Mail.Tap = tap;

    public override void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches)
    {
        var all = EventNotice.Empty;
        for (var sections = new Sections(notices); sections.MoveNext();)
        {
            if (sections.Kind == Sections.Progress)
            {
                all.Add(EventNotice.Read(sections.Body));
            }
            else if (sections.Kind == Sections.Sample)
            {
                approximation?.ReadSample(sections.Body);
            }
            else if (layout.Shard == 0)
            {
                kernel.Totals.AddSaved(sections.Body);
            }
        }

        kernel.Mail.Receive(batches);
        approximation?.EndStep(all, batches);
        Conclude(all);
    }

    /// <summary>When events are sparse a step is one event, so nothing but the window is done for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void StepAlone(long mostSteps = 1)
    {
        var mostBytes = kernel.HandledBytes + MostBytesInATurn;
        var mostHeld = kernel.MostPendingBytes;
        var isPlain = state.Phase == Phase.Stepping && !settings.ReloadsEveryStep;
        for (var left = isPlain ? Math.Min(mostSteps, MostStepsInATurn) : 1; left > 1; left--)
        {
            var windows = runner.Sparse.Run(state.End, left - 1);
            if (windows == 0)
            {
                runner.Run(SafeWindow());
            }
            else
            {
                StepsDone = StepsDone + windows - 1;
                left = left - windows + 1;
                state.Next = runner.Sparse.LastStart;
            }

            var earliest = kernel.Pending.Earliest;
            var isValid = kernel.Fault is null && !kernel.IsOverrun && kernel.Pending.Bytes <= mostHeld;
            if (!isValid || kernel.Totals.Stop < state.End || earliest >= state.End || kernel.HandledBytes >= mostBytes)
            {
                Conclude(Report());
                return;
            }

            state.Next = earliest;
            StepsDone++;
        }

        Conclude(Work());
    }

    public override ShardSnapshot Save(bool withWorld = true)
    {
        kernel.Warp?.DropAntiMessages(state.Next.Time);
        return archive.Save(Iteration, StepsDone, withWorld ? archive.SaveWorld(state) : []);
    }

    public override void Load(ShardSnapshot snapshot)
    {
        Start(snapshot.Iteration);
        StepsDone = snapshot.StepsDone;
        archive.Load(snapshot, state);
    }

    public void ShowStatisticsTo(StatisticHashes hashes) => kernel.Totals.Hashes = hashes;

    public override void HashEachEntity(Action<int, UInt128> take) => lifetime.HashEachEntity(take);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Window SafeWindow() =>
        new(kernel.Grid, state.Next, Instant.Min(state.Next.After(kernel.Outbox.Lookahead), state.End));

    private EventNotice Work()
    {
        if (settings.ReloadsEveryStep && state.Phase == Phase.Stepping)
        {
            Load(Save());
        }

        kernel.Outbox.RowStep = approximation is null ? null : state.Phase == Phase.Starting ? 0 : StepsDone + 1;
        switch (state.Phase)
        {
            case Phase.Starting:
                lifetime.Start(RandomKey.Of(settings.Seed, Iteration));
                approximation?.Reset();
                return Report();
            case Phase.Stepping when approximation is not null:
                approximation.Run(state.Next, state.End);
                return Report();
            case Phase.Stepping when kernel.Warp is { } warp:
                Step(warp);
                return Report();
            case Phase.Stepping:
                runner.Run(SafeWindow());
                return Report();
            case Phase.Draining:
                kernel.Warp?.CommitOrUndo(state.End);
                return Report() with { LastTime = lifetime.FindLastTime() };
            default:
                FinalStateHash = lifetime.Finish(state.End.Time);
                kernel.CountEventsInTotals();
                return Report();
        }
    }

    private void Step(TimeWarp warp)
    {
        var safe = SafeWindow().Bound;
        warp.RunSafely(runner, safe, state.End);
        isAhead = IsOpenEnded;
        if (!isAhead)
        {
            warp.CommitOrUndo(safe);
            return;
        }

        Rows.Drain(wanted);
        warp.RunAheadBeforePosting(runner);
    }

    private EventNotice Report()
    {
        Rows.Drain(wanted);
        return kernel.MakeNotice();
    }

    private void Conclude(in EventNotice all)
    {
        var wasStepping = state.Phase == Phase.Stepping;
        state.Advance(all);
        switch (state.Phase)
        {
            case Phase.Overrun:
                Fail(EventFault.OfGrowth(state.Next, kernel.MostPending));
                break;
            case Phase.Faulted:
                // Shards can fail together, and only the earliest fault would have been met by one worker.
                var fault = kernel.AnyFault;
                Fail(fault?.At == all.Fault && fault.Entity == all.FaultEntity ? fault : null);
                break;
            case Phase.Finished:
                WriteOutcome();
                break;
            default:
                StepsDone += wasStepping ? 1 : 0;
                break;
        }
    }

    private void WriteOutcome()
    {
        try
        {
            if (layout.Shard == 0)
            {
                kernel.Totals.Report(state.End.Time, Rows.Writers);
            }

            Rows.Drain(wanted);
            Status = ShardStatus.Finished;
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            Fail(new EventFault(state.End, EventFault.NoEntity, exception));
        }
    }

    /// <param name="fault">Null if it is another shard's.</param>
    private void Fail(EventFault? fault)
    {
        Status = ShardStatus.Failed;
        fault = fault?.Exception is TooManyEventsException ? EventFault.OfGrowth(fault.At, kernel.MostPending) : fault;
        Failure = fault?.ToFailure(kernel.Model, Iteration, StepsDone + 1);
    }
}
