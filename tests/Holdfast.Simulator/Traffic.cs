using System.Text.Json;
using Holdfast.Simulator.Recipes;
using Holdfast.Simulator.Time;
using MassTransit.Serialization;

namespace Holdfast.Simulator;

/// <summary>What a run in rounds sends and stores, when each shard speaks to few others or none.</summary>
public sealed class Traffic
{
    private const int EntitiesEach = 4;
    private const int Steps = 20;

    private readonly List<(TimeSpan Used, int Writes)> atEachRound = [];
    private readonly HashSet<Guid> stamps = [];

    /// <summary>Between worker processes, in a step.</summary>
    public double Parcels { get; private set; }

    public double Bytes { get; private set; }

    /// <summary>The largest order that one worker got for a round that moved nothing.</summary>
    public int OrderBytes { get; private set; }

    /// <summary>The stored saga at its largest.</summary>
    public int SagaBytes { get; private set; }

    /// <summary>How often the saga was written in the median round, not counting its reviews.</summary>
    public double WritesOfARound => MedianOfRounds(each => each.Writes);

    /// <summary>
    /// The coordinator's time for the median round, with any reviews in it. Zero unless it was timed.
    /// </summary>
    public double CoordinatorSeconds => MedianOfRounds(each => each.Used.TotalSeconds);

    /// <summary>Each cell has two neighbours.</summary>
    /// <param name="costOfAMessage">If given, the services take real time, and this for each message.</param>
    public static Traffic OfHotspot(int workers, TimeSpan? costOfAMessage = null) => Measure(
        workers,
        new(
            "hotspot",
            $"parameters: {{cells: {EntitiesEach * workers}, steps: {Steps}, work-ms: 0, state-kb: 64}}",
            Steps),
        costOfAMessage);

    /// <summary>No event leaves its entity, so every batch is empty.</summary>
    public static Traffic OfPhold(int workers) => Measure(
        workers,
        new("phold", $"until: 2\nparameters: {{entities: {EntitiesEach * workers}, remote: 0}}", Steps),
        costOfAMessage: null);

    private static Traffic Measure(int workers, Workload workload, TimeSpan? costOfAMessage)
    {
        var stage = new Stage(seed: 1) { CostOfAMessage = costOfAMessage };
        var traffic = new Traffic();
        stage.Broker.Posted += parcel =>
        {
            traffic.Parcels++;
            traffic.Bytes += parcel.Length;
        };
        stage.Broker.Published += (sender, message) => traffic.Count(stage, sender, message);

        // Slow steps make each a round of its own.
        var pace = TimeSpan.FromMilliseconds(10);
        string[] plainly =
            ["checkpoints.policy=none", "balancing.policy=none", $"partition={{strategy: block, tiles: {workers}}}"];
        var result = Trial.Run(stage, new Recipe(workers, 0, pace, [new(workload, plainly)], []));
        if (result is not { Violation: null, Runs: [var run] } || run.Workers.Count != workers)
        {
            throw new InvalidOperationException(result.Violation ?? "The run did not use every worker.");
        }

        traffic.Parcels /= run.Steps;
        traffic.Bytes /= run.Steps;
        return traffic;
    }

    private void Count(Stage stage, VirtualProcess sender, object message)
    {
        if (message is RoundOrdered order && stamps.Add(order.Round.Stamp))
        {
            var json = JsonSerializer.SerializeToUtf8Bytes(order, SystemTextJsonMessageSerializer.Options);
            var head = new RunKeys(Node.Prefix, order.Run).Head;
            OrderBytes = Math.Max(OrderBytes, json.Length);
            SagaBytes = Math.Max(SagaBytes, ((byte[])stage.Redis.Data[head!, "saga"]!).Length);
            atEachRound.Add((sender.Processor?.Used ?? default, stage.SagaWrites));
        }
    }

    private double MedianOfRounds(Func<(TimeSpan Used, int Writes), double> total) =>
        Figure.Median(atEachRound.Zip(atEachRound.Skip(1), (before, after) => total(after) - total(before)));
}
