using Holdfast.Worker.Copies;
using Holdfast.Worker.Leases;

namespace Holdfast.Worker;

/// <summary>This process's part in one run: copies if it runs in rounds, and otherwise leases.</summary>
/// <param name="notice">Tells a worker that its leases have changed.</param>
internal sealed class HostedRun(Action<string, HeldLeases> notice)
{
    private readonly Dictionary<string, HeldLeases> leases = [];

    public int LatestEpoch { get; private set; }

    /// <summary>The copies here of the latest epoch, if there are any.</summary>
    public HostedEpoch? Epoch { get; set; }

    public bool IsOfJobs { get; set; }

    public bool HasShares =>
        Epoch?.Round?.Shares is { Count: > 0 } || leases.Values.Any(held => held.Terms.Share is not null);

    public bool NeedsQuorum =>
        Epoch?.Round?.Quorum > 1
            || leases.Values.Any(held => held.Terms.Replication == ReplicationMode.Byzantine);

    /// <summary>The points that its leases are of.</summary>
    public HashSet<string> Folders => [.. leases.Values.SelectMany(held => held.Folders)];

    public int CountCopies(string worker) =>
        (Epoch?.CopiesOf(worker).Count() ?? 0) + (leases.GetValueOrDefault(worker)?.Count ?? 0);

    public double? FindShare(string worker) => Epoch?.Round?.Shares?.TryGetValue(worker, out var share) == true
        ? share
        : leases.GetValueOrDefault(worker)?.Terms.Share;

    /// <summary>
    /// The latest order holds, even with a lower epoch, which is what a store that has lost its last second gives. A
    /// stale one is harmless, since any lease may be run twice.
    /// </summary>
    public void Follow(LeasesGranted grant, Func<HeldLeases> create)
    {
        if (leases.GetValueOrDefault(grant.Worker) is { } earlier && earlier.Terms.Epoch != grant.Terms.Epoch)
        {
            Drop(grant.Worker);
        }

        var held = leases.GetValueOrDefault(grant.Worker) ?? (leases[grant.Worker] = create());
        IsOfJobs = true;
        held.Follow(grant);
        notice(grant.Worker, held);
    }

    public void Fence(int epoch)
    {
        leases.Where(each => each.Value.Terms.Epoch < epoch).Select(each => each.Key).ToList().ForEach(Drop);
        if (epoch > LatestEpoch)
        {
            Epoch?.Dispose();
            Epoch = null;
            LatestEpoch = epoch;
        }
    }

    private void Drop(string worker)
    {
        leases.Remove(worker, out var held);
        held!.DropAll();
        notice(worker, held);
    }
}
