namespace Holdfast.Sdk;

/// <summary>One replication of a model. It is independent of all other iterations.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Key">The source of all its random streams.</param>
public readonly record struct Iteration(int Number, RandomKey Key);
