namespace Holdfast.Engine;

/// <summary>The event that a shard is handling, as another thread sees it.</summary>
/// <param name="Key">Tells it from any other event of the same entity and time.</param>
public sealed record Activity(int Iteration, int Entity, double Time, string Event, UInt128 Key);
