namespace Holdfast.SearchEngine;

internal enum Work
{
    Route,
    LookUp,
    Store,
    Answer,
    Search,
    Merge,
}

internal readonly record struct Job(Work Work, Query Query, double Seconds = 0);

/// <summary>A node's processor, which takes its jobs one at a time in order of arrival.</summary>
/// <param name="share">This node's part of its service.</param>
internal struct Station(Level busy, double share)
{
    private readonly Queue<Job> jobs = new();

    public double Remaining { get; private set; } = double.PositiveInfinity;

    public readonly Job Current => jobs.Peek();

    /// <summary>For an external transition, which leaves the job at hand to end when it would have.</summary>
    public void GoOn(Transition transition) => Remaining = transition.Remaining;

    /// <param name="mean">The job takes from half of this to one and a half times.</param>
    public void Add(Job job, double mean, Transition transition)
    {
        jobs.Enqueue(job with { Seconds = mean * (0.5 + transition.Random.NextUniform()) });
        if (jobs.Count == 1)
        {
            Remaining = Current.Seconds;
            transition.Change(busy, share);
        }
    }

    public Job Finish(Transition transition)
    {
        var done = jobs.Dequeue();
        Remaining = jobs.Count > 0 ? Current.Seconds : double.PositiveInfinity;
        if (jobs.Count == 0)
        {
            transition.Change(busy, -share);
        }

        return done;
    }
}
