namespace Holdfast.Coordinator.Replicas;

/// <summary>Where an epoch's copies are, in a run that is replicated.</summary>
public sealed class ReplicaSet
{
    /// <summary>Long enough for the heartbeat-monitor to say whether it has died. It doubles each time.</summary>
    private static readonly TimeSpan FirstBackoff = TimeSpan.FromSeconds(4);
    private const int MostDoublings = 8;

    /// <summary>By shard, their workers: the oldest copy first.</summary>
    public required List<List<string>> Copies { get; init; }

    /// <summary>Those that are new in the open round.</summary>
    public List<CopyName> Rebuilt { get; set; } = [];

    /// <summary>See <see cref="RoundOpened.Keys"/>.</summary>
    public Dictionary<string, string> Keys { get; set; } = [];

    /// <summary>By shard, the hash of the state that the last vote agreed on.</summary>
    public List<string> States { get; set; } = [];

    /// <summary>Workers that have missed a vote, and get no new copy for a while.</summary>
    public Dictionary<string, Backoff> Backoffs { get; set; } = [];

    /// <summary>For the start of an epoch, where every copy loads its own state.</summary>
    public static ReplicaSet Place(
        int shards,
        ReplicationSettings settings,
        IEnumerable<string> workers,
        IReadOnlyDictionary<string, WorkerSite> sites)
    {
        var replicas = new ReplicaSet { Copies = [.. Enumerable.Range(0, shards).Select(_ => new List<string>())] };
        replicas.Repair(settings, workers, sites, now: default);
        replicas.Rebuilt = [];
        return replicas;
    }

    public List<string> ListOldest() => Copies.ConvertAll(copies => copies[0]);

    public int CountFewestCopies() => Copies.Min(copies => copies.Count);

    public IEnumerable<string> ListWorkers() => Copies.SelectMany(copies => copies).Distinct();

    /// <summary>Those that have come back as new processes, and so have lost their copies.</summary>
    public IEnumerable<string> ListRestarted(IReadOnlyDictionary<string, WorkerSite> sites) =>
        Keys.Where(known => sites.GetValueOrDefault(known.Key)?.Key is { } key && key != known.Value)
            .Select(known => known.Key);

    /// <returns>The lost workers that leave some shard without a quorum, or a new copy without its state.</returns>
    public List<string> ListFatal(List<string> lost, int quorum) =>
    [
        .. Copies
            .Concat(Rebuilt.Select(copy => ListSources(copy.Shard)))
            .Where(copies => copies.Except(lost).Count() < quorum)
            .SelectMany(copies => copies.Intersect(lost))
            .Distinct(),
    ];

    public void CloseRound(RoundVoted verdict, DateTimeOffset now)
    {
        Rebuilt = [];
        States = [.. verdict.Winners.Select(winner => winner.Hashes!.State)];
        foreach (var (shard, worker) in verdict.Absent)
        {
            Copies[shard].Remove(worker);
        }

        foreach (var worker in verdict.Absent.Select(copy => copy.Worker).Distinct())
        {
            var times = Math.Min(Backoffs.GetValueOrDefault(worker)?.Times ?? 0, MostDoublings);
            Backoffs[worker] = new Backoff(now + (FirstBackoff * (1 << times)), times + 1);
        }
    }

    /// <summary>A shard's last copy is never dropped. If that is lost too, the run rolls back.</summary>
    public void DropAllOn(string worker) => Copies.FindAll(each => each.Count > 1).ForEach(each => each.Remove(worker));

    /// <summary>Between rounds, gives each shard the copies that it lacks, or else evens them out.</summary>
    /// <returns>How many were lacking and could be given.</returns>
    public int Repair(
        ReplicationSettings settings,
        IEnumerable<string> workers,
        IReadOnlyDictionary<string, WorkerSite> sites,
        DateTimeOffset now)
    {
        Keys = Keys.IntersectBy(ListWorkers(), known => known.Key).ToDictionary();
        var welcome = workers.Where(worker => !(now < Backoffs.GetValueOrDefault(worker)?.Until)).ToList();
        var placement = new CopyPlacement(welcome, sites, Copies);
        var added = placement.Fill(settings.CountCopies());

        // A copy that moves is no source of its own state.
        var canSpareOne = Copies.TrueForAll(copies => copies.Count > settings.CountQuorum());
        Rebuilt = added.Count == 0 && canSpareOne && placement.Improve() is { } moved ? [moved] : added;
        foreach (var worker in ListWorkers())
        {
            if (sites.GetValueOrDefault(worker)?.Key is { } key)
            {
                Keys.TryAdd(worker, key);
            }
        }

        return added.Count;
    }

    public RoundOpened AddTo(RoundOpened round, ReplicationSettings settings) => round with
    {
        Replication = settings.Mode,
        Quorum = settings.CountQuorum(),
        Keys = new Dictionary<string, string>(Keys),
        Orders =
        [
            .. round.Orders.Select((order, shard) => order with
            {
                Worker = Copies[shard][0],
                Replicas = Copies[shard][1..],
                Rebuilt = [.. Rebuilt.Where(copy => copy.Shard == shard).Select(copy => copy.Worker)],
            }),
        ],
    };

    private List<string> ListSources(int shard) => Copies[shard].FindAll(each => !Rebuilt.Contains(new(shard, each)));
}

public sealed record Backoff(DateTimeOffset Until, int Times);
