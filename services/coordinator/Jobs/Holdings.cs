namespace Holdfast.Coordinator.Jobs;

public sealed record Holding(OpenLease Lease, LeaseCopy Copy);

/// <summary>The copies that each worker holds, in the order in which it runs them.</summary>
public sealed class Holdings
{
    private readonly Dictionary<string, List<Holding>> byWorker = [];

    public Holdings(LeaseTable table)
    {
        foreach (var lease in table.Open)
        {
            foreach (var copy in lease.Copies.Where(copy => copy.IsHeld))
            {
                Add(new Holding(lease, copy));
            }
        }
    }

    public IReadOnlyCollection<string> Workers => byWorker.Keys;

    public IReadOnlyList<Holding> Of(string worker) => byWorker.GetValueOrDefault(worker) ?? [];

    public void Add(Holding holding)
    {
        var worker = holding.Copy.Worker!;
        var held = byWorker.GetValueOrDefault(worker) ?? (byWorker[worker] = []);
        held.Insert(held.FindLastIndex(earlier => earlier.Copy.Grant < holding.Copy.Grant) + 1, holding);
    }
}
