namespace Holdfast.Worker.Replicas;

/// <summary>A copy cannot go on, because the copies that it listens to do not agree.</summary>
public sealed class NoMajorityException() : Exception("The copies of a shard found no majority for a batch.");
