namespace Holdfast.Coordinator.Jobs;

/// <summary>
/// Gives each worker a lease to run, and one to run next. Leases that have lost their worker go first.
/// </summary>
/// <param name="end">No job from here on is dealt.</param>
public sealed class LeaseDealer(JobState run, long end, DateTimeOffset now)
{
    /// <summary>Bounds the finished leases that wait behind one very long job.</summary>
    private const int MostWaiting = 4096;

    private const int MostOpenForEachWorker = 8;

    /// <summary>
    /// Longer jobs are not prefetched: the wait is negligible, and another worker may be free sooner.
    /// </summary>
    private const double LongestJobSentAhead = 5;

    private readonly LeaseTable table = run.Leases;
    private readonly Holdings holdings = new(run.Leases);
    private readonly int copies = run.Plan.Replication.CountCopies();
    private readonly List<OpenLease> vacant =
        run.Leases.Open.FindAll(lease => lease.Jobs.First < end && HasVacancy(lease));

    /// <summary>No worker may work on two copies of a lease, or one liar could cast two votes.</summary>
    public static LeaseCopy? FindCopyFor(OpenLease lease, string worker)
    {
        var process = WorkerNames.ProcessOf(worker);
        var own = lease.Copies.FindAll(copy => copy.IsWorkOf(other => WorkerNames.ProcessOf(other) == process));
        return own.Count > 1 ? null : (own.Count == 1 ? own : lease.Copies).Find(copy => copy.Worker is null);
    }

    public void Deal(IReadOnlyList<string> workers)
    {
        var hosts = copies == 1 ? 0 : workers.Select(HostOf).Distinct().Count();
        foreach (var worker in workers.Where(worker => holdings.Of(worker).Count == 0))
        {
            DealTo(worker, workers.Count, hosts, isAhead: false);
        }

        if (run.Pace.SecondsOfAJob <= LongestJobSentAhead)
        {
            var withOne = workers.Where(worker => holdings.Of(worker) is [{ Lease.IsSuspect: false }]).ToList();

            // A lease suspected of killing workers needs an idle worker, so let one worker drain for each.
            foreach (var suspect in vacant.Where(lease => lease.IsSuspect))
            {
                withOne.Remove(withOne.Find(worker => Suits(suspect, worker, hosts, isAhead: false)) ?? "");
            }

            foreach (var worker in withOne)
            {
                DealTo(worker, workers.Count, hosts, isAhead: true);
            }
        }
    }

    public void Grant(OpenLease lease, LeaseCopy copy, string worker)
    {
        copy.Worker = worker;
        copy.Grant = ++table.Grants;
        copy.GrantedAt = now;
        holdings.Add(new Holding(lease, copy));
    }

    private static bool HasVacancy(OpenLease lease) =>
        lease.Result is null && lease.Copies.Exists(copy => copy.Worker is null);

    private void DealTo(string worker, int workers, int hosts, bool isAhead)
    {
        // The last jobs go to whoever is free first.
        var left = end - table.Next;
        if (isAhead && left * copies < workers)
        {
            return;
        }

        var lease = vacant.Find(each => Suits(each, worker, hosts, isAhead));
        if (lease is { IsSuspect: true, Jobs.Count: > 1, Repairs: null })
        {
            var place = vacant.IndexOf(lease);
            lease = vacant[place] = table.TakeFirstJobOf(lease);
            vacant.Insert(place + 1, table.Open[table.Open.IndexOf(lease) + 1]);
        }
        else if (lease is null && left > 0 && table.Open.Count < MostWaiting + (MostOpenForEachWorker * workers))
        {
            lease = table.Add(ChooseSize(worker, left, workers), copies);
            vacant.Add(lease);
        }

        if (lease is not null)
        {
            Grant(lease, FindCopyFor(lease, worker)!, worker);
            vacant.RemoveAll(each => each == lease && !HasVacancy(each));
        }
    }

    private bool Suits(OpenLease lease, string worker, int hosts, bool isAhead)
    {
        // Only one thread of a process takes suspects, since a death takes all its threads.
        var mayBeIsolated = !isAhead && WorkerNames.IsFirstThread(worker);
        var sharesHost = copies > 1
            && hosts >= copies
            && lease.Copies.Exists(copy => copy.Worker is { } other && HostOf(other) == HostOf(worker));
        return (mayBeIsolated || !lease.IsSuspect) && !sharesHost && FindCopyFor(lease, worker) is not null;
    }

    private int ChooseSize(string worker, long left, int workers)
    {
        // A new worker is assumed to have the run's pace, but still starts with a small lease.
        var own = run.Holders.GetValueOrDefault(worker)?.Pace ?? default;
        var expected = run.Pace.SecondsOfAJob / run.Speeds.GetValueOrDefault(worker, 1);
        var pace = own.Jobs == 0 && expected is { } seconds ? new Pace(seconds, 1) : own;
        if (run.Costs is { } costs && costs.IsTrusted() && table.Next < run.MostIterations)
        {
            var forecast = costs.SecondsAt((double)table.Next / run.MostIterations);
            pace = pace with { Seconds = pace.Jobs * forecast / run.Speeds.GetValueOrDefault(worker, 1) };
        }

        var target = Math.Min(LeaseSize.TargetSeconds, run.Plan.Checkpoints.MaxLostSeconds / 2);
        var size = LeaseSize.Choose(pace, left, Math.Max(1, workers / copies), target);
        return Math.Min(size, run.Jobs.CountAlikeFrom(table.Next));
    }

    private string? HostOf(string worker) => run.Workers.Sites.GetValueOrDefault(worker)?.Host;
}
