namespace Holdfast.Coordinator.Jobs;

/// <summary>Tells each worker its leases when they have changed, and again when it has gone quiet.</summary>
public sealed class LeaseOrders(JobState run, DateTimeOffset now)
{
    /// <summary>A worker answers each repeat, even in a long step. One that does not has lost its leases.</summary>
    private const int MostUnanswered = 10;

    /// <summary>However many workers there are, they report progress no more often than this in all.</summary>
    private const double MostReportsEachSecond = 250;

    private const double SecondsOfGrace = 1;

    /// <summary>Reports are cheap within a process, and move the progress bar.</summary>
    private double ReportSeconds =>
        Math.Max(!run.IsOnCluster ? 0.2 : 1, run.Workers.Members.Count / MostReportsEachSecond);

    /// <summary>Found once for all orders, since the run's steps are a sum over its open leases.</summary>
    private List<ArmedFault> Faults => field ??= RehearsedFaults.Arm(run.Plan, run, run.Work.Steps);

    /// <summary>Marks the workers that have been quiet for too long.</summary>
    /// <param name="asOf">Reports that were sent before this have been counted.</param>
    public void MarkSilentWorkers(DateTimeOffset asOf)
    {
        var holdings = new Holdings(run.Leases);
        foreach (var worker in holdings.Workers)
        {
            var holder = run.HolderOf(worker);
            if ((asOf - holder.ContactAt).TotalSeconds > ReportSeconds + SecondsOfGrace)
            {
                holder.Told = null;
                holder.Unanswered++;
            }

            if (holder.Unanswered > MostUnanswered)
            {
                run.Free(holdings.Of(worker));
                holder.Unanswered = 0;
            }
        }
    }

    /// <param name="isStopping">Whether every worker is to hand its leases back.</param>
    public List<LeasesGranted> ListDue(bool isStopping)
    {
        var holdings = new Holdings(run.Leases);
        var members = run.Workers.Members.ToHashSet();
        var orders = new List<LeasesGranted>();
        foreach (var worker in run.Holders.Keys.Union(holdings.Workers).ToList())
        {
            var holder = run.HolderOf(worker);
            var held = holdings.Of(worker);
            var isDraining = held.Count > 0 && (isStopping || !members.Contains(worker));
            var told =
                held.Aggregate(0L, (hash, each) => (hash * 1_000_003) + (4 * each.Copy.Grant) + (int)IsolationOf(each));
            if (told != holder.Told || isDraining != holder.IsDraining)
            {
                holder.Told = told;
                holder.IsDraining = isDraining;
                holder.ContactAt = now;
                orders.Add(new(run.CorrelationId, worker, [.. held.Select(OrderOf)], TermsOf(worker, isDraining)));
            }

            if (held.Count == 0 && !members.Contains(worker))
            {
                run.Holders.Remove(worker);
            }
        }

        return orders;
    }

    private static Isolation IsolationOf(Holding holding) =>
        !holding.Lease.IsSuspect ? Isolation.None : holding.Copy.IsIsolated ? Isolation.Confirmed : Isolation.Requested;

    private LeaseOrder OrderOf(Holding holding) =>
        new(holding.Lease.Jobs, run.Jobs.PlaceOf(holding.Lease.Jobs), holding.Copy.Grant)
        {
            Checkpoints = holding.Copy.Checkpoints,
            Isolation = IsolationOf(holding),
        };

    private LeaseTerms TermsOf(string worker, bool isDraining)
    {
        var plan = run.Plan;

        // Jobs never wait for each other, so no policy can do better than equal shares.
        var share = plan.Cpu.ShareAlike(Math.Max(1, run.Workers.Members.Count));
        return new LeaseTerms(run.Epoch, plan.Checkpoints, plan.Replication.Mode, ReportSeconds)
        {
            KeepsGoing = plan.KeepsGoing,
            IsStudy = plan.Study is not null,
            IsDraining = isDraining,
            Share = plan.Cpu.Policy == CpuPolicy.None ? null : share,
            Faults = Faults.FindAll(fault => fault.Worker == worker),
        };
    }
}
