namespace Holdfast.Contracts;

public enum ReplicationMode
{
    None,
    Crash,
    Byzantine,
}

/// <summary>The scenario's <c>replication</c>.</summary>
/// <param name="Faults">How many workers may crash, or be wrong, at once.</param>
public sealed record ReplicationSettings(ReplicationMode Mode = ReplicationMode.None, int Faults = 1)
{
    public int CountCopies() => Mode switch
    {
        ReplicationMode.Crash => Faults + 1,
        ReplicationMode.Byzantine => (2 * Faults) + 1,
        _ => 1,
    };

    /// <summary>
    /// How many of a shard's copies must say the same before it is believed. It stays the same when copies are lost,
    /// or the liars could be a majority of those that are left.
    /// </summary>
    public int CountQuorum() => Mode == ReplicationMode.Byzantine ? Faults + 1 : 1;

    /// <returns>Null if there are enough workers for every copy of a shard to have its own.</returns>
    public string? DescribeShortage(int workers, int spares)
    {
        var needed = (long)CountCopies() + spares;
        var andSpares = spares == 0 ? "" : $" and speculation.spares {spares}";
        return Mode == ReplicationMode.None || workers >= needed
            ? null
            : $"{Mode} replication with faults {Faults}{andSpares} needs {needed} workers, but the run has {workers}.";
    }
}

/// <summary>Where a worker runs, and which process it is.</summary>
/// <param name="Key">Its public keys, which are new whenever it is restarted. Null for a thread.</param>
public sealed record WorkerSite(string Host, string? Zone = null, string? Key = null);
