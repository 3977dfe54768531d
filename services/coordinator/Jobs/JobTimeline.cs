namespace Holdfast.Coordinator.Jobs;

/// <summary>
/// Makes the lines of <c>timeline.jsonl</c> for a run of jobs. It has no barriers, so a round is here a stretch of
/// time.
/// </summary>
public sealed class JobTimeline
{
    /// <summary>A line names no more, so that it does not grow with the cluster.</summary>
    private const int MostWorkers = 64;

    private const double ShortestSeconds = 1;

    /// <summary>A long run gets longer rounds, so its timeline stays small.</summary>
    private const double ShareOfRun = 0.001;

    public DateTimeOffset OpenedAt { get; set; }

    public long StepsAtOpening { get; set; }

    /// <summary>By worker, the seconds that no line holds yet.</summary>
    public Dictionary<string, double> Work { get; set; } = [];

    public void CountWork(string worker, double seconds)
    {
        if (Work.Count < MostWorkers || Work.ContainsKey(worker))
        {
            Work[worker] = Work.GetValueOrDefault(worker) + seconds;
        }
    }

    private bool IsDue(JobState run, DateTimeOffset now) => Work.Count > 0
        && (now - OpenedAt).TotalSeconds
            >= Math.Max(ShortestSeconds, ShareOfRun * (now - run.SubmittedAt).TotalSeconds);

    public void CloseIfDue(JobState run, DateTimeOffset now, bool isLast)
    {
        var history = run.History;
        if (!IsDue(run, now) && !(isLast && (Work.Count > 0 || (history.Marks.Count > 0 && history.Counts.Rounds > 0))))
        {
            return;
        }

        var seconds = Math.Max(0, (now - OpenedAt).TotalSeconds);
        var steps = run.Work.Steps;
        var work = run.Workers.Members.Take(MostWorkers).Union(Work.Keys)
            .ToDictionary(worker => worker, worker => Math.Min(seconds, Work.GetValueOrDefault(worker)));
        var taken = (int)Math.Clamp(steps - StepsAtOpening, 0, int.MaxValue);
        history.Counts = history.Counts with { Rounds = history.Counts.Rounds + 1 };
        history.Timeline.Add(new TimelineRound(history.Counts.Rounds, steps, taken, seconds, work, history.Marks));
        history.Marks = [];

        // A report may tell of more work than this round had time for.
        Work = Work.Where(each => each.Value > seconds && !isLast)
            .ToDictionary(each => each.Key, each => each.Value - seconds);
        OpenedAt = now;
        StepsAtOpening = steps;
    }
}
