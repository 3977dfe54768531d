using Holdfast.Simulator.Checks;
using Holdfast.Simulator.Faults;
using Holdfast.Simulator.Recipes;
using Holdfast.Simulator.Services;
using Holdfast.Simulator.Store;
using Holdfast.Simulator.Time;

namespace Holdfast.Simulator;

/// <summary>How one trial went.</summary>
/// <param name="Violation">Null if every promise was kept.</param>
/// <param name="History">The same whenever the seed is tried.</param>
internal sealed record TrialResult(
    int Seed, string? Violation, ulong History, int Faults, IReadOnlyList<RunSummary> Runs);

/// <summary>A whole cluster's life under one seed, on one thread.</summary>
internal sealed class Trial
{
    private const int MostRecoveries = 200;

    /// <summary>The heartbeat-monitor has named every worker by then.</summary>
    private static readonly TimeSpan StartUp = TimeSpan.FromSeconds(3.5);

    /// <summary>A run may go this long without a step once faults have stopped.</summary>
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    private readonly Stage stage;
    private readonly Recipe recipe;
    private readonly VirtualCluster cluster;
    private readonly List<Client> clients = [];
    private readonly Storm storm;
    private readonly StoreCheck store;
    private readonly LeaderCheck leaders;
    private long furthestSteps;
    private TimeSpan advancedAt;
    private bool isOver;

    private Trial(Stage stage, Recipe recipe)
    {
        this.stage = stage;
        this.recipe = recipe;
        cluster = new VirtualCluster(stage, recipe.Pace);
        storm = new Storm(stage, cluster, clients);
        store = new StoreCheck(stage);
        leaders = new LeaderCheck(cluster, stage.Redis);
        var rounds = new RoundCheck(stage.Redis);
        var checkpoints = new CheckpointCheck(stage);
        stage.Broker.Published += (_, message) => rounds.Hear(message);
        stage.Broker.Published += (_, message) => checkpoints.Hear(message);
        stage.Broker.Published += (_, message) => clients.ForEach(client => client.Hear(message));
        stage.Redis.Scripts.Written += (head, name) => clients.ForEach(client => store.CheckWrite(client, head, name));
    }

    public static TrialResult Run(int seed, TextWriter? trace = null)
    {
        var stage = new Stage(seed, trace);
        return Run(stage, Recipe.Draw(stage.Dice));
    }

    /// <param name="prepare">Is shown the cluster before it starts, to strike it in ways of its own.</param>
    public static TrialResult Run(Stage stage, Recipe recipe, Action<VirtualCluster>? prepare = null)
    {
        var trial = new Trial(stage, recipe);
        prepare?.Invoke(trial.cluster);
        string? violation = null;
        try
        {
            trial.Play();
        }
        catch (Exception exception)
        {
            violation = exception is ViolationException ? exception.Message : exception.ToString();
        }

        var runs = trial.clients.Select(client => trial.store.SummaryOf(client.Run)).OfType<RunSummary>();
        return new TrialResult(stage.Seed, violation, stage.History, trial.storm.Struck, [.. runs]);
    }

    private void Play()
    {
        SynchronizationContext.SetSynchronizationContext(null);
        stage.Note($"{recipe}");
        cluster.Start(recipe.Workers, recipe.Standbys);
        var user = new Node(stage, "gateway", "gateway", hasLease: false);
        user.Add(recipe.HasMeddler ? [new Meddler(stage.Dice)] : []);
        clients.AddRange(recipe.Runs.Select((run, index) => new Client(user, index + 1, run)));
        stage.Timeline.After(StartUp, () =>
        {
            clients.ForEach(client => client.Start());
            storm.Begin(recipe);
            Watch();
        });
        stage.Timeline.RunUntil(() => isOver);
        clients.ForEach(store.CheckEnd);
    }

    private void Watch()
    {
        leaders.CheckLeases();
        var runs = clients.ConvertAll(client => store.SummaryOf(client.Run));
        var now = stage.Timeline.Now;
        var steps = runs.Sum(run => run?.Steps ?? 0);
        if (now < storm.CalmAt || steps > furthestSteps)
        {
            furthestSteps = now < storm.CalmAt ? 0 : steps;
            advancedAt = now;
        }

        // A run that is over must stay as it is while the last stale messages arrive.
        isOver = runs.TrueForAll(run => run is { IsOver: true, StoppedAt: var at } && !Client.IsRefused(run)
            && VirtualClock.Start + now - at > 2 * VirtualRedis.LongestLoss)
            && now > storm.CalmAt;
        ViolationException.Unless(
            runs.TrueForAll(run => !(run?.Counts.Recoveries > MostRecoveries)), "A run keeps rolling back.");
        if (now - advancedAt >= LongestStall && LacksTrustedWorkers(runs))
        {
            stage.Note("The operator adds a worker.");
            cluster.Add(VirtualCluster.Worker);
            advancedAt = now;
        }

        var stuck = runs.Find(run => run is not { IsOver: true });
        ViolationException.Unless(now - advancedAt < LongestStall, $"A run is stuck: {stuck?.Status}. {stuck?.Note}");
        stage.Timeline.After(PollInterval, Watch);
    }

    /// <summary>
    /// Each run keeps to its own budget of liars, but together they can have so many workers quarantined that no vote
    /// is possible. A run is then right to wait, if it says why.
    /// </summary>
    private bool LacksTrustedWorkers(List<RunSummary?> runs)
    {
        var trusted = cluster.Nodes
            .Where(node => node.Process.Service == VirtualCluster.Worker)
            .Select(node => node.Process.Name)
            .Except(runs.SelectMany(run => run?.Counts.Quarantined ?? []))
            .Count();
        return runs.Zip(recipe.Runs).Any(each => trusted < each.Second.Quorum
            && each.First?.Note?.StartsWith("A vote takes", StringComparison.Ordinal) == true);
    }
}
