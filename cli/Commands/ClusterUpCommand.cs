using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Supervision;
using Holdfast.Embedded;

namespace Holdfast.Cli.Commands;

internal sealed class ClusterUpCommand : Command
{
    private readonly Option<string> rabbitMq = new("--rabbitmq")
    {
        Description = "The broker, as amqp://USER:PASSWORD@HOST:PORT. HOLDFAST_RABBITMQ if not given.",
        HelpName = "URL",
    };

    private readonly Option<string> redis = new("--redis")
    {
        Description = "The store. HOLDFAST_REDIS if not given.",
        HelpName = "HOST:PORT",
    };

    private readonly Option<string> store = new("--store")
    {
        Description = "A folder or s3://BUCKET for results and uploads. HOLDFAST_STORE if not given, or else Redis.",
        HelpName = "PLACE",
    };

    private readonly Option<string> listen = new("--listen")
    {
        Description = "Where the gateway listens; 127.0.0.1:8080 if not given. Port 0 picks a free one.",
        HelpName = "HOST:PORT",
    };

    private readonly Option<int?> workers = CommonOptions.Count(
        "--workers",
        "How many worker processes to start. One for each core if not given.",
        least: 0,
        RunRequest.MostWorkers);

    private readonly Option<int?> standbys = CommonOptions.Count(
        "--standbys",
        "How many standbys the coordinator, heartbeat-monitor and checkpoint-store each get. None if not given.",
        least: 0,
        most: 8);

    private readonly Option<string> state = new("--state")
    {
        Description = "Where to write the address, the token and the process ids; holdfast-cluster.json if not given.",
        HelpName = "FILE",
    };

    private readonly Option<bool> restart = new("--restart") { Description = "Start a process again if it dies." };

    private readonly Option<string> speeds = new("--rehearse-speeds")
    {
        Description = "Start one worker for each of these relative speeds, slowed to stand in for such a machine.",
        HelpName = "1,1.5,...",
    };

    public ClusterUpCommand()
        : base("up", "Start each service and worker as a local process, and stop them all on Ctrl-C.")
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
