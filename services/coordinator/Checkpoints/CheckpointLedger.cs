using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Checkpoints;

/// <summary>A run's checkpoints, as far as the coordinator has to know them. One is under way at a time.</summary>
public sealed class CheckpointLedger
{
    public required CheckpointClock Clock { get; init; }

    public PendingCheckpoint? Pending { get; set; }

    /// <summary>The last that was committed or loaded, or 0.</summary>
    public int Latest { get; set; }

    /// <summary>False as long as the checkpoint-store need not be asked.</summary>
    public bool MayExist { get; set; }

    /// <summary>Those from this number on could not be loaded.</summary>
    public int DamagedFrom { get; set; } = int.MaxValue;

    public IReadOnlyList<string> PinnedByCommitted { get; set; } = [];

    public List<string> ListPinnedRows() =>
        [.. PinnedByCommitted.Union(Pending?.Output?.Waiting.Select(rows => rows.Name) ?? [])];

    public CheckpointOrder Order(RoundSchedule rounds)
    {
        Pending = PendingCheckpoint.At(rounds, new CheckpointOrder(Latest + 1, Clock.Encoding));
        MayExist = true;
        Clock.CountOrder(rounds.Steps);
        return Pending.Order;
    }

    public void Record(CheckpointCommitted commit)
    {
        (Latest, PinnedByCommitted, Pending, DamagedFrom) = (commit.Number, commit.PinnedRows, null, int.MaxValue);
        Clock.CountCommit(commit.Advice);
    }

    public void Restart(CheckpointFound? found)
    {
        (Latest, PinnedByCommitted, Pending) = (found?.Manifest?.Number ?? 0, found?.PinnedRows ?? [], null);
        Clock.Restart(found?.Manifest?.Position.Steps ?? 0);
    }
}
