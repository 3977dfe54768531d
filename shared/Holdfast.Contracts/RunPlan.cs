namespace Holdfast.Contracts;

/// <summary>What a worker says about a scenario that it has validated. It takes no model to read.</summary>
/// <param name="StepLimit">The most steps that one iteration can take.</param>
/// <param name="Tables">The tables to write, in the model's order. The first has one row for each iteration.</param>
public sealed record RunPlan(
    string Model,
    long Seed,
    int FirstIteration,
    int Iterations,
    int StepLimit,
    int Entities,
    int Tiles,
    TileSpread Spread,
    IReadOnlyList<TablePlan> Tables);

/// <summary>How tiles are first given to shards.</summary>
public enum TileSpread
{
    /// <summary>Each shard takes a run of consecutive tiles, which keeps neighbours together.</summary>
    Runs,

    /// <summary>Tiles are dealt like cards, which shares out a local burst of work.</summary>
    Dealt,
}

/// <param name="IsInDigest">False for a table written only on request, since asking must not change the answer.</param>
public sealed record TablePlan(
    string Name,
    bool IsInDigest,
    IReadOnlyList<string> Columns,
    IReadOnlyList<Headline> Headlines);

/// <summary>A column whose mean over the iterations is one of the run's metrics.</summary>
public sealed record Headline(int Column, string Label);
