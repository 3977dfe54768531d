namespace Holdfast.Engine;

/// <summary>
/// What a shard sends in an exchange. Notices, and batches, are combined by joining their bytes.
/// </summary>
public interface IMail
{
    /// <summary>What every shard must get.</summary>
    ReadOnlySpan<byte> Notice { get; }

    /// <summary>What one other shard must get, or nothing. Valid until the next call.</summary>
    ReadOnlySpan<byte> BatchFor(int destination);
}
