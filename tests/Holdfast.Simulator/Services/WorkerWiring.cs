using Holdfast.Worker;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Liveness;
using Holdfast.Worker.Rehearsal;
using Microsoft.Extensions.Logging.Abstractions;

namespace Holdfast.Simulator.Services;

/// <summary>Makes a node a worker.</summary>
internal static class WorkerWiring
{
    private static readonly MachineFigures Idle = new(0, 0, 0, 0, 0);

    /// <param name="pace">What a look at the clock costs it in a turn.</param>
    public static void Start(Stage stage, Node node, TimeSpan pace)
    {
        var process = node.Process;
        var keys = new WorkerKeys();
        var options = new WorkerOptions(AllowsFaults: true);
        var post = stage.Broker.ConnectParcels(process, node.Clock);
        var links = new ParcelLinks(process.Name, post, keys, node.Clock, NullLogger<ParcelLinks>.Instance);
        var background = new BackgroundWork(TaskScheduler.FromCurrentSynchronizationContext());
        var scenarios = new ScenarioCache(node.OpenStore, options, background);
        var services = new WorkerServices(node.Bus, node.OpenStore, links, scenarios, node.Clock, background, options)
        {
            Decorator = new Rehearsals(node.Bus, node.Clock, _ => process.Kill(), machine: null, node.Sweeper),
            Keys = keys,
            Sweeper = node.Sweeper,
        };
        var pool = new WorkerPool(
            [process.Name],
            services,
            (_, _, cap) => new VirtualLoop(node, cap, pace) { IsMeasured = stage.CostOfAMessage is not null });
        node.Add(
            new RoundConsumer(pool),
            new OrderConsumer(pool),
            new PlanConsumer(pool, services),
            new ProbeConsumer(pool, links, node.Bus));
        process.Repeat(Heartbeat.Interval, () => Beat(node, pool, keys));
    }

    private static void Beat(Node node, WorkerPool pool, WorkerKeys keys)
    {
        var process = node.Process;
        var copies = pool.CountCopies(node.Process.Name);
        node.Publish(new Heartbeat(process.Name, "host", copies, process.IsLeaving, Idle)
        {
            Key = keys.Public,
            Progress = pool.ReadProgress(process.Name),
        });
        if (process.IsLeaving && copies == 0)
        {
            process.After(2 * Heartbeat.Interval, process.Kill);
        }
    }
}
