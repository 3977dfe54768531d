using System.Text.Json;
using Holdfast.Simulator.Recipes;
using MassTransit.Serialization;

namespace Holdfast.Simulator;

/// <summary>What passes between worker processes in a step, when each shard speaks to few others or none.</summary>
public sealed record Traffic(double Parcels, double Bytes)
{
    private const int EntitiesEach = 4;

    /// <summary>The order that opens a round, which every worker gets.</summary>
    public int OrderBytes { get; private init; }

    /// <summary>The stored saga at its largest. It is read and written for each report.</summary>
    public byte[] Saga { get; private init; } = [];

    /// <summary>Each cell has two neighbours.</summary>
    public static Traffic OfHotspot(int workers) => Measure(
        workers,
        new("hotspot", $"parameters: {{cells: {EntitiesEach * workers}, steps: 20, work-ms: 0, state-kb: 64}}", 20));

    /// <summary>No event leaves its entity, so every batch is empty.</summary>
    public static Traffic OfPhold(int workers) => Measure(
        workers,
        new("phold", $"until: 2\nparameters: {{entities: {EntitiesEach * workers}, remote: 0}}", 20));

    /// <summary>The coordinator's own work for one report, without the wait for Redis.</summary>
    public void ReadAndWriteSaga() => StoredJson.Write(StoredJson.Read<Coordinator.RunState>(Saga));

    private static Traffic Measure(int workers, Workload workload)
    {
        var stage = new Stage(seed: 1);
        var parcels = 0.0;
        var bytes = 0.0;
        stage.Broker.Posted += parcel => (parcels, bytes) = (parcels + 1, bytes + parcel.Length);
        var orderBytes = 0;
        var saga = Array.Empty<byte>();
        stage.Broker.Published += (_, message) =>
        {
            if (message is RoundOpened round)
            {
                orderBytes = JsonSerializer.SerializeToUtf8Bytes(round, SystemTextJsonMessageSerializer.Options).Length;
            }
            else if (message is MergeRequested merge)
            {
                var stored = (byte[])stage.Redis.Data[new RunKeys(Node.Prefix, merge.Run).Head!, "saga"]!;
                saga = stored.Length > saga.Length ? stored : saga;
            }
        };
        string[] plainly =
            ["checkpoints.policy=none", "balancing.policy=none", $"partition={{strategy: block, tiles: {workers}}}"];
        var result =
            Trial.Run(stage, new Recipe(workers, 0, TimeSpan.FromMicroseconds(10), [new(workload, plainly)], []));
        return result is { Violation: null, Runs: [var run] } && run.Workers.Count == workers
            ? new Traffic(parcels / run.Steps, bytes / run.Steps) { OrderBytes = orderBytes, Saga = saga }
            : throw new InvalidOperationException(result.Violation ?? "The run did not use every worker.");
    }
}
