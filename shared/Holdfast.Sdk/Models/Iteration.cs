namespace Holdfast.Sdk;

/// <summary>One run of a model from its start. It depends on no other iteration.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Key">The source of all its random streams.</param>
public readonly record struct Iteration(int Number, RandomKey Key);
