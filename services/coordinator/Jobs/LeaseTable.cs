namespace Holdfast.Coordinator.Jobs;

/// <summary>A run's frontier and its open leases. It holds nothing for each job.</summary>
public sealed class LeaseTable
{
    /// <summary>The first job that is not committed.</summary>
    public long Frontier { get; set; }

    /// <summary>The first job that is in no lease.</summary>
    public long Next { get; set; }

    /// <summary>
    /// In the order of their jobs. Any repairs come first, and the others cover all from the frontier on.
    /// </summary>
    public List<OpenLease> Open { get; set; } = [];

    /// <summary>How many there have been.</summary>
    public long Grants { get; set; }

    public bool IsRepairing => Open is [{ Repairs: not null }, ..];

    /// <summary>Takes up the leases of a manifest, with new ones for the jobs between them.</summary>
    public static LeaseTable From(JobManifest manifest, JobList jobs, int copies)
    {
        var table = new LeaseTable { Frontier = manifest.Frontier, Next = manifest.Frontier };
        foreach (var kept in manifest.Leases.Where(kept => kept.Jobs.End <= jobs.Iterations))
        {
            if (kept.Jobs.First < table.Next || kept.Jobs.Count > jobs.CountAlikeFrom(kept.Jobs.First))
            {
                continue;
            }

            table.Open.AddRange(Cover(table.Next, kept.Jobs.First, jobs, copies));
            table.Open.Add(Restore(kept, copies));
            table.Next = kept.Jobs.End;
        }

        return table;
    }

    public OpenLease? Find(JobRange jobs)
    {
        var place = Open.BinarySearch(new OpenLease { Jobs = jobs }, ByFirstJob.Instance);
        return place >= 0 && Open[place].Jobs == jobs ? Open[place] : null;
    }

    public OpenLease Add(int count, int copies)
    {
        Open.Add(OpenLease.Of(new JobRange(Next, count), copies));
        Next += count;
        return Open[^1];
    }

    /// <summary>Cuts off its first job as a lease of its own.</summary>
    public OpenLease TakeFirstJobOf(OpenLease lease)
    {
        var (first, count) = lease.Jobs;
        OpenLease[] both =
        [
            OpenLease.Of(new(first, 1), lease.Copies.Count),
            OpenLease.Of(new(first + 1, count - 1), lease.Copies.Count),
        ];
        Array.ForEach(both, each => each.Deaths = lease.Deaths);
        var place = Open.IndexOf(lease);
        Open.RemoveAt(place);
        Open.InsertRange(place, both);
        return both[0];
    }

    public void Repair(DamagedPart part, int copies)
    {
        var repair = OpenLease.Of(part.Jobs, copies);
        repair.Repairs = part.Id;
        if (Open.BinarySearch(repair, ByFirstJob.Instance) is < 0 and var missing && part.Jobs.End <= Frontier)
        {
            Open.Insert(~missing, repair);
        }
    }

    /// <summary>
    /// The finished leases that follow the frontier with no gap. One in which the model failed is a gap.
    /// </summary>
    public IEnumerable<OpenLease> ListReady() =>
        Open.SkipWhile(lease => lease.Repairs is not null).TakeWhile(lease => lease.Result is { Fault: null });

    public void CommitUpTo(long frontier)
    {
        Open.RemoveAll(lease => lease.Repairs is null && lease.Jobs.First < frontier);
        Frontier = frontier;
    }

    /// <summary>Forgets every lease, so that the jobs from here on are dealt again.</summary>
    public void GoBackTo(long frontier)
    {
        Open = [];
        Frontier = frontier;
        Next = frontier;
    }

    public List<KeptLease> ListKept() =>
    [
        .. from lease in Open
           let saved = lease.Copies.FindAll(copy => copy.Checkpoints.Count > 0)
           where lease.Repairs is null && (lease.Result is { Fault: null } || saved.Count > 0)
           select new KeptLease(
               lease.Jobs,
               lease.Result is { Fault: null } ? lease.Result : null,
               saved.ConvertAll(copy => new KeptCopy(copy.Checkpoints[0], copy.Authors))),
    ];

    private static IEnumerable<OpenLease> Cover(long first, long end, JobList jobs, int copies)
    {
        while (first < end)
        {
            var count = (int)Math.Min(end - first, Math.Min(jobs.CountAlikeFrom(first), LeaseSize.MostJobs));
            yield return OpenLease.Of(new JobRange(first, count), copies);
            first += count;
        }
    }

    private static OpenLease Restore(KeptLease kept, int copies)
    {
        var lease = OpenLease.Of(kept.Jobs, kept.Result is null ? copies : 0);
        lease.Result = kept.Result;
        foreach (var (copy, saved) in lease.Copies.Zip(kept.Checkpoints))
        {
            copy.Checkpoints = [saved.Checkpoint];
            copy.Authors = saved.Workers;
        }

        return lease;
    }

    private sealed class ByFirstJob : IComparer<OpenLease>
    {
        public static ByFirstJob Instance { get; } = new();

        public int Compare(OpenLease? x, OpenLease? y) => x!.Jobs.First.CompareTo(y!.Jobs.First);
    }
}
