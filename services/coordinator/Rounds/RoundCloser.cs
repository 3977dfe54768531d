using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Rounds;

/// <summary>Takes in all of a round's reports at once. The saga keeps their totals, and not the reports.</summary>
internal sealed class RoundCloser(RunContext context, RunState run, RunPlan plan, RoundSchedule rounds)
{
    /// <summary>Beyond this many, the timeline keeps ever fewer rounds, apart from those with a mark.</summary>
    private const int RoundsKeptWhole = 10_000;

    private const string GatheredNote = "The steps are too short to gain from several workers, so the run has gathered "
        + "onto one. Give --workers to keep it on more.";

    private readonly RunHistory history = run.History;

    /// <summary>Closes the round if every shard's report is in the inbox.</summary>
    public RunEvent TakeReports()
    {
        var round = rounds.Current;
        var reports = context.Services.Inbox.FindReports(run.CorrelationId, round.Stamp)
            .Where(report => !report.IsFromBackup || round.Orders[report.Shard].Backup is not null)
            .DistinctBy(report => report.Shard)
            .OrderBy(report => report.Shard)
            .ToList();
        return rounds.Replicas is null && reports.Count == round.Orders.Count ? Close(reports) : RunEvent.None;
    }

    /// <param name="reports">By shard.</param>
    /// <param name="isEventful">Whether a vote has found something, so that the round is traced in any case.</param>
    public RunEvent Close(IReadOnlyList<ShardReported> reports, bool isEventful = false)
    {
        foreach (var report in reports)
        {
            Count(report);
        }

        // One is enough to show the cause, and a blocked port would give one for each worker.
        var detour = reports.Select(report => report.Measure.Detour).FirstOrDefault(warning => warning is not null);
        if (detour is not null && !run.HasWarnedOfDetour)
        {
            run.HasWarnedOfDetour = true;
            history.Warn([detour]);
        }

        // Shards can fail together. The earliest fault is the one that a single worker would have met.
        run.ModelFault ??= reports.Select(report => report.Fault).OfType<ModelFault>()
            .MinBy(fault => (fault.Iteration, fault.Step, fault.Entity ?? int.MaxValue));
        run.ShowModelFault();

        rounds.Close(reports, context.Now, RoundLength.Bound(plan, reports, run.LongestRoundSeconds));
        GatherOrSpread(reports);
        var hasUnusedWorkers = context.Advice.CountWantedShards() > rounds.Workers.Count;
        rounds.RoundsWithUnusedWorkers = hasUnusedWorkers ? rounds.RoundsWithUnusedWorkers + 1 : 0;

        history.Status = RunStatus.Running;
        history.Note = run.Workers.IsGathered ? GatheredNote : null;
        history.Counts = history.Counts with { Rounds = history.Counts.Rounds + 1 };
        history.CountProgress(rounds.Steps);
        RehearsedFaults.CountSlowdowns(plan, run, rounds.Steps);
        AddToTimeline(reports);
        context.Services.Tracer.RoundClosed(run, isEventful);

        var outlook = context.Services.Outlooks.Find(run.CorrelationId);
        run.Checkpoints.CountRound(RoundLength.Measure(reports), outlook, rounds);
        run.Record(outlook?.Accuracy);
        context.Advice.CloseRound(reports);
        return RunEvent.RoundClosed;
    }

    private void GatherOrSpread(IReadOnlyList<ShardReported> reports)
    {
        var workers = run.Workers;
        var isSettled = workers.IsGathered == (reports.Count == 1);
        var onlyStepped = rounds.Current is { Previous: not null, Checkpoint: null, Cut.IsMove: false };
        var mayChange = workers.MayGather() && Gathering.IsAllowed(plan) && isSettled && onlyStepped;
        if (mayChange && run.Gathering.ShouldChange(plan, reports))
        {
            workers.IsGathered = !workers.IsGathered;
            var gatherings = history.Counts.Gatherings + (workers.IsGathered ? 1 : 0);
            history.Counts = history.Counts with { Gatherings = gatherings };
            history.Mark(new(MarkKind.Move, workers.IsGathered ? "Gathering onto one worker" : "Spreading out again"));
        }
    }

    private void Count(ShardReported report)
    {
        run.Output.Unmerged.AddRange(report.Rows is null ? [] : [report.Rows]);
        history.Warn(report.Measure.Cpu?.Warning is { } warning ? [warning] : []);
        var counts = history.Counts;
        history.Counts =
            counts with { Undone = counts.Undone + report.Undone, Traffic = counts.Traffic + report.Traffic };

        // A worker's clock may be wrong, but its first step came between the submission and now.
        var startedAt = report.StartedAt < run.SubmittedAt ? run.SubmittedAt : report.StartedAt;
        startedAt = startedAt > context.Now ? context.Now : startedAt;
        if (report.Steps > 0 && (history.FirstStepAt is null || startedAt < history.FirstStepAt))
        {
            history.FirstStepAt = startedAt;
        }
    }

    private void AddToTimeline(IReadOnlyList<ShardReported> reports)
    {
        var number = history.Counts.Rounds;
        var recovery = history.RollbackTimer?.FindCost(rounds, context.Now);
        if (recovery is not null)
        {
            history.RollbackTimer = null;
        }
        else if (history.Marks.Count == 0 && number % (1 + (number / RoundsKeptWhole)) != 0)
        {
            return;
        }

        var steps = reports.Max(report => report.Steps);
        var seconds = (context.Now - rounds.OpenedAt).TotalSeconds;
        var kept = reports.Sum(report => report.Events);
        var undone = reports.Sum(report => report.Undone);
        history.Timeline.Add(
            new(number, rounds.Steps, steps, seconds, SumWork(reports), [.. history.Marks, .. ListMarks()])
            {
                Cpu = plan.Cpu.Policy == CpuPolicy.None ? null : ListCpuMeasures(reports),
                Efficiency = plan.IsOptimistic && kept + undone > 0 ? (double)kept / (kept + undone) : null,
                Recovery = recovery,
            });
        history.Marks = [];
    }

    /// <summary>Only the slowest replica's time is reported, and it stands for them all.</summary>
    private Dictionary<string, double> SumWork(IReadOnlyList<ShardReported> reports)
    {
        var work = run.Workers.Members.ToDictionary(worker => worker, _ => 0.0);
        foreach (var report in reports)
        {
            foreach (var worker in rounds.Replicas?.Copies[report.Shard] ?? [rounds.Workers[report.Shard]])
            {
                work[worker] = work.GetValueOrDefault(worker) + Figure.OrZero(report.WorkSeconds);
            }
        }

        return work;
    }

    private Dictionary<string, CpuMeasure> ListCpuMeasures(IReadOnlyList<ShardReported> reports) => reports
        .Where(report => report.Measure.Cpu is not null)
        .ToDictionary(report => rounds.Workers[report.Shard], report => report.Measure.Cpu!);

    private IEnumerable<TimelineMark> ListMarks()
    {
        if (rounds.Current.Checkpoint is { } checkpoint)
        {
            yield return new(MarkKind.Checkpoint, $"Checkpoint {checkpoint.Number}");
        }

        foreach (var decision in rounds.Advice.Taken.Values)
        {
            yield return decision.Kind == DecisionKind.Move
                ? new(MarkKind.Move, $"{decision.Tiles} tiles moved ({decision.Prospect.Reason})")
                : new(MarkKind.Backup, $"{decision.To} backed up {decision.From}", decision.To);
        }
    }
}
