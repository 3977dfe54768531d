using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Supervision;
using Holdfast.Embedded;

namespace Holdfast.Cli.Commands;

internal sealed class ClusterUpCommand : Command
{
    private readonly Option<string> rabbitMq = new("--rabbitmq")
    {
        Description = "The RabbitMQ server, as amqp://USER:PASSWORD@HOST:PORT (default: HOLDFAST_RABBITMQ).",
        HelpName = "URL",
    };

    private readonly Option<string> redis = new("--redis")
    {
        Description = "The Redis server (default: HOLDFAST_REDIS).",
        HelpName = "HOST:PORT",
    };

    private readonly Option<string> store = new("--store")
    {
        Description = "A folder or s3://BUCKET for results and uploads (default: HOLDFAST_STORE, or else Redis).",
        HelpName = "PLACE",
    };

    private readonly Option<string> listen = new("--listen")
    {
        Description = "The address of the API and dashboard (default: 127.0.0.1:8080). Port 0 picks a free port.",
        HelpName = "HOST:PORT",
    };

    private readonly Option<int?> workers = CommonOptions.Count(
        "--workers",
        "The number of worker processes to start (default: one per core).",
        least: 0,
        RunRequest.MostWorkers);

    private readonly Option<int?> standbys = CommonOptions.Count(
        "--standbys",
        "Extra processes of each service, bar workers and the gateway, to take over if it dies (default: 0).",
        least: 0,
        most: 8);

    private readonly Option<string> state = new("--state")
    {
        Description = "The file to write the address, token and process ids to (default: holdfast-cluster.json).",
        HelpName = "FILE",
    };

    private readonly Option<bool> restart = new("--restart") { Description = "Restart any process that dies." };

    private readonly Option<string> speeds = new("--rehearse-speeds")
    {
        Description = "Imitate unequal machines: start one worker for each of these relative speeds.",
        HelpName = "1,1.5,...",
    };

    public ClusterUpCommand()
        : base("up", "Start a whole cluster as local processes. Ctrl-C stops it. Needs RabbitMQ and Redis.")
    {
        Array.ForEach<Option>([rabbitMq, redis, store, listen, workers, standbys, state, restart, speeds], Add);
        SetAction(Up);
    }

    private async Task<int> Up(ParseResult parsed, CancellationToken cancel)
    {
        var count = parsed.GetValue(workers);
        var slowdowns = parsed.GetValue(speeds) is { } text ? RehearsedSpeeds.ToSlowdowns(text, count) : null;
        ClusterPlan.UseStore(parsed.GetValue(store));
        var plan = ClusterPlan.Check(parsed.GetValue(rabbitMq), parsed.GetValue(redis), parsed.GetValue(listen)) with
        {
            Workers = count ?? slowdowns?.Count ?? Math.Min(Environment.ProcessorCount, RunRequest.MostWorkers),
            Standbys = parsed.GetValue(standbys) ?? 0,
            Restarts = parsed.GetValue(restart),
            RehearsedSlowdowns = slowdowns ?? [],
        };
        var file = new StateFile(parsed.GetValue(state) ?? "holdfast-cluster.json");
        file.Check();
        if (plan.Danger is { } danger)
        {
            Messages.Say($"WARNING: {danger}");
        }

        try
        {
            await LocalCluster.Run(plan, file, cancel);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // This is how a cluster is meant to end.
        }

        return ExitCode.Done;
    }
}
