using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Holdfast.Engine.Events.Approximate;
using Holdfast.Engine.Events.Ordering;
using Holdfast.Engine.Events.Statistics;
using Holdfast.Engine.Events.Warp;
using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Events;

/// <summary>
/// Runs one shard of an entity model. Each exchange tells every shard the earliest event anywhere, and so which events
/// are safe. A conservative shard runs only those. Under Time Warp it runs them in the same way, and then goes on.
/// An approximate one goes on too, and never comes back.
/// </summary>
internal sealed partial class EventShard : Shard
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
    private readonly double lookahead;
    private Phase phase;
    private bool isAhead;

    /// <summary>The global virtual time: the earliest event that any shard has yet to run.</summary>
    private Instant next;

    /// <summary>Events from here on are not run.</summary>
    private Instant end;

    public EventShard(EntityModel model, RunSettings settings, ShardLayout layout, Func<long>? readClock)
        : base(model, settings, layout, readClock)
    {
        this.settings = settings;
        this.layout = layout;
        lookahead = model.Lookahead;
        wanted = [.. model.Tables.Select(settings.Writes)];
        kernel = new EventKernel(model, settings.Events, layout, Rows.Writers, readClock ?? (() => 0));
        kernel.Mail.Traffic = Traffic;
        runner = new WindowRunner(kernel, Meter);
        lifetime = new EntityLifetime(kernel);
        if (kernel.Lateness is not null)
        {
            approximation = new Approximation(kernel, runner, settings.Events.Approximate!, layout.ShardCount);
        }

        Precompiler.Compile(kernel, backwards: layout.Shard % 2 == 1);
    }

    /// <summary>Only the exchanges of <see cref="Stepping"/> count as steps.</summary>
    private enum Phase
    {
        Starting,
        Stepping,

        /// <summary>Undoing what was run beyond the end, and agreeing on the time of the last event.</summary>
        Draining,

        /// <summary>Finishing the entities, and adding up the shards' totals.</summary>
        Finishing,
    }

    public override double Progress => next < end ? next.Time / end.Time : 1;

    public override double Now => Math.Min(next.Time, end.Time);

    public override bool CanSave => base.CanSave && phase == Phase.Stepping && !isAhead;

    public override IMail Mail => kernel.Mail;

    public override long Events => kernel.HandledBytes / kernel.Desk.Stride;

    public override long Undone => kernel.Warp?.Undone ?? 0;

    public override long Late => kernel.Lateness?.Late ?? 0;

    private bool IsOpenEnded => MayRunAhead && !settings.ReloadsEveryStep;

    public override void Start(int iteration)
    {
        Status = ShardStatus.Running;
        Iteration = iteration;
        StepsDone = 0;
        Failure = null;
        phase = Phase.Starting;
        next = default;
        end = new Instant(settings.Events.Until, 0);
        eventsInTotals = Events;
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
        if (phase == Phase.Finishing && layout.Shard != 0)
        {
            kernel.Totals.Save(bytes);
        }

        approximation?.Tell(bytes);
        kernel.Mail.Seal();
    }

    public override bool RunAhead() => phase == Phase.Stepping
        && IsOpenEnded
        && (approximation is { IsLocal: true } ? approximation.Run(next, end) : kernel.Warp?.RunAhead(runner) == true);

    public override bool TryFeed(SpeedMonitor monitor)
    {
        kernel.Warp?.Monitor = monitor;
        return kernel.Warp is not null;
    }

    internal override void Tap(MessageTap tap) => kernel.Mail.Tap = tap;

    public override void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches)
    {
        var all = EventNotice.Silence;
        for (var sections = new Sections(notices); sections.MoveNext();)
        {
            if (sections.Kind == Sections.Progress)
            {
                all.Add(EventNotice.Read(sections.Body));
            }
            else if (sections.Kind == Sections.Sample)
            {
                approximation?.Hear(sections.Body);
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
        var isPlain = phase == Phase.Stepping && !settings.ReloadsEveryStep;
        for (var left = isPlain ? Math.Min(mostSteps, MostStepsInATurn) : 1; left > 1; left--)
        {
            var windows = runner.Sparse.Run(end, left - 1);
            if (windows == 0)
            {
                runner.Run(WindowAt(next));
            }
            else
            {
                StepsDone = StepsDone + windows - 1;
                left = left - windows + 1;
                next = runner.Sparse.LastStart;
            }

            var earliest = kernel.Pending.Earliest;
            var isSound = kernel.Fault is null && !kernel.IsOverrun && kernel.Pending.Bytes <= mostHeld;
            if (!isSound || kernel.Totals.Stop < end || earliest >= end || kernel.HandledBytes >= mostBytes)
            {
                Conclude(Report());
                return;
            }

            next = earliest;
            StepsDone++;
        }

        Conclude(Work());
    }

    public void ShowStatisticsTo(StatisticHashes hashes) => kernel.Totals.Hashes = hashes;

    public override void HashEachEntity(Action<int, UInt128> take) => lifetime.HashEachEntity(take);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Window WindowAt(Instant start) => new(kernel.Grid, start, Instant.Min(start.After(lookahead), end));

    private EventNotice Work()
    {
        if (settings.ReloadsEveryStep && phase == Phase.Stepping)
        {
            Load(Save());
        }

        kernel.Desk.RowStep = approximation is null ? null : phase == Phase.Starting ? 0 : StepsDone + 1;
        switch (phase)
        {
            case Phase.Starting:
                lifetime.Start(RandomKey.Of(settings.Seed, Iteration));
                approximation?.Reset();
                return Report();
            case Phase.Stepping when approximation is not null:
                approximation.Run(next, end);
                return Report();
            case Phase.Stepping when kernel.Warp is { } warp:
                Step(warp);
                return Report();
            case Phase.Stepping:
                runner.Run(WindowAt(next));
                return Report();
            case Phase.Draining:
                kernel.Warp?.Settle(end);
                return Report() with { LastTime = lifetime.FindLastTime() };
            default:
                FinalStateHash = lifetime.Finish(end.Time);
                CountEventsInTotals();
                return Report();
        }
    }

    private void Step(TimeWarp warp)
    {
        var safe = WindowAt(next).Bound;
        warp.RunSafely(runner, safe, end);
        isAhead = IsOpenEnded;
        if (!isAhead)
        {
            warp.Settle(safe);
            return;
        }

        Rows.Drain(wanted);
        warp.RunAheadBeforePosting(runner);
    }

    private EventNotice Report()
    {
        Rows.Drain(wanted);
        var fault = OwnFault;
        var warp = kernel.Warp;
        return new EventNotice
        {
            Next = Instant.Min(kernel.Pending.Earliest, kernel.Mail.Earliest),
            Stop = Instant.Min(kernel.Totals.Stop, warp?.Alarms.Stop ?? Instant.Never),
            Fault = fault?.At ?? Instant.Never,
            FaultEntity = fault?.Entity ?? 0,
            Pending = (kernel.Mail.HeldBytes - (warp?.UncertainBytes ?? 0)) / kernel.Desk.Stride,
            Overruns = kernel.IsOverrun ? 1 : 0,
        };
    }
}
