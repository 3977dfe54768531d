using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Holdfast.Coordinator.Jobs;

/// <summary>What a run knows of one worker that it deals to.</summary>
public sealed class LeaseHolder
{
    public Pace Pace { get; set; }

    /// <summary>A hash of its process's keys, which change when it is restarted. 0 if it is not known.</summary>
    public uint Process { get; set; }

    /// <summary>When it was last sent its leases, or last reported on its current one.</summary>
    public DateTimeOffset ContactAt { get; set; }

    /// <summary>When it last finished a lease, and so began the next.</summary>
    public DateTimeOffset FinishedAt { get; set; }

    /// <summary>How often its leases have been sent again with no answer.</summary>
    public int Unanswered { get; set; }

    /// <summary>Whether it was last told to hand its leases back.</summary>
    public bool IsDraining { get; set; }

    /// <summary>A hash of the leases that it was last sent. Null if it must be sent them again.</summary>
    public long? Told { get; set; } = 0;

    public static uint HashProcess(string key) => XxHash32.HashToUInt32(MemoryMarshal.AsBytes(key.AsSpan()));

    /// <summary>Whether these keys show that it has been restarted.</summary>
    public bool IsOtherProcess(string? key) => key is not null && Process != 0 && Process != HashProcess(key);
}
