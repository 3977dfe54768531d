namespace Holdfast.Coordinator.Replicas;

/// <summary>
/// Chooses workers for copies. A shard's copies never share a worker, nor a host or a zone while there is a choice.
/// Beyond that the least loaded is taken, and of those the next in a ring, which loads all alike.
/// </summary>
/// <param name="workers">Those that may be given a copy.</param>
/// <param name="copies">By shard, the workers that have one. It adds to these lists.</param>
public sealed class CopyPlacement(
    IReadOnlyList<string> workers,
    IReadOnlyDictionary<string, WorkerSite> sites,
    IReadOnlyList<List<string>> copies)
{
    private static readonly WorkerSite Unknown = new("");

    private readonly Dictionary<string, int> loads =
        copies.SelectMany(each => each).CountBy(worker => worker).ToDictionary();

    /// <summary>Brings every shard up to a number of copies, or as near as the workers allow.</summary>
    /// <returns>The new copies.</returns>
    public List<CopyName> Fill(int wanted)
    {
        var added = new List<CopyName>();
        for (var count = 1; count <= wanted; count++)
        {
            for (var shard = 0; shard < copies.Count; shard++)
            {
                if (copies[shard].Count < count && Choose(shard, copies[shard]) is { } worker)
                {
                    added.Add(Add(shard, worker));
                }
            }
        }

        return added;
    }

    /// <summary>
    /// Moves one copy to a worker that has far fewer, or that shares less with the shard's other copies.
    /// </summary>
    /// <returns>The new copy, or null if no move would help.</returns>
    public CopyName? Improve()
    {
        var least = workers.Select(LoadOf).DefaultIfEmpty().Min();
        var hasSeveralSites = workers.Select(SiteOf).DistinctBy(site => (site.Host, site.Zone)).Count() > 1;
        foreach (var (shard, group) in copies.Index().Where(each => each.Item.Count > 1))
        {
            foreach (var holder in group)
            {
                var others = group.FindAll(other => other != holder);
                var sharing = Sharing(holder, others);
                var mayGain = LoadOf(holder) >= least + 2 || (sharing != default && hasSeveralSites);
                if (mayGain && Choose(shard, others) is { } worker && IsBetter(worker, holder, others))
                {
                    group.Remove(holder);
                    loads[holder]--;
                    return Add(shard, worker);
                }
            }
        }

        return null;
    }

    private bool IsBetter(string worker, string holder, List<string> others) =>
        (Sharing(worker, others), LoadOf(worker) + 1).CompareTo((Sharing(holder, others), LoadOf(holder))) < 0;

    private CopyName Add(int shard, string worker)
    {
        copies[shard].Add(worker);
        loads[worker] = LoadOf(worker) + 1;
        return new CopyName(shard, worker);
    }

    private string? Choose(int shard, List<string> others) => workers
        .Select((worker, place) => (Worker: worker, Distance: place < shard ? place + workers.Count : place))
        .Where(each => !others.Contains(each.Worker))
        .OrderBy(each => (Sharing(each.Worker, others), LoadOf(each.Worker), each.Distance))
        .Select(each => each.Worker)
        .FirstOrDefault();

    private (int Hosts, int Zones) Sharing(string worker, List<string> others)
    {
        var site = SiteOf(worker);
        return (
            others.Count(other => SiteOf(other).Host == site.Host),
            others.Count(other => site.Zone is not null && SiteOf(other).Zone == site.Zone));
    }

    private WorkerSite SiteOf(string worker) => sites.GetValueOrDefault(worker) ?? Unknown;

    private int LoadOf(string worker) => loads.GetValueOrDefault(worker);
}
