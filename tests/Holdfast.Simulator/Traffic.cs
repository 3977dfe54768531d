using Holdfast.Simulator.Recipes;

namespace Holdfast.Simulator;

/// <summary>What passes between worker processes in a step, when each shard speaks to few others or none.</summary>
public sealed record Traffic(double Parcels, double Bytes)
{
    private const int EntitiesEach = 4;

    /// <summary>Each cell has two neighbours.</summary>
    public static Traffic OfHotspot(int workers) => Measure(
        workers,
        new("hotspot", $"parameters: {{cells: {EntitiesEach * workers}, steps: 20, work-ms: 0, state-kb: 64}}", 20));

    /// <summary>No event leaves its entity, so every batch is empty.</summary>
    public static Traffic OfPhold(int workers) => Measure(
        workers,
        new("phold", $"until: 2\nparameters: {{entities: {EntitiesEach * workers}, remote: 0}}", 20));

    private static Traffic Measure(int workers, Workload workload)
    {
        var (stage, parcels, bytes) = (new Stage(seed: 1), 0.0, 0.0);
        stage.Broker.Posted += parcel => (parcels, bytes) = (parcels + 1, bytes + parcel.Length);
        string[] plainly = ["checkpoints.policy=none", "balancing.policy=none", $"partition={{strategy: block, tiles: {workers}}}"];
        var result = Trial.Run(stage, new Recipe(workers, 0, TimeSpan.FromMicroseconds(10), [new(workload, plainly)], []));
        return result is { Violation: null, Runs: [var run] } && run.Workers.Count == workers
            ? new Traffic(parcels / run.Steps, bytes / run.Steps)
            : throw new InvalidOperationException(result.Violation ?? "The run did not use every worker.");
    }
}
