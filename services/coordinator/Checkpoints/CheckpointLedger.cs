using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Checkpoints;

/// <summary>A run's checkpoints, as far as the coordinator has to know them. One is under way at a time.</summary>
public sealed class CheckpointLedger
{
    public required CheckpointClock Clock { get; init; }

    public PendingCheckpoint? Pending { get; set; }

    /// <summary>The last that was committed or loaded, or 0.</summary>
    public int Latest { get; set; }

    /// <summary>The last of this epoch that was given up, or 0. Its number is not used again.</summary>
    public int GivenUp { get; set; }

    /// <summary>False as long as the checkpoint-store need not be asked.</summary>
    public bool MayExist { get; set; }

    /// <summary>Those from this number on could not be loaded.</summary>
    public int DamagedFrom { get; set; } = int.MaxValue;

    public IReadOnlyList<string> PinnedByCommitted { get; set; } = [];

    public List<string> ListPinnedRows() =>
        [.. PinnedByCommitted.Union(Pending?.Output?.Waiting.Select(rows => rows.Name) ?? [])];

    public CheckpointOrder Order(RoundSchedule rounds)
    {
        // A delta needs the checkpoint before it.
        var encoding = GivenUp > Latest ? CheckpointEncoding.Compressed : Clock.Encoding;
        Pending = PendingCheckpoint.At(rounds, new CheckpointOrder(Math.Max(Latest, GivenUp) + 1, encoding));
        MayExist = true;
        Clock.CountOrder(rounds.Steps);
        return Pending.Order;
    }

    public void GiveUp()
    {
        GivenUp = Pending!.Order.Number;
        Pending = null;
    }

    public void Record(CheckpointCommitted commit)
    {
        Latest = commit.Number;
        PinnedByCommitted = commit.PinnedRows;
        Pending = null;
        DamagedFrom = int.MaxValue;
        Clock.CountCommit(commit.Advice);
    }

    public void Restart(CheckpointFound? found)
    {
        Latest = found?.Manifest?.Number ?? 0;
        PinnedByCommitted = found?.PinnedRows ?? [];
        Pending = null;
        GivenUp = 0;
        Clock.Restart(found?.Manifest?.Position.Steps ?? 0);
    }
}
