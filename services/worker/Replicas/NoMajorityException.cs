namespace Holdfast.Worker.Replicas;

/// <summary>A copy cannot go on, because too few of the copies that it listens to say the same.</summary>
/// <param name="isDisputed">False if the others have only been silent.</param>
public sealed class NoMajorityException(bool isDisputed)
    : Exception("The copies of a shard found no majority for a batch.")
{
    public FaultKind Kind => isDisputed ? FaultKind.NoMajority : FaultKind.NoQuorum;
}
