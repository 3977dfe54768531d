using Holdfast.Simulator.Recipes;

namespace Holdfast.Simulator;

/// <summary>An ensemble on a cluster that loses a worker each second, and whose services take real time.</summary>
/// <param name="Efficiency">Its work, over the workers that it began with, over its time.</param>
/// <param name="CoordinatorBusy">The share of that time in which the coordinator's one core was in use.</param>
public sealed record LargeEnsemble(double Efficiency, double Seconds, int Lost, double CoordinatorBusy)
{
    private const int JobsOfAWorker = 40;
    private const int Steps = 25;
    private const double JobSeconds = 0.75;

    private static readonly TimeSpan BetweenDeaths = TimeSpan.FromSeconds(1);

    /// <exception cref="InvalidOperationException">A promise was broken.</exception>
    public static LargeEnsemble Run(int seed, int workers, TimeSpan costOfAMessage)
    {
        // A turn takes as long as its looks at the clock, so runs on one worker find the pace, and what a job takes.
        double TimeAJob(TimeSpan tried) =>
            Play(new Stage(seed) { CostOfAMessage = TimeSpan.Zero }, workers: 1, tried).SimulateSeconds / JobsOfAWorker;

        var trialPace = TimeSpan.FromMilliseconds(10);
        var pace = trialPace * (JobSeconds / TimeAJob(trialPace));
        var secondsOfAJob = Math.Min(JobSeconds, TimeAJob(pace));

        var stage = new Stage(seed) { CostOfAMessage = costOfAMessage };
        VirtualCluster? cluster = null;
        var lost = 0;
        var isRunning = false;
        var usedBefore = TimeSpan.Zero;
        var used = TimeSpan.Zero;
        stage.Broker.Published += (sender, message) =>
        {
            if (message is JobsSubmitted && usedBefore == TimeSpan.Zero)
            {
                isRunning = true;
                usedBefore = sender.Processor!.Used;
                stage.Timeline.After(BetweenDeaths, Kill);
            }
            else if (message is RunChanged { Summary.IsOver: true } && isRunning)
            {
                isRunning = false;
                used = sender.Processor!.Used - usedBefore;
            }
        };

        var seconds = Play(stage, workers, pace, started => cluster = started).TotalSeconds;
        return new(JobsOfAWorker * secondsOfAJob / seconds, seconds, lost, used.TotalSeconds / seconds);

        void Kill()
        {
            if (isRunning)
            {
                var alive = cluster!.Nodes.Select(node => node.Process)
                    .Where(process => process is { Service: VirtualCluster.Worker, IsDead: false });
                stage.Dice.Pick([.. alive]).Kill();
                lost++;
                stage.Timeline.After(BetweenDeaths, Kill);
            }
        }
    }

    private static RunSummary Play(Stage stage, int workers, TimeSpan pace, Action<VirtualCluster>? prepare = null)
    {
        var keys = $"parameters: {{cells: 2, steps: {Steps}, work-ms: 0, state-kb: 1}}";
        var workload = new Workload("hotspot", keys, Steps) { Iterations = JobsOfAWorker * workers };
        var result = Trial.Run(stage, new Recipe(workers, 0, pace, [new(workload, [])], []), prepare);
        return result is { Violation: null, Runs: [var run] }
            ? run
            : throw new InvalidOperationException(result.Violation);
    }
}
