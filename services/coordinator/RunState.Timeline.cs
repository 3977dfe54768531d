namespace Holdfast.Coordinator;

/// <summary>Records who worked and waited in each round, and what befell the run.</summary>
public sealed partial class RunState
{
    /// <summary>Beyond this many, ever fewer rounds are kept, apart from those in which something went wrong.</summary>
    private const int RoundsKeptWhole = 10_000;

    /// <summary>Before the review is recorded.</summary>
    public void MarkDeaths(RunReviewed review)
    {
        var wereAlive = Crew.Members.Intersect(Crew.Offered);
        MarkDeaths(review.Workers is null ? [] : wereAlive.Except(review.Workers).Except(review.Leaving));
    }

    public void MarkDeaths(IEnumerable<string> workers)
    {
        foreach (var worker in workers)
        {
            History.Mark(new(MarkKind.Death, $"{worker} was lost", worker) { Step = Rounds?.ClosedSteps });
        }
    }

    /// <summary>Once every shard has reported.</summary>
    private void AddToTimeline(DateTimeOffset now)
    {
        var rounds = Rounds!;
        var number = History.Counts.Rounds;
        var recovery = History.RollbackTimer?.FindCost(rounds, now);
        if (recovery is not null)
        {
            History.RollbackTimer = null;
        }
        else if (History.Marks.Count == 0 && number % (1 + (number / RoundsKeptWhole)) != 0)
        {
            return;
        }

        var work = Crew.Members.ToDictionary(worker => worker, _ => 0.0);
        foreach (var report in rounds.Reports)
        {
            // Only the slowest replica's time is reported, and it stands for them all.
            foreach (var worker in rounds.Replicas?.Copies[report.Shard] ?? [rounds.Workers[report.Shard]])
            {
                work[worker] = work.GetValueOrDefault(worker) + Figure.OrZero(report.WorkSeconds);
            }
        }

        var steps = rounds.Reports.Max(report => report.Steps);
        var seconds = (now - rounds.OpenedAt).TotalSeconds;
        History.Timeline.Add(new(number, rounds.Steps, steps, seconds, work, [.. History.Marks, .. ListMarks()])
        {
            Cpu = ListCpuMeasures(),
            Efficiency = FindRoundsEfficiency(),
            Recovery = recovery,
        });
        History.Marks = [];
    }

    private IEnumerable<TimelineMark> ListMarks()
    {
        var round = Rounds!.Current!;
        if (round.Checkpoint is { } checkpoint)
        {
            yield return new(MarkKind.Checkpoint, $"Checkpoint {checkpoint.Number}");
        }

        foreach (var decision in Rounds.Advice.Taken.Values)
        {
            yield return decision.Kind == DecisionKind.Move
                ? new(MarkKind.Move, $"{decision.Tiles} tiles moved ({decision.Prospect.Reason})")
                : new(MarkKind.Backup, $"{decision.To} backed up {decision.From}", decision.To);
        }
    }
}
