using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Leases;

/// <summary>
/// Shares one worker between the runs that it holds leases of. Each turn goes to the run that has had the least of its
/// time, so a small run does not wait for a large one, however long that one's jobs are.
/// </summary>
/// <param name="give">Puts it among the work that gets turns.</param>
internal sealed class LeaseScheduler(TimeProvider clock, Action<IRoundWork> give, Action wake) : IRoundWork
{
    /// <summary>The longest that a new or returning run has the worker to itself.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly List<HeldLeases> arrived = [];
    private readonly List<HeldLeases> runs = [];
    private volatile bool hasArrivals;
    private bool isGiven;
    private HeldLeases? isolated;
    private long floorTicks;

    /// <summary>Null unless a run in rounds has its head start.</summary>
    private volatile Pause? pause;
    private long mayPauseAt;

    /// <summary>From any thread: the run's leases have changed.</summary>
    public void Notice(HeldLeases run)
    {
        lock (gate)
        {
            arrived.Add(run);
            hasArrivals = true;
            if (!isGiven)
            {
                isGiven = true;
                give(this);
            }
        }

        wake();
    }

    /// <summary>
    /// Gives a run in rounds its head start. Each of its barriers would otherwise wait for a step of some job.
    /// </summary>
    public void MakeWayFor(Guid run)
    {
        lock (gate)
        {
            var now = clock.GetTimestamp();
            if (isGiven && pause is null && now >= mayPauseAt)
            {
                var timer = clock.CreateTimer(_ => GoOnAfter(run), null, HeadStart, Timeout.InfiniteTimeSpan);
                pause = new Pause(run, now, timer);
            }
        }
    }

    public void GoOnAfter(Guid run)
    {
        lock (gate)
        {
            if (pause is not { } ended || ended.Run != run)
            {
                return;
            }

            // The leases then get as long, so that a stream of new runs cannot starve them.
            mayPauseAt = (2 * clock.GetTimestamp()) - ended.Start;
            ended.Timer.Dispose();
            pause = null;
        }

        wake();
    }

    public Turn TakeTurn()
    {
        try
        {
            return Serve();
        }
        catch (OutOfMemoryException)
        {
            // A lease reports its own lack of memory. This one came between leases, and the next turn tries again.
            return Turn.Worked;
        }
    }

    private Turn Serve()
    {
        if (hasArrivals)
        {
            TakeArrivals();
        }

        for (var place = runs.Count - 1; place >= 0; place--)
        {
            runs[place].CatchUp();
            if (!runs[place].HasWork && !runs[place].WantsIsolation)
            {
                runs.RemoveAt(place);
            }
        }

        isolated = isolated is { WantsIsolation: true } ? isolated : runs.Find(static run => run.WantsIsolation);
        var turn = isolated is not null ? isolated.TakeDecoratedTurn()
            : pause is not null ? Turn.Waiting
            : runs.Count == 1 ? ServeAlone(runs[0])
            : ServeTheLeastServed();
        return turn == Turn.Worked ? Turn.Worked : runs.Count == 0 && TryLeave() ? Turn.RoundOver : Turn.Waiting;
    }

    private Turn ServeAlone(HeldLeases run)
    {
        run.ServedTicks = floorTicks;
        return run.TakeDecoratedTurn();
    }

    private Turn ServeTheLeastServed()
    {
        runs.Sort(static (one, other) => one.ServedTicks.CompareTo(other.ServedTicks));
        foreach (var run in runs)
        {
            var start = clock.GetTimestamp();
            if (run.TakeDecoratedTurn() == Turn.Worked)
            {
                run.ServedTicks =
                    Math.Max(run.ServedTicks, floorTicks - (long)(HeadStart.TotalSeconds * clock.TimestampFrequency));
                floorTicks = Math.Max(floorTicks, run.ServedTicks);
                run.ServedTicks += clock.GetTimestamp() - start;
                return Turn.Worked;
            }
        }

        return Turn.Waiting;
    }

    private void TakeArrivals()
    {
        lock (gate)
        {
            runs.AddRange([.. arrived.Except(runs)]);
            arrived.Clear();
            hasArrivals = false;
        }
    }

    private bool TryLeave()
    {
        lock (gate)
        {
            isGiven = hasArrivals;
            return !isGiven;
        }
    }

    private sealed record Pause(Guid Run, long Start, ITimer Timer);
}
