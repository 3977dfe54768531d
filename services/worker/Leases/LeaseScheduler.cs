using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Leases;

/// <summary>
/// Shares one worker between the runs that it holds leases of. Each turn goes to the run that has had the least of its
/// time, so a small run does not wait for a large one, however long that one's jobs are.
/// </summary>
/// <param name="give">Puts it among the work that gets turns.</param>
internal sealed class LeaseScheduler(TimeProvider clock, Action<IRoundWork> give, Action wake) : IRoundWork
{
    /// <summary>A run that has been away is owed no more than this.</summary>
    private const double MostCreditSeconds = 1;

    private readonly Lock gate = new();
    private readonly List<HeldLeases> arrived = [];
    private readonly List<HeldLeases> runs = [];
    private volatile bool hasArrivals;
    private bool isGiven;
    private HeldLeases? isolated;
    private long floorTicks;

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

    public Turn TakeTurn()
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
        var turn = isolated is not null ? isolated.TakeRehearsedTurn()
            : runs.Count == 1 ? runs[0].TakeRehearsedTurn()
            : ServeTheLeastServed();
        return turn == Turn.Worked ? Turn.Worked : runs.Count == 0 && TryLeave() ? Turn.RoundOver : Turn.Waiting;
    }

    private Turn ServeTheLeastServed()
    {
        runs.Sort(static (one, other) => one.ServedTicks.CompareTo(other.ServedTicks));
        foreach (var run in runs)
        {
            var start = clock.GetTimestamp();
            if (run.TakeRehearsedTurn() == Turn.Worked)
            {
                run.ServedTicks =
                    Math.Max(run.ServedTicks, floorTicks - (long)(MostCreditSeconds * clock.TimestampFrequency));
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
}
