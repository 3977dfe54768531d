using Holdfast.Coordinator.Rounds;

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

    public CheckpointOrder Order(RoundSchedule rounds, Guid stamp)
    {
        // A delta needs the checkpoint before it.
        var encoding = GivenUp > Latest ? CheckpointEncoding.Compressed : Clock.Encoding;
        Pending = PendingCheckpoint.At(rounds, new CheckpointOrder(Math.Max(Latest, GivenUp) + 1, encoding), stamp);
        MayExist = true;
        Clock.CountOrder(rounds.Steps);
        return Pending.Order;
    }

    /// <param name="outlook">Null if the profiler has said nothing.</param>
    /// <param name="rounds">With a round that has just closed.</param>
    public void CountRound(double seconds, RunOutlook? outlook, RoundSchedule rounds)
    {
        Clock.CountRound(seconds);
        if (outlook is not { StepSeconds: not null, CheckpointBytes: not null })
        {
            Clock.Expect(roundSeconds: 0, growth: 1);
            return;
        }

        // The checkpoint that is committed next is the pending one, or else the next to be ordered.
        Clock.Expect(
            CheckpointOutlook.RoundSeconds(outlook, rounds.Current, rounds.Cut.Steps),
            CheckpointOutlook.Growth(outlook, rounds.Current, Latest + 1));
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
